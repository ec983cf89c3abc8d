// The distance from a point to a segment, exactly.
import { asIntegers } from '../../kernel/index.js';

export interface Measured {
  readonly isWithin: boolean;
  /** To a few units in its last place. It is 0 only if the point is on the segment. */
  readonly distance: number;
}

/** From p to the segment ab, whose ends may be one point. */
export function measured(coords: Float64Array, p: number, a: number, b: number, limit: number): Measured {
  if (a === b) {
    // Between two points, rounding costs a few units in the last place, and never a factor of two.
    const distance = Math.hypot(coords[2 * p] - coords[2 * a], coords[2 * p + 1] - coords[2 * a + 1]);
    if (2 * distance < limit) return { isWithin: true, distance };
  }
  const places = [
    coords[2 * p],
    coords[2 * p + 1],
    coords[2 * a],
    coords[2 * a + 1],
    coords[2 * b],
    coords[2 * b + 1],
  ];
  const [px, py, ax, ay, bx, by, most, unit] = integersOf([...places, limit, 1]);
  const [x, y, dx, dy] = [px - ax, py - ay, bx - ax, by - ay];
  const [along, length] = [x * dx + y * dy, dx * dx + dy * dy];
  // The square of the distance, as a fraction.
  const [top, bottom] =
    along <= 0n
      ? [x * x + y * y, 1n]
      : along >= length
        ? [(x - dx) ** 2n + (y - dy) ** 2n, 1n]
        : [(x * dy - y * dx) ** 2n, length];
  return { isWithin: top <= most * most * bottom, distance: rootOf(top, bottom * unit * unit) };
}

/** An even number of values, times one power of two. A last value of 1 shows which. */
export function integersOf(values: readonly number[]): bigint[] {
  const scaled = values.map((value) => value * 2 ** 100);
  if (scaled.every(Number.isInteger)) return scaled.map(BigInt);
  return asIntegers(Float64Array.from(values), [...Array(values.length / 2).keys()]);
}

function bitsOf(value: bigint): number {
  return 4 * value.toString(16).length;
}

function rootOf(top: bigint, bottom: bigint): number {
  if (top === 0n) return 0;
  const shift = bitsOf(bottom) - bitsOf(top) + 64;
  const half = 2 ** (-shift / 4);
  return Math.max(Math.sqrt(Number((top << BigInt(shift)) / bottom)) * half * half, Number.MIN_VALUE);
}

/** A quotient, to the nearest double but for a part in 2^11 of its last place. */
export function quotientOf(top: bigint, bottom: bigint): number {
  const shift = bitsOf(bottom) - bitsOf(top) + 68;
  return Number((top << BigInt(shift)) / bottom) * 2 ** (-shift / 2) * 2 ** (-shift / 2);
}
