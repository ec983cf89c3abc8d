// Compares meshes as geometry, whatever the order and numbering of their points and triangles.
import { scramble, tableSize } from '../base/hash.js';
import { equalPoints } from '../engine/shared/equal-points.js';

/** One numbering for the points of two meshes: equal points get equal numbers. */
export interface CommonPoints {
  /** The first mesh's coordinates, then the second's. The common numbers index this. */
  readonly coords: Float64Array;
  readonly first: Uint32Array;
  readonly second: Uint32Array;
}

export function commonPoints(first: Float64Array, second: Float64Array): CommonPoints {
  const coords = new Float64Array(first.length + second.length);
  coords.set(first);
  coords.set(second, first.length);
  const { same } = equalPoints(coords);
  return { coords, first: same.subarray(0, first.length / 2), second: same.subarray(first.length / 2) };
}

/** Points, edges or triangles as a multiset: rows of one to three point numbers, each in any order unless `ordered`. */
export class RowSet {
  /** Each row renumbered, and sorted unless its order counts. */
  readonly rows: Uint32Array;
  readonly count: number;
  /** For each slot, the first row with its content, plus 1; and how many rows have that content. */
  private readonly table: Uint32Array;
  private readonly copies: Uint32Array;

  constructor(
    list: ArrayLike<number>,
    readonly width: 1 | 2 | 3,
    numbers?: Uint32Array,
    ordered = false,
  ) {
    const rows = new Uint32Array(list.length);
    for (let i = 0; i < list.length; i++) {
      const value = numbers === undefined ? list[i] : numbers[list[i]];
      let at = i;
      for (; !ordered && at % width > 0 && rows[at - 1] > value; at--) rows[at] = rows[at - 1];
      rows[at] = value;
    }
    this.rows = rows;
    this.count = list.length / width;
    this.table = new Uint32Array(tableSize(this.count));
    this.copies = new Uint32Array(this.table.length);
    for (let k = 0; k < this.count; k++) {
      const slot = this.slotOf(rows, k);
      this.table[slot] ||= k + 1;
      this.copies[slot]++;
    }
  }

  row(k: number): number[] {
    return [...this.rows.subarray(k * this.width, (k + 1) * this.width)];
  }

  /** The position of each distinct row that `other` lacks; or, if copies count, has fewer times. */
  without(other: RowSet, copiesCount = false): number[] {
    const extra: number[] = [];
    for (let k = 0; k < this.count; k++) {
      const theirs = other.copies[other.slotOf(this.rows, k)];
      if (theirs > 0 && !copiesCount) continue;
      const slot = this.slotOf(this.rows, k);
      if (this.table[slot] === k + 1 && this.copies[slot] > theirs) extra.push(k);
    }
    return extra;
  }

  /** The slot that holds row k of `rows`, or the empty one where it would go. */
  private slotOf(rows: Uint32Array, k: number): number {
    const { table, width } = this;
    let hash = 0;
    for (let i = 0; i < width; i++) hash = scramble(hash ^ (rows[k * width + i] + 1));
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      if (table[slot] === 0) return slot;
      let i = 0;
      while (i < width && this.rows[(table[slot] - 1) * width + i] === rows[k * width + i]) i++;
      if (i === width) return slot;
    }
  }
}
