// Warns of new triangles with three boundary nodes, at which the boundary conditions leave TELEMAC nothing to solve for.
import { type Remark, warning } from '../../base/remarks.js';
import { counted, listed } from '../../base/words.js';
import type { ChangeList } from '../shared/original.js';

export function overconstrained(changes: ChangeList, triangles: Uint32Array, points: number): Remark[] {
  const unpaired = unpairedNeighbours(triangles, points);
  const onBoundary = (p: number): boolean => unpaired[p] !== 0;
  const made = [...changes].filter(({ corners }) => corners.every(onBoundary));
  // Where the old triangles were such too, nothing is gained.
  if (made.every(({ triangle: t }) => triangles.subarray(3 * t, 3 * t + 3).every(onBoundary))) return [];
  const [count, element, nodes] = [made.length, made[0].triangle + 1, made[0].corners.map((p) => p + 1)];
  const first = `${count === 1 ? 'it' : 'the first'} is element ${element}, with nodes ${listed(nodes.map(String))}`;
  const text = `flips made ${counted(count, 'triangle')} with three boundary nodes, which TELEMAC warns against; ${first}: add a node there, or keep the old triangles`;
  return [warning('overconstrained', { count, element, nodes })`${text}`];
}

/**
 * 0 at an inner node, which meets each neighbour in two triangles. The file's own boundary numbers will not do:
 * converters leave them 0, and a partition has global numbers there.
 */
function unpairedNeighbours(triangles: Uint32Array, points: number): Int32Array {
  const unpaired = new Int32Array(points);
  // Scattered, so that the four neighbours of a node where the boundary touches itself do not cancel on a grid.
  const key = (h: number): number => Math.imul(triangles[h], 0x9e3779b1);
  for (let t = 0; t < triangles.length; t += 3) {
    const all = key(t) ^ key(t + 1) ^ key(t + 2);
    for (let h = t; h < t + 3; h++) unpaired[triangles[h]] ^= all ^ key(h);
  }
  return unpaired;
}
