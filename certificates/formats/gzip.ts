// Any format under gzip: told by its first bytes when it is read, and by .gz when it is written.
import { Gzip } from 'fflate';
import { inFile } from '../base/errors.js';
import { type Chunks, toBytes } from '../bytes/chunks.js';
import { inflatedSource } from '../bytes/inflate.js';
import { isGzip, partsOf, type Source } from '../bytes/source.js';
import type { Written } from './write.js';

export function unpacked<S extends Source | undefined>(source: S): S | Source {
  return source && isGzip(source) ? inFile(source.name, () => inflatedSource(source, 'gzip')) : source;
}

export function packed(written: Written): Written {
  const files = written.files.map((file) =>
    partsOf(file.name).gz ? { ...file, chunks: gzipped(file.chunks) } : file,
  );
  return { ...written, files };
}

function* gzipped(chunks: Chunks): Chunks {
  const pieces: Uint8Array[] = [];
  // With no time in it, the same mesh gives the same bytes.
  const stream = new Gzip({ mtime: 0 }, (piece) => pieces.push(piece));
  for (const chunk of chunks) {
    stream.push(toBytes([chunk]));
    yield* pieces.splice(0);
  }
  stream.push(new Uint8Array(0), true);
  yield* pieces;
}
