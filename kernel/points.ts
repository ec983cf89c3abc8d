// Points as values, for callers: checked pairs, the paper's two predicates on them, and their exact integers.
import { integerOf } from './integers.js';
import { circleSide, orientation } from './predicates.js';
import { Refusal } from './refusal.js';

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

/** The x and y of each listed point, all multiplied by one power of two that makes them integers. */
export function asIntegers(coords: Float64Array, points: number[]): bigint[] {
  const values = points.flatMap((p) => [integerOf(coords[2 * p]), integerOf(coords[2 * p + 1])]);
  const lastPlaces = values.filter(Boolean).map((value) => value.toString(2).replace('-', '').length - 53);
  return values.map((value) => value && value >> BigInt(Math.max(Math.min(...lastPlaces), 0)));
}
