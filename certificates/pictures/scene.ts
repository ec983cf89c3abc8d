// What a picture shows: a whole mesh, or of a huge one its outline and the neighbourhoods of its worst faults.
import { pointAt } from '../base/mesh.js';
import type { FullFinding, Position } from '../diagnose/findings.js';
import { Replay } from '../engine/flips/replay.js';
import { NONE, next } from '../engine/shared/halfedges.js';
import type { Survey } from '../engine/survey/survey.js';
import { type Atlas, near, periodOf } from './atlas.js';
import type { Extent } from './extent.js';
import { type Claim, type Layout, layoutOf, placed } from './layout.js';
import { viewAround, viewOf } from './view.js';

/** The most triangles that are drawn around one fault. */
const NEIGHBOURS = 300;

/** All lists of numbers index `points`. */
export interface Scene extends Extent {
  readonly atlas?: Atlas;
  readonly points: Position[];
  readonly triangles: number[][];
  readonly edges: number[][];
  readonly outline: number[][];
  readonly constraints: number[][];
  /** In order: the position of an edge in `edges`, and the two ends that it gets. */
  readonly flips: number[][];
  readonly findings: FullFinding[];
  /** What has been left out, in words. */
  readonly omitted: string[];
}

/** `budget` bounds each list, and so the size of the picture. */
export function sceneOf(
  survey: Survey,
  all: readonly FullFinding[],
  darts: ArrayLike<number> = [],
  budget = 12_000,
  claim: Claim = {},
): Scene {
  const layout = layoutOf(survey, claim);
  const { coords, corners, twins, cuts, atlas, extent, nearby } = layout;
  const whole = corners.length / 3 <= budget;
  const findings = worstOf(all, whole ? budget / 4 : budget / 300).map((finding) =>
    placed(thinned(finding, budget / 12), atlas),
  );
  const shown = whole
    ? Array.from({ length: corners.length / 3 }, (_, t) => t)
    : neighbourhoods(layout, findings, nearby);
  const omitted = whole ? [] : ['only the outline and the neighbourhoods of the worst faults are drawn'];

  const numbers = new Map<number, number>();
  const local = (p: number): number => numbers.get(p) ?? numbers.set(p, numbers.size).size - 1;
  const edgeOf = new Map<number, number>();
  const edges: number[][] = [];
  for (const h of shown.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])) {
    if (edgeOf.has(h) || cuts?.[h]) continue;
    edgeOf.set(h, edges.length).set(twins[h], edges.length);
    edges.push([local(corners[h]), local(corners[next(h)])]);
  }
  const flips: number[][] = [];
  const replay = darts.length > 0 ? new Replay(survey) : undefined;
  for (let k = 0; replay && k < darts.length && flips.length < 4 * budget; k++) {
    replay.flip(darts[k]);
    const h = darts[k] - 1;
    const edge = edgeOf.get(h);
    if (edge !== undefined) flips.push([edge, local(replay.start[h]), local(replay.start[twins[h]])]);
  }
  if (flips.length < darts.length) omitted.push(`${flips.length} of the ${darts.length} flips are shown`);

  const simple = simplifier(coords, extent, 2 * budget);
  const rows = (list: number[][]): number[][] => list.map((row) => row.map(local));
  const triangles = rows(shown.map((t) => [...corners.subarray(3 * t, 3 * t + 3)]));
  const outline = rows(simple(layout.outline));
  const constraints = rows(simple(layout.constraints));
  // Points that no triangle uses are drawn too.
  for (let p = 0; whole && p < Math.min(survey.same.length, 2 * budget); p++) local(survey.same[p]);
  const points = Array.from(numbers.keys(), (p) => pointAt(coords, p));
  return { atlas, points, triangles, edges, outline, constraints, flips, findings, extent, nearby, omitted };
}

/** The first few of each kind, in their order. */
function worstOf(findings: readonly FullFinding[], most: number): FullFinding[] {
  const share = most / new Set(findings.map(({ kind }) => kind)).size;
  const taken = new Map<string, number>();
  return findings.filter(
    ({ kind }) => (taken.set(kind, (taken.get(kind) ?? 0) + 1).get(kind) as number) <= Math.max(1, share),
  );
}

/** A gap with a very long boundary keeps an even sample of its outer ring. */
function thinned(finding: FullFinding, most: number): FullFinding {
  if (finding.kind !== 'gap' || finding.points.length <= most) return finding;
  const kept = (_: unknown, k: number): boolean =>
    k < finding.rings[0] && k % Math.ceil(finding.rings[0] / most) === 0;
  const points = finding.points.filter(kept);
  return { ...finding, points, coordinates: finding.coordinates.filter(kept), rings: [points.length] };
}

function neighbourhoods(
  { corners, coords, atlas }: Layout,
  findings: readonly FullFinding[],
  nearby: number,
): number[] {
  const boxes = new Float64Array((4 * corners.length) / 3);
  for (let h = 0; h < corners.length && findings.length > 0; h += 3) {
    for (let axis = 0; axis < 2; axis++) {
      const a = coords[2 * corners[h] + axis];
      const b = coords[2 * corners[h + 1] + axis];
      const c = coords[2 * corners[h + 2] + axis];
      boxes[(4 * h) / 3 + axis] = Math.min(a, b, c);
      boxes[(4 * h) / 3 + axis + 2] = Math.max(a, b, c);
    }
  }
  const nearest = (finding: FullFinding): number[] => {
    const { x: centre, y, reach: tight } = viewOf(finding, nearby);
    const reach = 1.5 * tight;
    let kept: [triangle: number, distance: number][] = [];
    let furthest = Number.POSITIVE_INFINITY;
    const trim = (): void => {
      kept = kept.sort((a, b) => a[1] - b[1]).slice(0, NEIGHBOURS);
      furthest = kept.at(-1)?.[1] ?? furthest;
    };
    for (let t = 0; t < corners.length / 3; t++) {
      const x = atlas ? near(centre, coords[2 * corners[3 * t]], periodOf(atlas)) : centre;
      if (boxes[4 * t] > x + reach || boxes[4 * t + 2] < x - reach) continue;
      if (boxes[4 * t + 1] > y + reach || boxes[4 * t + 3] < y - reach) continue;
      const across = Math.abs(coords[2 * corners[3 * t]] - x);
      const up = Math.abs(coords[2 * corners[3 * t] + 1] - y);
      if (across > furthest || up > furthest) continue;
      const distance = Math.hypot(across, up);
      // In a tangle every triangle is in every view, and sorting them all would cost more than the check.
      if (distance < furthest && kept.push([t, distance]) === 2 * NEIGHBOURS) trim();
    }
    trim();
    return kept.map(([t]) => t);
  };
  return [...new Set(findings.flatMap(nearest))];
}

/** Brings segments, given by their ends, within `most`, by merging the points in each cell of ever coarser grids. */
function simplifier(
  coords: Float64Array,
  extent: Position[],
  most: number,
): (ends: Uint32Array) => number[][] {
  const { x, y, reach } = viewAround(extent, 1);
  /** Undefined as soon as there are too many, so that a grid that is too fine costs little. */
  const merge = (ends: Uint32Array, cells: number): number[][] | undefined => {
    const firstIn = new Map<number, number>();
    const known = new Int32Array(coords.length / 2).fill(NONE);
    const merged = (p: number): number => {
      if (known[p] !== NONE) return known[p];
      const cell =
        Math.round(((coords[2 * p] - x) / reach) * cells) * 4096 +
        Math.round(((coords[2 * p + 1] - y) / reach) * cells);
      known[p] = firstIn.get(cell) ?? p;
      if (known[p] === p) firstIn.set(cell, p);
      return known[p];
    };
    const kept = new Set<number>();
    for (let k = 0; k < ends.length && kept.size <= most; k += 2) {
      const p = merged(ends[k]);
      const q = merged(ends[k + 1]);
      if (p !== q) kept.add(p * known.length + q);
    }
    if (kept.size > most) return undefined;
    return Array.from(kept, (key) => [Math.floor(key / known.length), key % known.length]);
  };
  return (ends) => {
    if (ends.length <= 2 * most)
      return Array.from({ length: ends.length / 2 }, (_, k) => [ends[2 * k], ends[2 * k + 1]]);
    for (let cells = 1024; ; cells /= 2) {
      const segments = merge(ends, cells);
      if (segments !== undefined) return segments;
    }
  };
}
