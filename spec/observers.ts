// Observers, and the terms that are hypermaps (section 3.2).
import { match } from 'ts-pattern';
import { type Dart, type Dim, type Fmap, nil, one, type Step, steps, zero } from './fmap.js';
import type { Point } from './geometry.js';
import { tables } from './tables.js';

/** In the order of their insertion. */
export function darts(m: Fmap): Dart[] {
  return [...tables(m).points.keys()];
}

export function exd(m: Fmap, x: Dart): boolean {
  return tables(m).points.has(x);
}

/** As in Coq, an absent dart is at the origin. */
export function fpoint(m: Fmap, x: Dart): Point {
  return tables(m).points.get(x) ?? [0, 0];
}

export function A(m: Fmap, k: Dim, x: Dart): Dart {
  return tables(m).targets[k].get(x) ?? nil;
}

export function A_1(m: Fmap, k: Dim, y: Dart): Dart {
  return tables(m).sources[k].get(y) ?? nil;
}

export function succ(m: Fmap, k: Dim, x: Dart): boolean {
  return A(m, k, x) !== nil;
}

export function pred(m: Fmap, k: Dim, y: Dart): boolean {
  return A_1(m, k, y) !== nil;
}

/** Where repeating a step ends. In a term that is no hypermap the path may be a loop, so `seen` stops it. */
function endOfPath(m: Fmap, x: Dart, step: (z: Dart) => Dart): Dart {
  const seen = new Set<Dart>();
  let z = x;
  for (; step(z) !== nil && !seen.has(z); z = step(z)) seen.add(z);
  return exd(m, x) ? z : nil;
}

export function top(m: Fmap, k: Dim, x: Dart): Dart {
  return endOfPath(m, x, (z) => A(m, k, z));
}

export function bottom(m: Fmap, k: Dim, x: Dart): Dart {
  return endOfPath(m, x, (z) => A_1(m, k, z));
}

export function cA(m: Fmap, k: Dim, x: Dart): Dart {
  return succ(m, k, x) ? A(m, k, x) : bottom(m, k, x);
}

export function cA_1(m: Fmap, k: Dim, y: Dart): Dart {
  return pred(m, k, y) ? A_1(m, k, y) : top(m, k, y);
}

export function cF(m: Fmap, x: Dart): Dart {
  return cA_1(m, one, cA_1(m, zero, x));
}

export function cF_1(m: Fmap, x: Dart): Dart {
  return cA(m, zero, cA(m, one, x));
}

export function prec_I(m: Fmap, x: Dart): boolean {
  return x !== nil && !exd(m, x);
}

export function prec_L(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  return exd(m, x) && exd(m, y) && !succ(m, k, x) && !pred(m, k, y) && cA(m, k, x) !== y;
}

export function meetsPrecondition(step: Step): boolean {
  return match(step)
    .with({ tag: 'I' }, ({ m, x }) => prec_I(m, x))
    .with({ tag: 'L' }, ({ m, k, x, y }) => prec_L(m, k, x, y))
    .exhaustive();
}

export function inv_hmap(m: Fmap): boolean {
  return steps(m).every(meetsPrecondition);
}
