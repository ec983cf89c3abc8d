// The caller's own rings as the segments of a region, for the kernel. The engine has no part in this.
import type { Fill } from '../../base/option-table.js';
import type { Drawing } from './drawing.js';

/** For a drawing whose indices have been checked. Undefined if it has only loose segments that are not to go by parity. */
export function ringsOf(
  { coords, polygons, outline, constraints }: Drawing,
  fill?: Fill,
): Uint32Array | undefined {
  const count = coords.length / 2;
  if (polygons?.length) return oddSegments(sidesOf(polygons.flat()), count);
  if (outline?.length) return oddSegments(Array.from(outline), count);
  return fill === 'even-odd' ? oddSegments(Array.from(constraints ?? []), count) : undefined;
}

export function sidesOf(rings: Iterable<ArrayLike<number>>): number[] {
  const ends: number[] = [];
  for (const ring of rings)
    for (let k = 0; k < ring.length; k++) ends.push(ring[k], ring[(k + 1) % ring.length]);
  return ends;
}

export function trianglesAsRings(triangles: ArrayLike<number>): number[][] {
  return Array.from({ length: triangles.length / 3 }, (_, t) => [0, 1, 2].map((i) => triangles[3 * t + i]));
}

/** Two copies of a segment cancel, and one from a point to itself is never crossed. */
export function oddSegments(ends: readonly number[], count: number): Uint32Array {
  const keyOf = (p: number, q: number): number => Math.min(p, q) * count + Math.max(p, q);
  const keys = new Float64Array(ends.length / 2);
  for (let k = 0; k < keys.length; k++) keys[k] = keyOf(ends[2 * k], ends[2 * k + 1]);
  keys.sort();
  const odd = new Uint32Array(ends.length);
  let length = 0;
  for (let k = 0; k < keys.length; k++) {
    const low = Math.floor(keys[k] / count);
    const high = keys[k] - low * count;
    if (k + 1 < keys.length && keys[k + 1] === keys[k]) k++;
    else if (low !== high) {
      odd[length++] = low;
      odd[length++] = high;
    }
  }
  return odd.slice(0, length);
}
