// Gives a VTK XML file back with more points: each array is encoded again as it was stored, and the markup is kept.
import { type Chunks, concatenated, toBytes } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import type { Source } from '../../bytes/source.js';
import type { Grown } from '../shared/grown.js';
import type { Grid } from '../vtk/grid.js';
import { cellSources, grownCells } from '../vtk/grown-cells.js';
import {
  asBinary,
  asText,
  type Column,
  fromBinary,
  type GrownData,
  inherited,
  positions,
  type Value,
} from '../vtk/grown-data.js';
import { codeOf, wordsOf } from './arrays.js';
import { arrayError, BinaryArray, encoded, isLittleEndian } from './binary.js';
import { attributeOf, countOf, type DataArray, type Document, formatOf } from './document.js';
import { attributeEdits, type StoredCells } from './rewrite.js';

/** With a `type`, the array changes to it, since its own may be too narrow. */
interface Contents {
  readonly values: ArrayLike<Value>;
  readonly width: number;
  readonly type?: 'Float64' | 'Int64';
}

export function grownXml(
  source: Source,
  document: Document,
  grid: Grid<StoredCells>,
  grown: Grown,
  data: GrownData,
): Chunks | string {
  if (document.pieces.length > 1) return 'points were added, and it has several pieces';
  const [piece] = document.pieces;
  const lists = grownCells(grid, grown);
  const cells = cellSources(lists);
  const contentsOf = (array: DataArray): Contents | undefined => {
    const { section, name } = array;
    const width = countOf(document, array, 'NumberOfComponents', section === 'Points' ? 3 : 1);
    const column = (count: number): Column => columnOf(document, array, count, width);
    if (section === 'Points') return { values: positions(grown, width), width, type: 'Float64' };
    if (section === 'PointData') return { values: data.ofPoints(column(grown.growth.given)), width };
    if (section === 'CellData') return { values: inherited(column(cells.count), cells.sourceOf), width };
    const list = lists.find(({ old }) => old.connectivity.section === section);
    if (list === undefined) return undefined;
    if (name === 'connectivity') return { values: list.points, width, type: 'Int64' };
    if (name === 'offsets') return { values: list.offsets.subarray(1), width, type: 'Int64' };
    return { values: inherited(column(list.old.offsets.length - 1), list.sourceOf), width };
  };

  const edits = attributeEdits(piece, 'NumberOfPoints', grown.coords.length / 2);
  for (const { old, sourceOf } of lists)
    edits.push(...attributeEdits(piece, `NumberOf${old.connectivity.section}`, sourceOf.length));
  const appended: Uint8Array[] = [];
  let offset = 0;
  for (const array of document.arrays) {
    const contents = piece.arrays.includes(array) ? contentsOf(array) : undefined;
    if (contents) edits.push(...headingEdits(array, contents));
    if (formatOf(array) === 'appended') {
      const bytes = contents
        ? stored(document, array, contents)
        : encoded(document, array, dataOf(document, array));
      edits.push(...attributeEdits(array, 'offset', offset));
      appended.push(bytes);
      offset += bytes.length;
    } else if (contents) {
      const content = toBytes(['\n', stored(document, array, contents), '\n']);
      edits.push(...array.texts.map((span, k) => ({ ...span, content: k === 0 ? content : '\n' })));
    }
  }
  if (document.appended) {
    const content = toBytes([...appended, '\n</AppendedData>\n</VTKFile>\n']);
    edits.push({ start: document.appended.start, end: document.text.size, content });
  }
  return editedText(source, edits);
}

function dataOf(document: Document, array: DataArray): Uint8Array {
  return concatenated([...new BinaryArray(document, array).blocks()]);
}

/** Strings are stored as bytes, and each ends with a 0. */
function storageOf(document: Document, array: DataArray): { code: string; isString: boolean } {
  const type = attributeOf(array, 'type');
  const code = type === 'String' ? 'u1' : type === 'Bit' ? 'bit' : codeOf(document, array);
  return { code, isString: type === 'String' };
}

function columnOf(document: Document, array: DataArray, count: number, width: number): Column {
  const { code, isString } = storageOf(document, array);
  let values: Value[] =
    formatOf(array) === 'ascii'
      ? wordsOf(document, array)
      : fromBinary(dataOf(document, array), code, isLittleEndian(document));
  if (isString) values = `${values.join(' ')} `.match(/(?:-?[1-9]\d* )*0 /g) ?? [];
  if (code === 'bit' && values.length < count * width + 8) values = values.slice(0, count * width);
  if (values.length !== count * width)
    throw arrayError(document, array, `has ${values.length} values, and should have ${count * width}`);
  const kind = code[0] === 'f' ? 'real' : array.isGlobalIds ? 'id' : 'label';
  return { name: array.name, width, values, kind };
}

function stored(document: Document, array: DataArray, { values, width, type }: Contents): Uint8Array {
  if (formatOf(array) === 'ascii') return asText(values, width);
  const { code, isString } = storageOf(document, array);
  const flat = isString ? Array.from(values).flatMap((text) => String(text).trim().split(' ')) : values;
  const own = type === undefined ? code : type === 'Int64' ? 'i8' : 'f8';
  return encoded(document, array, asBinary(flat, own, isLittleEndian(document)));
}

function headingEdits(array: DataArray, { values, width, type }: Contents): Edit[] {
  // The range of vectors is that of their lengths.
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length && array.attributes.has('RangeMin'); at += width) {
    const tuple = Array.from({ length: width }, (_, i) => Number(values[at + i]));
    const size = width === 1 ? tuple[0] : Math.hypot(...tuple);
    if (Number.isFinite(size)) [least, most] = [Math.min(least, size), Math.max(most, size)];
  }
  return Object.entries({
    NumberOfTuples: values.length / width,
    ...(type && { type }),
    ...(least <= most && { RangeMin: least, RangeMax: most }),
  }).flatMap(([name, value]) => attributeEdits(array, name, value));
}
