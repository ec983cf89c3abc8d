// Stanford PLY, as text or binary. Edge elements, and faces of two corners, are constraints.

import { IndexList } from '../../base/lists.js';
import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { type Chunks, records } from '../../bytes/chunks.js';
import { SCALARS, type Scalar } from '../../bytes/scalars.js';
import { MOST_FIELDS, Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { finite, inRange, MeshBuilder, NotTriangles } from '../shared/builder.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { faceAt, faceCount, mostCorners, otherFaceTexts } from '../shared/other-faces.js';
import { coordinate, indexLines, oneFile, pointLines, sizesOf } from '../shared/writing.js';

const OLD_TYPES = new Map(
  Object.entries({
    char: 'i1',
    uchar: 'u1',
    short: 'i2',
    ushort: 'u2',
    int: 'i4',
    uint: 'u4',
    float: 'f4',
    double: 'f8',
  }),
);

/** The properties that we read of each element. All but z are required. */
const WANTED = new Map([
  ['vertex', ['x', 'y', 'z']],
  ['face', ['vertex_indices']],
  ['edge', ['vertex1', 'vertex2']],
]);

interface Property {
  readonly name: string;
  readonly type: Scalar;
  /** For a list, the type of its length. */
  readonly length?: Scalar;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

function readPly(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source);
  const { encoding, elements } = readHeader(scanner);
  const mesh = new MeshBuilder();
  const binary = encoding !== 'ascii';
  const little = encoding === 'binary_little_endian';
  const points = elements.find(({ name }) => name === 'vertex')?.count ?? 0;
  const value = (type: Scalar): number =>
    binary ? type.read(scanner.view, scanner.take(type.size), little) : scanner.number('a value');
  const skip = (type: Scalar): void => {
    if (binary) scanner.take(type.size);
    else if (scanner.word() === '') throw scanner.unexpected('a value');
  };
  const corner = (type: Scalar) => (): number => inRange(scanner, value(type), points);
  scanner.inBinary = binary;
  const others = new NotTriangles(options);
  const triangleNumbers = new IndexList();

  for (const { name, count, properties } of elements) {
    const slots = properties.map((property) => WANTED.get(name)?.indexOf(property.name) ?? -1);
    for (const [k, property] of properties.entries())
      if (slots[k] === -1 && count > 0) mesh.extras.add(`the ${name} property ${quoted(property.name)}`);
    const values = new Float64Array(3);
    for (let item = 0; item < count && properties.length > 0; item++) {
      if (!binary) scanner.record(`${name} element`, item, count);
      for (let k = 0; k < properties.length; k++) {
        const { type, length } = properties[k];
        const size = length === undefined ? 1 : value(length);
        if (slots[k] === -1) for (let i = 0; i < size; i++) skip(type);
        else if (name === 'vertex') values[slots[k]] = finite(scanner, value(type));
        else if (name === 'edge') values[slots[k]] = inRange(scanner, value(type), points);
        else if (size !== 2 && size !== 3) {
          if (!Number.isInteger(size)) throw scanner.error(`a face cannot have ${size} corners`);
          if (others.admits(size, () => scanner.place())) mesh.face(size, item, corner(type));
          else for (let i = 0; i < size; i++) skip(type);
        } else {
          for (let i = 0; i < size; i++) values[i] = inRange(scanner, value(type), points);
          if (size === 3) mesh.triangle(values[0], values[1], values[2]);
          else mesh.constraint(values[0], values[1]);
          if (size === 3 && options.mixed) triangleNumbers.push(item);
        }
      }
      if (name === 'vertex') mesh.point(values[0], values[1], values[2]);
      if (name === 'edge') mesh.constraint(values[0], values[1]);
      if (!binary) scanner.endLine();
    }
  }
  others.refuse();
  scanner.endFile();
  const single = elements
    .find(({ name }) => name === 'vertex')
    ?.properties.some(({ name, type }) => name === 'x' && type === SCALARS.get('f4'));
  const precision = single ? (binary ? 'single' : 'declared-single') : undefined;
  const numbering = { points: 0, ...(mesh.otherFaces.count > 0 && { triangles: triangleNumbers.view() }) };
  return { ...mesh.finish(), precision, numbering, format: binary ? 'ply' : 'ply-text' };
}

function readHeader(scanner: Scanner): { encoding: string; elements: Element[] } {
  scanner.nextRecord();
  scanner.expect('ply');
  let encoding = '';
  const elements: Element[] = [];
  const type = (): Scalar => {
    const word = scanner.word();
    const [, kind, bits] = /^(u|i|f)(?:int|nt|loat)(\d+)$/.exec(word) ?? [];
    const scalar = SCALARS.get(OLD_TYPES.get(word) ?? `${kind}${Number(bits) / 8}`);
    if (scalar === undefined) throw scanner.error(`${quoted(word)} is not a PLY type`);
    return scalar;
  };
  let fields = 0;
  for (scanner.endLine(); scanner.nextRecord() && !scanner.accept('end_header'); scanner.skipLine()) {
    if (scanner.accept('format')) encoding = scanner.word();
    else if (scanner.accept('element')) {
      const name = scanner.word();
      if (name === 'tristrips') throw scanner.error('triangle strips are not read: save the mesh with faces');
      if (elements.some((element) => element.name === name))
        throw scanner.error(`there are two ${quoted(name)} elements`);
      const [noun, limit] = name === 'vertex' ? ['point', MAX_POINTS] : ['element', 2 * MAX_TRIANGLES];
      scanner.bounded(++fields, 'the elements and properties', MOST_FIELDS);
      elements.push({
        name,
        count: scanner.promise(scanner.integer('a count'), noun, 1, limit),
        properties: [],
      });
    } else if (elements.length > 0 && scanner.accept('property')) {
      scanner.bounded(++fields, 'the elements and properties', MOST_FIELDS);
      const length = scanner.accept('list') ? type() : undefined;
      elements[elements.length - 1].properties.push({
        length,
        type: type(),
        name: scanner.word().replace(/^vertex_index$/, 'vertex_indices'),
      });
    } else if (!scanner.accept('comment') && !scanner.accept('obj_info'))
      throw scanner.unexpected('a line of a PLY header');
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(encoding))
    throw scanner.error('the header names no known format: ascii, binary_little_endian or binary_big_endian');
  for (const { name, count, properties } of elements) {
    for (const wanted of count === 0 ? [] : (WANTED.get(name) ?? [])) {
      const found = properties.filter((property) => property.name === wanted);
      if (found.length === 0 && wanted === 'z') continue;
      if (found.length !== 1 || (found[0].length !== undefined) !== (name === 'face')) {
        throw scanner.error(
          `the ${name} element needs exactly one ${name === 'face' ? 'list' : 'number'} called ${wanted}`,
        );
      }
    }
  }
  scanner.endLine();
  return { encoding, elements };
}

/** The bytes of a face's count of corners. */
function countSize(mesh: MeshData): number {
  return mostCorners(mesh) > 255 ? 2 : 1;
}

/** Constraints are written as faces of two corners, which more readers take than edge elements. */
function header(mesh: MeshData, encoding: string): string {
  const { points, constraints } = sizesOf(mesh);
  const vertex = `element vertex ${points}\nproperty double x\nproperty double y\nproperty double z`;
  const face = `element face ${faceCount(mesh) + constraints}\nproperty list uint${8 * countSize(mesh)} int32 vertex_indices`;
  return `ply\nformat ${encoding} 1.0\n${vertex}\n${face}\nend_header\n`;
}

function* writeTextPly(mesh: MeshData): Chunks {
  yield header(mesh, 'ascii');
  yield* pointLines(mesh);
  yield* indexLines(mesh.triangles, 3, '3 ');
  yield* otherFaceTexts(mesh, (corners) => `${corners.length} ${corners.join(' ')}\n`);
  yield* indexLines(mesh.constraints, 2, '2 ');
}

function* writePly(mesh: MeshData): Chunks {
  const head = countSize(mesh);
  const faces = (list: Uint32Array, width: number): Chunks =>
    records(list.length / width, head + 4 * width, (view, at, k) => {
      if (head === 1) view.setUint8(at, width);
      else view.setUint16(at, width, true);
      for (let i = 0; i < width; i++) view.setUint32(at + head + 4 * i, list[width * k + i], true);
    });
  yield header(mesh, 'binary_little_endian');
  yield* records(3 * sizesOf(mesh).points, 8, (view, at, k) =>
    view.setFloat64(at, coordinate(mesh, Math.floor(k / 3), k % 3), true),
  );
  yield* faces(mesh.triangles, 3);
  for (let k = sizesOf(mesh).triangles; k < faceCount(mesh); k++) {
    const corners = faceAt(mesh, k);
    yield* faces(corners, corners.length);
  }
  yield* faces(mesh.constraints, 2);
}

export const ply: Codec = { read: readPly, write: oneFile(writePly) };
export const plyText: Codec = { read: readPly, write: oneFile(writeTextPly) };
