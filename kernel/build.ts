// The bulk form of I and L: from a claim's triangles to a map that is ready for tri_map.
import { entry, type Hints, type List, rows } from './claim.js';
import { blocks, Fmap, type Hypermap, LIMIT, own } from './fmap.js';
import { compare } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

/** Darts 1 to `meshDarts` are the mesh's. The filler's follow, and from `outer` the outer face's. */
export interface Built {
  readonly map: Hypermap;
  readonly meshDarts: number;
  readonly outer: number;
  /** From the caller's points to the map's sites, and back. */
  readonly siteOf: Int32Array;
  readonly pointOf: Int32Array;
}

/** Establishes that every point is a corner. The twins are only copied: tri_map checks them first of all. */
export function fromTriangles(coords: Float64Array, triangles: List, filler: List, hints: Hints): Built {
  const { same, reversed, twins, boundary } = hints;
  const meshDarts = 3 * rows(triangles, 3);
  const outer = meshDarts + 3 * rows(filler, 3) + 1;
  const size = outer + rows(boundary, 1);
  if (!isBelow(size, LIMIT)) throw new Refusal('shape');
  const m = new Fmap(size, new Float64Array(coords.length + 2));
  addTriangles(m, triangles, twins, 1, meshDarts + 1, reversed);
  addTriangles(m, filler, twins, meshDarts + 1, outer);
  const [siteOf, pointOf] = assignSites(m, outer, coords, same);
  for (let x = outer; x < size; x++) {
    const inner = entry(boundary, x - outer, outer - 1) + 1;
    m.edge[x] = inner;
    m.edge[inner] = x;
    m.site[x] = m.site[m.face[inner]];
    m.face[x] = x + 1 < size ? x + 1 : outer;
    m.face_1[m.face[x]] = x;
  }
  return { map: own(m), meshDarts, outer, siteOf, pointOf };
}

function addTriangles(m: Fmap, corners: List, twins: List, from: number, to: number, turn?: List): void {
  const points = m.coords.length / 2 - 1;
  for (let x = from | 0, t = 0; x !== to; x += 3, t++) {
    const turned = Number(turn?.[t] === 1);
    m.site[x] = entry(corners, 3 * t, points);
    m.site[x + 1 + turned] = entry(corners, 3 * t + 1, points);
    m.site[x + 2 - turned] = entry(corners, 3 * t + 2, points);
    m.face[x] = m.face_1[x + 2] = x + 1;
    m.face[x + 1] = m.face_1[x] = x + 2;
    m.face[x + 2] = m.face_1[x + 1] = x;
    m.edge[x] = twins[x - 1] + 1;
    m.edge[x + 1] = twins[x] + 1;
    m.edge[x + 2] = twins[x + 1] + 1;
  }
}

/** Whatever the hint says, a point only takes the site of one shown to equal it. Equal points may get two sites. */
function assignSites(m: Fmap, outer: number, coords: Float64Array, hint: List | undefined): Int32Array[] {
  const { site, coords: placed } = m;
  const points = coords.length / 2;
  const same = hint ? new Int32Array(points).map((_, p) => entry(hint, p, points)) : undefined;
  if (same !== undefined) for (let x = 1; x !== outer; x++) site[x] = same[site[x]];
  const siteOf = renumber(site, outer, points);
  const pointOf = new Int32Array(points + 1);
  for (let p = 0; p < points; p++) {
    const equal = same === undefined ? p : same[p];
    if (compare(coords, p, equal) !== 0) throw new Refusal('same', p, 'point');
    if (siteOf[equal] === 0) throw new Refusal('corner', p, 'point');
    siteOf[p] ||= siteOf[equal];
    pointOf[siteOf[equal]] = equal;
    placed[2 * siteOf[p]] = coords[2 * p];
    placed[2 * siteOf[p] + 1] = coords[2 * p + 1];
  }
  return [siteOf, pointOf];
}

/** Numbers points from 1 in order of first use, so that neighbours are close in memory. Returns their numbers. */
export function renumber(site: Int32Array, end: number, points: number): Int32Array {
  const slots = new Int32Array(2 * points);
  let count = 0;
  for (const [from, to] of blocks(end)) {
    // Stryker disable next-line all: a write beside a slot only fetches it, and unlike a read it does not stall.
    for (let x = from | 0; x !== to; x++) slots[2 * site[x] + 1] = 0;
    for (let x = from | 0; x !== to; x++) {
      const slot = 2 * site[x];
      const isNew = Number(slots[slot] === 0); // Not a branch, which could not be predicted.
      count += isNew;
      site[x] = slots[slot] += Math.imul(isNew, count);
    }
  }
  for (let p = 0; p !== points; p++) slots[p] = slots[2 * p];
  return slots.subarray(0, points);
}
