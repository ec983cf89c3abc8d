// Points, the two determinants (section 5) and the volume under the paraboloid (section 6.2).
import { determinant, plus, type R, real, sign, sum, times } from './reals.js';

/** Each coordinate stands for its exact value. */
export type Point = readonly [x: number, y: number];

const ONE = real(1);
const ZERO = real(0);

export function eq_point(p: Point, q: Point): boolean {
  return p[0] === q[0] && p[1] === q[1];
}

/** The height of the paraboloid above a point. */
export function lift([x, y]: Point): R {
  return plus(times(real(x), real(x)), times(real(y), real(y)));
}

export function det(p: Point, q: Point, r: Point): R {
  return determinant([p, q, r].map(([x, y]) => [real(x), real(y), ONE]));
}

export function ccw(p: Point, q: Point, r: Point): boolean {
  return sign(det(p, q, r)) > 0;
}

/** Six times the signed volume of a tetrahedron, each corner given as a point and a height. */
function tetrahedron(...corners: [Point, R][]): R {
  return determinant(corners.map(([[x, y], z]) => [real(x), real(y), z, ONE]));
}

const up = (p: Point): [Point, R] => [p, lift(p)];
const down = (p: Point): [Point, R] => [p, ZERO];

export function circle_det(p: Point, q: Point, r: Point, s: Point): R {
  return tetrahedron(up(p), up(q), up(r), up(s));
}

export function inCircle(p: Point, q: Point, r: Point, s: Point): boolean {
  return sign(circle_det(p, q, r, s)) > 0;
}

/** Six times the volume between a triangle and its image on the paraboloid: a prism, cut in three tetrahedra. */
export function volume(p: Point, q: Point, r: Point): R {
  return sum([
    tetrahedron(up(p), up(q), up(r), down(p)),
    tetrahedron(down(p), up(q), up(r), down(q)),
    tetrahedron(down(p), down(q), up(r), down(r)),
  ]);
}

/** Whether p is in the counter-clockwise triangle abc or on its border. */
export function inTriangle(a: Point, b: Point, c: Point, p: Point): boolean {
  return !ccw(b, a, p) && !ccw(c, b, p) && !ccw(a, c, p);
}
