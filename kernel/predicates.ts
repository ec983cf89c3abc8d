// The paper's two determinants, by sign alone, on points of a flat array of finite coordinates.
//
// Each is first computed in floating point, and believed only if it exceeds a bound on its error.
// Write u = 2^-53. An operation errs by a factor 1 + d with |d| <= u, except that a product that
// underflows errs by at most 2^-1075 absolutely. Rounding is monotonic, so if anything overflows then
// the bound is Infinity or NaN, and no comparison with it succeeds.
import { integerCircleSide, integerOrientation } from './integers.js';
import { Refusal } from './refusal.js';

const RELATIVE = 2 ** -49; // 16u
const FLOOR = 2 ** -500;

/** 1 if p, q, r turn counter-clockwise with y up, -1 if clockwise, 0 if they are on one line. */
export function orientation(coords: Float64Array, p: number, q: number, r: number): number {
  const left = (coords[2 * p] - coords[2 * r]) * (coords[2 * q + 1] - coords[2 * r + 1]);
  const right = (coords[2 * p + 1] - coords[2 * r + 1]) * (coords[2 * q] - coords[2 * r]);
  // Each term is rounded 4 times, so the error is under 5u (|left| + |right|) + 2^-1073.
  const bound = RELATIVE * (Math.abs(left) + Math.abs(right) + FLOOR);
  const determinant = left - right;
  if (Math.abs(determinant) > bound) return determinant > 0 ? 1 : -1;
  return integerOrientation(coords, p, q, r);
}

/**
 * For counter-clockwise p, q, r: 1 if s is inside their circle, -1 if outside, 0 if on it.
 *
 * With a = p - r, b = q - r, c = p - s and d = q - s, the paper's determinant is, as a polynomial,
 * cross(c, d) dot(a, b) - cross(a, b) dot(c, d).
 */
export function circleSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const ax = coords[2 * p] - coords[2 * r];
  const ay = coords[2 * p + 1] - coords[2 * r + 1];
  const bx = coords[2 * q] - coords[2 * r];
  const by = coords[2 * q + 1] - coords[2 * r + 1];
  const cx = coords[2 * p] - coords[2 * s];
  const cy = coords[2 * p + 1] - coords[2 * s + 1];
  const dx = coords[2 * q] - coords[2 * s];
  const dy = coords[2 * q + 1] - coords[2 * s + 1];
  const determinant = (cx * dy - cy * dx) * (ax * bx + ay * by) - (ax * by - ay * bx) * (cx * dx + cy * dy);
  // Each term is rounded 10 times, so the error is under 11u times the sum of the terms' sizes. An
  // underflow in one factor adds under 2^-1073 times the other factor, and one in the last products
  // under 2^-1073: FLOOR, added to every factor, puts more than that into the bound.
  const first =
    (Math.abs(cx * dy) + Math.abs(cy * dx) + FLOOR) * (Math.abs(ax * bx) + Math.abs(ay * by) + FLOOR);
  const second =
    (Math.abs(ax * by) + Math.abs(ay * bx) + FLOOR) * (Math.abs(cx * dx) + Math.abs(cy * dy) + FLOOR);
  if (Math.abs(determinant) > RELATIVE * (first + second)) return determinant > 0 ? 1 : -1;
  return integerCircleSide(coords, p, q, r, s);
}

/** The sign of p - q in (x, y) order. A difference of doubles is zero only if they are equal. */
export function compare(coords: Float64Array, p: number, q: number): number {
  return Math.sign(coords[2 * p] - coords[2 * q] || coords[2 * p + 1] - coords[2 * q + 1]);
}

declare const finite: unique symbol;
/** A pair of finite coordinates. */
export type Point = readonly [x: number, y: number] & { readonly [finite]: true };

export function point(x: number, y: number): Point {
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new Refusal('finite');
  return Object.freeze([x, y]) as Point;
}

/** Checks the points again, since a JavaScript caller has no brand to rely on. */
function flatten(...points: Point[]): Float64Array {
  return Float64Array.from(points.flatMap(([x, y]) => point(x, y)));
}

export function ccw(p: Point, q: Point, r: Point): boolean {
  return orientation(flatten(p, q, r), 0, 1, 2) > 0;
}

export function inCircle(p: Point, q: Point, r: Point, s: Point): boolean {
  return circleSide(flatten(p, q, r, s), 0, 1, 2, 3) > 0;
}
