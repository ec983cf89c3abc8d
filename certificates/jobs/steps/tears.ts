// Warns of corners that are one point in plan and differ in height, since a verdict takes them as one.
import { pointAt } from '../../base/mesh.js';
import { type Remark, warning } from '../../base/remarks.js';
import { counted, place, roughly } from '../../base/words.js';
import type { Survey } from '../../engine/survey/survey.js';

export function tears({ same, distinct, mesh }: Survey, z: ArrayLike<number> | undefined): Remark[] {
  if (z === undefined || distinct === same.length) return [];
  const low = new Float64Array(same.length).fill(Infinity);
  const high = new Float64Array(same.length).fill(-Infinity);
  let [lowest, highest] = [Infinity, -Infinity];
  for (const p of mesh.triangles) {
    if (z[p] < low[same[p]]) low[same[p]] = z[p];
    if (z[p] > high[same[p]]) high[same[p]] = z[p];
    if (z[p] < lowest) lowest = z[p];
    if (z[p] > highest) highest = z[p];
  }
  // Rounding is to three decimals, unless the whole relief is small; or it is to 32 bits.
  const rounding = Math.max(
    Math.min(0.0011, (highest - lowest) / 1000),
    2 ** -22 * Math.max(-lowest, highest),
    1e-12,
  );
  let [count, greatest, first] = [0, 0, 0];
  for (let p = 0; p < same.length; p++) {
    if (!(high[p] - low[p] > rounding)) continue;
    if (count++ === 0) first = p;
    greatest = Math.max(greatest, high[p] - low[p]);
  }
  if (count === 0) return [];
  const at = pointAt(mesh.coords, first);
  const text = `the surface is torn at ${counted(count, 'place')}, where corners that are one point in plan differ in height by up to ${roughly(greatest)}; first at ${place(at)}, with ${low[first]} and ${high[first]}. The verdict is on the plan alone: unless a step is meant, give such corners one height`;
  return [warning('torn-surface', { count, greatest, at })`${text}`];
}
