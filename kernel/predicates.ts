// The paper's two determinants and a dot product, by sign alone, on points of a flat array of finite coordinates.
//
// Each is first computed in floating point, and believed only if it exceeds a bound on its error.
// Write u = 2^-53. An operation errs by a factor 1 + d with |d| <= u, except that a product that
// underflows errs by at most 2^-1075 absolutely. The bound is made from values at least as large as
// any product in the determinant, so if one overflows it is Infinity or NaN, and no comparison succeeds.
import { expansionAngle, expansionCircle, expansionOrientation, inRange } from './expansions.js';
import { integerAngle, integerCircle, integerOrientation } from './integers.js';
import { Refusal } from './refusal.js';

const { abs } = Math;
const RELATIVE = 2 ** -49; // 16u
const FLOOR = 2 ** -500;

/** 1 if p, q, r turn counter-clockwise with y up, -1 if clockwise, 0 if they are on one line. */
export function orientation(coords: Float64Array, p: number, q: number, r: number): number {
  const ax = coords[2 * p] - coords[2 * r];
  const ay = coords[2 * p + 1] - coords[2 * r + 1];
  const bx = coords[2 * q] - coords[2 * r];
  const by = coords[2 * q + 1] - coords[2 * r + 1];
  // Each term is rounded 4 times, so the error is under 5u (|ax by| + |ay bx|) + 2^-1073.
  const bound = RELATIVE * (abs(ax * by) + abs(ay * bx) + FLOOR);
  const determinant = ax * by - ay * bx;
  // Stryker disable next-line EqualityOperator: the bound is more than the error, so >= would do as well.
  if (abs(determinant) > bound) return determinant > 0 ? 1 : -1;
  // Three points on an upright or a level line.
  if (abs(ax) + abs(bx) === 0 || abs(ay) + abs(by) === 0) return 0;
  const safe = inRange(coords, p) && inRange(coords, q) && inRange(coords, r);
  return (safe ? expansionOrientation : integerOrientation)(coords, p, q, r);
}

/** 1 if the angle at r between p and q is acute, -1 if it is obtuse, 0 if it is right. The bound is as above. */
export function angleSide(coords: Float64Array, p: number, q: number, r: number): number {
  const alongX = (coords[2 * p] - coords[2 * r]) * (coords[2 * q] - coords[2 * r]);
  const alongY = (coords[2 * p + 1] - coords[2 * r + 1]) * (coords[2 * q + 1] - coords[2 * r + 1]);
  const bound = RELATIVE * (abs(alongX) + abs(alongY) + FLOOR);
  // Stryker disable next-line EqualityOperator: the bound is more than the error, so >= would do as well.
  if (abs(alongX + alongY) > bound) return Math.sign(alongX + alongY);
  const safe = inRange(coords, p) && inRange(coords, q) && inRange(coords, r);
  return (safe ? expansionAngle : integerAngle)(coords, p, q, r);
}

/** 1 if all four are zero, and otherwise 0. */
const vanish = (a: number, b: number, c: number, d: number): number =>
  Number(abs(a) + abs(b) + abs(c) + abs(d) <= 0);

/** For counter-clockwise p, q, r: 1 if s is inside their circle, -1 if outside, 0 if on it. */
export function circleSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const ax = coords[2 * p] - coords[2 * r];
  const ay = coords[2 * p + 1] - coords[2 * r + 1];
  const bx = coords[2 * q] - coords[2 * r];
  const by = coords[2 * q + 1] - coords[2 * r + 1];
  const cx = coords[2 * p] - coords[2 * s];
  const cy = coords[2 * p + 1] - coords[2 * s + 1];
  const dx = coords[2 * q] - coords[2 * s];
  const dy = coords[2 * q + 1] - coords[2 * s + 1];
  const side = sureSide(ax * by - ay * bx, ax * bx + ay * by, cx * dy - cy * dx, cx * dx + cy * dy);
  // The commonest tie: pq is a diagonal of an upright rectangle. A branch on it could not be predicted.
  const upright = vanish(ax, by, cy, dx) | vanish(ay, bx, cx, dy);
  return (side | upright) !== 0 ? side : exactCircleSide(coords, p, q, r, s);
}

/**
 * The same sign, or 0 if in doubt, from the cross and dot products of a = p - r and b = q - r, and those of p - s
 * and q - s. Either product at r has two terms, rounded 4 times, whose sizes sum to at most |a| |b|. That is at most
 * |cross| + |dot|, so it errs by under 4.1u atR; and likewise at s. The last step adds 2u atR atS, which makes under
 * 11u atR atS in all. FLOOR puts far more into each factor, and into the bound, than any underflow can lose.
 */
export function sureSide(crossR: number, dotR: number, crossS: number, dotS: number): number {
  const determinant = crossS * dotR - crossR * dotS; // As a polynomial, this is the paper's.
  const atR = abs(crossR) + abs(dotR) + FLOOR;
  const atS = abs(crossS) + abs(dotS) + FLOOR;
  const bound = RELATIVE * (atR * atS);
  return Number(determinant > bound) - Number(determinant < -bound);
}

export function exactCircleSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const safe = inRange(coords, p) && inRange(coords, q) && inRange(coords, r) && inRange(coords, s);
  return (safe ? expansionCircle : integerCircle)(coords, p, q, r, s);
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
