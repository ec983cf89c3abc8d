// The bulk form of I and L, and evidence for the judgement. What it computes is judged, and it sees no array of a claim.
import { entry, type List } from './claim.js';
import { type Darts, nextInTriangle } from './invariants.js';

/** A map without its coordinates. */
export type BareMap = Omit<Darts, 'coords'>;

/** Swaps the last two corners of each of the first `triangles` that is marked. */
export function turnOver({ site }: BareMap, triangles: number, reversed: List): void {
  for (let t = 0; t < triangles; t++) {
    if (reversed[t] !== 1) continue;
    const second = site[3 * t + 2];
    site[3 * t + 2] = site[3 * t + 3];
    site[3 * t + 3] = second;
  }
}

/** Moves each dart to the point that stands for its own. */
export function weld({ site, outer }: BareMap, same: Int32Array): void {
  for (let x = 1; x < outer; x++) site[x] = same[site[x]];
}

/** Pairs each dart of a triangle with its twin or, on the boundary, with a dart of the outer face. */
export function sew({ edge, site, outer }: BareMap, twins: List, boundary: List): void {
  for (let x = 1; x < outer; x++) edge[x] = twins[x - 1] + 1;
  for (let x = outer; x < edge.length; x++) {
    const inner = entry(boundary, x - outer, outer - 1) + 1;
    edge[x] = inner;
    edge[inner] = x;
    site[x] = site[nextInTriangle(inner)];
  }
}

export function dartOfEachPoint({ site, outer }: BareMap, points: number, same?: List): Int32Array {
  const dartOf = new Int32Array(points);
  for (let x = 1; x < outer; x++) dartOf[site[x]] = x;
  if (!same) return dartOf;
  for (let p = 0; p < points; p++) dartOf[p] = dartOf[same[p]];
  return dartOf;
}

/** The greater dart of each edge between two triangles. */
export function innerDarts({ edge, outer }: BareMap): Int32Array {
  const inner = new Int32Array((outer >> 1) + 1);
  let count = 0;
  for (let x = 1; x < outer; x++) {
    // Every dart is written, and the lesser ones written over: a branch here could not be predicted.
    inner[count] = x;
    count += Number(edge[x] < x);
  }
  return inner;
}

/** For each dart, its first place in `chains`, from 1. */
export function linkOfEachDart({ outer }: BareMap, chains: Int32Array): Int32Array {
  const linkOf = new Int32Array(chains.length === 0 ? 0 : outer);
  for (let link = 0; link < chains.length; link++) linkOf[chains[link]] ||= link + 1;
  return linkOf;
}

/** Those of the region, then the two of each dart that faces the mesh from outside. The mesh's darts are 1 to `last`. */
export function endsOf({ edge, site }: BareMap, last: number, region: Uint32Array): Int32Array {
  const ends = new Int32Array(region.length + 2 * (edge.length - last));
  ends.set(region);
  let count = region.length;
  for (let x = last + 1; x < edge.length; x++) {
    if (edge[x] > last) continue;
    ends[count++] = site[x];
    ends[count++] = site[edge[x]];
  }
  return ends.slice(0, count);
}
