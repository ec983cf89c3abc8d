// NumPy's .npy arrays, versions 1 to 3.
import { inputError } from '../../base/errors.js';
import { MAX_TRIANGLES } from '../../base/mesh.js';
import { fault, phrase } from '../../base/remarks.js';
import { counted, quoted } from '../../base/words.js';
import { type Chunks, records } from '../../bytes/chunks.js';
import { decodeText } from '../../bytes/encoding.js';
import { SCALARS, type Scalar } from '../../bytes/scalars.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import type { Codec, MeshData, Part } from '../shared/mesh-file.js';
import { coordinate } from '../shared/writing.js';
import type { Table } from '../table/columns.js';
import { pointsOf } from '../table/points.js';
import { tableParts } from '../table/write.js';

const MAGIC = Uint8Array.of(0x93, ...new TextEncoder().encode('NUMPY'));
const WIDEST = 64;

export interface Header {
  readonly descr: string;
  readonly fortran: boolean;
  readonly shape: number[];
}

export function readHeader(scanner: Scanner): Header {
  const { view, bytes } = scanner;
  const start = scanner.take(8);
  if (MAGIC.some((byte, k) => bytes[start + k] !== byte)) throw inputError('byte 0: this is not a .npy file');
  const version = bytes[start + 6];
  if (version < 1 || version > 3) throw inputError(`byte 6: .npy version ${version} is unknown`);
  const length =
    version === 1 ? view.getUint16(scanner.take(2), true) : view.getUint32(scanner.take(4), true);
  if (length > 65535) throw scanner.error(`a header of ${length} bytes is too long for an array of numbers`);
  const at = scanner.take(length);
  const text = decodeText(bytes.subarray(at, at + length));
  const member = (name: string, value: string): string | undefined =>
    new RegExp(`['"]${name}['"]\\s*:\\s*${value}`).exec(text)?.[1];
  const [descr, order, shape] = [
    member('descr', `['"]([^'"]*)['"]`),
    member('fortran_order', '(True|False)'),
    member('shape', '\\(([\\d\\s,L]*)\\)'),
  ];
  if (descr === undefined || order === undefined || shape === undefined)
    throw inputError(fault('not-plain')`byte ${at}: the header does not describe a plain array of numbers`);
  return { descr, fortran: order === 'True', shape: (shape.match(/\d+/g) ?? []).map(Number) };
}

export function scalarOf(scanner: Scanner, descr: string): Scalar {
  const type = /^[<>]|^\|.1$/.test(descr) ? SCALARS.get(descr.slice(1)) : undefined;
  if (type === undefined)
    throw scanner.error(`the type ${quoted(descr)} is not read: save as float64, float32 or integers`);
  return type;
}

export function npyTable(source: Source): Table {
  const scanner = new Scanner(source, { binary: true });
  const { descr, fortran, shape } = readHeader(scanner);
  const type = scalarOf(scanner, descr);
  // An array made as [x, y] has a row for each axis.
  const transposed = (shape[0] === 2 || shape[0] === 3) && shape[1] > 4;
  const [rows, width] = transposed ? shape.toReversed() : shape;
  if (shape.length !== 2 || width < 2 || width > WIDEST)
    throw scanner.error(
      `the array has the shape (${shape.join(', ')}), and it needs a row for each point, triangle or constraint`,
    );
  scanner.promise(rows, 'row', width * type.size, MAX_TRIANGLES);
  const byColumn = fortran !== transposed;
  const little = descr[0] === '<';

  const read: Table['read'] = (needed, spare) => {
    const wanted = [...needed, ...spare];
    const data = new Scanner(source, { binary: true });
    readHeader(data);
    const all = Array.from({ length: width }, (_, k) =>
      wanted.includes(k) ? new Float64Array(rows) : undefined,
    );
    for (let i = 0; i < rows * width; i++) {
      const value = type.read(data.view, data.take(type.size), little);
      const column = all[byColumn ? Math.floor(i / rows) : i % width];
      if (column !== undefined) column[byColumn ? i % rows : Math.floor(i / width)] = value;
    }
    data.endFile();
    const columns = wanted.map((k) => {
      const values = all[k] as Float64Array;
      const bad = values.findIndex((value) => !Number.isFinite(value));
      return {
        values,
        fault:
          bad === -1
            ? undefined
            : phrase`row ${bad}: column ${k + 1} is not a finite number that a double holds exactly`,
      };
    });
    return {
      columns,
      notes: [`${counted(rows, 'row')} of type ${descr}${transposed ? ', transposed' : ''}`],
      doubts: [],
      placeOf: (row) => `row ${row}`,
    };
  };
  return {
    headings: undefined,
    width,
    numeric: [...Array(width).keys()],
    read,
    single: descr.endsWith('f4'),
  };
}

function* array(descr: '<f8' | '<i4', rows: number, width: number, value: (k: number) => number): Chunks {
  // The data starts at a multiple of 64 bytes.
  const header = `${`{'descr': '${descr}', 'fortran_order': False, 'shape': (${rows}, ${width}), }`.padEnd(117)}\n`;
  yield Uint8Array.of(...MAGIC, 1, 0, header.length, 0);
  yield header;
  yield* descr === '<f8'
    ? records(rows * width, 8, (view, at, k) => view.setFloat64(at, value(k), true))
    : records(rows * width, 4, (view, at, k) => view.setInt32(at, value(k), true));
}

function writeNpy(mesh: MeshData, extension: string): Part[] {
  const { coords, z, triangles, constraints } = mesh;
  const width = z === undefined ? 2 : 3;
  return tableParts(mesh, extension, [
    array('<f8', coords.length / 2, width, (k) => coordinate(mesh, Math.floor(k / width), k % width)),
    array('<i4', triangles.length / 3, 3, (k) => triangles[k]),
    array('<i4', constraints.length / 2, 2, (k) => constraints[k]),
  ]);
}

export const npy: Codec = {
  read: (source, options) => pointsOf(npyTable(source), options, 'x'),
  write: writeNpy,
};
