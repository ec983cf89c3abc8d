// A path and the input flags, to a mesh.
import { existsSync } from 'node:fs';
import type { Domain } from '../../kernel/index.js';
import { inFile } from '../base/errors.js';
import type { Plane } from '../base/planes.js';
import { isGzip, partsOf, type Source } from '../bytes/source.js';
import { inputFormat, loadFormat } from '../formats/choose.js';
import { readAs, takesTables } from '../formats/read.js';
import type { MeshFile, ReadOptions } from '../formats/shared/mesh-file.js';
import { requireMemoryFor } from './memory.js';
import { OpenFiles, requireOneStandardInput } from './read-files.js';

/** How a mesh is read and judged, as the command line gives it. */
export interface InputFlags {
  readonly domain?: Domain;
  readonly triangles?: string;
  readonly constraints?: string;
  readonly format?: string;
  readonly columns?: string;
  readonly idColumn?: string;
  readonly indexBase?: '0' | '1' | 'id';
  readonly decimalMark?: 'point' | 'comma';
  readonly regions?: boolean;
  readonly lines?: boolean;
  readonly plane?: Plane;
  readonly float32?: boolean;
  /** A number is a place, and never a name. */
  readonly surface?: string | number;
  readonly regionArray?: string;
}

export interface Loaded {
  readonly file: MeshFile;
  /** Every file that was read. */
  readonly paths: string[];
}

/** With `kept`, the files are opened there and stay open, so that a repair can be written into a copy of them. */
export async function loadMesh(
  path: string,
  flags: InputFlags,
  purpose: ReadOptions['purpose'] = 'mesh',
  kept?: OpenFiles,
): Promise<Loaded> {
  requireOneStandardInput(path, flags.triangles, flags.constraints);
  const paths: string[] = [];
  const files = kept ?? new OpenFiles();
  const open = (name: string): Source => {
    paths.push(name);
    return files.open(name);
  };
  try {
    const named = [path, flags.triangles, flags.constraints].map((name) =>
      name === undefined ? undefined : open(name),
    );
    const gzip = named.some((one) => one && isGzip(one)) ? await import('../formats/gzip.js') : undefined;
    const unpacked = (one: Source): Source => gzip?.unpacked(one) ?? one;
    const [source, triangles, constraints] = named.map((one) => one && unpacked(one)) as [
      Source,
      Source?,
      Source?,
    ];
    const options: ReadOptions = {
      purpose,
      format: flags.format,
      triangles,
      constraints,
      columns: flags.columns?.split(','),
      idColumn: flags.idColumn,
      indexBase: flags.indexBase && ({ 0: 0, 1: 1, id: 'id' } as const)[flags.indexBase],
      decimalMark: flags.decimalMark && (flags.decimalMark === 'comma' ? ',' : '.'),
      regions: flags.regions,
      lines: flags.lines,
      plane: flags.plane,
      float32: flags.float32,
      surface: flags.surface,
      regionArray: flags.regionArray,
      keepOriginal: kept !== undefined,
      beside: besideOf(path, (name) => unpacked(open(name))),
    };
    const format = await loadFormat(inFile(source.name, () => inputFormat(source, options)));
    const tables = takesTables(format, options) ? await import('../formats/table/companions.js') : undefined;
    const file = inFile(source.name, () => readAs(format, source, options, tables?.withTables));
    requireMemoryFor(source.name, file);
    return { file, paths };
  } finally {
    if (kept === undefined) files.close();
  }
}

/** Finds the files that go with a file: in the letter case of its own extension first, then in the other. */
export function besideOf<T>(path: string, open: (path: string) => T): (ending: string) => T | undefined {
  const { stem, extension, gz } = partsOf(path);
  return (ending) => {
    const endings = [ending, ending.toUpperCase()];
    if (extension !== extension.toLowerCase()) endings.reverse();
    const names = [gz, ''].flatMap((last) => endings.map((one) => stem + one + last));
    const found = path === '-' ? undefined : names.find(existsSync);
    return found === undefined ? undefined : open(found);
  };
}
