// Reads the pieces of a VTU or VTP file as one mesh. Only the arrays that the mesh needs are decoded.
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import type { Source } from '../../bytes/source.js';
import { type MeshBuilder, outOfRange } from '../shared/builder.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import type { Original } from '../shared/original.js';
import { type CellValues, cellDataOf, regionNotes, tagsOf, unknownArray } from '../vtk/cell-arrays.js';
import { Grid, POLY_LINE, POLY_VERTEX, POLYGON, STRIP } from '../vtk/grid.js';
import { growing } from '../vtk/grown-data.js';
import { codeOf, readValues } from './arrays.js';
import { arrayError } from './binary.js';
import {
  countOf,
  type DataArray,
  type Document,
  errorAt,
  formatOf,
  type Piece,
  readDocument,
} from './document.js';
import { grownXml } from './grow.js';
import { rewritten, type StoredCells } from './rewrite.js';

/** In the order of the cell data, which is not the order in which VTK writes them. */
const POLYDATA_SECTIONS = new Map([
  ['Verts', POLY_VERTEX],
  ['Lines', POLY_LINE],
  ['Polys', POLYGON],
  ['Strips', STRIP],
]);
const MOST_CELLS = 2 * MAX_TRIANGLES;
const MOST_VALUES = 8 * MAX_TRIANGLES;

export function readVtkXml(source: Source, options: ReadOptions): Reading {
  const { regionArray, keepOriginal = false } = options;
  const document = readDocument(source);
  const sections = new Set(document.arrays.map(({ section }) => section));
  const names = [
    ...new Set(document.arrays.filter(({ section }) => section === 'CellData').map(({ name }) => name)),
  ];
  if (regionArray !== undefined && !names.includes(regionArray)) throw unknownArray(regionArray, names);

  const grid = new Grid<StoredCells>(options);
  const precisions = new Set<Reading['precision']>();
  const cellCounts = document.pieces.map((piece) => {
    const [firstPoint, firstCell] = [grid.mesh.pointCount, grid.cellCount];
    const precision = readPoints(document, piece, grid.mesh);
    if (grid.mesh.pointCount > firstPoint) precisions.add(precision);
    for (const [section, type] of document.isPolyData ? POLYDATA_SECTIONS : [['Cells', undefined] as const])
      addCells(document, piece, grid, { section, type, firstPoint });
    return grid.cellCount - firstCell;
  });
  const cellData = cellDataOf(names, regionArray);
  if (sections.has('FieldData')) grid.mesh.extras.add('field data');
  if (sections.has('PointData')) grid.mesh.extras.add('point data');
  if (cellData.length > 0) grid.mesh.extras.add('cell data');

  const rewrite: Original['rewrite'] = (changes) => {
    const replacements = grid.replacements(changes);
    return typeof replacements === 'string' ? replacements : rewritten(source, document, replacements);
  };
  const growth = growing((grown, data) => grownXml(source, document, grid, grown, data));
  const [common] = precisions.size === 1 ? precisions : [];
  return {
    ...grid.finish(),
    format: document.isPolyData ? 'vtp' : 'vtu',
    precision: precisions.has('declared-single') ? 'declared-single' : common,
    ...(regionArray === undefined
      ? { remarks: regionNotes(names) }
      : tagsOf(grid, regionArray, cellValues(document, regionArray, cellCounts))),
    ...(keepOriginal && { original: { rewrite, ...growth, cellData } }),
  };
}

function onlyArray(document: Document, piece: Piece, section: string, name?: string): DataArray {
  const found = piece.arrays.filter(
    (array) => array.section === section && (name ?? array.name) === array.name,
  );
  if (found.length === 1) return found[0];
  const what = `array ${name === undefined ? '' : `"${name}" `}in <${section}>`;
  throw errorAt(
    document,
    piece,
    found.length === 0
      ? `this piece has no ${what}`
      : `this piece has more than one ${what}: save one time step`,
  );
}

function readPoints(document: Document, piece: Piece, mesh: MeshBuilder): Reading['precision'] {
  const count = countOf(document, piece, 'NumberOfPoints');
  if (count === 0) return undefined;
  requireWithinLimit(mesh.pointCount + count, MAX_POINTS, 'point');
  const array = onlyArray(document, piece, 'Points');
  const width = countOf(document, array, 'NumberOfComponents', 3);
  if (width !== 2 && width !== 3) throw arrayError(document, array, `has ${width} components, not 2 or 3`);
  const point = new Float64Array(3);
  let axis = 0;
  readValues(document, array, count * width, (value) => {
    if (!Number.isFinite(value))
      throw arrayError(
        document,
        array,
        `gives point ${mesh.pointCount} the coordinate ${value}, not a finite number`,
      );
    point[axis++] = value;
    if (axis < width) return;
    mesh.point(point[0], point[1], point[2]);
    axis = 0;
  });
  if (codeOf(document, array) !== 'f4') return undefined;
  return formatOf(array) === 'ascii' ? 'declared-single' : 'single';
}

/** With no `type`, each cell has its own. */
function addCells(
  document: Document,
  piece: Piece,
  grid: Grid<StoredCells>,
  { section, type, firstPoint }: { section: string; type?: number; firstPoint: number },
): void {
  const count = countOf(document, piece, `NumberOf${section}`, type === undefined ? undefined : 0);
  if (count === 0) return;
  requireWithinLimit(grid.cellCount + count, MOST_CELLS, 'cell');
  const pointCount = grid.mesh.pointCount - firstPoint;
  const indices = (
    name: string,
    length: number,
    faultOf: (value: number) => string | false,
    list = new IndexList(),
  ): Uint32Array => {
    const array = onlyArray(document, piece, section, name);
    readValues(document, array, length, (value) => {
      const fault = value >>> 0 === value ? faultOf(value) : `${value} is not a whole number in range`;
      if (fault !== false) throw arrayError(document, array, `is wrong: ${fault}`);
      list.push(value);
    });
    return list.view();
  };

  const starts = new IndexList();
  starts.push(0);
  let last = 0;
  const rising = (offset: number): string | false => {
    if (offset < last) return `the offsets must rise, and ${offset} follows ${last}`;
    last = offset;
    return false;
  };
  const offsets = indices('offsets', count, rising, starts);
  requireWithinLimit(last, MOST_VALUES, 'corner');
  const points = indices('connectivity', last, (p) => p >= pointCount && outOfRange(p, pointCount, 0));
  const types = type === undefined ? indices('types', count, () => false) : undefined;
  const connectivity = onlyArray(document, piece, section, 'connectivity');
  grid.add(
    { offsets, points, firstPoint, pointCount, connectivity },
    (k) => types?.[k] ?? (type as number),
    () => document.place(connectivity.start),
  );
}

function cellValues(document: Document, name: string, cellCounts: readonly number[]): CellValues {
  const values = new NumberList();
  let components = 0;
  for (const [k, piece] of document.pieces.entries()) {
    if (cellCounts[k] === 0) continue;
    const array = onlyArray(document, piece, 'CellData', name);
    const own = countOf(document, array, 'NumberOfComponents', 1);
    components ||= own;
    if (own === 0 || own !== components)
      throw arrayError(
        document,
        array,
        'must have the same number of components, at least one, in every piece',
      );
    requireWithinLimit(values.length + cellCounts[k] * own, MOST_CELLS, 'region value');
    readValues(document, array, cellCounts[k] * own, (value) => values.push(value));
  }
  return { values: values.view(), components };
}
