// Whether a point is strictly inside a triangle's circle, for insertion and for flips. Triangles are counter-clockwise.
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
  return Number(doubtfulSide(coords, a, b, c, p) > 0);
}

/** What the kernel's `circleSide` gives, but sooner at a tie. */
export function sideOfCircle(coords: Float64Array, a: number, b: number, c: number, p: number): number {
  const side = quickSide(
    coords[2 * a],
    coords[2 * a + 1],
    coords[2 * b],
    coords[2 * b + 1],
    coords[2 * c],
    coords[2 * c + 1],
    coords[2 * p],
    coords[2 * p + 1],
  );
  return side || doubtfulSide(coords, a, b, c, p);
}

function doubtfulSide(coords: Float64Array, a: number, b: number, c: number, p: number): number {
  // Two values of x and two of y: the corners of an upright rectangle.
  if (pairOff(coords, 0, a, b, c, p) && pairOff(coords, 1, a, b, c, p)) return 0;
  return (
    latticeCircle(coords, a, b, c, p) ?? (nearSide(coords, a, b, c, p) || exactCircleSide(coords, a, b, c, p))
  );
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
