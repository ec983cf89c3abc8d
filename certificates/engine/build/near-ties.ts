// The in-circle test in about twice the precision of a double, for the near ties that rounding makes of a grid.
//
// A value is a head and a far smaller tail. Differences are exact. With u = 2^-53, a cross or dot product of a and b
// then errs by under 16 u u |a| |b|, and the determinant by under 2^-99 of the product of its factors' sizes.

import { productError, sumError } from '../../base/rounding.js';

const { abs } = Math;
const RELATIVE = 2 ** -96;
/** Far more than any underflow can lose. An overflow gives NaN or an infinite bound. */
const FLOOR = 2 ** -400;

/** Heads and tails: of the x and y of a, then of b; of the cross and dot products at r, then at s; of the determinant. */
const values = new Float64Array(18);
const AX = 0;
const AY = 2;
const BX = 4;
const BY = 6;
const AT_R = 8;
const AT_S = 12;
const TOTAL = 16;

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
  for (let k = 0; k < 4; k++) {
    const to = coords[2 * (k < 2 ? p : q) + (k & 1)];
    const from = coords[2 * apex + (k & 1)];
    values[2 * k] = to - from;
    values[2 * k + 1] = sumError(to, -from);
  }
  combine(at, AX, BY, -1, AY, BX);
  combine(at + 2, AX, BX, 1, AY, BY);
}

/** Sets the value at `to` to a * b + sign * c * d. No double is passed to it, since a call would box that. */
function combine(to: number, a: number, b: number, sign: number, c: number, d: number): void {
  const w = values[a];
  const x = values[b];
  const y = sign * values[c];
  const z = values[d];
  const ofTails = w * values[b + 1] + values[a + 1] * x + (y * values[d + 1] + sign * values[c + 1] * z);
  const tail = sumError(w * x, y * z) + (productError(w, x) + productError(y, z) + ofTails);
  values[to] = w * x + y * z + tail;
  values[to + 1] = sumError(w * x + y * z, tail);
}
