// What makes a hypermap a triangulation of a convex polygon (the paper's section 3.2). Proved: see judgement.ts.
// Unlike the paper's, the outer face is known, and may have any number of darts.
// Each `require` refuses by the name of the paper's invariant that fails.
import { compare, type Index, orientation, samePoint } from './predicates.js';
import { Refusal } from './refusal.js';

/** Darts and points number fewer than this, so that all index arithmetic stays within 32 bits. */
export const LIMIT: Index = 2 ** 28;

/** A hypermap numbered face by face: darts 3t + 1 to 3t + 3 are triangle t, and the outer face's start at `outer`. */
export interface Darts {
  readonly edge: Int32Array;
  readonly site: Int32Array;
  readonly coords: Float64Array;
  readonly triangles: Index;
  readonly outer: Index;
}

/** The paper's cF and cF_1, which the numbering gives. The first two avoid a branch, for speed. */
export function nextInTriangle(x: Index): Index {
  return x + 1 - 3 * Number(x % 3 === 0);
}

export function previousInTriangle(x: Index): Index {
  return x - 1 + 3 * Number(x % 3 === 1);
}

export function nextInOuterFace({ site, outer }: Darts, x: Index): Index {
  return x + 1 < site.length ? x + 1 : outer;
}

export function within(value: Index, limit: Index): boolean {
  return 0 <= value && value < limit;
}

export function isPoint(coords: Float64Array, p: Index): boolean {
  return within(p, LIMIT) && 2 * p + 1 < coords.length;
}

/** isMap. The numbering gives inv_hmap and isTriangulation, and a well-embedded map has isPoly. */
export function requireMap({ edge, site, triangles, outer }: Darts, points: Index): void {
  const size = edge.length;
  if (site.length !== size || size > LIMIT) throw new Refusal('shape');
  for (let x = 1; x < size; x++) {
    const y = edge[x];
    if (y < 1 || y >= size || y === x || edge[y] !== x) throw new Refusal('isMap', x);
    if (site[x] < 0 || site[x] >= points) throw new Refusal('index', x);
  }
  if (!within(triangles, size) || outer !== 3 * triangles + 1 || outer >= size) throw new Refusal('shape');
}

export function requireWellembedded(m: Darts): void {
  requireConvex(m);
  requireLeftTurns(m);
  requireOnePointPerVertex(m);
}

/** The outer face runs clockwise: it never turns left, and has one local minimum in (x, y) order. */
function requireConvex(m: Darts): void {
  const { site, coords, outer } = m;
  let minima = 0;
  for (let x = outer; x < site.length; x++) {
    const before = site[x === outer ? site.length - 1 : x - 1];
    const after = site[nextInOuterFace(m, x)];
    if (compare(coords, site[x], after) === 0) throw new Refusal('isWellembede', x);
    const isMinimum = compare(coords, before, site[x]) === 1 && compare(coords, after, site[x]) === 1;
    minima += Number(isMinimum);
    // A cycle has at least one minimum, so only a second one needs refusing.
    if (minima > 1 || orientation(coords, before, site[x], after) > 0) throw new Refusal('convex', x);
  }
}

/** isWellembedf. It shows isWellembede for the edges of triangles too. */
function requireLeftTurns({ site, coords, triangles }: Darts): void {
  for (let t = 0; t < triangles; t++) {
    const x = 3 * t + 1;
    if (orientation(coords, site[x], site[x + 1], site[x + 2]) <= 0) throw new Refusal('isWellembedf', x);
  }
}

/** isWellembedv. In a vertex, cF x follows the twin of x. */
function requireOnePointPerVertex(m: Darts): void {
  const { edge, site, coords, triangles, outer } = m;
  for (let t = 0; t < triangles; t++) {
    const x = 3 * t + 1;
    if (!samePoint(coords, site[edge[x]], site[x + 1])) throw new Refusal('isWellembedv', x + 1);
    if (!samePoint(coords, site[edge[x + 1]], site[x + 2])) throw new Refusal('isWellembedv', x + 2);
    if (!samePoint(coords, site[edge[x + 2]], site[x])) throw new Refusal('isWellembedv', x);
  }
  for (let x = outer; x < site.length; x++) {
    const next = nextInOuterFace(m, x);
    if (!samePoint(coords, site[edge[x]], site[next])) throw new Refusal('isWellembedv', next);
  }
}
