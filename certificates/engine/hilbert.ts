// Sorts points along a Hilbert curve, so that neighbours in memory are neighbours in the plane.
import { boundsOf } from './bounds.js';

/** Runs no longer than this are left in the order given: a walk among so few points is short anyway. */
const SHORT_RUN = 16;
const DIGIT_BITS = 11;

/**
 * Four levels of the curve at once. The index is a state (bit 0: swap x and y; bit 1: mirror both), four
 * bits of x and four of y; the entry is eight bits of the key, then the next state.
 */
const STEPS = Uint16Array.from({ length: 1024 }, (_, index) => {
  let state = index >> 8;
  let key = 0;
  for (let bit = 3; bit >= 0; bit--) {
    const mirrored = state & 2 ? ~index : index;
    const [high, low] = [(mirrored >> (4 + bit)) & 1, (mirrored >> bit) & 1];
    const [x, y] = state & 1 ? [low, high] : [high, low];
    key = (key << 2) | ((3 * x) ^ y);
    if (y === 0) state ^= x === 1 ? 3 : 1;
  }
  return (key << 2) | state;
});

/** The position on the curve of a cell in a grid of 2^16 by 2^16. */
function hilbertKey(x: number, y: number): number {
  let key = 0;
  let state = 0;
  for (let shift = 12; shift >= 0; shift -= 4) {
    const step = STEPS[(state << 8) | (((x >> shift) & 15) << 4) | ((y >> shift) & 15)];
    key = (key << 8) | (step >> 2);
    state = step & 3;
  }
  return key;
}

/**
 * Sorts points in place. Those that share a cell are sorted again within their own bounds, so neither a far
 * outlier nor a tight cluster spoils the order. The result has a 1 where a run begins: a run is a few points
 * in the order given, or copies of one, and equal points are always in the same run.
 */
export function hilbertSort(coords: Float64Array, points: Uint32Array): Uint8Array {
  const begins = new Uint8Array(points.length).fill(1, 0, 1);
  const keys = new Int32Array(points.length);
  const spare = { keys: new Int32Array(points.length), points: new Uint32Array(points.length) };
  const runs = points.length > SHORT_RUN ? [[0, points.length]] : [];
  for (let run = runs.pop(); run !== undefined; run = runs.pop()) {
    const [from, to] = run;
    const part = { keys: keys.subarray(from, to), points: points.subarray(from, to) };
    // Four or more cells for each point are enough to part most of them.
    const bits = Math.min(32, 2 * Math.ceil(Math.log2(to - from) / 2) + 2);
    if (!assignKeys(coords, part, bits)) continue;
    radixSort(part, spare, bits);
    for (let first = from, k = from + 1; k <= to; k++) {
      if (k < to && keys[k] === keys[first]) continue;
      if (k - first > SHORT_RUN) runs.push([first, k]);
      if (k < to) begins[k] = 1;
      first = k;
    }
  }
  return begins;
}

interface Keyed {
  readonly keys: Int32Array;
  readonly points: Uint32Array;
}

/** False if the points are all equal. */
function assignKeys(coords: Float64Array, { keys, points }: Keyed, bits: number): boolean {
  const [left, bottom, right, top] = boundsOf(coords, points);
  // Halving keeps the extent finite; it is avoided elsewhere because it would merge subnormals.
  const scale = Number.isFinite(right - left + (top - bottom)) ? 1 : 0.5;
  const extent = Math.max(right * scale - left * scale, top * scale - bottom * scale);
  for (let k = 0; k < points.length; k++) {
    const x = ((coords[2 * points[k]] * scale - left * scale) / extent) * 65535;
    const y = ((coords[2 * points[k] + 1] * scale - bottom * scale) / extent) * 65535;
    keys[k] = hilbertKey(x | 0, y | 0) >>> (32 - bits);
  }
  return extent > 0;
}

function radixSort(part: Keyed, spare: Keyed, bits: number): void {
  const count = part.keys.length;
  const passes = Math.ceil(bits / DIGIT_BITS);
  const width = Math.ceil(bits / passes);
  const mask = 2 ** width - 1;
  let [source, target] = [part, spare];
  for (let shift = 0; shift < bits; shift += width) {
    const { keys, points } = source;
    const starts = new Int32Array(mask + 2);
    for (let k = 0; k < count; k++) starts[((keys[k] >>> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    for (let k = 0; k < count; k++) {
      const to = starts[(keys[k] >>> shift) & mask]++;
      target.keys[to] = keys[k];
      target.points[to] = points[k];
    }
    [source, target] = [target, source];
  }
  if (source === part) return;
  part.keys.set(spare.keys.subarray(0, count));
  part.points.set(spare.points.subarray(0, count));
}
