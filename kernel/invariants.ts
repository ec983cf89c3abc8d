// What makes a hypermap a triangulation of a convex polygon (the paper's section 3.2). Proved: see judgement.ts.
// Unlike the paper's, the outer face is marked, and may have any number of darts.
import { compare, type Index, orientation, samePoint } from './predicates.js';
import { Refusal } from './refusal.js';

/** Darts and points number fewer than this, so that all index arithmetic stays within 32 bits. */
export const LIMIT: Index = 2 ** 28;

/** The arrays of an Fmap, with 1 for each dart of its outer face. An absent dart has nil for its face. */
export interface Darts {
  readonly edge: Int32Array;
  readonly face: Int32Array;
  readonly face_1: Int32Array;
  readonly site: Int32Array;
  readonly coords: Float64Array;
  readonly isOuter: Uint8Array;
}

export function within(value: Index, limit: Index): boolean {
  return 0 <= value && value < limit;
}

export function isPoint(coords: Float64Array, p: Index): boolean {
  return within(p, LIMIT) && 2 * p + 1 < coords.length;
}

/** inv_hmap, isMap, isPoly and isTriangulation, dart by dart. */
export function inv_Triangulation({ edge, face, face_1, site, coords, isOuter }: Darts): void {
  const size = edge.length;
  const alike = face.length === size && face_1.length === size && site.length === size;
  if (!alike || isOuter.length !== size || size > LIMIT) throw new Refusal('shape');
  for (let x = 0; x < size; x++) {
    const y = edge[x];
    const next = face[x];
    if (!within(y, size) || (next !== 0 && (y === 0 || y === x || edge[y] !== x)))
      throw new Refusal('isMap', x);
    const inside = within(next, size) && within(face_1[x], size) && isPoint(coords, site[x]);
    if (!inside || (next !== 0 && face_1[next] !== x)) throw new Refusal('index', x);
    if (next === 0) continue;
    if (next === y) throw new Refusal('isPoly', y); // Then y is alone in its vertex.
    if (isOuter[x] === 0 && (next === x || face[next] !== face_1[x])) throw new Refusal('isTriangulation', x);
  }
}

export function isWellembed(m: Darts): void {
  isConvex(m);
  isWellembedf(m);
  isWellembedv(m);
}

/** The outer face runs clockwise: it never turns left, and has one local minimum in (x, y) order. */
function isConvex({ face, face_1, site, coords, isOuter }: Darts): void {
  let minima = 0;
  for (let x = 1; x < face.length; x++) {
    if (isOuter[x] === 0) continue;
    const before = site[face_1[x]];
    const after = site[face[x]];
    if (compare(coords, site[x], after) === 0) throw new Refusal('isWellembede', x);
    minima += Number(compare(coords, before, site[x]) === 1 && compare(coords, after, site[x]) === 1);
    // A cycle has at least one minimum, so only a second one needs refusing.
    if (minima > 1 || orientation(coords, before, site[x], after) > 0) throw new Refusal('convex', x);
  }
}

/** A triangle is named by its least dart. */
export function isFirst({ face, face_1 }: Darts, x: Index): boolean {
  // Stryker disable next-line EqualityOperator: in a triangle, no dart is its own neighbour.
  return x < face[x] && x < face_1[x];
}

/** This shows isWellembede for the edges of triangles too. */
function isWellembedf(m: Darts): void {
  const { face, face_1, site, coords, isOuter } = m;
  for (let x = 1; x < face.length; x++) {
    if (!isFirst(m, x) || isOuter[x] !== 0) continue;
    if (orientation(coords, site[x], site[face[x]], site[face_1[x]]) <= 0)
      throw new Refusal('isWellembedf', x);
  }
}

function isWellembedv({ edge, face, site, coords }: Darts): void {
  for (let x = 1; x < face.length; x++) {
    if (face[x] !== 0 && !samePoint(coords, site[edge[x]], site[face[x]]))
      throw new Refusal('isWellembedv', face[x]);
  }
}
