// Keeps where the triangles of an MSH file stand, so that it can be given back with other corners.
import { IndexList, NumberList } from '../../base/lists.js';
import { type Remark, warning } from '../../base/remarks.js';
import { counted, quoted } from '../../base/words.js';
import { editedText } from '../../bytes/edits.js';
import type { Source } from '../../bytes/source.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import type { Grown } from '../shared/grown.js';
import { type Change, type ChangeList, Corners, type Original } from '../shared/original.js';
import type { Fields } from './fields.js';
import { Grower } from './grow.js';

export class Places {
  private readonly corners = new Corners();
  /** Version 2 repeats a triangle for each further physical group. */
  private readonly copies = new Corners();
  private readonly copied = new IndexList();
  private readonly copiedCorners = new IndexList();
  private readonly entities = new NumberList();
  private readonly partitions = new NumberList();
  private readonly cellData = new Set<string>();
  private hasCornerData = false;
  private fields: Fields | undefined;
  private mixed = false;

  /** `spans` has the start and the end of each corner. */
  triangle(spans: readonly number[], fields: Fields, entity: number, partition: number): void {
    for (let i = 0; i < 6; i += 2) this.corners.add(spans[i], spans[i + 1]);
    this.entities.push(entity);
    this.partitions.push(partition);
    this.fields ??= fields;
    this.mixed ||= fields !== this.fields;
  }

  copyOfLast(spans: readonly number[], corners: readonly number[]): void {
    for (const point of corners) this.copiedCorners.push(point);
    for (let i = 0; i < 6; i += 2) this.copies.add(spans[i], spans[i + 1]);
    this.copied.push(this.entities.length - 1);
  }

  section(section: string, name?: string): void {
    if (section === 'GhostElements') this.cellData.add('the ghost elements');
    if (section === 'ElementData' || section === 'ElementNodeData')
      this.cellData.add(name ? `the $${section} ${quoted(name)}` : `the section $${section}`);
    this.hasCornerData ||= section === 'ElementNodeData';
  }

  original(
    source: Source,
    nodeTags: Float64Array,
    coords: Float64Array,
    given: Uint32Array,
    hasOtherFaces: boolean,
  ): Original | undefined {
    const { fields } = this;
    if (fields === undefined) return hasOtherFaces ? { rewrite: () => editedText(source, []) } : undefined;
    const spell = (point: number): string | Uint8Array => fields.spell(nodeTags[point]);
    const ofGrowing = new WeakMap<Grown, Remark[]>();
    return {
      // Other faces are not turned, and the triangles must wind as they do.
      counterClockwise: !fields.binary && !hasOtherFaces,
      cellData: [...this.cellData],
      rewrite: (changes, triangles) => {
        if (this.mixed) return 'its triangles are under more than one $MeshFormat';
        const [copied, repeated] = [this.copied.view(), this.copiedCorners.view()];
        const changed = new Map(
          copied.length === 0 ? [] : Array.from(changes, (change) => [change.triangle, change]),
        );
        const inCopies: Change[] = [];
        for (const [copy, triangle] of copied.entries()) {
          const change = changed.get(triangle);
          if (change === undefined) continue;
          // A copy that was reversed or rotated stays so.
          const first = triangles.subarray(3 * triangle, 3 * triangle + 3);
          const own = repeated.subarray(3 * copy, 3 * copy + 3);
          inCopies.push({
            triangle: copy,
            corners: Array.from(own, (p) => change.corners[first.indexOf(p)]),
          });
        }
        // A binary file begins as plain text does, so its places are counted in the same way.
        return editedText(source, [
          ...this.corners.edits(changes, triangles, spell),
          ...this.copies.edits(inCopies, repeated, spell),
        ]);
      },
      grow: (grown) => {
        const grower = new Grower(source, nodeTags, given, grown);
        ofGrowing.set(grown, grower.remarks);
        return grower.file();
      },
      remarks: (changes, triangles, grown) => [
        ...this.crossings(changes, triangles, grown?.coords ?? coords, grown?.sourceOf),
        ...((grown && ofGrowing.get(grown)) ?? this.turnings(changes, triangles)),
      ],
    };
  }

  /** An edge between two entities or partitions is no constraint, so a flip may take it away. */
  private crossings(
    changes: ChangeList,
    triangles: Uint32Array,
    coords: Float64Array,
    sourceOf?: Uint32Array,
  ): Remark[] {
    const [entities, partitions] = [this.entities.view(), this.partitions.view()].map((own) =>
      sourceOf ? Float64Array.from(sourceOf, (t) => own[t]) : own,
    );
    const differ = (s: number, t: number): boolean =>
      entities[s] !== entities[t] || partitions[s] !== partitions[t];
    const changed = Array.from(changes, ({ triangle }) => triangle);
    if (!changed.some((triangle) => differ(triangle, changed[0]))) return [];
    const { same } = equalPoints(coords);
    const edgesOf = (corners: ArrayLike<number>): number[] =>
      [0, 1, 2].map((i) => {
        const [a, b] = [same[corners[i]], same[corners[(i + 1) % 3]]];
        return Math.min(a, b) * same.length + Math.max(a, b);
      });
    const beside = new Map<number, number>();
    const between = new Set<number>();
    for (const { triangle } of changes) {
      for (const edge of edgesOf(triangles.subarray(3 * triangle, 3 * triangle + 3))) {
        const other = beside.get(edge);
        if (other === undefined) beside.set(edge, triangle);
        else if (beside.delete(edge) && differ(other, triangle)) between.add(edge);
      }
    }
    for (const { corners } of changes) for (const edge of edgesOf(corners)) between.delete(edge);
    if (between.size === 0) return [];
    const text = `flips removed ${counted(between.size, 'edge')} between elementary entities or partitions, whose tags are stale at the triangles there: to keep such an edge, put its two sides in different physical groups`;
    return [warning('stale-entities', { count: between.size })`${text}`];
  }

  private turnings(changes: ChangeList, triangles: Uint32Array): Remark[] {
    if (!this.hasCornerData) return [];
    const { length } = [...changes].filter(({ triangle, corners }) =>
      triangles.subarray(3 * triangle, 3 * triangle + 3).every((point) => corners.includes(point)),
    );
    if (length === 0) return [];
    const text = `the output keeps $ElementNodeData unchanged, which is in the old order of corners at ${counted(length, 'triangle')} turned counter-clockwise`;
    return [warning('stale-corner-data', { count: length })`${text}`];
  }
}
