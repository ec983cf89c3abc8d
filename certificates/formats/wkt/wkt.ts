// Well-known text: one geometry, or several in a row.

import { batched, type Chunks } from '../../bytes/chunks.js';
import { END, Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { Features } from '../shared/features.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { faceCount, ringAt } from '../shared/other-faces.js';
import { oneFile, position, sizesOf } from '../shared/writing.js';
import { WKT_PUNCTUATION, wktReader } from './geometry.js';

function readWkt(source: Source, options: ReadOptions): Reading {
  const scanner = new Scanner(source, { punctuation: WKT_PUNCTUATION, comment: '#' });
  scanner.flowing = true;
  const features = new Features(options);

  const geometry = wktReader(scanner, features);
  while (scanner.peek() !== END) {
    geometry();
    if (!scanner.accept(';')) scanner.accept(',');
  }
  return features.finish();
}

/** The points come first, as one MULTIPOINT, so that all are kept and in order. */
function* writeWkt(mesh: MeshData): Chunks {
  const { points, constraints } = sizesOf(mesh);
  const z = mesh.z === undefined ? '' : ' Z';
  const path = (...list: number[]): string => `(${list.map((p) => position(mesh, p, ' ')).join(', ')})`;
  const polygon = (t: number): string => `(${path(...ringAt(mesh, t))})`;
  if (mesh.onlyTriangles) {
    yield `MULTIPOLYGON${z} (`;
    yield* batched(faceCount(mesh), polygon, ',\n');
    yield ')\n';
    return;
  }
  yield `GEOMETRYCOLLECTION${z} (\nMULTIPOINT${z} (`;
  yield* batched(points, path, ',\n');
  yield ')';
  yield* batched(faceCount(mesh), (t) => `,\nPOLYGON${z} ${polygon(t)}`);
  yield* batched(
    constraints,
    (c) => `,\nLINESTRING${z} ${path(...mesh.constraints.subarray(2 * c, 2 * c + 2))}`,
  );
  yield ')\n';
}

export const wkt: Codec = { read: readWkt, write: oneFile(writeWkt) };
