// What the kernel is asked. The caller's lists may be any objects: only the kernel's own copies are relied on.
import { LIMIT } from './invariants.js';
import { samePoint } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

export type Domain = 'hull' | 'outline';
export type List = ArrayLike<number>;

/** "Flipping these darts makes this mesh a Delaunay triangulation of this domain." All lists are flat. */
export interface Claim {
  readonly domain: Domain;
  readonly coords: List;
  readonly triangles: List;
  readonly constraints: List;
  /** Counter-clockwise triangles that complete the mesh to the convex hull of all points. */
  readonly filler: List;
  readonly flips: List;
  /** Pairs of points: the mesh covers just the places from which a ray crosses an odd number of these segments. */
  readonly region?: List;
}

/** Work that the kernel checks rather than does. Half-edge h is dart h + 1; filler follows the mesh. */
export interface Hints {
  /** For each point, the equal point that stands for it. By default, itself. */
  readonly same?: List;
  /** 1 for each triangle of the mesh whose last two corners must change places. By default, none. */
  readonly reversed?: List;
  /** For each half-edge, the opposite one. */
  readonly twins: List;
  /** The half-edges that have no opposite, clockwise around the hull. */
  readonly boundary: List;
  /** For each constraint in turn, a half-edge of the mesh on each of its edges, from its first end. */
  readonly chains: List;
  /** For each end of the region's segments, then of the darts that face the mesh from outside, its partner. */
  readonly partners?: List;
}

/** How many rows of `width` entries a list has. */
export function rows(list: List, width: number): number {
  const count = list.length / width;
  // A row of three is a triangle, which takes three darts.
  const limit = width === 3 ? LIMIT / 3 : LIMIT;
  if (!isBelow(count, limit)) throw new Refusal('shape');
  return count;
}

/** An entry that must be an index below `limit`. */
export function entry(list: List, position: number, limit: number): number {
  const value = list[position];
  if (!isBelow(value, limit)) throw new Refusal('index', position, 'entry');
  return value;
}

export function copyCoords(given: List): Float64Array {
  const coords = new Float64Array(2 * rows(given, 2));
  for (let i = 0; i < coords.length; i++) {
    const value = given[i];
    if (!Number.isFinite(value)) throw new Refusal('finite', i >> 1, 'point');
    coords[i] = value;
  }
  return coords;
}

/** Rows of `width` points. */
export function copyIndices(given: List, width: number, coords: Float64Array): Uint32Array {
  const copy = new Uint32Array(width * rows(given, width));
  const points = coords.length >> 1;
  for (let i = 0; i < copy.length; i++) copy[i] = entry(given, i, points);
  return copy;
}

/** For each point, one that is checked to be equal to it. */
export function copySame(given: List, coords: Float64Array): Int32Array {
  const same = new Int32Array(coords.length >> 1);
  for (let p = 0; p < same.length; p++) {
    same[p] = entry(given, p, same.length);
    if (!samePoint(coords, p, same[p])) throw new Refusal('same', p, 'point');
  }
  return same;
}

/** Sliced, since a typed array that is made from a bare buffer is a view of it, and no copy. */
export function copyHint(given: List): Int32Array {
  return new Int32Array(given).slice();
}
