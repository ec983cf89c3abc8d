// The bulk form of I and L: from a claim's triangles to a map that is ready for tri_map.
import { entry, type Hints, type List, rows } from './claim.js';
import { Fmap, type Hypermap, LIMIT, own } from './fmap.js';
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
  addTriangles(m, triangles, 1, meshDarts / 3, reversed);
  addTriangles(m, filler, meshDarts + 1, (outer - 1 - meshDarts) / 3);
  const [siteOf, pointOf] = assignSites(m, outer, coords, same);
  const { edge } = m;
  for (let x = 1; x < outer; x++) edge[x] = twins[x - 1] + 1;
  for (let x = outer; x < size; x++) {
    const inner = entry(boundary, x - outer, outer - 1) + 1;
    edge[x] = inner;
    edge[inner] = x;
    m.site[x] = m.site[m.face[inner]];
    link(m, x, x + 1 < size ? x + 1 : outer);
  }
  return { map: own(m), meshDarts, outer, siteOf, pointOf };
}

function addTriangles(m: Fmap, corners: List, first: number, count: number, reversed?: List): void {
  const points = m.coords.length / 2 - 1;
  for (let x = first | 0, t = 0; t < count; x += 3, t++) {
    const turned = Number(reversed?.[t] === 1);
    m.site[x] = entry(corners, 3 * t, points);
    m.site[x + 1 + turned] = entry(corners, 3 * t + 1, points);
    m.site[x + 2 - turned] = entry(corners, 3 * t + 2, points);
    link(m, x, x + 1);
    link(m, x + 1, x + 2);
    link(m, x + 2, x);
  }
}

function link(m: Fmap, x: number, next: number): void {
  m.face[x] = next;
  m.face_1[next] = x;
}

/**
 * Renumbers the points from 1 in order of first use, so that neighbours are close in memory. Whatever the
 * hint says, a point only ever takes the site of one shown to equal it; equal points may get two sites.
 */
function assignSites(m: Fmap, outer: number, coords: Float64Array, hint: List | undefined): Int32Array[] {
  const { site, coords: placed } = m;
  const siteOf = new Int32Array(coords.length / 2);
  const pointOf = new Int32Array(siteOf.length + 1);
  const same = hint && siteOf.map((_, p) => entry(hint, p, siteOf.length));
  // Stryker disable next-line EqualityOperator: the site of the dart `outer` is set later.
  if (same !== undefined) for (let x = 1; x < outer; x++) site[x] = same[site[x]];
  for (let x = 1, sites = 0; x < outer; x++) {
    const p = site[x];
    const known = siteOf[p];
    const isNew = Number(known === 0); // Not a branch, which could not be predicted.
    sites += isNew;
    site[x] = siteOf[p] = known + Math.imul(isNew, sites);
  }
  for (let p = 0; p < siteOf.length; p++) {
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
