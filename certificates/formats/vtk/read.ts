// Reads legacy VTK, versions 2 to 5.1, as text or binary: unstructured grids and polygonal data.
import { FlipcertError, inputError } from '../../base/errors.js';
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { counted, quoted } from '../../base/words.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import { scalarBytes } from '../../bytes/scalar-bytes.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { finite, inRange } from '../shared/builder.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import type { Original } from '../shared/original.js';
import { Attributes, skipTextData } from './attributes.js';
import { type CellValues, cellDataOf, regionNotes, tagsOf, unknownArray } from './cell-arrays.js';
import { Grid, POLY_LINE, POLY_VERTEX, POLYGON, STRIP } from './grid.js';
import { grownVtk, type Layout, type ListedCells } from './grow.js';
import { grownCells } from './grown-cells.js';
import { growing } from './grown-data.js';
import { acceptBelow, codeOf, skipBytes, skipMetadata, valuesOf } from './values.js';

/** In the order of the cell data, whatever order the file has them in. */
const POLYDATA_TYPES = new Map([
  ['VERTICES', POLY_VERTEX],
  ['LINES', POLY_LINE],
  ['POLYGONS', POLYGON],
  ['TRIANGLE_STRIPS', STRIP],
]);

interface PlacedCells extends ListedCells {
  /** Where each of `points` starts and ends in the file, if that is to be given back. */
  readonly spans: Float64Array;
  /** The type of `points`, if they are binary. */
  readonly code?: string;
}

/** The cells from `start` up to `end` are under one keyword. */
interface Section {
  readonly keyword: string;
  readonly start: number;
  readonly end: number;
}

export function readVtk(source: Source, options: ReadOptions): Reading {
  const { regionArray, keepOriginal = false } = options;
  const scanner = new Scanner(source);
  readHeader(scanner);
  const grid = new Grid<PlacedCells>(options);
  const { mesh } = grid;
  const attributes = new Attributes(regionArray);
  const sections: Section[] = [];
  const layout: Layout = { source, inBinary: scanner.inBinary };
  let untyped: PlacedCells | undefined;
  let precision: Reading['precision'];
  let isUnderstood = true;
  let hasNormals = false;

  const cells = (): PlacedCells => readCells(scanner, mesh.pointCount, keepOriginal);
  const add = (keyword: string, list: PlacedCells, typeOf: () => number): void => {
    const start = grid.cellCount;
    grid.add(list, typeOf, () => scanner.place());
    sections.push({ keyword, start, end: grid.cellCount });
  };

  while (scanner.more()) {
    const keyword = scanner.word().toUpperCase();
    const start = scanner.position;
    const type = POLYDATA_TYPES.get(keyword);
    if (keyword === 'POINTS' && mesh.pointCount === 0) {
      const count = scanner.promise(
        scanner.integer('a count'),
        'point',
        scanner.inBinary ? 3 : 6,
        MAX_POINTS,
      );
      const kind = scanner.word();
      if (codeOf(kind) === 'f4') precision = scanner.inBinary ? 'single' : 'declared-single';
      const value = valuesOf(scanner, kind, () => scanner.number());
      const next = scanner.inBinary ? (): number => finite(scanner, value()) : value;
      for (let p = 0; p < count; p++) mesh.point(next(), next(), next());
      layout.points = { start, end: scanner.position };
    } else if (type !== undefined) add(keyword, cells(), () => type);
    else if (keyword === 'CELLS' && untyped === undefined) untyped = cells();
    else if (keyword === 'CELL_TYPES' && untyped !== undefined) {
      if (scanner.integer('a count') !== untyped.offsets.length - 1)
        throw scanner.error('CELL_TYPES and CELLS give different numbers of cells');
      const next = valuesOf(scanner, 'int', () => scanner.integer('a cell type'));
      const values: number[] = [];
      add(keyword, untyped, keepOriginal ? (): number => values[values.push(next()) - 1] : next);
      untyped.types = { span: { start, end: scanner.position }, values };
      untyped = undefined;
    } else if (keyword === 'METADATA') skipMetadata(scanner);
    else if (keyword === 'FIELD') {
      mesh.extras.add('field data');
      attributes.field(scanner);
    } else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      const { position, line } = scanner;
      layout.data = { keyword, open: (): Scanner => scannerAt(source, position, line, layout.inBinary) };
      scanner.integer('a count');
      if (scanner.more()) mesh.extras.add('point and cell data');
      if (scanner.inBinary) {
        attributes.read(layout.data.open(), keyword);
        break;
      }
      const data = skipTextData(scanner);
      hasNormals = data.hasNormals;
      if (!data.hasCellData && keyword !== 'CELL_DATA' && regionArray === undefined) break;
      try {
        attributes.read(layout.data.open(), keyword);
      } catch (error) {
        // The mesh does not depend on data that nobody asked for.
        if (regionArray !== undefined || !(error instanceof FlipcertError)) throw error;
        isUnderstood = false;
      }
    } else throw scanner.error(`${quoted(keyword)} is not expected here in a VTK file`);
  }
  if (untyped !== undefined)
    throw scanner.error('the file ends without the CELL_TYPES of its cells; it may be truncated');

  const names = [...attributes.cellArrays];
  const reading: Reading = {
    ...grid.finish(),
    precision,
    ...(keepOriginal && {
      original: {
        rewrite: rewriter(source, grid),
        ...growing((grown, data) => {
          const lists = grownCells(grid, grown);
          const ordered = inDataOrder(sections).map((section) => lists[sections.indexOf(section)]);
          return grownVtk(layout, ordered, grown, data);
        }),
        // Other faces are not turned, and the triangles must wind as they do.
        counterClockwise: !scanner.inBinary && mesh.otherFaces.count === 0,
        hasNormals,
        cellData: isUnderstood ? cellDataOf(names, regionArray) : ['the cell data'],
      },
    }),
  };
  if (regionArray === undefined) return { ...reading, remarks: regionNotes(names) };
  if (attributes.found === undefined) throw unknownArray(regionArray, names);
  return { ...reading, ...tagsOf(grid, regionArray, inFileOrder(attributes.found, regionArray, sections)) };
}

function readHeader(scanner: Scanner): void {
  scanner.nextRecord();
  for (const word of ['#', 'vtk']) scanner.expect(word);
  scanner.skipLine();
  scanner.skipLine();
  scanner.flowing = true;
  const isBinary = scanner.accept('binary');
  if (!isBinary && !scanner.accept('ascii')) throw scanner.unexpected('ASCII or BINARY');
  scanner.expect('DATASET');
  if (!scanner.accept('unstructured_grid') && !scanner.accept('polydata'))
    throw scanner.unexpected('UNSTRUCTURED_GRID or POLYDATA');
  scanner.inBinary = isBinary;
}

function scannerAt(source: Source, position: number, line: number, inBinary: boolean): Scanner {
  const scanner = new Scanner(source);
  skipBytes(scanner, position);
  return Object.assign(scanner, { line, inBinary, flowing: true });
}

function readCells(scanner: Scanner, pointCount: number, keeps: boolean): PlacedCells {
  const start = scanner.position;
  const least = scanner.inBinary ? 1 : 2;
  const count = scanner.promise(scanner.integer('a count'), 'cell', least, 2 * MAX_TRIANGLES);
  const size = scanner.promise(scanner.integer('a size'), 'number', least, 8 * MAX_TRIANGLES);
  const [offsets, points, spans] = [new IndexList(), new IndexList(), new NumberList()];
  const index = (): number => scanner.integer('a point index');
  const point = (next: () => number): void => {
    if (keeps && !scanner.inBinary) scanner.peek();
    if (keeps) spans.push(scanner.position);
    points.push(inRange(scanner, next(), pointCount));
    if (keeps) spans.push(scanner.position);
  };
  let type = 'int';
  const hasOffsets = acceptBelow(scanner, 'offsets');
  if (hasOffsets) {
    const nextOffset = valuesOf(scanner, scanner.word(), () => scanner.integer('an offset'));
    for (let k = 0, last = 0; k < count; k++) {
      const offset = nextOffset();
      const rises = Number.isInteger(offset) && offset >= last && offset <= size;
      if (!rises || (k === 0 && offset !== 0) || (k === count - 1 && offset !== size))
        throw scanner.error(`the offsets must rise from 0 to ${size}`);
      offsets.push(offset);
      last = offset;
    }
    if (scanner.accept('metadata')) skipMetadata(scanner);
    scanner.expect('CONNECTIVITY');
    type = scanner.word();
    if (scanner.inBinary && codeOf(type) === undefined)
      throw scanner.error(`point indices cannot be of the type ${quoted(type)}`);
    const next = valuesOf(scanner, type, index);
    for (let k = 0; k < size; k++) point(next);
  } else {
    const next = valuesOf(scanner, type, index);
    offsets.push(0);
    for (let k = 0; k < count; k++) {
      const corners = scanner.inBinary ? next() : scanner.integer('the size of a cell');
      if (corners < 0) throw scanner.error(`a cell cannot have ${corners} points`);
      for (let left = corners; left > 0; left--) point(next);
      offsets.push(points.length);
    }
    if (points.length + count !== size)
      throw scanner.error(
        `the cells above have ${points.length + count} numbers, and their header promises ${size}`,
      );
  }
  const code = scanner.inBinary ? codeOf(type) : undefined;
  return {
    offsets: offsets.view(),
    points: points.view(),
    firstPoint: 0,
    pointCount,
    spans: spans.view(),
    code,
    span: { start, end: scanner.position },
    hasOffsets,
  };
}

function inDataOrder(sections: readonly Section[]): Section[] {
  const rank = ({ keyword }: Section): number => [...POLYDATA_TYPES.keys()].indexOf(keyword);
  return sections.toSorted((a, b) => rank(a) - rank(b));
}

function inFileOrder(
  { values, components }: CellValues,
  name: string,
  sections: readonly Section[],
): CellValues {
  const cellCount = sections.at(-1)?.end ?? 0;
  if (values.length !== cellCount * components)
    throw inputError(
      `the cell array ${quoted(name)} is for ${counted(values.length / components, 'cell')}, and the file has ${cellCount}`,
    );
  const ordered = new Float64Array(values.length);
  let at = 0;
  for (const { start, end } of inDataOrder(sections)) {
    const size = (end - start) * components;
    ordered.set(values.subarray(at, at + size), start * components);
    at += size;
  }
  return { values: ordered, components };
}

function rewriter(source: Source, grid: Grid<PlacedCells>): Original['rewrite'] {
  return (changes) => {
    const replacements = grid.replacements(changes);
    if (typeof replacements === 'string') return replacements;
    const edits: Edit[] = [];
    for (const [{ spans, code, points }, wanted] of replacements)
      for (const [place, point] of wanted.entries()) {
        if (point === points[place]) continue;
        const content = code === undefined ? String(point) : scalarBytes(code, point, false);
        if (content === undefined) return `the type of its connectivity cannot hold the number ${point}`;
        edits.push({ start: spans[2 * place], end: spans[2 * place + 1], content });
      }
    return editedText(source, edits);
  };
}
