// The paper's two determinants and a dot product, by sign alone, on points of a flat array of finite coordinates.
// Each is first computed in floating point, and believed only if it exceeds a bound on its error. The bounds allow for
// underflow; after an overflow no comparison with one succeeds. TwoProducts.v and CircleError.v work them out.
import { integerAngle } from './integers.js';
import { tiedCircle, tiedOrientation } from './ties.js';

/** A whole number. In the proved subset, any other `number` is a double. */
export type Index = number;

const RELATIVE = 2 ** -49;
const FLOOR = 2 ** -500;

/** 1 if p, q, r turn counter-clockwise with y up, -1 if clockwise, 0 if they are on one line. */
export function orientation(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  const ax = coords[2 * p] - coords[2 * r];
  const ay = coords[2 * p + 1] - coords[2 * r + 1];
  const bx = coords[2 * q] - coords[2 * r];
  const by = coords[2 * q + 1] - coords[2 * r + 1];
  const bound = RELATIVE * (Math.abs(ax * by) + Math.abs(ay * bx) + FLOOR);
  const determinant = ax * by - ay * bx;
  if (Math.abs(determinant) > bound) return determinant > 0 ? 1 : -1;
  // Three points on an upright or a level line.
  if (Math.abs(ax) + Math.abs(bx) === 0 || Math.abs(ay) + Math.abs(by) === 0) return 0;
  const repeats = samePoint(coords, p, q) || samePoint(coords, q, r) || samePoint(coords, r, p);
  // NaN is the same as any point to samePoint, and must go on to be refused.
  if (repeats && Number.isFinite(determinant)) return 0;
  return tiedOrientation(coords, p, q, r);
}

/** 1 if the angle at r between p and q is acute, -1 if it is obtuse, 0 if it is right. */
export function angleSide(coords: Float64Array, p: Index, q: Index, r: Index): Index {
  const alongX = (coords[2 * p] - coords[2 * r]) * (coords[2 * q] - coords[2 * r]);
  const alongY = (coords[2 * p + 1] - coords[2 * r + 1]) * (coords[2 * q + 1] - coords[2 * r + 1]);
  const bound = RELATIVE * (Math.abs(alongX) + Math.abs(alongY) + FLOOR);
  if (Math.abs(alongX + alongY) > bound) return alongX + alongY > 0 ? 1 : -1;
  return integerAngle(coords, p, q, r);
}

/** 1 if all four are zero, and otherwise 0. */
function vanish(a: number, b: number, c: number, d: number): Index {
  return Number(Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) <= 0);
}

/** For counter-clockwise p, q, r: 1 if s is inside their circle, -1 if outside, 0 if on it. */
export function circleSide(coords: Float64Array, p: Index, q: Index, r: Index, s: Index): Index {
  const ax = coords[2 * p] - coords[2 * r];
  const ay = coords[2 * p + 1] - coords[2 * r + 1];
  const bx = coords[2 * q] - coords[2 * r];
  const by = coords[2 * q + 1] - coords[2 * r + 1];
  const cx = coords[2 * p] - coords[2 * s];
  const cy = coords[2 * p + 1] - coords[2 * s + 1];
  const dx = coords[2 * q] - coords[2 * s];
  const dy = coords[2 * q + 1] - coords[2 * s + 1];
  const side = sureSide(ax * by - ay * bx, ax * bx + ay * by, cx * dy - cy * dx, cx * dx + cy * dy);
  // The commonest tie: pq is a diagonal of an upright rectangle. A branch on it could not be predicted.
  const upright = vanish(ax, by, cy, dx) + vanish(ay, bx, cx, dy);
  return side * side + upright > 0 ? side : tiedCircle(coords, p, q, r, s);
}

/** The same sign, or 0 if in doubt, from the cross and dot products of p - r and q - r, and of p - s and q - s. */
export function sureSide(crossR: number, dotR: number, crossS: number, dotS: number): Index {
  const determinant = crossS * dotR - crossR * dotS; // As a polynomial, this is the paper's.
  const atR = Math.abs(crossR) + Math.abs(dotR) + FLOOR;
  const atS = Math.abs(crossS) + Math.abs(dotS) + FLOOR;
  const bound = RELATIVE * (atR * atS);
  return Number(determinant > bound) - Number(determinant < -bound);
}

/** The sign of p - q in (x, y) order. */
export function compare(coords: Float64Array, p: Index, q: Index): Index {
  const axis = Number(coords[2 * p] === coords[2 * q]);
  const other = coords[2 * q + axis];
  return Number(coords[2 * p + axis] > other) - Number(coords[2 * p + axis] < other);
}

export function samePoint(coords: Float64Array, p: Index, q: Index): boolean {
  return p === q || compare(coords, p, q) === 0;
}
