// Finds the points that are copies of earlier ones.
import { compare } from '../../../kernel/index.js';
import { hashesOf, scramble, tableSize } from '../../base/hash.js';
import { IndexList } from '../../base/lists.js';
import { uint32s } from '../../base/pool.js';

export interface EqualPoints {
  /** For each point, the first that equals it. */
  readonly same: Uint32Array;
  readonly distinct: number;
}

export function equalPoints(coords: Float64Array): EqualPoints {
  const hashes = hashesOf(coords);
  const { same } = allDistinct(hashes.length);
  const suspects = sharingHashes(hashes);
  const table = new Int32Array(tableSize(suspects.length)); // A point's index plus 1; 0 is an empty slot.
  const mask = table.length - 1;
  let distinct = same.length;
  for (const p of suspects) {
    let slot = scramble(hashes[p]) & mask;
    while (table[slot] !== 0 && compare(coords, table[slot] - 1, p) !== 0) slot = (slot + 1) & mask;
    table[slot] ||= p + 1;
    same[p] = table[slot] - 1;
    if (same[p] !== p) distinct--;
  }
  return { same, distinct };
}

/** The points whose hashes end as another's does. Two sets of bits find them, and stay in the cache as a table would not. */
function sharingHashes(hashes: Int32Array): Uint32Array {
  const size = Math.ceil(tableSize(hashes.length) / 8);
  const [once, twice] = [new Int32Array(size), new Int32Array(size)];
  for (let p = 0; p < hashes.length; p++) {
    const word = (hashes[p] >>> 5) & (size - 1);
    twice[word] |= once[word] & (1 << hashes[p]);
    once[word] |= 1 << hashes[p];
  }
  const suspects = new IndexList();
  for (let p = 0; p < hashes.length; p++)
    if (twice[(hashes[p] >>> 5) & (size - 1)] & (1 << hashes[p])) suspects.push(p);
  return suspects.view();
}

/** As if no two points were equal. */
export function allDistinct(count: number): EqualPoints {
  const same = uint32s(count);
  for (let p = 0; p < count; p++) same[p] = p;
  return { same, distinct: count };
}

/** A list of points with one index for equal ones. It may be pooled. */
export function renamed(points: ArrayLike<number>, same: Uint32Array): Uint32Array {
  const list = uint32s(points.length);
  for (let k = 0; k < list.length; k++) list[k] = same[points[k]];
  return list;
}

/** The points that stand for themselves, in order. */
export function representatives({ same, distinct }: EqualPoints): Uint32Array {
  const points = new Uint32Array(distinct);
  for (let p = 0, k = 0; p < same.length; p++) if (same[p] === p) points[k++] = p;
  return points;
}
