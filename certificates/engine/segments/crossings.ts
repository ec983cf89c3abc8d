// Finds all the places where segments cross.

import { orientation } from '../../../kernel/index.js';
import { integersOf, quotientOf } from '../../base/distance.js';
import { IndexList } from '../../base/lists.js';
import { coordsOf } from '../../base/mesh.js';
import { hilbertSort } from '../build/hilbert.js';
import { allDistinct } from '../shared/equal-points.js';

const LEAF = 8;

function crosses(coords: Float64Array, a: number, b: number, c: number, d: number): boolean {
  const parts = (p: number, q: number, r: number, s: number): boolean =>
    Math.sign(orientation(coords, p, q, r)) * Math.sign(orientation(coords, p, q, s)) < 0;
  return a !== c && a !== d && b !== c && b !== d && parts(a, b, c, d) && parts(c, d, a, b);
}

/** The pairs that meet at one point inside both, of which one at least is a suspect. It stops soon after `most`. */
export function crossingPairs(
  coords: Float64Array,
  ends: Uint32Array,
  most: number,
  isSuspect: (s: number) => boolean = () => true,
): Uint32Array {
  // Boxes over halves of the Hilbert order. The children of node k are 2k and 2k + 1.
  const order = allDistinct(ends.length / 2).same;
  hilbertSort(
    coordsOf(
      coords,
      ends.filter((_, k) => k % 2 === 0),
    ),
    order,
  );
  const boxes = new Float64Array(4 * (4 * Math.ceil(order.length / LEAF) + 2));
  const build = (node: number, from: number, to: number): void => {
    const box = boxes.subarray(4 * node, 4 * node + 4).fill(Infinity);
    // The last two are the right and the top, negated.
    const take = (i: number, value: number): void => {
      box[i] = Math.min(box[i], value);
    };
    if (to - from > LEAF) {
      build(2 * node, from, (from + to) >> 1);
      build(2 * node + 1, (from + to) >> 1, to);
      for (let i = 0; i < 8; i++) take(i % 4, boxes[8 * node + i]);
    } else
      for (const s of order.subarray(from, to))
        for (let i = 0; i < 8; i++)
          take(i % 4, (i & 2 ? -1 : 1) * coords[2 * ends[2 * s + (i >> 2)] + (i & 1)]);
  };
  build(1, 0, order.length);

  const pairs = new IndexList();
  for (let s = 0; s < order.length && pairs.length <= 2 * most; s++) {
    if (!isSuspect(s)) continue;
    const [a, b] = [ends[2 * s], ends[2 * s + 1]];
    const [left, right] = [Math.min(coords[2 * a], coords[2 * b]), Math.max(coords[2 * a], coords[2 * b])];
    const [bottom, top] = [
      Math.min(coords[2 * a + 1], coords[2 * b + 1]),
      Math.max(coords[2 * a + 1], coords[2 * b + 1]),
    ];
    const search = (node: number, from: number, to: number): void => {
      const at = 4 * node;
      if (boxes[at] > right || boxes[at + 1] > top || -boxes[at + 2] < left || -boxes[at + 3] < bottom)
        return;
      if (to - from > LEAF) {
        search(2 * node, from, (from + to) >> 1);
        search(2 * node + 1, (from + to) >> 1, to);
        return;
      }
      for (let k = from; k < to; k++) {
        const t = order[k];
        if ((t <= s && isSuspect(t)) || !crosses(coords, a, b, ends[2 * t], ends[2 * t + 1])) continue;
        pairs.push(s);
        pairs.push(t);
      }
    };
    search(1, 0, order.length);
  }
  return pairs.view();
}

/** Where ab and cd cross, rounded to doubles. */
export function crossingOf(coords: Float64Array, ...points: number[]): [x: number, y: number] {
  const [ax, ay, bx, by, cx, cy, dx, dy, unit] = integersOf([
    ...points.flatMap((p) => [coords[2 * p], coords[2 * p + 1]]),
    1,
    1,
  ]);
  const part = (cx - ax) * (dy - cy) - (cy - ay) * (dx - cx);
  const whole = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const at = (from: bigint, to: bigint): number =>
    quotientOf(from * whole + part * (to - from), whole * unit) + 0;
  return [at(ax, bx), at(ay, by)];
}
