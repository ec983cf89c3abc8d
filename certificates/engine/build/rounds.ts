// The order in which points and segments go in.
import { scramble } from '../../base/hash.js';
import { int32s } from '../../base/pool.js';

/**
 * 0 to count - 1 in rounds, each a sample about eight times the last: random enough that no input is a bad
 * one, and in order enough to stay in the cache. Every other round runs backward, from where the last ended.
 */
export function rounds(count: number): Int32Array {
  const roundOf = (p: number): number => 10 - ((Math.clz32(scramble(p + 1)) / 3) | 0);
  const edges = new Int32Array(12);
  for (let p = 0; p < count; p++) edges[roundOf(p) + 1]++;
  for (let round = 0; round < 11; round++) edges[round + 1] += edges[round];
  const cursors = edges.slice();
  const order = int32s(count);
  for (let p = 0; p < count; p++) order[cursors[roundOf(p)]++] = p;
  for (let round = 1; round < 11; round += 2)
    if (edges[round + 1] > edges[round]) order.subarray(edges[round], edges[round + 1]).reverse();
  return order;
}
