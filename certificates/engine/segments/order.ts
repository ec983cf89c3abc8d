// An order of segments in which each is near the last.
import { hilbertSort } from '../build/hilbert.js';
import { allDistinct } from '../shared/equal-points.js';

/** The mesh for fewer segments than this stays in the cache, in whatever order they come. */
const MANY = 4096;
const SAMPLES = 256;

/** Rings and polylines keep their own order; scattered segments follow a curve. */
export function orderOf(coords: Float64Array, segments: ArrayLike<number>): Uint32Array {
  const count = segments.length / 2;
  const order = allDistinct(count).same;
  const middle = (s: number, axis: number): number =>
    coords[2 * segments[2 * s] + axis] / 2 + coords[2 * segments[2 * s + 1] + axis] / 2;
  if (count < MANY || !isScattered(count, middle)) return order;
  const middles = new Float64Array(2 * count).map((_, k) => middle(k >> 1, k & 1));
  hilbertSort(middles, order);
  return order;
}

/** Whether a segment is often further from the next in the list than from one that is far down it. */
function isScattered(count: number, middle: (s: number, axis: number) => number): boolean {
  const gap = (s: number, t: number): number =>
    Math.hypot(middle(s, 0) - middle(t, 0), middle(s, 1) - middle(t, 1));
  const half = count >> 1;
  let further = 0;
  for (let k = 0; k < SAMPLES; k++) {
    const s = Math.floor((k * half) / SAMPLES);
    if (gap(s, s + 1) > gap(s, s + half)) further++;
  }
  return further > SAMPLES / 4;
}
