// What makes a hypermap a triangulation of a convex polygon. docs/trust.md says why these checks suffice.
// Unlike the paper's, the outer face is named by the caller, and may have any number of darts.
import { type Dart, exd, type Fmap, isLeast, samePoint } from './fmap.js';
import { compare, orientation } from './predicates.js';
import { attempt, Refusal } from './refusal.js';

const BLOCK = 2 ** 15;

/** 1 for each dart of the outer face. */
export function outerFace(m: Fmap, outer: Dart): Uint8Array {
  if (!exd(m, outer)) throw new Refusal('index', outer);
  const marks = new Uint8Array(m.face.length);
  for (let x: number = outer; marks[x] === 0; x = m.face[x]) marks[x] = 1;
  return marks;
}

export function requireTriangulation(m: Fmap, isOuter: Uint8Array): void {
  const { edge, face, face_1 } = m;
  for (let x = 1; x < edge.length; x++) {
    const y = edge[x];
    const next = face[x];
    if (next === 0) continue;
    if (y === x || edge[y] !== x) throw new Refusal('isMap', x);
    // The face goes on from x to its twin exactly when that twin is alone in its vertex.
    if (next === y) throw new Refusal('isPoly', y);
    if ((next === x || face[next] !== face_1[x]) && isOuter[x] === 0) throw new Refusal('isTriangulation', x);
  }
}

/** For a map that has passed requireTriangulation. */
export function requireWellembed(m: Fmap, outer: Dart, isOuter: Uint8Array): void {
  requireConvex(m, outer);
  // By blocks, so that the second loop, which jumps about, finds in the cache what the first has read in order.
  // Stryker disable EqualityOperator: a dart past the end is absent, and one tested twice does no harm.
  for (let from = 1; from < m.edge.length; from += BLOCK) {
    const to = Math.min(from + BLOCK, m.edge.length);
    requireCcw(m, isOuter, from, to);
    // An absent dart passes: its twin and its next dart are both nil.
    for (let x = from; x < to; x++) {
      if (!samePoint(m, m.edge[x], m.face[x])) throw new Refusal('isWellembedv', m.face[x]);
    }
  }
}

/** A triangle is tested once, from its least dart. That shows isWellembede for its edges too. */
function requireCcw(m: Fmap, isOuter: Uint8Array, from: number, to: number): void {
  const { face, face_1, site, coords } = m;
  for (let x = from; x < to; x++) {
    // Stryker restore EqualityOperator
    if (!isLeast(m, x) || isOuter[x] === 1) continue;
    const turn = orientation(coords, site[x], site[face[x]], site[face_1[x]]);
    if (turn <= 0) throw new Refusal('isWellembedf', x);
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
  return !(attempt(() => requireTriangulation(m, outerFace(m, outer))) instanceof Refusal);
}

export function isWellembed(m: Fmap & Triangular, outer: Dart): boolean {
  return !(attempt(() => requireWellembed(m, outer, outerFace(m, outer))) instanceof Refusal);
}
