// Geomview's OFF, as text or in its big-endian binary form.

import { MAX_POINTS, MAX_TRIANGLES } from '../../base/mesh.js';
import { type Chunks, records } from '../../bytes/chunks.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { finite, inRange, MeshBuilder, NotTriangles, notATriangle } from '../shared/builder.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { faceAt, faceCount, otherFaceTexts, triangleNumbers } from '../shared/other-faces.js';
import {
  coordinate,
  indexLines,
  oneFile,
  pointLines,
  requireSinglePrecision,
  sizesOf,
} from '../shared/writing.js';

function readOff(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { comment: '#' });
  const mesh = new MeshBuilder();
  scanner.nextRecord();
  // The keyword is optional, and some writers leave no space between it and the first count.
  const start = String.fromCharCode(
    ...scanner.bytes.subarray(scanner.at, Math.min(scanner.at + 10, scanner.end)),
  );
  const [keyword = '', texture, colour, normal, homogeneous, sized] =
    /^(ST)?(C)?(N(?=4?n?OFF))?(4)?(n)?(?:OFF|off|Off)/.exec(start) ?? [];
  scanner.at += keyword.length;
  if (homogeneous) throw scanner.error('homogeneous coordinates (4OFF) cannot be read exactly');
  if (texture || colour || normal) mesh.extras.add('vertex normals, colours or texture coordinates');
  if (scanner.accept('binary')) {
    scanner.endLine();
    scanner.inBinary = true;
  }
  const binary = scanner.inBinary;
  const integer = (what: string): number =>
    binary ? scanner.view.getUint32(scanner.take(4)) : scanner.integer(what);
  const number = (): number =>
    binary ? finite(scanner, scanner.view.getFloat32(scanner.take(4))) : scanner.number();
  const count = (what: string): number => {
    if (!binary) scanner.nextRecord();
    return integer(what);
  };

  const dimension = sized ? count('the dimension') : 3;
  if (dimension !== 2 && dimension !== 3)
    throw scanner.error(`the points have ${dimension} dimensions, not 2 or 3`);
  const points = scanner.promise(count('the number of vertices'), 'point', 4, MAX_POINTS);
  const faces = scanner.promise(count('the number of faces'), 'triangle', 4, MAX_TRIANGLES);
  if (binary || scanner.more()) integer('the number of edges');
  if (!binary) scanner.endLine();

  const floats = (normal ? dimension : 0) + (colour ? 4 : 0) + (texture ? 2 : 0);
  for (let p = 0; p < points; p++) {
    if (!binary) scanner.record('point', p, points);
    mesh.point(number(), number(), dimension === 3 ? number() : 0);
    if (binary) scanner.take(4 * floats);
    else if (floats > 0) scanner.skipLine();
    else scanner.endLine();
  }
  const others = new NotTriangles(options);
  const index = (): number => inRange(scanner, integer('a vertex number'), points);
  for (let t = 0; t < faces; t++) {
    if (!binary) scanner.record('triangle', t, faces);
    const corners = integer('the number of corners');
    if (corners === 3) mesh.triangle(index(), index(), index());
    else if (corners < 3) throw scanner.error(notATriangle(corners));
    else if (others.admits(corners, () => scanner.place())) mesh.face(corners, t, index);
    else for (let k = 0; k < corners; k++) index();
    let colours = binary ? integer('the size of a colour') : 0;
    for (; !binary && scanner.more(); colours++) scanner.number('a colour');
    if (colours > 4) throw scanner.error('a face has more numbers after its corners than a colour can have');
    if (colours > 0) mesh.extras.add('face colours');
    if (binary) scanner.take(4 * colours);
  }
  others.refuse();
  scanner.endFile();
  const read = mesh.finish();
  return {
    ...read,
    precision: binary ? 'single' : undefined,
    numbering: { points: 0, ...(read.otherFaces && { triangles: triangleNumbers(read, 0) }) },
    format: binary ? 'off-binary' : 'off',
  };
}

function* writeOff(mesh: MeshData): Chunks {
  yield `OFF\n${sizesOf(mesh).points} ${faceCount(mesh)} 0\n`;
  yield* pointLines(mesh);
  yield* indexLines(mesh.triangles, 3, '3 ');
  yield* otherFaceTexts(mesh, (corners) => `${corners.length} ${corners.join(' ')}\n`);
}

function* writeBinaryOff(mesh: MeshData): Chunks {
  requireSinglePrecision(mesh, 'binary OFF', 'off');
  const { points, triangles } = sizesOf(mesh);
  yield 'OFF BINARY\n';
  yield* records(3, 4, (view, at, k) => view.setUint32(at, [points, faceCount(mesh), 0][k]));
  yield* records(3 * points, 4, (view, at, k) =>
    view.setFloat32(at, coordinate(mesh, Math.floor(k / 3), k % 3)),
  );
  yield* records(triangles, 20, (view, at, t) => {
    view.setUint32(at, 3);
    for (let i = 0; i < 3; i++) view.setUint32(at + 4 + 4 * i, mesh.triangles[3 * t + i]);
  });
  for (let k = triangles; k < faceCount(mesh); k++) {
    const corners = faceAt(mesh, k);
    const numbers = [corners.length, ...corners, 0];
    yield* records(numbers.length, 4, (view, at, i) => view.setUint32(at, numbers[i]));
  }
}

export const off: Codec = { read: readOff, write: oneFile(writeOff) };
export const offBinary: Codec = { read: readOff, write: oneFile(writeBinaryOff) };
