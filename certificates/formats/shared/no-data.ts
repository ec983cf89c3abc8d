// Warns of heights such as -9999, which programs write where they have none.
import { pointAt } from '../../base/mesh.js';
import { type Remark, warning } from '../../base/remarks.js';
import { counted, place } from '../../base/words.js';
import type { MeshData } from './mesh-file.js';

const HUGE = 1e20;
const MARKS = /^(-?9{3,}(\.9+)?|-99\.9+|-999\.25|-8888+|-?3276[78]|65535|-?214748\d{4}|-?10{5,})$/;

/** To seven digits, since the file may hold 32-bit floats. */
const written = (height: number): number => Number(height.toPrecision(7));

function isMark(height: number): boolean {
  const size = Math.abs(height);
  return size >= HUGE || (size > 99 && MARKS.test(String(written(height))));
}

export function doubtsOnHeights({ coords, z }: MeshData): Remark[] {
  if (z === undefined || z.length === 0) return [];
  let [least, most] = [z[0], z[0]];
  for (let p = 0; p < z.length; p++) {
    if (z[p] < least) least = z[p];
    if (z[p] > most) most = z[p];
  }
  if (!isMark(least) && !isMark(most)) return [];
  const sorted = z.toSorted();
  const marks = new Set(sorted.filter((height, k) => height !== sorted[k - 1] && isMark(height)));
  const others = sorted.filter((height) => !marks.has(height));
  // The outermost are left out: a missing height may have been made up from a mark beside it.
  const trim = Math.floor(others.length / 50);
  const [low, high] = [others[trim], others[others.length - 1 - trim]];
  const standsApart = (height: number): boolean => {
    const gap = Math.max(low - height, height - high);
    return gap > Math.abs(height) / 4 && (gap > 2 * (high - low) || (height <= -999 && low > height / 10));
  };
  const isSuspect = (height: number): boolean => marks.has(height) && standsApart(height);
  const first = z.findIndex(isSuspect);
  if (first === -1 || Math.max(-low, high) > 1e9) return [];
  const count = z.filter(isSuspect).length;
  const at = pointAt(coords, first);
  const text = `${counted(count, 'point has', 'points have')} a height that looks like a mark for no data, and is taken as real: ${count > 1 ? 'the first is ' : ''}${written(z[first])} at ${place(at)}, among heights of about ${written(low)} to ${written(high)}. Correct or delete such points`;
  return [warning('no-data-heights', { count, height: z[first], at })`${text}`];
}
