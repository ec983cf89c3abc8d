// Every format, loaded at once, so that the library can read and write without waiting.
import { inFile } from '../base/errors.js';
import { optionsCheck } from '../base/option-checks.js';
import { OPTIONS } from '../base/option-table.js';
import type { Source } from '../bytes/source.js';
import { inputFormat, outputFormat } from './choose.js';
import * as codecs from './codecs.js';
import { packed, unpacked } from './gzip.js';
import { formatOfLines, readAs } from './read.js';
import { ROWS, readerOf } from './registry.js';
import { LineFile } from './shared/line-file.js';
import type { Format, MeshData, MeshFile, Reader, ReadOptions, Row } from './shared/mesh-file.js';
import { withTables } from './table/companions.js';
import { isWritable, type WriteOptions, type Written, writeAs } from './write.js';

/** Every format that is read, in the order of the registry. */
export const READERS: readonly Reader[] = ROWS.map((row) => readerOf(row, codecs));

/** Those that are also written from scratch. */
export const FORMATS: readonly Format[] = READERS.filter(isWritable);

function loaded(row: Row): Reader {
  return READERS.find(({ name }) => name === row.name) as Reader;
}

const checkOptions = optionsCheck(({ part }) => part === 'reading', 'mayBeEmpty', 'keepOriginal', 'beside');

/** A null is as good as nothing, and a column's number need not be a string. */
function tidied(given: ReadOptions): ReadOptions {
  const options: ReadOptions = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== null),
  );
  if (!Array.isArray(options.columns)) return options;
  return { ...options, columns: options.columns.map((k) => (typeof k === 'number' ? String(k) : k)) };
}

/**
 * Reads a mesh, in the format that the options or the name of its source say.
 * @example
 * const file = readMesh(sourceOf('v 0 0 1\nv 8 0 2\nv 8 8 3\nv 1 6 4\nf 1 2 3\nf 1 3 4\n', 'kite.obj'));
 * console.log(file.triangles.join()); // 0,1,2,0,2,3
 */
export function readMesh(source: Source, options: ReadOptions = {}): MeshFile {
  const own = tidied(options);
  checkOptions(own);
  const plain = unpacked(source);
  const asked: ReadOptions = {
    ...own,
    triangles: unpacked(options.triangles ?? undefined),
    constraints: unpacked(options.constraints ?? undefined),
    beside: (ending) => unpacked(options.beside?.(ending)),
  };
  const row = formatOfLines(asked.constraints);
  const lines = row && new LineFile(loaded(row), asked.constraints as Source);
  return inFile(source.name, () =>
    readAs(loaded(inputFormat(plain, asked)), plain, asked, withTables, lines),
  );
}

const checkWriteOptions = optionsCheck((option) => option === OPTIONS.units);

/**
 * The files that hold `mesh` under the given name: one, or for tables and Triangle a few.
 * @example
 * const { files } = writeMesh(triangulate({ coords: [0, 0, 4, 0, 0, 3] }).mesh, 'one.off');
 * console.log(new TextDecoder().decode(toBytes(files[0].chunks)).slice(0, 3)); // OFF
 */
export function writeMesh(
  mesh: MeshData & { readonly format?: string },
  name: string,
  to?: string,
  options?: WriteOptions,
): Written {
  checkWriteOptions(options);
  return packed(
    writeAs(loaded(outputFormat(name, to, mesh.format)), mesh, name, { units: options?.units ?? undefined }),
  );
}
