// A plot's slots in blocks, each with a box, so that a view or a search passes over most of them; and its flips.
import type { Position } from '../diagnose/findings.js';

/** Slots to a block. A box is its left, bottom, right and top. */
export const BLOCK = 128;
/** Numbers to a flip: two slots; p, q, r and s, where pqr and qps become rsq and srp; and a number for the edge. */
export const FLIP = 7;

export interface Blocks {
  readonly coords: Float64Array;
  readonly corners: Uint32Array;
  readonly boxes: Float64Array;
}

/** Each holds all that its slots do, before and after any of the flips. */
export function boxesOf(coords: Float64Array, corners: Uint32Array, flips: Uint32Array): Float64Array {
  const boxes = new Float64Array(4 * Math.ceil(corners.length / 3 / BLOCK)).map((_, k) =>
    k % 4 < 2 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY,
  );
  const add = (slot: number, p: number): void => {
    const box = 4 * Math.floor(slot / BLOCK);
    for (let axis = 0; axis < 2; axis++) {
      boxes[box + axis] = Math.min(boxes[box + axis], coords[2 * p + axis]);
      boxes[box + axis + 2] = Math.max(boxes[box + axis + 2], coords[2 * p + axis]);
    }
  };
  for (let h = 0; h < corners.length; h++) add(Math.floor(h / 3), corners[h]);
  for (let k = 0; k < flips.length; k += FLIP) {
    add(flips[k], flips[k + 5]);
    add(flips[k + 1], flips[k + 4]);
  }
  return boxes;
}

export function makeFlip(corners: Uint32Array, flips: Uint32Array, k: number): void {
  setPair(corners, flips, FLIP * k, 4, 5, 3, 2);
}

export function undoFlip(corners: Uint32Array, flips: Uint32Array, k: number): void {
  setPair(corners, flips, FLIP * k, 2, 3, 4, 5);
}

/** Fills a flip's slots with abc and bad, whose corners are at those places in the flip. */
function setPair(
  corners: Uint32Array,
  flips: Uint32Array,
  at: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  const first = 3 * flips[at];
  const second = 3 * flips[at + 1];
  corners[first] = corners[second + 1] = flips[at + a];
  corners[first + 1] = corners[second] = flips[at + b];
  corners[first + 2] = flips[at + c];
  corners[second + 2] = flips[at + d];
}

/** How far the nearest other point is, along the axis on which it is further. Infinity if there is none. */
export function nearestTo({ coords, corners, boxes }: Blocks, [x, y]: Position): number {
  let least = Number.POSITIVE_INFINITY;
  // The blocks that hold the place come first, and leave few others near enough.
  for (const inside of [true, false]) {
    for (let box = 0; box < boxes.length; box += 4) {
      const apart = Math.max(boxes[box] - x, boxes[box + 1] - y, x - boxes[box + 2], y - boxes[box + 3]);
      if (apart <= 0 !== inside || apart >= least) continue;
      const from = (3 * BLOCK * box) / 4;
      for (let h = from; h < Math.min(from + 3 * BLOCK, corners.length); h++) {
        const distance = Math.max(
          Math.abs(coords[2 * corners[h]] - x),
          Math.abs(coords[2 * corners[h] + 1] - y),
        );
        if (distance > 0 && distance < least) least = distance;
      }
    }
  }
  return least;
}
