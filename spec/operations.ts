// Split, Merge and Flip (section 4). As in Coq they are total, and their preconditions stand apart.
import { type Dart, type Dim, type Fmap, I, L, one, redo, steps, zero } from './fmap.js';
import type { Point } from './geometry.js';
import { A_1, bottom, cA, cA_1, cF, exd, fpoint, pred, succ, top } from './observers.js';
import { alpha, degreev, expf, expv, orbit } from './orbits.js';

/** Removes the most recent k-link from x. */
export function B(m: Fmap, k: Dim, x: Dart): Fmap {
  const list = steps(m);
  const at = list.findLastIndex((step) => step.tag === 'L' && step.k === k && step.x === x);
  return at === -1 ? m : redo(list[at].m, list.slice(at + 1));
}

/** Changes the point of x where it was inserted. */
export function Chp(m: Fmap, x: Dart, p: Point): Fmap {
  const list = steps(m);
  const at = list.findLastIndex((step) => step.tag === 'I' && step.x === x);
  return at === -1 ? m : redo(I(list[at].m, x, p), list.slice(at + 1));
}

export function prec_Shift(m: Fmap, k: Dim, x: Dart): boolean {
  return succ(m, k, x);
}

/** Leaves the orbit open after x instead. The closure cA does not change. */
export function Shift(m: Fmap, k: Dim, x: Dart): Fmap {
  return L(B(m, k, x), k, top(m, k, x), bottom(m, k, x));
}

export function prec_Split(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  return x !== y && orbit(m, x, alpha(k)).includes(y);
}

export function Split(m: Fmap, k: Dim, x: Dart, y: Dart): Fmap {
  if (!succ(m, k, x)) return B(m, k, y);
  return succ(m, k, y) ? B(Shift(m, k, x), k, y) : B(m, k, x);
}

export function prec_Merge(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  return exd(m, x) && exd(m, y) && !orbit(m, x, alpha(k)).includes(y);
}

export function Merge(m: Fmap, k: Dim, x: Dart, y: Dart): Fmap {
  const m1 = pred(m, k, y) ? Shift(m, k, A_1(m, k, y)) : m;
  const m2 = succ(m1, k, x) ? Shift(m1, k, x) : m1;
  return L(m2, k, x, y);
}

export function prec_Flip(m: Fmap, x: Dart): boolean {
  const y = cA(m, zero, x);
  return exd(m, x) && !expf(m, x, y) && !expv(m, x, y) && degreev(m, x) >= 3 && degreev(m, y) >= 3;
}

export function Flip(m: Fmap, x: Dart): Fmap {
  const y = cA(m, zero, x);
  const x_1 = cA_1(m, one, x);
  const y_1 = cA_1(m, one, y);
  const xff = cF(m, y_1);
  const yff = cF(m, x_1);
  const [r, s] = [fpoint(m, xff), fpoint(m, yff)];
  const m1 = Split(m, one, x, x_1);
  const m2 = Split(m1, one, y, y_1);
  const m3 = Merge(m2, one, xff, x);
  const m4 = Merge(m3, one, yff, y);
  return Chp(Chp(m4, x, r), y, s);
}
