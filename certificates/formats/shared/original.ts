// What a reader keeps of its file, so that a repair can change the corners of triangles in it and nothing else.

import { NumberList } from '../../base/lists.js';
import type { Remark } from '../../base/remarks.js';
import type { Chunks } from '../../bytes/chunks.js';
import type { Edit } from '../../bytes/edits.js';
import type { Grown } from './grown.js';

/** A triangle of the file, by its place in the reading, and the three points that it is to have, in order. */
export interface Change {
  readonly triangle: number;
  readonly corners: readonly number[];
}

/** In order of triangle. Nearly every triangle may change, so each is made only as it is visited. */
export interface ChangeList extends Iterable<Change> {
  readonly length: number;
}

export interface Original {
  /**
   * The whole file with these changes; or why it cannot hold them. `triangles`
   * is the reading's own list.
   */
  rewrite(changes: ChangeList, triangles: Uint32Array): Chunks | string;
  /** The whole file with further points and triangles; or why it cannot hold them. */
  grow?(grown: Grown): Chunks | string;
  /** By default a triangle keeps its winding. */
  readonly counterClockwise?: boolean;
  /** It has normals, which a triangle that is turned over no longer agrees with. */
  readonly hasNormals?: boolean;
  /** What the file has for each triangle besides its region, such as 'the cell array "stress"'. */
  readonly cellData?: readonly string[];
  /** What else these very changes leave stale. */
  remarks?(changes: ChangeList, triangles: Uint32Array, grown?: Grown): Remark[];
}

/** Where in a file each corner stands: three for each triangle, in the order of the reading. */
export class Corners {
  private readonly spans = new NumberList();

  add(start: number, end: number): void {
    this.spans.push(start);
    this.spans.push(end);
  }

  /** `spell` gives a point as the file names it, in place of so many bytes. */
  *edits(
    changes: ChangeList,
    triangles: Uint32Array,
    spell: (point: number, width: number) => Edit['content'],
  ): Generator<Edit> {
    const spans = this.spans.view();
    for (const { triangle, corners } of changes)
      for (let i = 0; i < 3; i++) {
        const h = 3 * triangle + i;
        if (triangles[h] === corners[i]) continue;
        const start = spans[2 * h];
        const end = spans[2 * h + 1];
        yield { start, end, content: spell(corners[i], end - start) };
      }
  }
}
