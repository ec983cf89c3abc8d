// The operations of flips.ts, each behind its precondition. A refused operation leaves its map as it was.
import * as unchecked from './flips.js';
import type { Dart, Dim, Fmap, Hypermap } from './fmap.js';
import { cA, cA_1, cF, exd, join, one, zero } from './fmap.js';
import { samePoint } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

type Step = (m: Fmap, x: Dart) => Dart;
const alongEdge: Step = (m, x) => cA(m, zero, x);
const aroundVertex: Step = (m, x) => cA(m, one, x);

/** Walks from both darts at once, so that it costs only as much as the shorter way or the smaller orbit. */
function sameOrbit(m: Fmap, step: Step, x: Dart, y: Dart): boolean {
  let fromX = x;
  let fromY = y;
  while (fromX !== y && fromY !== x) {
    fromX = step(m, fromX);
    fromY = step(m, fromY);
    if (fromX === x || fromY === y) return false;
  }
  return true;
}

/** expe at zero, expv at one. */
function linked(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  if (k === zero) return sameOrbit(m, alongEdge, x, y);
  if (m.onePointPerVertex && !samePoint(m.coords, m.site[x], m.site[y])) return false;
  return sameOrbit(m, aroundVertex, x, y);
}

export function prec_Split(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  return isBelow(k, 2) && exd(m, x) && exd(m, y) && x !== y && linked(m, k, x, y);
}

/** Cuts the k-orbit after x and after y. */
export function Split(m: Hypermap, k: Dim, x: Dart, y: Dart): Hypermap {
  if (!prec_Split(m, k, x, y)) throw new Refusal('prec_Split', x);
  m.succ = null;
  unchecked.Split(m, k, x, y);
  return m;
}

export function prec_Merge(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  return isBelow(k, 2) && exd(m, x) && exd(m, y) && !linked(m, k, x, y);
}

/** Joins two k-orbits so that y follows x. */
export function Merge(m: Hypermap, k: Dim, x: Dart, y: Dart): Hypermap {
  if (!prec_Merge(m, k, x, y)) throw new Refusal('prec_Merge', x);
  m.succ = null;
  join(m, k, x, y);
  return m;
}

/** Constant time in a well-embedded triangulation: a face is a triangle, and the ends' points differ. */
export function prec_Flip(m: Fmap, x: Dart): boolean {
  if (!exd(m, x)) return false;
  const y = cA(m, zero, x);
  return !sameOrbit(m, cF, x, y) && !linked(m, one, x, y) && hasThreeDarts(m, x) && hasThreeDarts(m, y);
}

/** In a vertex of one or two darts, the next dart is also the one before. */
function hasThreeDarts(m: Fmap, x: Dart): boolean {
  return cA(m, one, x) !== cA_1(m, one, x);
}

/** Moves the edge of x to the other diagonal of its two faces. */
export function Flip(m: Hypermap, x: Dart): Hypermap {
  if (!prec_Flip(m, x)) throw new Refusal('prec_Flip', x);
  const y = cA(m, zero, x);
  const xff = cF(m, cA_1(m, one, y));
  const yff = cF(m, cA_1(m, one, x));
  // Outside a triangulation, prec_Flip does not give the preconditions of Flip's two Merges.
  if (xff === x || yff === y) throw new Refusal('prec_Merge', x);
  m.succ = null;
  unchecked.Flip(m, x);
  m.onePointPerVertex &&= xff !== y;
  return m;
}
