// One numbering for the points of two lists. It is trusted: two points get one number only by an exact comparison.
import { hashesOf, tableSize } from './hash.js';

/** A part of about so many points stays in the cache with its table, as one table for all of them would not. */
const PART = 4096;
const MOST_PARTS = 1024;

/** Copies of points, part by part, and within a part in their order. A row has x, y, and then the hash and the number. */
interface Parts {
  readonly doubles: Float64Array;
  readonly words: Int32Array;
  /** Each part's first row, and then the end. */
  readonly starts: Int32Array;
}

/**
 * For each point of `first` and then of `second`, the earliest of them that equals it. All are finite. Where few
 * have a copy, the engine's `equalPoints` is quicker.
 */
export function commonNumbers(first: Float64Array, second: Float64Array): Uint32Array {
  const { doubles, words, starts } = inParts([first, second]);
  const numbers = new Uint32Array(doubles.length / 3);
  let table = new Int32Array(0); // A row plus 1. One of an earlier part counts as an empty slot.
  for (let part = 0; part + 1 < starts.length; part++) {
    const [start, end] = [starts[part], starts[part + 1]];
    if (table.length < tableSize(end - start)) table = new Int32Array(tableSize(end - start));
    const mask = table.length - 1;
    for (let row = start; row < end; row++) {
      let slot = words[6 * row + 4] & mask;
      while (table[slot] > start && !areEqual(doubles, table[slot] - 1, row)) slot = (slot + 1) & mask;
      if (table[slot] <= start) table[slot] = row + 1;
      numbers[words[6 * row + 5]] = words[6 * (table[slot] - 1) + 5];
    }
  }
  return numbers;
}

function areEqual(doubles: Float64Array, row: number, other: number): boolean {
  return doubles[3 * row] === doubles[3 * other] && doubles[3 * row + 1] === doubles[3 * other + 1];
}

function inParts(lists: readonly Float64Array[]): Parts {
  const hashed = lists.map(hashesOf);
  const count = hashed.reduce((sum, hashes) => sum + hashes.length, 0);
  const parts = Math.min(Math.ceil(count / PART), MOST_PARTS);
  const partOf = (hash: number): number => ((hash >>> 16) * parts) >>> 16;
  const starts = new Int32Array(parts + 1);
  for (const hashes of hashed) for (let p = 0; p < hashes.length; p++) starts[partOf(hashes[p]) + 1]++;
  for (let part = 0; part < parts; part++) starts[part + 1] += starts[part];

  const doubles = new Float64Array(3 * count);
  const words = new Int32Array(doubles.buffer);
  const next = starts.slice();
  let number = 0;
  for (const [k, coords] of lists.entries()) {
    const hashes = hashed[k];
    for (let p = 0; p < hashes.length; p++) {
      const row = next[partOf(hashes[p])]++;
      doubles[3 * row] = coords[2 * p];
      doubles[3 * row + 1] = coords[2 * p + 1];
      words[6 * row + 4] = hashes[p];
      words[6 * row + 5] = number++;
    }
  }
  return { doubles, words, starts };
}
