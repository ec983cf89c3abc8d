// A constrained Delaunay triangulation that knows where its segments went, and what they enclose.
import { IndexList } from '../../base/lists.js';
import { int32s, uint8s, uint32s } from '../../base/pool.js';
import { rounds } from '../build/rounds.js';
import { type HalfEdges, NONE, triangleOf } from '../shared/halfedges.js';
import type { Tracks } from '../shared/tracks.js';
import { SegmentInserter } from './inserter.js';
import { orderOf } from './order.js';

/** The edges that the segments became: for each, its segment, its two ends in the segment's direction, and a half-edge, the same for all pieces on one edge. */
export interface Pieces {
  readonly segment: Uint32Array;
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly halfEdge: Uint32Array;
}

export interface Overlay extends HalfEdges {
  readonly pieces: Pieces;
  /** Pairs of segments that cross. If there are any, some segments are missing in part or whole. */
  readonly crossings: [number, number][];
}

/** Changes `mesh`, a Delaunay triangulation that has every segment's ends, and stops after `mostCrossings` or `mostPieces`. */
export function overlay(
  coords: Float64Array,
  mesh: HalfEdges,
  segments: ArrayLike<number>,
  mostCrossings: number,
  mostPieces: number = Number.POSITIVE_INFINITY,
): Laid {
  const order = orderOf(coords, segments);
  const inserter = new SegmentInserter(coords, mesh, order.length);
  const { tracks } = inserter;
  const ends = uint32s(order.length + 1);
  const crossings: [number, number][] = [];
  // Most segments are edges already. They change nothing, so they go first, and in the order that suits the cache.
  const others = new IndexList(uint32s(16));
  let k = 0;
  for (let i = 0; i < order.length; i++) {
    const s = order[i];
    if (inserter.takeEdge(s, segments[2 * s], segments[2 * s + 1])) {
      order[k++] = s;
      ends[k] = tracks.length;
    } else others.push(s);
  }
  const inRounds = rounds(others.length);
  for (let i = 0; i < inRounds.length; i++) order[k + i] = others.at(inRounds[i]);
  while (k < order.length && crossings.length < mostCrossings && tracks.length < mostPieces) {
    const s = order[k];
    const crossed = inserter.insert(s, segments[2 * s], segments[2 * s + 1]);
    ends[++k] = tracks.length;
    if (crossed !== NONE) crossings.push(crossed < s ? [crossed, s] : [s, crossed]);
  }
  return new Laid(
    mesh.corners,
    mesh.twins,
    crossings,
    tracks,
    inserter.halfEdges(),
    order,
    ends.fill(tracks.length, k + 1),
  );
}

/** Lists its pieces only on demand: overlapping segments have very many. */
export class Laid implements Overlay {
  private found: Pieces | undefined;

  /** The links of segment `order[k]` are those from `ends[k]` to `ends[k + 1]`. */
  constructor(
    readonly corners: Uint32Array,
    readonly twins: Int32Array,
    readonly crossings: [number, number][],
    private readonly tracks: Tracks,
    private readonly halfEdges: Uint32Array,
    private readonly order: Uint32Array,
    private readonly ends: Uint32Array,
  ) {}

  get pieces(): Pieces {
    if (this.found) return this.found;
    const { tracks, halfEdges, order, ends } = this;
    const links = tracks.links();
    const [segment, from, to] = [uint32s(links.length), uint32s(links.length), uint32s(links.length)];
    for (let k = 0; k < order.length; k++) {
      for (let piece = ends[k]; piece < ends[k + 1]; piece++) {
        const link = links[piece];
        segment[piece] = order[k];
        from[piece] = tracks.tip(link ^ 1);
        to[piece] = tracks.tip(link);
        links[piece] = halfEdges[link >> 1];
      }
    }
    this.found = { segment, from, to, halfEdge: links };
    return this.found;
  }

  /** The kernel's hint of that name, if no segments cross: the pieces' half-edges in the order of their segments. */
  chains(): Uint32Array {
    const { tracks, halfEdges, order, ends } = this;
    const links = tracks.links();
    const starts = uint32s(order.length + 1);
    for (let k = 0; k < order.length; k++) starts[order[k] + 1] = ends[k + 1] - ends[k];
    for (let s = 0; s < order.length; s++) starts[s + 1] += starts[s];
    const chains = uint32s(links.length);
    for (let k = 0; k < order.length; k++)
      for (let piece = ends[k], at = starts[order[k]]; piece < ends[k + 1]; piece++)
        chains[at++] = halfEdges[links[piece] >> 1];
    return chains;
  }
}

/** The half-edge whose triangle is on the left of piece k; NONE if that is outside the hull. */
export function leftOf({ corners, twins, pieces }: Overlay, k: number): number {
  return corners[pieces.halfEdge[k]] === pieces.from[k] ? pieces.halfEdge[k] : twins[pieces.halfEdge[k]];
}

/** For each triangle, how often the first `count` segments, which form closed loops, wind around it. */
export function windingNumbers({ corners, twins, pieces }: Overlay, count: number): Int32Array {
  const { segment, from, halfEdge } = pieces;
  const rise = int32s(twins.length); // From the right of each half-edge to its left.
  for (let k = 0; k < halfEdge.length; k++) {
    if (segment[k] >= count) continue;
    const h = halfEdge[k];
    const step = corners[h] === from[k] ? 1 : -1;
    rise[h] += step;
    if (twins[h] !== NONE) rise[twins[h]] -= step;
  }
  const winding = int32s(twins.length / 3);
  const reached = uint8s(winding.length);
  const stack = int32s(winding.length);
  const entry = twins.indexOf(NONE);
  stack[0] = triangleOf(entry);
  winding[stack[0]] = rise[entry];
  reached[stack[0]] = 1;
  for (let size = 1; size > 0; ) {
    const t = stack[--size];
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      const beyond = triangleOf(twins[h]);
      if (twins[h] < 0 || reached[beyond] === 1) continue;
      reached[beyond] = 1;
      winding[beyond] = winding[t] - rise[h];
      stack[size++] = beyond;
    }
  }
  return winding;
}

export interface Components {
  /** For each triangle, the number of its component. */
  readonly of: Uint32Array;
  readonly count: number;
}

/** The parts into which the half-edges marked in `walls` divide a mesh. */
export function components(twins: Int32Array, walls: Uint8Array): Components {
  const of = new Uint32Array(twins.length / 3);
  const reached = uint8s(of.length);
  const stack = int32s(of.length);
  let count = 0;
  for (let start = 0; start < of.length; start++) {
    if (reached[start] === 1) continue;
    reached[start] = 1;
    stack[0] = start;
    for (let size = 1; size > 0; ) {
      const t = stack[--size];
      of[t] = count;
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        const beyond = triangleOf(twins[h]);
        if (twins[h] < 0 || walls[h] !== 0 || reached[beyond] === 1) continue;
        reached[beyond] = 1;
        stack[size++] = beyond;
      }
    }
    count++;
  }
  return { of, count };
}

/** The corners of the triangles that pass a test. */
export function trianglesWhere(corners: Uint32Array, test: (t: number) => boolean): Uint32Array {
  const kept = new Uint32Array(corners.length);
  let length = 0;
  for (let t = 0; 3 * t < corners.length; t++) {
    if (test(t)) for (let h = 3 * t; h < 3 * t + 3; h++) kept[length++] = corners[h];
  }
  return kept.slice(0, length);
}
