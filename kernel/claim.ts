// What the kernel is asked, and how it becomes a hypermap. The caller's lists may be any objects: every
// length and entry is read once, and only the kernel's own copy is relied on.
import { Fmap, type Hypermap, LIMIT, own } from './fmap.js';
import { compare } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

export type Domain = 'hull' | 'outline';

/** "Flipping these darts makes this mesh a Delaunay triangulation of this domain." All lists are flat. */
export interface Claim {
  readonly domain: Domain;
  readonly coords: ArrayLike<number>;
  readonly triangles: ArrayLike<number>;
  readonly constraints: ArrayLike<number>;
  /** Counter-clockwise triangles that complete the mesh to the convex hull of all points. */
  readonly filler: ArrayLike<number>;
  readonly flips: ArrayLike<number>;
}

/** Work that the kernel checks rather than does. Half-edge h is dart h + 1; filler follows the mesh. */
export interface Hints {
  /** For each point, the equal point that stands for it. By default, itself. */
  readonly same?: ArrayLike<number>;
  /** 1 for each triangle of the mesh whose last two corners must change places. By default, none. */
  readonly reversed?: ArrayLike<number>;
  /** For each half-edge, the opposite one. */
  readonly twins: ArrayLike<number>;
  /** The half-edges that have no opposite, clockwise around the hull. */
  readonly boundary: ArrayLike<number>;
  /** For each constraint in turn, a half-edge of the mesh on each of its edges, from its first end. */
  readonly chains: ArrayLike<number>;
}

/** How many rows of `width` entries a list has. */
export function rows(list: ArrayLike<number>, width: number): number {
  const count = list.length / width;
  if (!isBelow(count, LIMIT)) throw new Refusal('shape');
  return count;
}

export function entry(list: ArrayLike<number>, position: number, limit: number): number {
  const value = list[position];
  if (!isBelow(value, limit)) throw new Refusal('index', position, 'entry');
  return value;
}

export interface Points {
  readonly coords: Float64Array;
  readonly same: Int32Array;
}

export function copyPoints(given: ArrayLike<number>, hint: Hints['same']): Points {
  const same = new Int32Array(rows(given, 2));
  const coords = new Float64Array(2 * same.length);
  for (let i = 0; i < coords.length; i++) {
    const value = given[i];
    if (!Number.isFinite(value)) throw new Refusal('finite', i >> 1, 'point');
    coords[i] = value;
  }
  for (let p = 0; p < same.length; p++) {
    same[p] = hint === undefined ? p : entry(hint, p, same.length);
    if (compare(coords, p, same[p]) !== 0) throw new Refusal('same', p, 'point');
  }
  return { coords, same };
}

/** A map whose darts 1 to `meshDarts` are the mesh's. The filler's follow, and from `outer` the outer face's. */
export interface Built {
  readonly map: Hypermap;
  readonly meshDarts: number;
  readonly outer: number;
}

/** The bulk form of I and L. It establishes inv_hmap, and that every point is a corner. */
export function fromTriangles(
  points: Points,
  triangles: ArrayLike<number>,
  filler: ArrayLike<number>,
  hints: Hints,
): Built {
  const { reversed, twins, boundary } = hints;
  const meshDarts = 3 * rows(triangles, 3);
  const outer = meshDarts + 3 * rows(filler, 3) + 1;
  const size = outer + rows(boundary, 1);
  if (size > LIMIT) throw new Refusal('shape');
  const m = new Fmap(size, points.coords);
  addTriangles(m, points.same, triangles, 1, meshDarts, reversed);
  addTriangles(m, points.same, filler, meshDarts + 1, outer - meshDarts - 1, undefined);
  requireCorners(m.site.subarray(1, outer), points.same);
  for (let x = 1; x < outer; x++) m.edge[x] = twins[x - 1] + 1;
  for (let x = outer; x < size; x++) {
    const inner = entry(boundary, x - outer, outer - 1) + 1;
    m.edge[x] = inner;
    m.edge[inner] = x;
    m.site[x] = m.site[m.face[inner]];
    link(m, x, x + 1 < size ? x + 1 : outer);
  }
  requireInvolution(m.edge);
  return { map: own(m), meshDarts, outer };
}

function addTriangles(
  m: Fmap,
  same: Int32Array,
  corners: ArrayLike<number>,
  first: number,
  count: number,
  reversed: Hints['reversed'],
): void {
  for (let i = 0, t = 0; i < count; i += 3, t++) {
    const x = first + i;
    const turned = reversed !== undefined && reversed[t] === 1;
    m.site[x] = same[entry(corners, i, same.length)];
    m.site[turned ? x + 2 : x + 1] = same[entry(corners, i + 1, same.length)];
    m.site[turned ? x + 1 : x + 2] = same[entry(corners, i + 2, same.length)];
    link(m, x, x + 1);
    link(m, x + 1, x + 2);
    link(m, x + 2, x);
  }
}

function link(m: Fmap, x: number, next: number): void {
  m.face[x] = next;
  m.face_1[next] = x;
}

function requireCorners(corners: Int32Array, same: Int32Array): void {
  const used = new Uint8Array(same.length);
  for (let i = 0; i < corners.length; i++) used[corners[i]] = 1;
  for (let p = 0; p < same.length; p++) if (used[same[p]] === 0) throw new Refusal('corner', p, 'point');
}

/** A twin that is nil or out of range fails too, since edge[nil] is nil and the others are undefined. */
function requireInvolution(edge: Int32Array): void {
  for (let x = 1; x < edge.length; x++) if (edge[edge[x]] !== x) throw new Refusal('isMap', x);
}
