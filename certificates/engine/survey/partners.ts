// Pairs off the ends of a region's segments and of a mesh's boundary edges, for the kernel's check of the region.
import { compare, orientation } from '../../../kernel/index.js';
import { uint32s } from '../../base/pool.js';
import { allDistinct } from '../shared/equal-points.js';

/** Up to this many ends at one point, looking through them is quicker than sorting. */
const FEW = 8;

/**
 * Ends 2k and 2k + 1 are those of one segment, with one index for equal points. An end that has no partner at its
 * point and on its line is left as its own, to be refused.
 */
export function partnersOf(coords: Float64Array, ends: Uint32Array): Uint32Array {
  const starts = uint32s(coords.length / 2 + 1);
  for (let e = 0; e < ends.length; e++) starts[ends[e]]++;
  for (let p = 1; p < starts.length; p++) starts[p] += starts[p - 1];
  const byPoint = uint32s(ends.length);
  for (let e = 0; e < ends.length; e++) byPoint[--starts[ends[e]]] = e;

  // Orders the lines through a point by their slopes, after the segments of no length.
  const byLine = (e: number, f: number): number => {
    const p = ends[e];
    const a = ends[e ^ 1];
    const b = ends[f ^ 1];
    if (a === b || a === p || b === p) return Number(b === p) - Number(a === p);
    return compare(coords, a, p) * compare(coords, b, p) * orientation(coords, p, b, a);
  };
  const partners = allDistinct(ends.length).same;
  for (let p = 0; p + 1 < starts.length; p++) {
    const stop = starts[p + 1];
    if (stop - starts[p] > FEW) byPoint.subarray(starts[p], stop).sort(byLine);
    for (let i = starts[p]; i < stop; i++) {
      const e = byPoint[i];
      for (let j = i + 1; j < Math.min(stop, i + FEW) && partners[e] === e; j++) {
        const f = byPoint[j];
        if (partners[f] !== f || byLine(e, f) !== 0) continue;
        partners[e] = f;
        partners[f] = e;
      }
    }
  }
  return partners;
}
