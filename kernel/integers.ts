// The last resort of the predicates: BigInt, exact for every finite double. Proved: see judgement.ts.
import type { Index } from './predicates.js';

/** The value times 2^1074, which is whole. Each product here is exact, and whole too. */
export function integerOf(value: number): bigint {
  if (Math.abs(value) >= 2 ** 52) return BigInt(value) << 1074n;
  if (Math.abs(value) >= 2 ** -900) return BigInt(value * 2 ** 952) << 122n;
  return BigInt(value * 2 ** 537 * 2 ** 537);
}

function apart(coords: Float64Array, p: Index, r: Index, axis: Index): bigint {
  return integerOf(coords[2 * p + axis]) - integerOf(coords[2 * r + axis]);
}

/** Of p - r and q - r. */
function cross(coords: Float64Array, p: Index, q: Index, r: Index): bigint {
  return apart(coords, p, r, 0) * apart(coords, q, r, 1) - apart(coords, p, r, 1) * apart(coords, q, r, 0);
}

function dot(coords: Float64Array, p: Index, q: Index, r: Index): bigint {
  return apart(coords, p, r, 0) * apart(coords, q, r, 0) + apart(coords, p, r, 1) * apart(coords, q, r, 1);
}

function signOf(value: bigint): Index {
  return Number(value > 0n) - Number(value < 0n);
}

export function integerOrientation(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  return signOf(cross(coords, p, q, r));
}

export function integerAngle(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  return signOf(dot(coords, p, q, r));
}

export function integerCircle(coords: Float64Array, p: Index, q: Index, r: Index, s: Index): Index {
  const first = cross(coords, p, q, s) * dot(coords, p, q, r);
  return signOf(first - cross(coords, p, q, r) * dot(coords, p, q, s));
}
