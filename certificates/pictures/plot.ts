// What the viewer is given: a whole mesh of any size in flat arrays, with its findings and flips.

import { coordsOf } from '../base/mesh.js';
import { faceOf } from '../base/options.js';
import type { FullFinding, Position } from '../diagnose/findings.js';
import type { FullReport } from '../diagnose/report.js';
import type { RiseAlong } from '../diagnose/terrain.js';
import { hilbertSort } from '../engine/build/hilbert.js';
import { allDistinct } from '../engine/shared/equal-points.js';
import { endsOf, flip, next, triangleOf } from '../engine/shared/halfedges.js';
import type { Survey } from '../engine/survey/survey.js';
import type { Tags } from '../formats/shared/mesh-file.js';
import { type Atlas, onMap } from './atlas.js';
import { boxesOf, FLIP, makeFlip, nearestTo } from './blocks.js';
import { briefMessage } from './digits.js';
import type { Extent } from './extent.js';
import { type Claim, type Layout, layoutOf, placed } from './layout.js';

export interface Plot extends Extent, Pick<FullReport, 'faults' | 'atLeast'> {
  /** If the mesh is on the sphere: the map that `coords` and the findings' coordinates are on. */
  readonly atlas?: Atlas;
  readonly counts?: { readonly otherFaces: number };
  readonly coords: Float64Array;
  readonly z?: Float64Array;
  /** Three for each slot, with near slots near in the plane. A point that no triangle uses fills a slot by itself. */
  readonly corners: Uint32Array;
  /** See blocks.ts for these two. */
  readonly boxes: Float64Array;
  readonly flips: Uint32Array;
  /** Among other faces, for each slot: a bit for each side that is a cut, and the slot of its face's first piece. */
  readonly cuts?: Uint32Array;
  readonly firstPieces?: Uint32Array;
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

export interface Plotted extends Claim {
  readonly survey: Survey;
  /** On the mesh before the flips. */
  readonly report: Pick<FullReport, 'faults' | 'atLeast' | 'findings'>;
  /** A half-edge of every illegal edge. */
  readonly illegal?: Uint32Array;
  readonly riseAlong?: RiseAlong;
  readonly z?: ArrayLike<number>;
  readonly regions?: Tags;
  readonly faceTags?: Tags;
  readonly flips?: ArrayLike<number>;
}

export function plotOf(plotted: Plotted): Plot {
  const { survey: surveyed, report, illegal, riseAlong, z, pieces, flips: darts = [] } = plotted;
  const layout = layoutOf(surveyed, plotted);
  const { coords, atlas, outline, constraints, extent, nearby } = layout;
  const { corners, slotOf } = inSlots(layout);
  const flips = flipsOf(surveyed, slotOf, darts);
  const boxes = boxesOf(coords, corners, flips);
  const heights = 2 * (z?.length ?? 0) === coords.length ? Float64Array.from(z ?? []) : undefined;
  const hasRelief = heights?.some((height) => height !== heights[0]);
  const bySlot = (value: (t: number) => number): Uint32Array => {
    const values = new Uint32Array(corners.length / 3);
    for (let t = 0; t < slotOf.length; t++) values[slotOf[t]] = value(t);
    return values;
  };
  const regions = regionsOf(plotted, slotOf.length);
  const { cuts } = layout;
  const firstPiece = (t: number): number =>
    faceOf(pieces, t) >= 0 && faceOf(pieces, t) === faceOf(pieces, t - 1) ? firstPiece(t - 1) : t;
  const listed = report.findings.filter(({ kind }) => kind === 'illegal-edge').length;
  const nearest = (p: Position): number => nearestTo({ coords, corners, boxes }, atlas ? onMap(atlas, p) : p);
  return {
    atlas,
    counts: pieces && { otherFaces: pieces.faces.ends.length },
    coords,
    z: hasRelief ? heights : undefined,
    corners,
    boxes,
    flips,
    cuts: cuts && bySlot((t) => cuts[3 * t] + 2 * cuts[3 * t + 1] + 4 * cuts[3 * t + 2]),
    firstPieces: cuts && bySlot((t) => slotOf[firstPiece(t)]),
    regions: regions && bySlot(regions.of),
    regionNames: regions?.names ?? [],
    rises:
      riseAlong && hasRelief && flips.length > 0 ? risesOf(layout, riseAlong, corners, flips) : undefined,
    outline,
    constraints,
    illegal: endsOf(surveyed, illegal && listed < illegal.length ? illegal : []),
    findings: report.findings.map((finding) => ({
      ...placed(finding, atlas),
      message: briefMessage(finding, nearest),
    })),
    faults: report.faults,
    atLeast: report.atLeast,
    extent,
    nearby,
  };
}

/** The triangles along a Hilbert curve, and after them the unused points along another. */
function inSlots({ corners: own, same, coords }: Layout): {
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
  before: Layout,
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

/** For each triangle of the layout. Undefined unless there are several, and every face has one. */
function regionsOf(
  { regions, faceTags, chart, pieces, survey: { corners } }: Plotted,
  count: number,
): { names: string[]; of(t: number): number } | undefined {
  const own = count - (pieces?.faceOf.length ?? 0);
  if ((regions?.of.length ?? 0) !== own || faceTags?.of.length !== pieces?.faces.ends.length)
    return undefined;
  const names = regions ? namesOf(regions) : [];
  const ofFace = (faceTags ? namesOf(faceTags) : []).map((name) =>
    names.includes(name) ? names.indexOf(name) : names.push(name) - 1,
  );
  if (names.length < 2) return undefined;
  const all = regions?.of ?? new Uint32Array();
  const atPole = chart?.fanAt ?? [];
  const inFan = new Set(atPole);
  const kept = inFan.size > 0 ? all.filter((_, t) => !inFan.has(t)) : all;
  const of = (t: number): number => {
    if (3 * t >= corners.length) return all[atPole[t - corners.length / 3]];
    return faceTags && t >= kept.length ? ofFace[faceTags.of[faceOf(pieces, t)]] : kept[t];
  };
  return { names, of };
}

function namesOf({ values, names }: Tags): string[] {
  return values.map((tags) => tags.map((tag) => names?.get(tag) ?? tag).join(', ') || 'no tag');
}
