// Orbits of any permutation, components, and the counts that define planarity (section 3).
import { type Dart, type Dim, type Fmap, one, zero } from './fmap.js';
import { cA, cF, darts, exd } from './observers.js';

export type Permutation = (m: Fmap, x: Dart) => Dart;

export function alpha(k: Dim): Permutation {
  return (m, x) => cA(m, k, x);
}

/** The darts that the permutations lead to from x, in the order met; none if x is absent. */
export function orbit(m: Fmap, x: Dart, ...permutations: Permutation[]): Dart[] {
  const reached = new Set(exd(m, x) ? [x] : []);
  for (const z of reached) for (const f of permutations) reached.add(f(m, z));
  return [...reached];
}

export function orbits(m: Fmap, ...permutations: Permutation[]): Dart[][] {
  const left = new Set(darts(m));
  const all: Dart[][] = [];
  for (const x of left) {
    all.push(orbit(m, x, ...permutations));
    for (const z of all[all.length - 1]) left.delete(z);
  }
  return all;
}

export const expe = (m: Fmap, x: Dart, y: Dart): boolean => orbit(m, x, alpha(zero)).includes(y);
export const expv = (m: Fmap, x: Dart, y: Dart): boolean => orbit(m, x, alpha(one)).includes(y);
export const expf = (m: Fmap, x: Dart, y: Dart): boolean => orbit(m, x, cF).includes(y);
export const eqc = (m: Fmap, x: Dart, y: Dart): boolean => orbit(m, x, alpha(zero), alpha(one)).includes(y);

export const degreee = (m: Fmap, x: Dart): number => orbit(m, x, alpha(zero)).length;
export const degreev = (m: Fmap, x: Dart): number => orbit(m, x, alpha(one)).length;
export const degreef = (m: Fmap, x: Dart): number => orbit(m, x, cF).length;

export const nd = (m: Fmap): number => darts(m).length;
export const ne = (m: Fmap): number => orbits(m, alpha(zero)).length;
export const nv = (m: Fmap): number => orbits(m, alpha(one)).length;
export const nf = (m: Fmap): number => orbits(m, cF).length;
export const nc = (m: Fmap): number => orbits(m, alpha(zero), alpha(one)).length;

/** The Euler characteristic. */
export const ec = (m: Fmap): number => nv(m) + ne(m) + nf(m) - nd(m);
export const genus = (m: Fmap): number => nc(m) - ec(m) / 2;
export const planar = (m: Fmap): boolean => genus(m) === 0;
