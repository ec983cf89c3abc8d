// Files of well-known binary, as bytes or in hexadecimal: one geometry, or several in a row.

import { type Chunks, records } from '../../bytes/chunks.js';
import { Scanner } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import { Features } from '../shared/features.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { faceCount, ringAt } from '../shared/other-faces.js';
import { coordinate, oneFile, sizesOf } from '../shared/writing.js';
import { readGeometry, TYPES } from './geometry.js';
import { hexReader } from './hex.js';

function readWkb(source: Source, options: ReadOptions): Reading {
  const features = new Features(options);
  const binary = bytesOf(source, 0, 1)[0] <= 1;
  const scanner = new Scanner(source, binary ? { binary } : { comment: '#', blanks: '"' });
  if (binary) {
    do readGeometry(scanner, features);
    while (hasMore(scanner));
  } else {
    const geometries = hexReader(scanner, features);
    while (scanner.nextRecord()) if (!scanner.accept('\\n')) geometries();
  }
  return { ...features.finish(), format: binary ? 'wkb' : 'wkb-hex' };
}

/** A line break may follow each geometry. */
function hasMore(scanner: Scanner): boolean {
  for (; ; scanner.at++) {
    scanner.ensure(1);
    if (scanner.at >= scanner.end) return false;
    if (scanner.bytes[scanner.at] !== 0x0a && scanner.bytes[scanner.at] !== 0x0d) return true;
  }
}

/** ISO's form, little-endian. The points come first, as one MultiPoint, so that all are kept and in order. */
function* writeWkb(mesh: MeshData): Generator<Uint8Array> {
  const { points, triangles, constraints } = sizesOf(mesh);
  const axes = mesh.z === undefined ? 2 : 3;
  const geometries = (
    count: number,
    type: number,
    counts: number[],
    corners = 0,
    corner = (k: number, _: number): number => k,
  ): Generator<Uint8Array> => {
    const head = 5 + 4 * counts.length;
    return records(count, head + 8 * axes * corners, (view, at, k) => {
      view.setUint8(at, 1);
      view.setUint32(at + 1, type + (axes === 3 ? 1000 : 0), true);
      for (const [i, value] of counts.entries()) view.setUint32(at + 5 + 4 * i, value, true);
      for (let i = 0; i < axes * corners; i++)
        view.setFloat64(at + head + 8 * i, coordinate(mesh, corner(k, Math.floor(i / axes)), i % axes), true);
    });
  };
  if (!mesh.onlyTriangles) {
    yield* geometries(1, TYPES.collection, [constraints > 0 ? 3 : 2]);
    yield* geometries(1, TYPES.points, [points]);
    yield* geometries(points, TYPES.point, [], 1);
  }
  yield* geometries(1, TYPES.polygons, [faceCount(mesh)]);
  yield* geometries(triangles, TYPES.polygon, [1, 4], 4, (t, i) => mesh.triangles[3 * t + (i % 3)]);
  for (let k = triangles; k < faceCount(mesh); k++) {
    const ring = ringAt(mesh, k);
    yield* geometries(1, TYPES.polygon, [1, ring.length], ring.length, (_, i) => ring[i]);
  }
  if (mesh.onlyTriangles || constraints === 0) return;
  yield* geometries(1, TYPES.lines, [constraints]);
  yield* geometries(constraints, TYPES.line, [2], 2, (c, i) => mesh.constraints[2 * c + i]);
}

function* writeHex(mesh: MeshData): Chunks {
  const digits = new TextEncoder().encode('0123456789ABCDEF');
  for (const bytes of writeWkb(mesh))
    yield new Uint8Array(2 * bytes.length).map(
      (_, k) => digits[k % 2 ? bytes[k >> 1] & 15 : bytes[k >> 1] >> 4],
    );
  yield '\n';
}

export const wkb: Codec = { read: readWkb, write: oneFile(writeWkb) };
export const wkbHex: Codec = { read: readWkb, write: oneFile(writeHex) };
