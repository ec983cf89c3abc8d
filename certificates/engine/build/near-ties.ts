// The in-circle test in about twice the precision of a double, for the near ties that rounding makes of a grid.
//
// A value is a head and a far smaller tail. Differences are exact. With u = 2^-53, a cross or dot product of a and b
// then errs by under 16 u u |a| |b|, and the determinant by under 2^-99 of the product of its factors' sizes.

const { abs } = Math;
const SPLITTER = 2 ** 27 + 1;
const RELATIVE = 2 ** -96;
/** Far more than any underflow can lose. An overflow gives NaN or an infinite bound. */
const FLOOR = 2 ** -400;

/** Heads and tails: of the x and y of a, then of b; of the cross and dot products at r, then at s; of the determinant. */
const values = new Float64Array(18);
const [AX, AY, BX, BY, AT_R, AT_S, TOTAL] = [0, 2, 4, 6, 8, 12, 16];

/** What the kernel's `circleSide` gives, or 0 if in doubt. */
export function nearSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  measure(coords, p, q, r, AT_R);
  measure(coords, p, q, s, AT_S);
  combine(TOTAL, AT_S, AT_R + 2, -1, AT_R, AT_S + 2);
  const atR = abs(values[AT_R]) + abs(values[AT_R + 2]) + FLOOR;
  const atS = abs(values[AT_S]) + abs(values[AT_S + 2]) + FLOOR;
  const bound = RELATIVE * (atR * atS);
  return Number(values[TOTAL] > bound) - Number(values[TOTAL] < -bound);
}

function measure(coords: Float64Array, p: number, q: number, apex: number, at: number): void {
  add(AX, coords[2 * p], -coords[2 * apex]);
  add(AY, coords[2 * p + 1], -coords[2 * apex + 1]);
  add(BX, coords[2 * q], -coords[2 * apex]);
  add(BY, coords[2 * q + 1], -coords[2 * apex + 1]);
  combine(at, AX, BY, -1, AY, BX);
  combine(at + 2, AX, BX, 1, AY, BY);
}

/** Exactly. */
function add(to: number, a: number, b: number): void {
  const sum = a + b;
  const part = sum - a;
  values[to] = sum;
  values[to + 1] = a - (sum - part) + (b - part);
}

/** Sets the value at `to` to a * b + sign * c * d. */
function combine(to: number, a: number, b: number, sign: number, c: number, d: number): void {
  const tails = tailOfProduct(a, b) + sign * tailOfProduct(c, d);
  add(to, values[a] * values[b], sign * (values[c] * values[d]));
  add(to, values[to], values[to + 1] + tails);
}

/** What the rounded product of the heads leaves out. */
function tailOfProduct(a: number, b: number): number {
  const x = values[a];
  const y = values[b];
  const xHigh = SPLITTER * x - (SPLITTER * x - x);
  const yHigh = SPLITTER * y - (SPLITTER * y - y);
  const xLow = x - xHigh;
  const yLow = y - yHigh;
  const error = xLow * yLow - (x * y - xHigh * yHigh - xLow * yHigh - xHigh * yLow);
  return error + (x * values[b + 1] + values[a + 1] * y);
}
