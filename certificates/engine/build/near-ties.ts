// The in-circle test for the near ties that rounding makes of a grid's cells, whose angles are all but right.
//
// The dot products at r and s nearly cancel, so they are taken in twice the precision of a double. With u = 2^-53, one
// of a and b then errs by under 2u of itself and 16 u u |a| |b|. A cross product errs by under 5u |a| |b|.

const { abs } = Math;
const SPLITTER = 2 ** 27 + 1;
/** Far more than any underflow can lose. An overflow gives NaN or an infinite bound. */
const FLOOR = 2 ** -400;

/** The cross and dot products at r, and then those at s. */
const products = new Float64Array(4);

/** What the kernel's `circleSide` gives, or 0 if in doubt. */
export function nearSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  measure(coords, p, q, r, 0);
  measure(coords, p, q, s, 2);
  const determinant = products[2] * products[1] - products[0] * products[3];
  const atR = abs(products[0]) + abs(products[1]) + FLOOR;
  const atS = abs(products[2]) + abs(products[3]) + FLOOR;
  const bound = 2 ** -48 * (atS * abs(products[1]) + atR * abs(products[3])) + 2 ** -96 * (atR * atS);
  return Number(determinant > bound) - Number(determinant < -bound);
}

function measure(coords: Float64Array, p: number, q: number, apex: number, to: number): void {
  let dot = 0;
  let tails = 0;
  for (let axis = 0; axis < 2; axis++) {
    const from = coords[2 * apex + axis];
    const a = coords[2 * p + axis] - from;
    const b = coords[2 * q + axis] - from;
    tails += productError(a, b) + sumError(dot, a * b);
    tails += a * sumError(coords[2 * q + axis], -from) + b * sumError(coords[2 * p + axis], -from);
    dot += a * b;
  }
  const x = coords[2 * apex];
  const y = coords[2 * apex + 1];
  products[to] =
    (coords[2 * p] - x) * (coords[2 * q + 1] - y) - (coords[2 * p + 1] - y) * (coords[2 * q] - x);
  products[to + 1] = dot + tails;
}

function sumError(a: number, b: number): number {
  const part = a + b - a;
  return a - (a + b - part) + (b - part);
}

function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return (a - aHigh) * (b - bHigh) - (a * b - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh));
}
