// Sequences of GeoJSON texts: with the record separators of RFC 8142, or one on each line.

import { batched, type Chunks } from '../../bytes/chunks.js';
import { decodeText, pullText } from '../../bytes/encoding.js';
import type { Source } from '../../bytes/source.js';
import { addGeoJson } from '../geojson/geojson.js';
import { Features } from '../shared/features.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { faceCount, ringAt } from '../shared/other-faces.js';
import { position, sizesOf } from '../shared/writing.js';
import { jsonTexts } from './texts.js';

/** Keeps each line short enough for any reader. */
const POINTS_A_LINE = 256;
const SAMPLE_BYTES = 2 ** 16;

/** For a file that is called JSON. In one JSON text, no object follows another without a comma. */
export function isSequence(source: Source): boolean {
  const bytes = new Uint8Array(SAMPLE_BYTES);
  const start = decodeText(bytes.subarray(0, pullText(source)(bytes)));
  const several = /^\s*\{/.test(start) && /\}[ \t\r]*\n\s*\{/.test(start) && start.includes('"coordinates"');
  return several || start.trimStart().startsWith('\x1e');
}

export function readSequence(source: Source, options: ReadOptions): Reading {
  const features = new Features(options);
  for (const { line, value } of jsonTexts(source)) addGeoJson(features, value, `line ${line}: object`);
  return { ...features.finish(), format: 'geojson-seq' };
}

/** The points come first, so that all are kept and in order. */
function* writeSequence(mesh: MeshData, extension: string): Chunks {
  const { points, constraints } = sizesOf(mesh);
  const separator = extension === '.geojsons' ? '\x1e' : '';
  const path = (...list: number[]): string =>
    `[${list.map((p) => `[${position(mesh, p, ', ')}]`).join(', ')}]`;
  const feature = (type: string, coordinates: string): string =>
    `${separator}{"type": "Feature", "properties": {}, "geometry": {"type": "${type}", "coordinates": ${coordinates}}}\n`;
  for (let from = 0; from < points && !mesh.onlyTriangles; from += POINTS_A_LINE)
    yield feature(
      'MultiPoint',
      path(...Array.from({ length: Math.min(POINTS_A_LINE, points - from) }, (_, k) => from + k)),
    );
  yield* batched(faceCount(mesh), (k) => feature('Polygon', `[${path(...ringAt(mesh, k))}]`));
  if (!mesh.onlyTriangles)
    yield* batched(constraints, (c) =>
      feature('LineString', path(...mesh.constraints.subarray(2 * c, 2 * c + 2))),
    );
}

export const geojsonSeq: Codec = {
  read: readSequence,
  write: (mesh, extension) => [{ chunks: writeSequence(mesh, extension) }],
};
