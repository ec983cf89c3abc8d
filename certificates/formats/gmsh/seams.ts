// Finds the seams between partitions in MSH version 2.
import { IndexList } from '../../base/lists.js';

/** MSH version 2 may list the seams between partitions, before the triangles, as lines that are in no partition. */
export class SeamFinder {
  private readonly ends = new IndexList();
  /** For each such line, the partition first seen beside it, or 0. */
  private beside: Map<string, number> | undefined;

  line([a, b]: readonly number[]): void {
    this.ends.push(a);
    this.ends.push(b);
  }

  /** Whether this triangle has such a line for an edge, with another partition across it. */
  closedBy(corners: readonly number[], partition: number): boolean {
    if (this.ends.length === 0) return false;
    const key = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (this.beside === undefined) {
      const ends = this.ends.view();
      this.beside = new Map();
      for (let k = 0; k < ends.length; k += 2) this.beside.set(key(ends[k], ends[k + 1]), 0);
    }
    for (let i = 0; i < 3; i++) {
      const edge = key(corners[i], corners[(i + 1) % 3]);
      const other = this.beside.get(edge);
      if (other === 0) this.beside.set(edge, partition);
      else if (other !== undefined && other !== partition) return true;
    }
    return false;
  }
}
