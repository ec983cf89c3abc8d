// What a picture shows: a whole mesh, or of a huge one its outline and the neighbourhoods of its worst faults.

import { pointAt } from '../base/mesh.js';
import type { AnyFinding, Position } from '../diagnose/findings.js';
import { Replay } from '../engine/flips/replay.js';
import { boundsOf } from '../engine/shared/bounds.js';
import { next, unpaired } from '../engine/shared/halfedges.js';
import type { Survey } from '../engine/survey/survey.js';
import { viewAround, viewOf } from './view.js';

/** Plain data, so that a page can carry it. All lists of numbers index `points`. */
export interface Scene {
  readonly points: Position[];
  readonly triangles: number[][];
  readonly edges: number[][];
  readonly outline: number[][];
  readonly constraints: number[][];
  /** In order: the position of an edge in `edges`, and the two ends that it gets. */
  readonly flips: number[][];
  readonly findings: AnyFinding[];
  /** Two opposite corners of the whole mesh, and the reach of a view that shows a few of its triangles. */
  readonly extent: Position[];
  readonly nearby: number;
  /** What has been left out, in words. */
  readonly omitted: string[];
}

/** `budget` bounds each list, and so the size of the picture. */
export function sceneOf(
  survey: Survey,
  all: readonly AnyFinding[],
  darts: ArrayLike<number> = [],
  budget = 12_000,
): Scene {
  const { corners, twins, mesh } = survey;
  const [left, bottom, right, top] = boundsOf(mesh.coords);
  const extent: Position[] = [
    [left, bottom],
    [right, top],
  ];
  const { reach } = viewAround(extent, 1);
  const nearby = (5 * (reach || 1)) / Math.sqrt(survey.distinct + 25);
  const whole = corners.length / 3 <= budget;
  const findings = worstOf(all, whole ? budget / 4 : budget / 300).map((finding) =>
    thinned(finding, budget / 12),
  );
  const shown = whole
    ? Array.from({ length: corners.length / 3 }, (_, t) => t)
    : neighbourhoods(survey, findings, nearby);
  const omitted = whole ? [] : ['only the outline and the neighbourhoods of the worst faults are drawn'];

  const numbers = new Map<number, number>();
  const local = (p: number): number => numbers.get(p) ?? numbers.set(p, numbers.size).size - 1;
  const edgeOf = new Map<number, number>();
  const edges: number[][] = [];
  for (const h of shown.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])) {
    if (edgeOf.has(h)) continue;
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

  const simple = simplifier(mesh.coords, extent, 2 * budget);
  const rows = (list: number[][]): number[][] => list.map((row) => row.map(local));
  const triangles = rows(shown.map((t) => [...corners.subarray(3 * t, 3 * t + 3)]));
  const outline = rows(simple(unpaired(twins).map((h) => [corners[h], corners[next(h)]])));
  const constraints = rows(
    simple(
      Array.from({ length: mesh.constraints.length / 2 }, (_, c) => [
        ...mesh.constraints.subarray(2 * c, 2 * c + 2),
      ]),
    ),
  );
  // Points that no triangle uses are drawn too.
  for (let p = 0; whole && p < Math.min(survey.same.length, 2 * budget); p++) local(survey.same[p]);
  const points = Array.from(numbers.keys(), (p) => pointAt(mesh.coords, p));
  return { points, triangles, edges, outline, constraints, flips, findings, extent, nearby, omitted };
}

/** The first few of each kind, in their order. */
function worstOf(findings: readonly AnyFinding[], most: number): AnyFinding[] {
  const share = most / new Set(findings.map(({ kind }) => kind)).size;
  const taken = new Map<string, number>();
  return findings.filter(
    ({ kind }) => (taken.set(kind, (taken.get(kind) ?? 0) + 1).get(kind) as number) <= Math.max(1, share),
  );
}

/** A gap with a very long boundary keeps an even sample of its outer ring. */
function thinned(finding: AnyFinding, most: number): AnyFinding {
  if (finding.kind !== 'gap' || finding.points.length <= most) return finding;
  const kept = (_: unknown, k: number): boolean =>
    k < finding.rings[0] && k % Math.ceil(finding.rings[0] / most) === 0;
  const points = finding.points.filter(kept);
  return { ...finding, points, coordinates: finding.coordinates.filter(kept), rings: [points.length] };
}

function neighbourhoods(
  { corners, mesh: { coords } }: Survey,
  findings: readonly AnyFinding[],
  nearby: number,
): number[] {
  const views = findings
    .map((finding) => viewOf(finding, nearby))
    .map((view) => ({ ...view, reach: 1.5 * view.reach, found: [] as number[] }));
  for (let h = 0; h < corners.length && views.length > 0; h += 3) {
    const [left, bottom, right, top] = boundsOf(coords, corners.subarray(h, h + 3));
    for (const { x, y, reach, found } of views) {
      if (left <= x + reach && right >= x - reach && bottom <= y + reach && top >= y - reach)
        found.push(h / 3);
    }
  }
  return [
    ...new Set(
      views.flatMap(({ x, y, found }) => {
        const distance = (t: number): number =>
          Math.hypot(coords[2 * corners[3 * t]] - x, coords[2 * corners[3 * t] + 1] - y);
        return found
          .map((t) => [t, distance(t)])
          .sort((a, b) => a[1] - b[1])
          .slice(0, 300)
          .map(([t]) => t);
      }),
    ),
  ];
}

/** Brings a list of segments within `most`, by merging the points in each cell of ever coarser grids. */
function simplifier(
  coords: Float64Array,
  extent: Position[],
  most: number,
): (segments: number[][]) => number[][] {
  const { x, y, reach } = viewAround(extent, 1);
  return (segments) => {
    let list = segments;
    for (let cells = 1024; list.length > most; cells /= 2) {
      const firstIn = new Map<number, number>();
      const merged = (p: number): number => {
        const cell =
          Math.round(((coords[2 * p] - x) / reach) * cells) * 4096 +
          Math.round(((coords[2 * p + 1] - y) / reach) * cells);
        return firstIn.get(cell) ?? (firstIn.set(cell, p).get(cell) as number);
      };
      const moved = list.map((ends) => ends.map(merged)).filter(([p, q]) => p !== q);
      list = [...new Map(moved.map((ends) => [ends.join(), ends])).values()];
    }
    return list;
  };
}
