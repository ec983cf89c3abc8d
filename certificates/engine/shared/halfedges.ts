// The engine's mesh, laid out as Delaunator's: half-edge 3t + i leaves corner i of triangle t.
import { int32s, uint32s } from '../../base/pool.js';

export const NONE = -1;
/** In place of a twin: the half-edge belongs to a triangle of no area. */
export const FLAT = -2;

export interface HalfEdges {
  /** The point that each half-edge leaves. Triangles are counter-clockwise; equal points have one index. */
  readonly corners: Uint32Array;
  /** The opposite half-edge, or NONE. */
  readonly twins: Int32Array;
}

// These two have no branch, because a processor could not predict it.
export function next(h: number): number {
  return h + 1 - 3 * ((h % 3) >> 1);
}

export function previous(h: number): number {
  return h - 1 + 3 * ((2 - (h % 3)) >> 1);
}

export function triangleOf(h: number): number {
  return (h / 3) | 0;
}

export function join(twins: Int32Array, h: number, opposite: number): void {
  twins[h] = opposite;
  if (opposite !== NONE) twins[opposite] = h;
}

/**
 * For a mesh that stores the order within its faces, so that a half-edge keeps its number and its twin, as a dart
 * does in the kernel. The triangles pqr and qps become rsq and srp.
 */
export function flip(start: Int32Array, after: Int32Array, pq: number, qp: number): void {
  const qr = after[pq];
  const rp = after[qr];
  const ps = after[qp];
  const sq = after[ps];
  start[pq] = start[rp];
  start[qp] = start[sq];
  after[pq] = sq;
  after[sq] = qr;
  after[qr] = pq;
  after[qp] = rp;
  after[rp] = ps;
  after[ps] = qp;
}

export function unpaired(twins: Int32Array): number[] {
  const found: number[] = [];
  for (let h = twins.indexOf(NONE); h !== -1; h = twins.indexOf(NONE, h + 1)) found.push(h);
  return found;
}

/** The triangles with 1 in `first`, which have `size` half-edges, and then the others. */
export function regrouped({ corners, twins }: HalfEdges, first: Uint8Array): HalfEdges & { size: number } {
  let size = 0;
  for (let t = 0; t < first.length; t++) size += 3 * first[t];
  const places = int32s(first.length);
  for (let t = 0, early = 0; t < first.length; early += 3 * first[t++])
    places[t] = first[t] === 1 ? early : size + 3 * t - early;
  const [newCorners, newTwins] = [uint32s(corners.length), int32s(twins.length)];
  for (let t = 0; t < first.length; t++) {
    for (let i = 0; i < 3; i++) {
      const twin = twins[3 * t + i];
      newCorners[places[t] + i] = corners[3 * t + i];
      newTwins[places[t] + i] = twin === NONE ? NONE : places[triangleOf(twin)] + (twin % 3);
    }
  }
  return { corners: newCorners, twins: newTwins, size };
}

/** The start and the end of each of these half-edges. */
export function endsOf({ corners }: HalfEdges, halfEdges: ArrayLike<number>): Uint32Array {
  const ends = new Uint32Array(2 * halfEdges.length);
  for (let k = 0; k < halfEdges.length; k++) {
    ends[2 * k] = corners[halfEdges[k]];
    ends[2 * k + 1] = corners[next(halfEdges[k])];
  }
  return ends;
}

/** The unpaired half-edges, clockwise. Undefined if they are not one cycle. */
export function boundaryOf({ corners, twins }: HalfEdges, pointCount: number): number[] | undefined {
  const open = unpaired(twins);
  const arriving = int32s(pointCount).fill(NONE);
  for (const h of open) arriving[corners[next(h)]] = h;
  const cycle: number[] = [];
  for (let h = open[0] ?? NONE; h !== NONE; h = arriving[corners[h]]) {
    cycle.push(h);
    arriving[corners[next(h)]] = NONE;
  }
  return cycle.length === open.length ? cycle : undefined;
}
