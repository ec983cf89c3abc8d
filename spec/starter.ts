// Ways to get a first triangulation: from a list of triangles, or by the naive starter of the conclusion.
import { type Dart, type Fmap, I, L, one, V, zero } from './fmap.js';
import { ccw, eq_point, inTriangle, type Point } from './geometry.js';
import { corners, OUTER } from './invariants.js';
import { cF, darts, fpoint, prec_L } from './observers.js';
import { Flip, Merge } from './operations.js';
import { expf } from './orbits.js';

/** Three indices into a list of points, counter-clockwise. */
export type Triangle = readonly [number, number, number];

/**
 * The term for a mesh whose hull is a triangle. Darts 1 to 3 are the outer face, and dart 3t + i + 4 leaves
 * corner i of triangle t: its number in a certificate, plus 3.
 */
export function fromTriangles(at: readonly Point[], triangles: readonly Triangle[]): Fmap {
  const sides = (list: readonly Triangle[]): number[][] =>
    list.flatMap(([a, b, c]) => [
      [a, b],
      [b, c],
      [c, a],
    ]);
  const inner = new Set(sides(triangles).map(String));
  const hull = sides(triangles).filter(([a, b]) => !inner.has(`${b},${a}`));
  if (hull.length !== 3)
    throw new RangeError(`the paper needs a hull of 3 edges, and this mesh has ${hull.length}`);
  const [a, b] = hull[0];
  const all = sides([[b, a, hull.flat().find((c) => c !== a && c !== b) ?? a], ...triangles]);
  const dartOf = new Map(all.map((side, k) => [String(side), k + 1]));
  const twin = (x: Dart): Dart => dartOf.get(String(all[x - 1].toReversed())) ?? x;

  let m = all.reduce((term, [from], k) => I(term, k + 1, at[from]), V);
  for (const x of darts(m)) if (x < twin(x)) m = L(m, zero, x, twin(x));
  for (const x of darts(m)) {
    const y = twin(x % 3 === 1 ? x + 2 : x - 1);
    if (prec_L(m, one, x, y)) m = L(m, one, x, y);
  }
  return m;
}

/** Joins p to the corners of the triangle that holds it. The paper has no point on an edge; we allow one. */
export function insertPoint(m: Fmap, p: Point): Fmap {
  if (darts(m).some((x) => eq_point(fpoint(m, x), p))) return m;
  const [a, b, c] = corners(m, OUTER);
  const home = darts(m).find((x) => !expf(m, OUTER, x) && inTriangle(...corners(m, x), p));
  if (home === undefined || !(ccw(b, a, p) && ccw(c, b, p) && ccw(a, c, p))) {
    throw new RangeError(`(${p.join(', ')}) is not strictly inside the outer triangle`);
  }
  const face = [home, cF(m, home), cF(m, cF(m, home))];
  const flat = face.find((x) => !ccw(fpoint(m, x), fpoint(m, cF(m, x)), p));
  const fresh = darts(m).reduce((most, x) => Math.max(most, x)) + 1;

  const spoke = (term: Fmap, x: Dart, k: number): Fmap => {
    const [inward, outward] = [fresh + k, fresh + 3 + k];
    const edge = L(I(I(term, inward, fpoint(term, x)), outward, p), zero, inward, outward);
    return Merge(edge, one, x, inward);
  };
  const star = L(L(face.reduce(spoke, m), one, fresh + 3, fresh + 4), one, fresh + 4, fresh + 5);
  // A point on an edge has made one triangle flat; flipping that edge leaves four proper ones.
  return flat === undefined ? star : Flip(star, flat);
}

/** A well-embedded triangulation of a triangle's corners and of points strictly inside it. */
export function starter([a, b, c]: readonly [Point, Point, Point], inside: readonly Point[]): Fmap {
  if (!ccw(a, b, c) && !ccw(a, c, b)) throw new RangeError('the outer triangle has no area');
  return inside.reduce(insertPoint, fromTriangles([a, b, c], [ccw(a, b, c) ? [0, 1, 2] : [0, 2, 1]]));
}
