// What makes a hypermap a triangulation of a convex polygon. docs/trust.md says why these checks suffice.
// Unlike the paper's, the outer face is named by the caller, and may have any number of darts.
import { blocks, type Dart, exd, type Fmap, samePoint } from './fmap.js';
import { compare, orientation } from './predicates.js';
import { attempt, Refusal } from './refusal.js';

/** inv_Triangulation, and in the same pass isWellembed if `embedded`. Marks the darts of the outer face. */
export function requireInvariants(m: Fmap, outer: Dart, embedded: boolean): Uint8Array {
  if (!exd(m, outer)) throw new Refusal('index', outer);
  const isOuter = new Uint8Array(m.face.length);
  for (let x: number = outer; isOuter[x] === 0; x = m.face[x]) isOuter[x] = 1;
  if (embedded) requireConvex(m, outer);
  // The second loop jumps about, and finds in the cache what the first has read in order.
  for (const [from, to] of blocks(m.edge.length)) {
    requireFaces(m, isOuter, from, to, embedded);
    requireEdges(m, from, to, embedded);
  }
  return isOuter;
}

function requireFaces(m: Fmap, isOuter: Uint8Array, from: number, to: number, embedded: boolean): void {
  const { edge, face, face_1, site, coords } = m;
  for (let x = from | 0; x !== to; x++) {
    const next = face[x];
    const last = face_1[x]; // For an absent dart both are nil, and it passes.
    if (edge[x] === x) throw new Refusal('isMap', x);
    if ((next === x || face[next] !== last) && isOuter[x] === 0) throw new Refusal('isTriangulation', x);
    // A triangle is tested once, from its least dart. That shows isWellembede for its edges too.
    if (x !== Math.min(x, next, last) || isOuter[x] === 1 || !embedded) continue;
    if (orientation(coords, site[x], site[next], site[last]) <= 0) throw new Refusal('isWellembedf', x);
  }
}

function requireEdges(m: Fmap, from: number, to: number, embedded: boolean): void {
  const { edge, face } = m;
  for (let x = from | 0; x !== to; x++) {
    const y = edge[x];
    const next = face[x];
    if (next === 0) continue;
    if (edge[y] !== x) throw new Refusal('isMap', x);
    // The face goes on from x to its twin exactly when that twin is alone in its vertex.
    if (next === y) throw new Refusal('isPoly', y);
    if (embedded && !samePoint(m, y, next)) throw new Refusal('isWellembedv', next);
  }
}

/** The outer face runs clockwise: it never turns left, and has one local minimum in (x, y) order. */
function requireConvex({ face, face_1, site, coords }: Fmap, outer: Dart): void {
  let minima = 0;
  let x: number = outer;
  do {
    const [before, here, after] = [site[face_1[x]], site[x], site[face[x]]];
    if (compare(coords, here, after) === 0) throw new Refusal('isWellembede', x);
    if (compare(coords, before, here) === 1 && compare(coords, after, here) === 1) minima++;
    // A cycle has at least one minimum, so only a second one needs refusing.
    if (minima > 1 || orientation(coords, before, here, after) > 0) throw new Refusal('convex', x);
    x = face[x];
  } while (x !== outer);
}

declare const triangular: unique symbol;
export type Triangular = { readonly [triangular]: true };

export function inv_Triangulation<M extends Fmap>(m: M, outer: Dart): m is M & Triangular {
  return !(attempt(() => requireInvariants(m, outer, false)) instanceof Refusal);
}

export function isWellembed(m: Fmap & Triangular, outer: Dart): boolean {
  return !(attempt(() => requireInvariants(m, outer, true)) instanceof Refusal);
}
