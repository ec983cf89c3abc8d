// The parts of the hull, or of a region, that no triangle covers: their boundaries and areas.
import { asIntegers, compare } from '../../kernel/index.js';
import { pointAt } from '../base/mesh.js';
import { counted, place, roughly } from '../base/words.js';
import { components } from '../engine/segments/overlay.js';
import { type HalfEdges, next, triangleOf } from '../engine/shared/halfedges.js';
import { type Found, type Gap, pointNames, type Subject } from './findings.js';

/** `isGap` tells which triangles of `mesh` are to be covered and are not. If not `exact`, only part of each is. */
export function gaps(
  subject: Subject,
  { corners, twins }: HalfEdges,
  isGap: (t: number) => boolean,
  exact = true,
): Found {
  const walls = Uint8Array.from(twins, (twin, h) =>
    Number(twin >= 0 && isGap(triangleOf(h)) !== isGap(triangleOf(twin))),
  );
  const parts = components(twins, walls);
  const areas = new Float64Array(parts.count);
  for (let t = 0; t < parts.of.length; t++) {
    if (isGap(t))
      areas[parts.of[t]] += areaOf(subject.coords, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
  }
  const largestFirst = [...areas.keys()]
    .filter((part) => areas[part] > 0)
    .sort((a, b) => areas[b] - areas[a] || 0);

  const ringsOf = new Map(
    largestFirst.slice(0, subject.settings.maxFindings).map((part) => [part, [] as number[][]]),
  );
  const onRim = (h: number): boolean => twins[h] < 0 || walls[h] === 1;
  const traced = new Uint8Array(corners.length);
  for (let start = 0; start < corners.length; start++) {
    const rings = traced[start] === 0 && onRim(start) ? ringsOf.get(parts.of[triangleOf(start)]) : undefined;
    if (rings === undefined) continue;
    const ring: number[] = [];
    for (let h = start; traced[h] === 0; ) {
      traced[h] = 1;
      ring.push(corners[h]);
      h = next(h);
      while (!onRim(h)) h = next(twins[h]);
    }
    rings.push(ring);
  }
  const area = Math.min(
    largestFirst.reduce((sum, part) => sum + areas[part], 0),
    Number.MAX_VALUE,
  );
  const found = subject.found(largestFirst, (part) =>
    describe(subject, ringsOf.get(part) ?? [], areas[part], exact),
  );
  return { ...found, area };
}

function describe(subject: Subject, unordered: number[][], area: number, exact: boolean): Gap {
  // Each ring starts at its least point in (x, y) order, and the outer ring has the least of all.
  const order = (p: number, q: number): number => compare(subject.coords, p, q);
  const rings = unordered
    .map((ring) => {
      const least = ring.reduce((best, p, k) => (order(p, ring[best]) < 0 ? k : best), 0);
      return [...ring.slice(least), ...ring.slice(0, least)];
    })
    .sort((a, b) => order(a[0], b[0]));
  const at = subject.locate(rings.flat(), []);
  const outer = rings[0].length;
  const shown =
    pointNames(at).slice(0, Math.min(outer, 6)).join(', ') + (outer > 6 ? ` and ${outer - 6} more` : '');
  const islands = rings.length === 1 ? '' : `, around ${counted(rings.length - 1, 'island')}`;
  const finite = Math.min(area, Number.MAX_VALUE);
  const message = `${exact ? 'an area' : 'part of an area'} ${sizeOf(area)} is not covered, within points ${shown}${islands}, near ${place(at.coordinates[0])}`;
  return { kind: 'gap', ...at, rings: rings.map((ring) => ring.length), area: finite, message };
}

/** Beyond these bounds a double has lost the area, or its digits. */
function sizeOf(area: number): string {
  if (area > Number.MAX_VALUE) return 'too large to print (above 1e308)';
  return area < 1e-308 ? 'too small to print (below 1e-308)' : `of ${roughly(area)}`;
}

/** Of a counter-clockwise triangle, to ten digits however thin it is; never less than the least double. */
function areaOf(coords: Float64Array, a: number, b: number, c: number): number {
  const left = (coords[2 * a] - coords[2 * c]) * (coords[2 * b + 1] - coords[2 * c + 1]);
  const right = (coords[2 * a + 1] - coords[2 * c + 1]) * (coords[2 * b] - coords[2 * c]);
  if (left - right > 1e-5 * (Math.abs(left) + Math.abs(right)) + 1e-290) return (left - right) / 2;
  // A fourth point, (1, 1), shows by what power of two the integers were scaled.
  const values = Float64Array.from([...[a, b, c].flatMap((p) => pointAt(coords, p)), 1, 1]);
  const [ax, ay, bx, by, cx, cy, unit] = asIntegers(values, [0, 1, 2, 3]);
  const twice = (ax - cx) * (by - cy) - (ay - cy) * (bx - cx);
  const cut = Math.max(0, twice.toString(2).length - 64);
  const half = (cut - 2 * (unit.toString(2).length - 1) - 1) / 2;
  return Math.max(
    Number(twice >> BigInt(cut)) * 2 ** Math.floor(half) * 2 ** Math.ceil(half),
    Number.MIN_VALUE,
  );
}
