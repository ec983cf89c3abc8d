// The excess of an illegal edge pq with apexes r and s: the angles at r and s, less pi.
//
// With the cross and dot products of the sides at each apex, the sine of the excess is in proportion to
// the in-circle determinant, and its cosine to the other combination. So no angle is ever subtracted.

import { asIntegers } from '../../kernel/index.js';
import { projectionExcess } from '../base/sphere.js';

/** An estimate is within this of the true excess. */
export const ESTIMATE_ERROR = 1e-14;
/** Above this, an estimate has eight digits right. */
const WELL_ESTIMATED = 1e-6;

/** Correct to a few units in the last place, at any scale. An excess too small for a double is the least one. */
export function exactExcess(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const [px, py, qx, qy, rx, ry, sx, sy] = asIntegers(coords, [p, q, r, s]);
  const cross = (x: bigint, y: bigint): bigint => (px - x) * (qy - y) - (py - y) * (qx - x);
  const dot = (x: bigint, y: bigint): bigint => (px - x) * (qx - x) + (py - y) * (qy - y);
  const sine = cross(sx, sy) * dot(rx, ry) - cross(rx, ry) * dot(sx, sy);
  const cosine = -(dot(rx, ry) * dot(sx, sy) + cross(rx, ry) * cross(sx, sy));
  return angleOf(sine, cosine);
}

/** Both in proportion, so that they fit in a double. The smaller keeps all its digits unless their ratio is under 1e-290. */
function inProportion(first: bigint, second: bigint): [number, number] {
  const bits = (value: bigint): number => 4 * value.toString(16).length;
  const shift = BigInt(Math.max(0, bits(first) - 1020, bits(second) - 1020));
  return [Number(first >> shift), Number(second >> shift)];
}

function angleOf(sine: bigint, cosine: bigint): number {
  return Math.max(Math.atan2(...inProportion(sine, cosine)), Number.MIN_VALUE);
}

/** For an obtuse angle at r in a counter-clockwise triangle: its excess over a right angle, and how far along pq its foot is. */
export function obtuseness(
  coords: Float64Array,
  p: number,
  q: number,
  r: number,
): { excess: number; foot: number } {
  const [px, py, qx, qy, rx, ry] = asIntegers(coords, [p, q, r]);
  const [ax, ay, bx, by] = [px - rx, py - ry, qx - rx, qy - ry];
  const [part, whole] = inProportion(ax * (ax - bx) + ay * (ay - by), (ax - bx) ** 2n + (ay - by) ** 2n);
  return { excess: angleOf(-(ax * bx + ay * by), ax * by - ay * bx), foot: part / whole };
}

/** Good enough to rank by: floating point where that has eight digits right, and otherwise exact. */
export function estimateExcess(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const excess = angleAt(coords, r, p, q) + angleAt(coords, s, q, p) - Math.PI;
  return excess > WELL_ESTIMATED ? excess : exactExcess(coords, p, q, r, s);
}

/** NaN where the products would overflow or underflow. */
function angleAt(coords: Float64Array, apex: number, p: number, q: number): number {
  const ax = coords[2 * p] - coords[2 * apex];
  const ay = coords[2 * p + 1] - coords[2 * apex + 1];
  const bx = coords[2 * q] - coords[2 * apex];
  const by = coords[2 * q + 1] - coords[2 * apex + 1];
  const cross = Math.abs(ax * by - ay * bx);
  const dot = ax * bx + ay * by;
  const size = cross + Math.abs(dot);
  return size > 1e-280 && size < 1e280 ? Math.atan2(cross, dot) : Number.NaN;
}

/** About the excess that moving each point by a few units in its last place could cause, but at most 1e-6. */
export function roundingExcess(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const apart = (a: number, b: number): number =>
    Math.hypot(coords[2 * a] - coords[2 * b], coords[2 * a + 1] - coords[2 * b + 1]);
  const shortest = Math.min(apart(r, p), apart(r, q), apart(s, p), apart(s, q));
  const largest = Math.max(...[p, q, r, s].map((a) => Math.hypot(coords[2 * a], coords[2 * a + 1])));
  return Math.min(16 * Number.EPSILON * (1 + largest / shortest), 1e-6);
}

/** How much of an illegal edge's excess, in a projection of the sphere, the rounding of that cannot explain. */
export function beyondProjection(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  return estimateExcess(coords, p, q, r, s) - projectionExcess(coords, p, q, r, s) - ESTIMATE_ERROR;
}
