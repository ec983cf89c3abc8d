// Sorts points along a Hilbert curve, so that neighbours in memory are neighbours in the plane.
import { float64s, int32s, uint8s, uint32s } from '../../base/pool.js';
import { boundsOf } from '../shared/bounds.js';

/** Runs no longer than this are left in the order given: a walk among so few points is short anyway. */
const SHORT_RUN = 16;
const KEY_BITS = 24;

/**
 * Four levels of the curve at once. The index is a state (bit 0: swap x and y; bit 1: mirror both), four
 * bits of x and four of y; the entry is eight bits of the key, then the next state.
 */
const STEPS = new Uint16Array(1024);

/** Not as the module loads, since a check seldom sorts. */
function fillSteps(): void {
  for (let index = 0; index < STEPS.length; index++) {
    let state = index >> 8;
    let key = 0;
    for (let bit = 3; bit >= 0; bit--) {
      const mirrored = state & 2 ? ~index : index;
      const x = (mirrored >> (state & 1 ? bit : 4 + bit)) & 1;
      const y = (mirrored >> (state & 1 ? 4 + bit : bit)) & 1;
      key = (key << 2) | ((3 * x) ^ y);
      if (y === 0) state ^= x === 1 ? 3 : 1;
    }
    STEPS[index] = (key << 2) | state;
  }
}

/** The position on the curve of a cell in a grid of 2^12 by 2^12. */
function hilbertKey(x: number, y: number): number {
  const high = STEPS[((x >> 4) & 0xf0) | ((y >> 8) & 15)];
  const middle = STEPS[((high & 3) << 8) | (x & 0xf0) | ((y >> 4) & 15)];
  const low = STEPS[((middle & 3) << 8) | ((x & 15) << 4) | (y & 15)];
  return ((high >> 2) << 16) | ((middle >> 2) << 8) | (low >> 2);
}

export interface HilbertOrder {
  /** The coordinates in the new order, with room for one more point. */
  readonly coords: Float64Array;
  /**
   * 1 where a run begins. A run is a few points in the order given, or copies of one, and equal points are
   * always in the same run.
   */
  readonly begins: Uint8Array;
}

/**
 * Sorts `points` in place. `given` has their coordinates, in the order of the list. Points that share a cell are
 * sorted again within their own bounds, so neither a far outlier nor a tight cluster spoils the order.
 */
export function hilbertSort(given: Float64Array, points: Uint32Array): HilbertOrder {
  if (STEPS[1] === 0) fillSteps();
  const coords = float64s(given.length + 2);
  const begins = uint8s(points.length).fill(1, 0, 1);
  const runs: number[] = [];
  const sortRun = (unsorted: Float64Array, from: number, to: number): void => {
    // Four or more cells for each point are enough to part most of them.
    const bits = Math.min(KEY_BITS, 2 * Math.ceil(Math.log2(to - from) / 2) + 2);
    const keys = to - from > SHORT_RUN ? keysOf(unsorted, bits) : undefined;
    if (keys === undefined) {
      coords.set(unsorted, 2 * from);
      return;
    }
    // Until the points are put there, their place is free for the sort to work in.
    const ranks = radixSort(
      keys,
      bits,
      new Int32Array(coords.buffer, coords.byteOffset + 16 * from, 2 * keys.length),
    );
    const names = uint32s(to - from);
    names.set(points.subarray(from, to));
    scatter(unsorted, names, ranks, coords.subarray(2 * from), points.subarray(from));
    findRuns(keys, from, begins, runs);
  };
  sortRun(given, 0, points.length);
  for (let k = 0; k < runs.length; k += 2) {
    sortRun(coords.slice(2 * runs[k], 2 * runs[k + 1]), runs[k], runs[k + 1]);
  }
  return { coords, begins };
}

/** Undefined if the points are all equal. */
function keysOf(coords: Float64Array, bits: number): Int32Array | undefined {
  const [left, bottom, right, top] = boundsOf(coords);
  // Halving keeps the extent finite; it is avoided elsewhere because it would merge subnormals.
  const scale = Number.isFinite(right - left + (top - bottom)) ? 1 : 0.5;
  const extent = Math.max(right * scale - left * scale, top * scale - bottom * scale);
  if (extent === 0) return undefined;
  const keys = int32s(coords.length / 2);
  for (let k = 0; k < keys.length; k++) {
    const x = ((coords[2 * k] * scale - left * scale) / extent) * 4095;
    const y = ((coords[2 * k + 1] * scale - bottom * scale) / extent) * 4095;
    keys[k] = hilbertKey(x | 0, y | 0) >> (KEY_BITS - bits);
  }
  return keys;
}

/** Sorts the keys in place, by their low halves and then their high ones, and returns where each went. */
function radixSort(keys: Int32Array, bits: number, pairs: Int32Array): Int32Array {
  const half = bits >> 1;
  const mask = 2 ** half - 1;
  const [low, high] = [int32s(mask + 2), int32s(mask + 2)];
  for (let k = 0; k < keys.length; k++) {
    low[(keys[k] & mask) + 1]++;
    high[(keys[k] >> half) + 1]++;
  }
  for (let digit = 0; digit < mask; digit++) {
    low[digit + 1] += low[digit];
    high[digit + 1] += high[digit];
  }
  for (let k = 0; k < keys.length; k++) {
    const to = low[keys[k] & mask]++;
    pairs[2 * to] = keys[k];
    pairs[2 * to + 1] = k;
  }
  const ranks = int32s(keys.length);
  for (let k = 0; k < keys.length; k++) {
    const to = high[pairs[2 * k] >> half]++;
    keys[to] = pairs[2 * k];
    ranks[pairs[2 * k + 1]] = to;
  }
  return ranks;
}

/** To write out of order is several times quicker than to read so: nothing waits for a write. */
function scatter(
  given: Float64Array,
  names: Uint32Array,
  ranks: Int32Array,
  coords: Float64Array,
  points: Uint32Array,
): void {
  for (let k = 0; k < ranks.length; k++) {
    const to = ranks[k];
    coords[2 * to] = given[2 * k];
    coords[2 * to + 1] = given[2 * k + 1];
    points[to] = names[k];
  }
}

/** Marks where each run of equal keys begins, and lists the two ends of those that are long. */
function findRuns(keys: Int32Array, from: number, begins: Uint8Array, runs: number[]): void {
  for (let k = 1; k < keys.length; k++) begins[from + k] = Number(keys[k] !== keys[k - 1]);
  for (let k = 0; k + SHORT_RUN < keys.length; k++) {
    if (keys[k + SHORT_RUN] !== keys[k]) continue;
    const first = k;
    while (k + 1 < keys.length && keys[k + 1] === keys[first]) k++;
    runs.push(from + first, from + k + 1);
  }
}
