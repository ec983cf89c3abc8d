// VTK's cells once points were added on their edges. The parts of a cell stand together, where it stood.
import { IndexList } from '../../base/lists.js';
import type { Grown } from '../shared/grown.js';
import type { Cells, Grid } from './grid.js';

export interface GrownCells<C> {
  readonly old: C;
  readonly offsets: Uint32Array;
  readonly points: Uint32Array;
  /** For each cell, the place in `old` of the one that it is part of. */
  readonly sourceOf: Uint32Array;
}

/** One for each of the grid's lists, which must share one list of points. */
export function grownCells<C extends Cells>(grid: Grid<C>, grown: Grown): GrownCells<C>[] {
  const [cellOf, before] = [grid.triangleCells.view(), grid.mesh.triangles.view()];
  const changed = new Set<number>();
  for (const [t, source] of grown.sourceOf.entries())
    if (t !== source || [0, 1, 2].some((i) => grown.triangles[3 * t + i] !== before[3 * t + i]))
      changed.add(cellOf[source]);
  // A strip that changes becomes strips of one triangle each.
  const triangles = new Map(Array.from(changed, (cell) => [cell, [] as number[][]]));
  for (const [t, source] of grown.sourceOf.entries())
    triangles.get(cellOf[source])?.push([...grown.triangles.subarray(3 * t, 3 * t + 3)]);

  const lines = new Set(grid.constraintCells.view());
  const partsOf = (cell: number, own: Uint32Array): Iterable<number>[] => {
    if (!lines.has(cell)) return triangles.get(cell) ?? [own];
    const chain = [...own].flatMap((p, k) => (k === 0 ? [p] : grown.along(own[k - 1], p).slice(1)));
    return own.length > 2 ? [chain] : chain.slice(1).map((p, k) => [chain[k], p]);
  };
  return grid.kept.map(({ cells: old, firstCell }) => {
    const [offsets, points, sourceOf] = [new IndexList(), new IndexList(), new IndexList()];
    offsets.push(0);
    for (let k = 0; k + 1 < old.offsets.length; k++)
      for (const part of partsOf(firstCell + k, old.points.subarray(old.offsets[k], old.offsets[k + 1]))) {
        for (const point of part) points.push(point);
        offsets.push(points.length);
        sourceOf.push(k);
      }
    return { old, offsets: offsets.view(), points: points.view(), sourceOf: sourceOf.view() };
  });
}

/** For cell data, which runs through the lists in this order: how many cells there were, and the source of each new one. */
export function cellSources(lists: readonly GrownCells<Cells>[]): { count: number; sourceOf: number[] } {
  let count = 0;
  const sourceOf = lists.flatMap(({ old, sourceOf }) => {
    const first = count;
    count += Math.max(0, old.offsets.length - 1);
    return Array.from(sourceOf, (k) => first + k);
  });
  return { count, sourceOf };
}
