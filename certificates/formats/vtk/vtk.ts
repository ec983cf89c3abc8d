// Legacy VTK, versions 2 to 5.1, as text: unstructured grids and polygonal data. Lines are constraints.

import { IndexList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { batched, type Chunks } from '../../bytes/chunks.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { inRange, MeshBuilder, notATriangle } from '../shared/builder.js';
import type { Format, MeshData, Reading } from '../shared/mesh-file.js';
import { indexLines, oneFile, pointLines, sizesOf } from '../shared/writing.js';
import { VTK } from './row.js';

const [VERTEX, POLY_VERTEX, LINE, POLY_LINE, TRIANGLE, STRIP, POLYGON, PIXEL, QUAD] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9,
];
const POLYDATA_TYPES = new Map([
  ['VERTICES', POLY_VERTEX],
  ['LINES', POLY_LINE],
  ['POLYGONS', POLYGON],
  ['TRIANGLE_STRIPS', STRIP],
]);

/** Cell k has the points from offsets[k] up to offsets[k + 1]. */
interface Cells {
  readonly offsets: Uint32Array;
  readonly points: Uint32Array;
}

function readVtk(source: Source): Reading {
  const scanner = new Scanner(source);
  readHeader(scanner);
  const mesh = new MeshBuilder();
  const numbers = { triangles: new IndexList(), constraints: new IndexList() };
  let cellNumber = 0;
  let untyped: Cells | undefined;
  let precision: Reading['precision'];

  const add = ({ offsets, points }: Cells, typeOf: () => number): void => {
    for (let k = 0; k + 1 < offsets.length; k++, cellNumber++) {
      const type = typeOf();
      const [from, size] = [offsets[k], offsets[k + 1] - offsets[k]];
      if (type === POLY_LINE || (type === LINE && size === 2)) {
        for (let i = from + 1; i < from + size; i++) {
          mesh.constraint(points[i - 1], points[i]);
          numbers.constraints.push(cellNumber);
        }
      } else if (type === STRIP || ((type === TRIANGLE || type === POLYGON) && size === 3)) {
        for (let i = from + 2; i < from + size; i++) {
          // Every other triangle of a strip is listed the other way round.
          const odd = (i - from) % 2;
          mesh.triangle(points[i - 2 + odd], points[i - 1 - odd], points[i]);
          numbers.triangles.push(cellNumber);
        }
      } else if ([TRIANGLE, POLYGON, PIXEL, QUAD].includes(type))
        throw scanner.error(`cell ${cellNumber}: ${notATriangle(size)}`);
      else if (type !== VERTEX && type !== POLY_VERTEX)
        throw scanner.error(
          `cell ${cellNumber}, of type ${type} with ${size} points, is not a vertex, a line or a triangle`,
        );
    }
  };

  while (scanner.more()) {
    const keyword = scanner.word().toUpperCase();
    const type = POLYDATA_TYPES.get(keyword);
    if (keyword === 'POINTS' && mesh.pointCount === 0) {
      const count = scanner.promise(scanner.integer('a count'), 'point', 6, MAX_POINTS);
      if (/^(float|vtktypefloat32)$/i.test(scanner.word())) precision = 'declared-single';
      for (let p = 0; p < count; p++) mesh.point(scanner.number(), scanner.number(), scanner.number());
    } else if (type !== undefined) add(readCells(scanner, mesh.pointCount), () => type);
    else if (keyword === 'CELLS' && untyped === undefined) untyped = readCells(scanner, mesh.pointCount);
    else if (keyword === 'CELL_TYPES' && untyped !== undefined) {
      if (scanner.integer('a count') !== untyped.offsets.length - 1)
        throw scanner.error('CELL_TYPES and CELLS give different numbers of cells');
      add(untyped, () => scanner.integer('a cell type'));
      untyped = undefined;
    } else if (keyword === 'METADATA') skipMetadata(scanner);
    else if (keyword === 'FIELD') {
      mesh.extras.add('field data');
      skipField(scanner);
    } else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      scanner.integer('a count');
      if (scanner.more()) mesh.extras.add('point and cell data');
      skipData(scanner);
    } else throw scanner.error(`${quoted(keyword)} is not expected here in a VTK file`);
  }
  if (untyped !== undefined)
    throw scanner.error('the file ends without the CELL_TYPES of its cells; it may be truncated');
  return {
    ...mesh.finish(),
    precision,
    numbering: { points: 0, triangles: numbers.triangles.view(), constraints: numbers.constraints.view() },
  };
}

function readHeader(scanner: Scanner): void {
  scanner.nextRecord();
  for (const word of ['#', 'vtk']) scanner.expect(word);
  scanner.skipLine();
  scanner.skipLine();
  scanner.flowing = true;
  if (scanner.accept('binary')) throw scanner.error('binary VTK is not read: save as ASCII');
  scanner.expect('ASCII');
  scanner.expect('DATASET');
  if (!scanner.accept('unstructured_grid') && !scanner.accept('polydata'))
    throw scanner.unexpected('UNSTRUCTURED_GRID or POLYDATA');
}

function readCells(scanner: Scanner, pointCount: number): Cells {
  const count = scanner.promise(scanner.integer('a count'), 'cell', 2, 2 * MAX_TRIANGLES);
  const size = scanner.promise(scanner.integer('a size'), 'number', 2, 8 * MAX_TRIANGLES);
  const [offsets, points] = [new IndexList(), new IndexList()];
  const point = (): void => points.push(inRange(scanner, scanner.integer('a point index'), pointCount));
  if (scanner.accept('offsets')) {
    scanner.word();
    for (let k = 0, last = 0; k < count; k++) {
      const offset = scanner.integer('an offset');
      if (
        offset < last ||
        offset > size ||
        (k === 0 && offset !== 0) ||
        (k === count - 1 && offset !== size)
      ) {
        throw scanner.error(`the offsets must rise from 0 to ${size}`);
      }
      offsets.push(offset);
      last = offset;
    }
    if (scanner.accept('metadata')) skipMetadata(scanner);
    scanner.expect('CONNECTIVITY');
    scanner.word();
    for (let k = 0; k < size; k++) point();
  } else {
    offsets.push(0);
    for (let k = 0; k < count; k++) {
      for (let left = scanner.integer('the size of a cell'); left > 0; left--) point();
      offsets.push(points.length);
    }
    if (points.length + count !== size)
      throw scanner.error(
        `the cells above have ${points.length + count} numbers, and their header promises ${size}`,
      );
  }
  return { offsets: offsets.view(), points: points.view() };
}

/** Passes the rest of the file. The specification puts all geometry before the data, and any here would be lost. */
function skipData(scanner: Scanner): void {
  for (; scanner.more(); scanner.skipLine()) {
    if (scanner.peek() < 0x41) continue;
    const keyword = scanner.word().toUpperCase();
    if (keyword !== 'CELLS' && !POLYDATA_TYPES.has(keyword)) continue;
    // An array of a field may have such a name, but its type follows the two numbers.
    scanner.flowing = false;
    const isSection = /^\d+ \d+ $/.test(`${scanner.word()} ${scanner.word()} ${scanner.word()}`);
    scanner.flowing = true;
    if (isSection) throw scanner.error(`${keyword} must come before POINT_DATA and CELL_DATA`);
  }
}

/** Metadata ends at an empty line. */
function skipMetadata(scanner: Scanner): void {
  scanner.skipLine();
  while (scanner.restOfLine() !== '');
}

function skipField(scanner: Scanner): void {
  scanner.word();
  for (let arrays = scanner.integer('a count'); arrays > 0; arrays--) {
    if (scanner.word() === 'NULL_ARRAY') continue;
    const size = scanner.integer('a count') * scanner.integer('a count');
    // A string or a variant has a line to itself, which is empty for an empty string.
    const byLine = /string|variant/i.test(scanner.word());
    if (byLine) scanner.skipLine();
    for (let left = size; left > 0; left--) {
      if (byLine && scanner.at < scanner.end) scanner.skipLine();
      else if (scanner.word() === '') throw scanner.unexpected('a value');
    }
    if (scanner.accept('metadata')) skipMetadata(scanner);
  }
}

/** Version 4.2, which both older and newer readers take. */
function* writeVtk(mesh: MeshData): Chunks {
  const { points, triangles, constraints } = sizesOf(mesh);
  yield `# vtk DataFile Version 4.2\nflipcert\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${points} double\n`;
  yield* pointLines(mesh);
  yield `CELLS ${triangles + constraints} ${4 * triangles + 3 * constraints}\n`;
  yield* indexLines(mesh.triangles, 3, '3 ');
  yield* indexLines(mesh.constraints, 2, '2 ');
  yield `CELL_TYPES ${triangles + constraints}\n`;
  yield* batched(triangles + constraints, (k) => `${k < triangles ? TRIANGLE : LINE}\n`);
}

export const formats: readonly Format[] = [{ ...VTK, read: readVtk, write: oneFile(writeVtk) }];
