// The paper's two determinants, by sign alone, on points of a flat array of finite coordinates.
//
// Each is first computed in floating point, and believed only if it exceeds a bound on its error.
// Write u = 2^-53. An operation errs by a factor 1 + d with |d| <= u, except that a product that
// underflows errs by at most 2^-1075 absolutely. The bound is made from values at least as large as
// any in the determinant, so if anything overflows it is Infinity or NaN, and no comparison with it succeeds.
import { expansionCircle, expansionOrientation, inRange } from './expansions.js';
import { integerCircle, integerOrientation } from './integers.js';
import { Refusal } from './refusal.js';

const { abs } = Math;
const RELATIVE = 2 ** -49; // 16u
const FLOOR = 2 ** -500;

/** 1 if p, q, r turn counter-clockwise with y up, -1 if clockwise, 0 if they are on one line. */
export function orientation(coords: Float64Array, p: number, q: number, r: number): number {
  const rx = coords[2 * r];
  const ry = coords[2 * r + 1];
  const left = (coords[2 * p] - rx) * (coords[2 * q + 1] - ry);
  const right = (coords[2 * p + 1] - ry) * (coords[2 * q] - rx);
  // Each term is rounded 4 times, so the error is under 5u (|left| + |right|) + 2^-1073.
  const bound = RELATIVE * (abs(left) + abs(right) + FLOOR);
  // Stryker disable EqualityOperator: the bound is more than the error, so >= would do as well.
  if (left - right > bound) return 1;
  return right - left > bound ? -1 : exactOrientation(coords, p, q, r);
}

// Stryker restore EqualityOperator
function exactOrientation(coords: Float64Array, p: number, q: number, r: number): number {
  // Three points on an upright or a level line.
  if (isCorner(coords, p, r, r) && isCorner(coords, q, r, r)) return 0;
  if (isCorner(coords, r, p, r) && isCorner(coords, r, q, r)) return 0;
  const safe = inRange(coords, p) && inRange(coords, q) && inRange(coords, r);
  return (safe ? expansionOrientation : integerOrientation)(coords, p, q, r);
}

/**
 * For counter-clockwise p, q, r: 1 if s is inside their circle, -1 if outside, 0 if on it.
 *
 * With a = p - r, b = q - r, c = p - s and d = q - s, the paper's determinant is, as a polynomial,
 * cross(c, d) dot(a, b) - cross(a, b) dot(c, d).
 */
export function circleSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const px = coords[2 * p];
  const py = coords[2 * p + 1];
  const qx = coords[2 * q];
  const qy = coords[2 * q + 1];
  const ax = px - coords[2 * r];
  const ay = py - coords[2 * r + 1];
  const bx = qx - coords[2 * r];
  const by = qy - coords[2 * r + 1];
  const cx = px - coords[2 * s];
  const cy = py - coords[2 * s + 1];
  const dx = qx - coords[2 * s];
  const dy = qy - coords[2 * s + 1];
  const determinant = (cx * dy - cy * dx) * (ax * bx + ay * by) - (ax * by - ay * bx) * (cx * dx + cy * dy);
  // Each term is rounded 10 times, and the terms' sizes sum to at most atR atS / 4, so the error is under
  // 3u atR atS. An underflow at r adds under 2^-1073 atS, one at s under 2^-1073 atR, and one in the last
  // products under 2^-1073: FLOOR puts more than all that into the bound. The 2s make it overflow first.
  const atR = 2 * (abs(ax) + abs(ay)) * (abs(bx) + abs(by)) + FLOOR;
  const atS = 2 * (abs(cx) + abs(cy)) * (abs(dx) + abs(dy)) + FLOOR;
  const bound = (RELATIVE / 4) * (atR * atS);
  if (determinant > bound) return 1;
  return determinant < -bound ? -1 : exactCircleSide(coords, p, q, r, s);
}

function exactCircleSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  // The commonest tie: pq is the diagonal of an upright rectangle, and both dot products vanish.
  if (isCorner(coords, p, q, r) && isCorner(coords, q, p, s)) return 0;
  if (isCorner(coords, q, p, r) && isCorner(coords, p, q, s)) return 0;
  const safe = inRange(coords, p) && inRange(coords, q) && inRange(coords, r) && inRange(coords, s);
  return (safe ? expansionCircle : integerCircle)(coords, p, q, r, s);
}

/** Whether the corner has the x of one point and the y of the other. */
function isCorner(coords: Float64Array, ofX: number, ofY: number, corner: number): boolean {
  return coords[2 * corner] === coords[2 * ofX] && coords[2 * corner + 1] === coords[2 * ofY + 1];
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
