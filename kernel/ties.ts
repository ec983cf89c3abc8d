// The middle stage of the predicates, for ties and near ties. Its cross and dot products err by at most 2^-50 of their
// own size, however much cancels, so they have the exact sign. A value that cannot be had so is `unknown`: it is not
// finite, nor is anything computed from it, and BigInt then decides. Ties.v and Unrounded.v have the proofs.
import { integerCircle, integerOrientation } from './integers.js';
import type { Index } from './predicates.js';

/** 2^27 + 1 */
const SPLITTER: number = 134_217_729;
/** No product of two values of this size loses a bit to underflow. */
const TINY = 2 ** -400;

function unknown(): number {
  return 2 ** 1000 * 2 ** 1000;
}

/** x - y, if it is not tiny, and Knuth's sum finds that rounding it loses nothing. */
function exactDifference(x: number, y: number): number {
  const difference = x - y;
  const part = difference - x;
  const lost = x - (difference - part) - (y + part);
  return lost === 0 && (Math.abs(difference) >= TINY || difference === 0) ? difference : unknown();
}

/** The leading 26 bits. */
function head(x: number): number {
  const spread = x * SPLITTER;
  return x - spread + spread;
}

/** Exactly what the rounding of x * y loses, by Dekker's product. */
function productError(x: number, y: number): number {
  const xHead = head(x);
  const yHead = head(y);
  const xTail = x - xHead;
  const yTail = y - yHead;
  return xHead * yHead - x * y + xHead * yTail + xTail * yHead + xTail * yTail;
}

/** a * b - c * d, of exact values. It has no error at all if it is asked for `exactly`. */
function twoProducts(a: number, b: number, c: number, d: number, exactly: boolean): number {
  const lost = productError(a, b) - productError(c, d);
  if (exactly) return lost === 0 ? exactDifference(a * b, c * d) : unknown();
  const total = a * b - c * d + lost;
  return Math.abs(lost) <= Math.abs(total) ? total : unknown();
}

function gap(coords: Float64Array, p: Index, r: Index, axis: Index): number {
  return exactDifference(coords[2 * p + axis], coords[2 * r + axis]);
}

/** Of p - r and q - r. */
function closeCross(coords: Float64Array, p: Index, q: Index, r: Index, exactly: boolean): number {
  return twoProducts(
    gap(coords, p, r, 0),
    gap(coords, q, r, 1),
    gap(coords, p, r, 1),
    gap(coords, q, r, 0),
    exactly,
  );
}

function closeDot(coords: Float64Array, p: Index, q: Index, r: Index, exactly: boolean): number {
  return twoProducts(
    gap(coords, p, r, 0),
    gap(coords, q, r, 0),
    gap(coords, r, p, 1),
    gap(coords, q, r, 1),
    exactly,
  );
}

function sideOf(x: number): Index {
  return Number(x > 0) - Number(x < 0);
}

export function tiedOrientation(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  const determinant = closeCross(coords, p, q, r, false);
  return Number.isFinite(determinant) ? sideOf(determinant) : integerOrientation(coords, p, q, r);
}

export function tiedCircle(coords: Float64Array, p: Index, q: Index, r: Index, s: Index): Index {
  const dotR = closeDot(coords, p, q, r, false);
  const dotS = closeDot(coords, p, q, s, false);
  // Two right angles, as in a grid's cell: pq is a diameter.
  if (dotR === 0 && dotS === 0) return 0;
  const first = closeCross(coords, p, q, s, false) * dotR;
  const rough = first - closeCross(coords, p, q, r, false) * dotS;
  if (Number.isFinite(rough) && Math.abs(rough) > 2 ** -47 * Math.abs(first) + TINY) return sideOf(rough);
  // On a coarse lattice, each of the four factors is a double.
  const determinant = twoProducts(
    closeCross(coords, p, q, s, true),
    closeDot(coords, p, q, r, true),
    closeCross(coords, p, q, r, true),
    closeDot(coords, p, q, s, true),
    false,
  );
  return Number.isFinite(determinant) ? sideOf(determinant) : integerCircle(coords, p, q, r, s);
}
