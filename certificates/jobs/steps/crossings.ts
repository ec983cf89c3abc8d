// The refusal of a drawing whose lines cross, with every crossing as a finding.

import { FlipcertError } from '../../base/errors.js';
import { IndexList } from '../../base/lists.js';
import { pointAt } from '../../base/mesh.js';
import { type Numbering, numberOf } from '../../base/options.js';
import { fault, option } from '../../base/remarks.js';
import { place } from '../../base/words.js';
import type { Crossing } from '../../diagnose/findings.js';
import type { Draft } from '../../diagnose/report.js';
import { faultCount } from '../../diagnose/text.js';
import { crossingOf, crossingPairs } from '../../engine/segments/crossings.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { strictlyBetween } from '../../engine/survey/chains.js';
import { segmentName, type TypedDrawing } from './drawing.js';
import { sidesOf } from './rings.js';

const MOST_LISTED = 100_000;

/** Thrown by `triangulate` for lines that cross. Its code is `input`. */
export class CrossingError extends FlipcertError {
  constructor(
    readonly findings: readonly Crossing[],
    /** There may be more. */
    readonly isCutShort: boolean,
    /** The points, and the ends of every segment. */
    readonly lines: { readonly coords: Float64Array; readonly constraints: Uint32Array },
  ) {
    const count = faultCount('crossing', findings.length, isCutShort ? ['crossing'] : []);
    super(
      'input',
      fault('crossings', {
        count: findings.length,
      })`${findings[0].message}; the lines have ${count}, and ${option('split', true)} adds a point at each`,
    );
  }
}

export function withCrossings(report: Draft, { findings, isCutShort }: CrossingError): Draft {
  return {
    ...report,
    faults: { crossing: findings.length, ...report.faults },
    findings: [...findings, ...report.findings],
    ...(isCutShort && { atLeast: ['crossing', ...(report.atLeast ?? [])] }),
  };
}

export interface DistinctSegments {
  /** With one index for equal points, and the lesser end first. */
  readonly ends: Uint32Array;
  /** For each, its place among the drawing's constraints; or for a side of a ring alone, a greater number. */
  readonly sources: Uint32Array;
  /** -1 for a segment of no length. */
  placeOf(a: number, b: number): number;
}

export function segmentsOf(
  { constraints, outline, polygons }: TypedDrawing,
  same: Uint32Array,
): DistinctSegments {
  const keyOf = (a: number, b: number): number =>
    Math.min(same[a], same[b]) * same.length + Math.max(same[a], same[b]);
  const places = new Map<number, number>();
  const [ends, sources] = [new IndexList(), new IndexList()];
  const all = [...constraints, ...outline, ...sidesOf(polygons.flat())];
  for (let k = 0; k < all.length; k += 2) {
    const [a, b] = [same[all[k]], same[all[k + 1]]];
    if (a === b || places.has(keyOf(a, b))) continue;
    places.set(keyOf(a, b), places.size);
    ends.push(Math.min(a, b));
    ends.push(Math.max(a, b));
    sources.push(k / 2);
  }
  return { ends: ends.view(), sources: sources.view(), placeOf: (a, b) => places.get(keyOf(a, b)) ?? -1 };
}

/** For a drawing that is known to have one. Lines that meet at a given point do not cross. */
export function crossingError(drawing: TypedDrawing, numbering: Numbering): CrossingError {
  const { coords, constraints } = drawing;
  const { same } = equalPoints(coords);
  const { ends, sources } = segmentsOf(drawing, same);
  const pointsAt = new Map(Array.from(same, (p) => [String(pointAt(coords, p)), p]));
  const findings: Crossing[] = [];
  // So many pairs may meet at given points that the search must go further.
  let [pairs, most]: [Uint32Array, number] = [new Uint32Array(0), 0];
  while (findings.length === 0 && pairs.length >= 2 * most) {
    most = Math.max(MOST_LISTED, 4 * most);
    pairs = crossingPairs(coords, ends, most);
    for (let k = 0; k < pairs.length; k += 2) {
      const both = [pairs[k], pairs[k + 1]].sort((s, t) => s - t);
      const [first, second] = both.map((s) => [
        ...(2 * sources[s] < constraints.length
          ? constraints.subarray(2 * sources[s])
          : ends.subarray(2 * s)
        ).subarray(0, 2),
      ]);
      const at = crossingOf(coords, ...first, ...second);
      const p = pointsAt.get(String(at));
      if (p !== undefined && [first, second].every(([a, b]) => strictlyBetween(coords, a, p, b))) continue;
      const names = [first, second].map((line, i) =>
        segmentName(
          coords,
          line,
          2 * sources[both[i]] < constraints.length ? sources[both[i]] : undefined,
          numbering,
        ),
      );
      const points = [...first, ...second];
      findings.push({
        kind: 'crossing',
        points: points.map((q) => numberOf(numbering.points, q)),
        coordinates: points.map((q) => pointAt(coords, q)),
        triangles: [],
        split: at,
        message: `${names[0]} and ${names[1]} cross at ${place(at)}`,
      });
    }
  }
  return new CrossingError(findings, pairs.length > 2 * most, { coords, constraints: ends });
}
