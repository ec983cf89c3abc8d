// The Delaunay criterion (section 5) and the algorithm (sections 6.3 and 7).
import { type Dart, type Fmap, nil, zero } from './fmap.js';
import { ccw, inCircle, type Point } from './geometry.js';
import { corners, violation } from './invariants.js';
import { cA, darts, exd } from './observers.js';
import { Flip } from './operations.js';

/** The points of x and of its twin, then the apex of x's face and the other apex. */
export function quadrangle(m: Fmap, x: Dart): [p: Point, q: Point, r: Point, s: Point] {
  const [p, , r] = corners(m, x);
  const [q, , s] = corners(m, cA(m, zero, x));
  return [p, q, r, s];
}

export function prec_Flip_emb(m: Fmap, x: Dart): boolean {
  const [p, q, r, s] = quadrangle(m, x);
  return ccw(p, q, r) && ccw(q, p, s) && ccw(p, s, r) && ccw(q, r, s);
}

export function illegal(m: Fmap, x: Dart): boolean {
  const [p, q, r, s] = quadrangle(m, x);
  return exd(m, x) && inCircle(p, q, r, s) && ccw(p, q, r) && ccw(q, p, s);
}

/** The most recently inserted illegal dart, or nil. */
export function some_illegal(m: Fmap): Dart {
  return darts(m).findLast((x) => illegal(m, x)) ?? nil;
}

export function no_dart_illegal(m: Fmap): boolean {
  return some_illegal(m) === nil;
}

declare const proof: unique symbol;
/** Coq pairs a map with a proof of inv_Triangulation and isWellembed. Here the brand stands for that proof. */
export type TriMap = Fmap & { readonly [proof]: true };

export function tri_map(m: Fmap): TriMap {
  const reason = violation(m);
  if (reason !== undefined) throw new RangeError(reason);
  return m as TriMap;
}

export function p_tri(t: TriMap): Fmap {
  return t;
}

export function final_dec(m: Fmap): boolean {
  return no_dart_illegal(m);
}

/** Flipping an illegal dart keeps both invariants: Coq proves it, and our tests try it. */
export function step_tri(t: TriMap): TriMap {
  const x = some_illegal(t);
  return x === nil ? t : (Flip(t, x) as TriMap);
}

/** Each step of the algorithm: the dart that is flipped, and the map after it. */
export function* run(m: Fmap): Generator<{ flipped: Dart; map: TriMap }> {
  let map = tri_map(m);
  for (let flipped = some_illegal(map); flipped !== nil; flipped = some_illegal(map)) {
    map = Flip(map, flipped) as TriMap;
    yield { flipped, map };
  }
}

export function Delaunay(m: Fmap): Fmap {
  let result = m;
  for (const { map } of run(m)) result = map;
  return result;
}
