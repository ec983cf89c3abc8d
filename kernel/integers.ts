// The last resort of the predicates: BigInt, exact for every finite double. Proved: see judgement.ts.
import type { Index } from './predicates.js';

/** The value times 2^1074, which is whole. Each product here is exact, and whole too. */
export function integerOf(value: number): bigint {
  if (Math.abs(value) >= 2 ** 52) return BigInt(value) << 1074n;
  if (Math.abs(value) >= 2 ** -900) return BigInt(value * 2 ** 952) << 122n;
  return BigInt(value * 2 ** 537 * 2 ** 537);
}

/** Whether a point's coordinates times 2^128 are surely whole and finite. */
function isCoarse(coords: Float64Array, p: Index): boolean {
  const x = Math.abs(coords[2 * p]);
  const y = Math.abs(coords[2 * p + 1]);
  return (x === 0 || x >= 2 ** -76) && (y === 0 || y >= 2 ** -76) && x + y < 2 ** 800;
}

/** Any common scale gives the same sign, and shorter numbers are quicker. */
function wholeOf(value: number, coarse: boolean): bigint {
  return coarse ? BigInt(value * 2 ** 128) : integerOf(value);
}

function apart(coords: Float64Array, p: Index, r: Index, axis: Index, coarse: boolean): bigint {
  return wholeOf(coords[2 * p + axis], coarse) - wholeOf(coords[2 * r + axis], coarse);
}

function signOf(value: bigint): Index {
  return Number(value > 0n) - Number(value < 0n);
}

export function integerOrientation(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  const coarse = isCoarse(coords, p) && isCoarse(coords, q) && isCoarse(coords, r);
  const first = apart(coords, p, r, 0, coarse) * apart(coords, q, r, 1, coarse);
  return signOf(first - apart(coords, p, r, 1, coarse) * apart(coords, q, r, 0, coarse));
}

export function integerAngle(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  const coarse = isCoarse(coords, p) && isCoarse(coords, q) && isCoarse(coords, r);
  const first = apart(coords, p, r, 0, coarse) * apart(coords, q, r, 0, coarse);
  return signOf(first + apart(coords, p, r, 1, coarse) * apart(coords, q, r, 1, coarse));
}

export function integerCircle(coords: Float64Array, p: Index, q: Index, r: Index, s: Index): Index {
  const coarse = isCoarse(coords, p) && isCoarse(coords, q) && isCoarse(coords, r) && isCoarse(coords, s);
  const sx = wholeOf(coords[2 * s], coarse);
  const sy = wholeOf(coords[2 * s + 1], coarse);
  const ax = wholeOf(coords[2 * p], coarse) - sx;
  const ay = wholeOf(coords[2 * p + 1], coarse) - sy;
  const bx = wholeOf(coords[2 * q], coarse) - sx;
  const by = wholeOf(coords[2 * q + 1], coarse) - sy;
  const cx = wholeOf(coords[2 * r], coarse) - sx;
  const cy = wholeOf(coords[2 * r + 1], coarse) - sy;
  const atP = (ax * ax + ay * ay) * (bx * cy - by * cx);
  const atQ = (bx * bx + by * by) * (cx * ay - cy * ax);
  const atR = (cx * cx + cy * cy) * (ax * by - ay * bx);
  return signOf(atP + atQ + atR);
}
