// Whether a new point is strictly inside a triangle's circle, for insertion. Triangles are counter-clockwise.
//
// This takes the kernel's filter, and then four stages of its own. Calling `circleSide` for the
// doubtful cases alone would teach the JavaScript compiler that they are the usual ones, and slow the kernel.
import { compare, orientation, sureSide } from '../../../kernel/predicates.js';
import { exactCircleSide } from './expansions.js';
import { latticeCircle } from './lattice.js';
import { nearSide } from './near-ties.js';

/** 1 if p is surely inside the circle through a, b and c, -1 if surely outside, and otherwise 0. */
export function quickSide(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  px: number,
  py: number,
): number {
  const ux = ax - cx;
  const uy = ay - cy;
  const vx = bx - cx;
  const vy = by - cy;
  const sx = ax - px;
  const sy = ay - py;
  const tx = bx - px;
  const ty = by - py;
  return sureSide(ux * vy - uy * vx, ux * vx + uy * vy, sx * ty - sy * tx, sx * tx + sy * ty);
}

/** 1 for a conflict and 0 for none, exactly. The four points differ, and the last of `coords` is the one at infinity. */
export function conflict(coords: Float64Array, a: number, b: number, c: number, p: number): number {
  const ghost = (coords.length >> 1) - 1;
  if (c === ghost) return beyond(coords, a, b, p);
  if (a === ghost) return beyond(coords, b, c, p);
  if (b === ghost) return beyond(coords, c, a, p);
  // Two values of x and two of y: the corners of an upright rectangle.
  if (pairOff(coords, 0, a, b, c, p) && pairOff(coords, 1, a, b, c, p)) return 0;
  const side =
    latticeCircle(coords, a, b, c, p) ??
    (nearSide(coords, a, b, c, p) || exactCircleSide(coords, a, b, c, p));
  return Number(side > 0);
}

/** A ghost's circle is the open half-plane beyond its edge, with the open edge itself. */
function beyond(coords: Float64Array, a: number, b: number, p: number): number {
  const turn = orientation(coords, a, b, p);
  return Number(turn > 0 || (turn === 0 && compare(coords, a, p) === compare(coords, p, b)));
}

/** Whether the four points make two pairs, each level on this axis. */
function pairOff(coords: Float64Array, axis: number, a: number, b: number, c: number, p: number): boolean {
  const atA = coords[2 * a + axis];
  const atB = coords[2 * b + axis];
  const atC = coords[2 * c + axis];
  const atP = coords[2 * p + axis];
  const withA = Number(atP === atA) & Number(atB === atC);
  const withB = Number(atP === atB) & Number(atA === atC);
  const withC = Number(atP === atC) & Number(atA === atB);
  return (withA | withB | withC) === 1;
}
