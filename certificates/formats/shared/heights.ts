// Gives a height to the positions that came without one, among others that have one. NaN marks them.
import { joined } from '../../base/mesh.js';
import { note } from '../../base/remarks.js';
import { counted, thousands } from '../../base/words.js';
import { drape } from '../../engine/segments/drape.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { next } from '../../engine/shared/halfedges.js';
import { heights } from './builder.js';
import type { Reading } from './mesh-file.js';

/** Each takes the first height that is given at its own x and y. Returns how many found one. */
export function shareHeights(z: Float64Array, same: Uint32Array): number {
  const before = countMissing(z);
  if (before === 0) return 0;
  for (let p = 0; p < z.length; p++) if (Number.isNaN(z[same[p]])) z[same[p]] = z[p];
  for (let p = 0; p < z.length; p++) if (Number.isNaN(z[p])) z[p] = z[same[p]];
  return before - countMissing(z);
}

function countMissing(z: Float64Array): number {
  return z.reduce((count, height) => count + Number(Number.isNaN(height)), 0);
}

/** The reading with no NaN left, and notes that say so. `shared` counts the heights that were shared before. */
export function withHeights<R extends Reading>(reading: R, shared = 0): R {
  const { coords, z, triangles, constraints } = reading;
  if (z === undefined) return reading;
  if (z.every((height) => Number.isNaN(height) || Object.is(height, 0))) return { ...reading, z: undefined };
  const remarks = [...(reading.remarks ?? [])];
  const lacking = (count: number): string => `${counted(count, 'position has', 'positions have')} no z`;
  const found = shared + (countMissing(z) > 0 ? shareHeights(z, equalPoints(coords).same) : 0);
  if (found > 0)
    remarks.push(
      note('shared-z', { count: found })`${lacking(found)}: the z given at the same x and y is used`,
    );
  const missing = countMissing(z);
  if (missing > 0) {
    const sides = new Uint32Array(2 * triangles.length).map(
      (_, k) => triangles[k % 2 ? next(k >> 1) : k >> 1],
    );
    const beyond = drape(coords, z, joined(constraints, sides));
    const rest = beyond === 0 ? '' : ` (${thousands(beyond)} beyond it, at the height of its nearest point)`;
    const text = `${lacking(missing)}: draped on the surface through those that have one${rest}`;
    remarks.push(note('draped-z', { count: missing, beyond })`${text}`);
  }
  return { ...reading, z: heights(z), remarks };
}
