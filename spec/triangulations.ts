// The real triangulations of a small point set: a far shorter list than the one that Coq covers them with.
import type { Fmap } from './fmap.js';
import { fs_of_list, type fset } from './fset.js';
import { ccw, inTriangle, type Point } from './geometry.js';
import { corners } from './invariants.js';
import { darts } from './observers.js';
import { fromTriangles, type Triangle } from './starter.js';
import { points } from './termination.js';

type Side = readonly [from: number, to: number];

/** Each triangulation of distinct points exactly once, found without flips. Their number is exponential. */
export function* triangulations(at: readonly Point[]): Generator<Triangle[]> {
  const all = [...at.keys()];
  const left = ([a, b]: Side, c: number): boolean => ccw(at[a], at[b], at[c]);
  const sides = ([a, b, c]: Triangle): Side[] => [
    [a, b],
    [b, c],
    [c, a],
  ];
  const same = (s: Side, t: Side): boolean => s[0] === t[0] && s[1] === t[1];
  const apart = (s: Triangle, t: Triangle): boolean => sides(s).some((side) => !t.some((c) => left(side, c)));

  /** The triangles on the left of a side that hold no other point. */
  const onSide = ([a, b]: Side): Triangle[] =>
    all
      .filter((c) => left([a, b], c))
      .filter((c) =>
        all.every((p) => p === a || p === b || p === c || !inTriangle(at[a], at[b], at[c], at[p])),
      )
      .map((c) => [a, b, c]);

  /** `front` holds the sides that still lack a triangle on their left. The first must get exactly one. */
  function* complete(placed: Triangle[], front: Side[]): Generator<Triangle[]> {
    if (front.length === 0) {
      yield placed;
      return;
    }
    for (const triangle of onSide(front[0])) {
      if (!placed.every((other) => apart(triangle, other) || apart(other, triangle))) continue;
      const waiting = front.filter((side) => !sides(triangle).some((own) => same(own, side)));
      const opened = sides(triangle).filter((own) => !front.some((side) => same(own, side)));
      yield* complete([...placed, triangle], [...waiting, ...opened.map(([a, b]): Side => [b, a])]);
    }
  }

  const pairs = all.flatMap((a) => all.map((b): Side => [a, b]));
  const hull = pairs.filter(([a, b]) => !all.some((c) => left([b, a], c)) && onSide([a, b]).length > 0);
  if (hull.length > 0) yield* complete([], hull);
}

/** One term for each triangulation of m's points. Terms with the same triangles count as the same element. */
export function fs_triangulations(m: Fmap): fset<Fmap> {
  const at = points(m);
  const shape = (term: Fmap): string =>
    darts(term)
      .map((x) => String(corners(term, x)))
      .sort()
      .join(' ');
  const terms = Array.from(triangulations(at), (triangles) => fromTriangles(at, triangles));
  return fs_of_list(terms, (a, b) => shape(a) === shape(b));
}
