// VTK's cells as triangles and constraints, for both the legacy and the XML formats.

import { inputError } from '../../base/errors.js';
import { IndexList } from '../../base/lists.js';
import { batched, type Chunks } from '../../bytes/chunks.js';
import { MeshBuilder, NotTriangles } from '../shared/builder.js';
import type { MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import type { ChangeList } from '../shared/original.js';
import { otherFaceTexts } from '../shared/other-faces.js';

export const VERTEX = 1;
export const POLY_VERTEX = 2;
const LINE = 3;
export const POLY_LINE = 4;
const TRIANGLE = 5;
export const STRIP = 6;
export const POLYGON = 7;
const PIXEL = 8;
const QUAD = 9;
/** A pixel lists its corners row by row. */
const AROUND_PIXEL = [0, 1, 3, 2];
/** Lagrange and Bézier cells have any order. With no points but their corners, they are these plain ones. */
const LINEAR = new Map([
  [68, { type: LINE, size: 2 }],
  [69, { type: TRIANGLE, size: 3 }],
  [70, { type: QUAD, size: 4 }],
  [75, { type: LINE, size: 2 }],
  [76, { type: TRIANGLE, size: 3 }],
  [77, { type: QUAD, size: 4 }],
]);

/** A line for each cell that is written: the triangles, the other faces, then some lines. */
export function* cellTypes(mesh: MeshData, lines: number): Chunks {
  const triangles = mesh.triangles.length / 3;
  yield* batched(triangles, () => `${TRIANGLE}\n`);
  yield* otherFaceTexts(mesh, ({ length }) => `${length === 4 ? QUAD : POLYGON}\n`);
  yield* batched(lines, () => `${LINE}\n`);
}

/** Cell k has the points from offsets[k] up to offsets[k + 1], which are counted from `firstPoint`. */
export interface Cells {
  readonly offsets: Uint32Array;
  readonly points: Uint32Array;
  readonly firstPoint: number;
  readonly pointCount: number;
}

/** For each list of cells that changes: what its `points` are to be. */
export type Replacements<C> = Map<C, Cells['points']>;

export class Grid<C extends Cells> {
  readonly mesh: MeshBuilder = new MeshBuilder();
  readonly triangleCells: IndexList = new IndexList();
  readonly constraintCells: IndexList = new IndexList();
  cellCount = 0;
  private readonly notTriangles: NotTriangles;
  private readonly keeps: boolean;
  /** Only if the file is to be given back. */
  readonly kept: { readonly cells: C; readonly firstCell: number }[] = [];

  constructor(options: ReadOptions) {
    this.keeps = options.keepOriginal === true;
    this.notTriangles = new NotTriangles(options);
  }

  /** `typeOf` is asked once for each cell, in order. */
  add(cells: C, typeOf: (k: number) => number, place: () => string): void {
    const { offsets, points, firstPoint } = cells;
    if (this.keeps) this.kept.push({ cells, firstCell: this.cellCount });
    const here = (): string => `${place()}: cell ${this.cellCount}`;
    for (let k = 0; k + 1 < offsets.length; k++, this.cellCount++) {
      const from = offsets[k];
      const size = offsets[k + 1] - from;
      let type = typeOf(k);
      const linear = type > QUAD ? LINEAR.get(type) : undefined;
      if (linear?.size === size) type = linear.type;
      else if (linear !== undefined && size > linear.size)
        throw inputError(
          `${here()}, of type ${type} with ${size} points, is of a higher order: save the mesh with elements of degree 1`,
        );
      if (type === POLY_LINE || (type === LINE && size === 2)) {
        for (let i = from + 1; i < from + size; i++) {
          this.mesh.constraint(firstPoint + points[i - 1], firstPoint + points[i]);
          this.constraintCells.push(this.cellCount);
        }
      } else if (type === STRIP || ((type === TRIANGLE || type === POLYGON) && size === 3)) {
        for (let i = from + 2; i < from + size; i++) {
          // Every other triangle of a strip is listed the other way round.
          const odd = (i - from) % 2;
          this.mesh.triangle(
            firstPoint + points[i - 2 + odd],
            firstPoint + points[i - 1 - odd],
            firstPoint + points[i],
          );
          this.triangleCells.push(this.cellCount);
        }
      } else if (type === POLYGON || ((type === QUAD || type === PIXEL) && size === 4)) {
        if (this.notTriangles.admits(size, here)) this.addFace(cells, k, type === PIXEL);
      } else if ([TRIANGLE, PIXEL, QUAD].includes(type)) this.notTriangles.add(size, here);
      else if (type !== VERTEX && type !== POLY_VERTEX)
        throw inputError(
          `${here()}, of type ${type} with ${size} points, is not a vertex, a line or a triangle`,
        );
    }
  }

  private addFace({ offsets, points, firstPoint }: Cells, k: number, isPixel: boolean): void {
    const corner = (i: number): number => firstPoint + points[offsets[k] + (isPixel ? AROUND_PIXEL[i] : i)];
    this.mesh.face(offsets[k + 1] - offsets[k], this.cellCount, corner);
  }

  finish(): Reading {
    this.notTriangles.refuse();
    return {
      ...this.mesh.finish(),
      numbering: {
        points: 0,
        triangles: this.triangleCells.view(),
        constraints: this.constraintCells.view(),
      },
    };
  }

  /** A string is the reason why the cells cannot hold the changes. */
  replacements(changes: ChangeList): Replacements<C> | string {
    const found: Replacements<C> = new Map();
    const cellOf = this.triangleCells.view();
    let list = 0;
    for (const { triangle, corners } of changes) {
      const cell = cellOf[triangle];
      while (list + 1 < this.kept.length && this.kept[list + 1].firstCell <= cell) list++;
      const { cells, firstCell } = this.kept[list];
      const from = cells.offsets[cell - firstCell];
      if (cells.offsets[cell - firstCell + 1] - from !== 3)
        return `cell ${cell} is a triangle strip, whose triangles cannot be changed one by one`;
      if (!found.has(cells)) found.set(cells, cells.points.slice());
      const points = found.get(cells) as Cells['points'];
      for (let i = 0; i < 3; i++) {
        const point = corners[i] - cells.firstPoint;
        if (point < 0 || point >= cells.pointCount)
          return `a flip at cell ${cell} crosses from one piece of the file to another`;
        points[from + i] = point;
      }
    }
    return found;
  }
}
