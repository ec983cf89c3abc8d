// Why the algorithm ends (section 6): the maps over given darts and points are finite, and mes always falls.
import {
  type Dart,
  type Dim,
  type Fmap,
  fromNotation,
  type Notation,
  one,
  toNotation,
  zero,
} from './fmap.js';
import {
  fs_bounded_lists,
  fs_inclusion,
  fs_inverse_image,
  fs_of_list,
  fs_product,
  fs_sum,
  type fset,
  type Sum,
} from './fset.js';
import { det, eq_point, lift, type Point } from './geometry.js';
import { corners, OUTER } from './invariants.js';
import { darts, fpoint, inv_hmap } from './observers.js';
import { expf } from './orbits.js';
import { minus, type R, sign, sum, times } from './reals.js';

/** The volume under the paraboloid, 18 times over: each inner triangle's `volume`, once for each of its darts. */
export function mes(m: Fmap): R {
  const inner = darts(m).filter((x) => !expf(m, OUTER, x));
  return sum(
    inner.map((x) => corners(m, x)).map((triangle) => times(det(...triangle), sum(triangle.map(lift)))),
  );
}

/** Insertion sort in (x, y) order, which drops a point that is already there. */
export function sort_points(list: readonly Point[]): Point[] {
  const insert = (sorted: Point[], p: Point): Point[] => {
    const at = sorted.findIndex((q) => p[0] < q[0] || (p[0] === q[0] && p[1] <= q[1]));
    if (at === -1) return [...sorted, p];
    return eq_point(sorted[at], p) ? sorted : sorted.toSpliced(at, 0, p);
  };
  return list.reduce(insert, []);
}

export function points(m: Fmap): Point[] {
  return sort_points(darts(m).map((x) => fpoint(m, x)));
}

type Constructor = Sum<readonly [Dart, Point], readonly [Dim, readonly [Dart, Dart]]>;

/** The hypermaps over m's darts and points. Each is a list of constructors: at most an I and two L a dart. */
export function fs_maps(m: Fmap): fset<Fmap> {
  const someDart = fs_of_list(darts(m));
  const insertions = fs_product(someDart, fs_of_list(points(m), eq_point));
  const links = fs_product(fs_of_list([zero, one]), fs_product(someDart, someDart));
  const lists = fs_bounded_lists(fs_sum(insertions, links), 3 * darts(m).length);
  const encode = (step: Notation[number]): Constructor =>
    step[0] === 'I' ? { inl: [step[1], [step[2], step[3]]] } : { inr: [step[1], [step[2], step[3]]] };
  const decode = (c: Constructor): Notation[number] =>
    'inl' in c ? ['I', c.inl[0], ...c.inl[1]] : ['L', c.inr[0], ...c.inr[1]];
  const terms = fs_inverse_image<Fmap, readonly Constructor[]>(
    lists,
    (term) => toNotation(term).map(encode),
    (list) => fromNotation(list.map(decode)),
  );
  return fs_inclusion(terms, inv_hmap);
}

/**
 * How many entries of the covering list have no greater mes. Coq's list, the default, is too long to count
 * for any triangulation: pass `fs_triangulations(m)` for one that is not.
 */
export function nat_measure(m: Fmap, maps: fset<Fmap> = fs_maps(m)): number {
  const own = mes(m);
  let count = 0;
  for (const other of maps.fs_enum()) if (sign(minus(mes(other), own)) <= 0) count++;
  return count;
}
