// A constrained Delaunay triangulation that knows where its segments went, and what they enclose.
import { IndexList } from '../../base/lists.js';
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
): Overlay {
  const inserter = new SegmentInserter(coords, mesh);
  const { tracks } = inserter;
  const order = orderOf(coords, segments);
  const ends = new IndexList();
  const crossings: [number, number][] = [];
  for (let k = 0; k < order.length; k++) {
    const s = order[k];
    const crossed = inserter.insert(s, segments[2 * s], segments[2 * s + 1]);
    ends.push(tracks.length);
    if (crossed !== NONE) crossings.push(crossed < s ? [crossed, s] : [s, crossed]);
    if (crossings.length >= mostCrossings || tracks.length >= mostPieces) break;
  }
  const halfEdges = inserter.halfEdges();
  let pieces: Pieces | undefined;
  return {
    ...mesh,
    crossings,
    // Overlapping segments have very many, and to fill the hull none is needed.
    get pieces(): Pieces {
      pieces ??= piecesOf(tracks, order, ends.view(), halfEdges);
      return pieces;
    },
  };
}

/** The links of segment `order[k]` end at `ends[k]`. */
function piecesOf(tracks: Tracks, order: Int32Array, ends: Uint32Array, halfEdges: Uint32Array): Pieces {
  const links = tracks.links();
  const [segment, from, to] = [0, 1, 2].map(() => new Uint32Array(links.length));
  for (let k = 0, piece = 0; k < ends.length; k++) {
    for (; piece < ends[k]; piece++) {
      const link = links[piece];
      segment[piece] = order[k];
      from[piece] = tracks.tip(link ^ 1);
      to[piece] = tracks.tip(link);
      links[piece] = halfEdges[link >> 1];
    }
  }
  return { segment, from, to, halfEdge: links };
}

/** The half-edge whose triangle is on the left of piece k; NONE if that is outside the hull. */
export function leftOf({ corners, twins, pieces }: Overlay, k: number): number {
  return corners[pieces.halfEdge[k]] === pieces.from[k] ? pieces.halfEdge[k] : twins[pieces.halfEdge[k]];
}

/** For each triangle, how often the first `count` segments, which form closed loops, wind around it. */
export function windingNumbers(mesh: Overlay, count: number): Int32Array {
  const { twins, pieces } = mesh;
  const rise = new Int32Array(twins.length); // From the right of each half-edge to its left.
  for (let k = 0; k < pieces.halfEdge.length; k++) {
    if (pieces.segment[k] >= count) continue;
    const h = pieces.halfEdge[k];
    const step = leftOf(mesh, k) === h ? 1 : -1;
    rise[h] += step;
    if (twins[h] !== NONE) rise[twins[h]] -= step;
  }
  const winding = new Int32Array(twins.length / 3);
  const entry = twins.indexOf(NONE);
  winding[triangleOf(entry)] = rise[entry];
  flood(twins, triangleOf(entry), new Uint8Array(winding.length), (h) => {
    winding[triangleOf(twins[h])] = winding[triangleOf(h)] - rise[h];
    return true;
  });
  return winding;
}

/** Spreads from a triangle to those not yet `reached`, across each half-edge that `crosses` allows. */
function flood(twins: Int32Array, start: number, reached: Uint8Array, crosses: (h: number) => boolean): void {
  const stack = [start];
  reached[start] = 1;
  for (let t = stack.pop(); t !== undefined; t = stack.pop()) {
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      if (twins[h] < 0 || reached[triangleOf(twins[h])] === 1 || !crosses(h)) continue;
      reached[triangleOf(twins[h])] = 1;
      stack.push(triangleOf(twins[h]));
    }
  }
}

export interface Components {
  /** For each triangle, the number of its component. */
  readonly of: Uint32Array;
  readonly count: number;
}

/** The parts into which the half-edges marked in `walls` divide a mesh. */
export function components(twins: Int32Array, walls: Uint8Array): Components {
  const of = new Uint32Array(twins.length / 3);
  const reached = new Uint8Array(of.length);
  let count = 0;
  const crosses = (h: number): boolean => {
    if (walls[h] === 0) of[triangleOf(twins[h])] = count;
    return walls[h] === 0;
  };
  for (let t = reached.indexOf(0); t !== -1; t = reached.indexOf(0, t), count++) {
    of[t] = count;
    flood(twins, t, reached, crosses);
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
