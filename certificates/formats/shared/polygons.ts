// What a reading says of its polygons.
import { IndexList } from '../../base/lists.js';
import { note, type Remark } from '../../base/remarks.js';
import type { RingSieve } from '../../engine/segments/rings.js';
import { cornersOf, edgesOf, type Polygon, windingOf } from '../../engine/segments/rings.js';
import type { Reading } from './mesh-file.js';

/** Every ring must enclose something. In the outline each polygon's first ring is its shell, and the rest are holes. */
export function polygonMembers(
  coords: Float64Array,
  polygons: readonly Polygon[],
): Pick<Reading, 'outline' | 'polygons'> {
  const outline = new IndexList();
  for (const rings of polygons) {
    for (const [k, ring] of rings.entries()) {
      const corners = cornersOf(coords, ring);
      const clockwise = windingOf(coords, corners) < 0;
      for (const p of edgesOf(clockwise === k > 0 ? corners : corners.reverse())) outline.push(p);
    }
  }
  return { outline: outline.view(), ...(polygons.length > 0 && { polygons }) };
}

export function emptyRings(sieve: RingSieve): Remark[] {
  return sieve.notes().map((text) => note('empty-rings')`${text}`);
}
