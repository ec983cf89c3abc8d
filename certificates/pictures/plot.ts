// What the viewer is given: a whole mesh of any size in flat arrays, with its findings and flips.

import { coordsOf } from '../base/mesh.js';
import type { Chart, Pieces } from '../base/options.js';
import type { FullFinding, Position } from '../diagnose/findings.js';
import type { FullReport } from '../diagnose/report.js';
import type { RiseAlong } from '../diagnose/terrain.js';
import { hilbertSort } from '../engine/build/hilbert.js';
import { allDistinct } from '../engine/shared/equal-points.js';
import { endsOf, flip, next, triangleOf, unpaired } from '../engine/shared/halfedges.js';
import type { Survey } from '../engine/survey/survey.js';
import type { Tags } from '../formats/shared/mesh-file.js';
import { boxesOf, FLIP, makeFlip, nearestTo } from './blocks.js';
import { briefMessage } from './digits.js';
import { type Extent, extentOf } from './extent.js';

export interface Plot extends Extent, Pick<FullReport, 'faults' | 'atLeast'> {
  readonly coords: Float64Array;
  readonly z?: Float64Array;
  /** Three for each slot, with near slots near in the plane. A point that no triangle uses fills a slot by itself. */
  readonly corners: Uint32Array;
  /** See blocks.ts for these two. */
  readonly boxes: Float64Array;
  readonly flips: Uint32Array;
  /** For each slot, its place in `regionNames`. */
  readonly regions?: Uint32Array;
  readonly regionNames: string[];
  /** For each slot after all the flips: the greatest rise or fall of the surface along its edges. */
  readonly rises?: Float64Array;
  /** The ends of segments. `illegal` has every illegal edge, if `findings` has not. */
  readonly outline: Uint32Array;
  readonly constraints: Uint32Array;
  readonly illegal: Uint32Array;
  /** With only the digits that tell points apart in their messages. */
  readonly findings: FullFinding[];
}

export interface Plotted {
  readonly survey: Survey;
  /** On the mesh before the flips. */
  readonly report: Pick<FullReport, 'faults' | 'atLeast' | 'findings'>;
  /** A half-edge of every illegal edge. */
  readonly illegal?: Uint32Array;
  /** If the survey is of a projection, or has pieces of other faces. */
  readonly chart?: Chart;
  readonly pieces?: Pieces;
  readonly riseAlong?: RiseAlong;
  readonly z?: ArrayLike<number>;
  readonly regions?: Tags;
  readonly flips?: ArrayLike<number>;
}

export function plotOf(plotted: Plotted): Plot {
  const { survey: surveyed, report, illegal, riseAlong, z, regions, flips: darts = [] } = plotted;
  const { coords, constraints } = surveyed.mesh;
  const { corners, slotOf } = inSlots(surveyed);
  const flips = flipsOf(surveyed, slotOf, darts);
  const boxes = boxesOf(coords, corners, flips);
  const heights = 2 * (z?.length ?? 0) === coords.length ? Float64Array.from(z ?? []) : undefined;
  const hasRelief = heights?.some((height) => height !== heights[0]);
  const hasRegions =
    regions !== undefined && regions.values.length > 1 && regions.of.length === slotOf.length;
  const bySlot = hasRegions ? new Uint32Array(corners.length / 3) : undefined;
  for (let t = 0; bySlot && regions && t < slotOf.length; t++) bySlot[slotOf[t]] = regions.of[t];
  const listed = report.findings.filter(({ kind }) => kind === 'illegal-edge').length;
  const nearest = (p: Position): number => nearestTo({ coords, corners, boxes }, p);
  return {
    coords,
    z: hasRelief ? heights : undefined,
    corners,
    boxes,
    flips,
    regions: bySlot,
    regionNames: hasRegions ? namesOf(regions) : [],
    rises:
      riseAlong && hasRelief && flips.length > 0 ? risesOf(surveyed, riseAlong, corners, flips) : undefined,
    outline: endsOf(surveyed, unpaired(surveyed.twins)),
    constraints: constraints.slice(),
    illegal: endsOf(surveyed, illegal && listed < illegal.length ? illegal : []),
    findings: report.findings.map((finding) => ({ ...finding, message: briefMessage(finding, nearest) })),
    faults: report.faults,
    atLeast: report.atLeast,
    ...extentOf(surveyed),
  };
}

/** The triangles along a Hilbert curve, and after them the unused points along another. */
function inSlots({ corners: own, same, mesh: { coords } }: Survey): {
  corners: Uint32Array;
  slotOf: Uint32Array;
} {
  const sorted = (points: Uint32Array): Uint32Array => {
    const order = allDistinct(points.length).same;
    hilbertSort(coordsOf(coords, points), order);
    return order;
  };
  const isUsed = new Uint8Array(same.length);
  for (let h = 0; h < own.length; h++) isUsed[own[h]] = 1;
  const unused = same.filter((first, p) => first === p && isUsed[p] === 0);
  const corners = new Uint32Array(own.length + 3 * unused.length);
  const slotOf = new Uint32Array(own.length / 3);
  sorted(slotOf.map((_, t) => own[3 * t])).forEach((t, slot) => {
    slotOf[t] = slot;
    for (let i = 0; i < 3; i++) corners[3 * slot + i] = own[3 * t + i];
  });
  sorted(unused).forEach((k, place) => {
    corners.fill(unused[k], own.length + 3 * place, own.length + 3 * place + 3);
  });
  return { corners, slotOf };
}

function flipsOf({ corners, twins }: Survey, slotOf: Uint32Array, darts: ArrayLike<number>): Uint32Array {
  const flips = new Uint32Array(FLIP * darts.length);
  if (darts.length === 0) return flips;
  const start = new Int32Array(corners);
  const after = start.map((_, h) => next(h));
  const slots = corners.map((_, h) => slotOf[triangleOf(h)]);
  for (let k = 0; k < darts.length; k++) {
    const pq = darts[k] - 1;
    const qp = twins[pq];
    const [rp, sq] = [after[after[pq]], after[after[qp]]];
    flips.set([slots[pq], slots[qp], start[pq], start[qp], start[rp], start[sq], Math.min(pq, qp)], FLIP * k);
    flip(start, after, pq, qp);
    [slots[sq], slots[rp]] = [slots[pq], slots[qp]];
  }
  return flips;
}

function risesOf(
  before: Survey,
  riseAlong: RiseAlong,
  corners: Uint32Array,
  flips: Uint32Array,
): Float64Array {
  const after = corners.slice(0, before.corners.length);
  for (let k = 0; k < flips.length / FLIP; k++) makeFlip(after, flips, k);
  const rises = new Float64Array(corners.length / 3);
  for (let h = 0; h < after.length; h++) {
    const rise = riseAlong(after[h], after[next(h)]);
    if (Math.abs(rise) > Math.abs(rises[triangleOf(h)])) rises[triangleOf(h)] = rise;
  }
  return rises;
}

function namesOf({ values, names }: Tags): string[] {
  return values.map((tags) => tags.map((tag) => names?.get(tag) ?? tag).join(', ') || 'no tag');
}
