// A path and the input flags, to a mesh.

import { existsSync } from 'node:fs';
import { inFile } from '../base/errors.js';
import { isGzip, namesBeside, type Source } from '../bytes/source.js';
import { inputFormat, loadFormat } from '../formats/choose.js';
import { type InputFlags, readOptionsOf } from '../formats/flags.js';
import { readAs, takesTables } from '../formats/read.js';
import type { MeshFile, ReadOptions, Row } from '../formats/shared/mesh-file.js';
import { WELDED } from '../formats/shared/soup.js';
import { requireMemoryFor } from './memory.js';
import { displayName, OpenFiles, requireOneStandardInput } from './read-files.js';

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
  requireOneStandardInput(
    path,
    flags.triangles,
    flags.constraints,
    purpose === 'mesh' ? flags.against : undefined,
  );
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
    const asked: ReadOptions = {
      ...readOptionsOf(flags, purpose),
      triangles,
      constraints,
      keepOriginal: kept !== undefined,
      beside: besideOf(path, (name) => unpacked(open(name))),
    };
    const format = await loadFormat(inFile(source.name, () => inputFormat(source, asked)));
    const options = flags.against === undefined ? asked : applicable(asked, format);
    const tables = takesTables(format, options) ? await import('../formats/table/companions.js') : undefined;
    const file = inFile(source.name, () => readAs(format, source, options, tables?.withTables));
    requireMemoryFor(source.name, file);
    return { file, paths };
  } finally {
    if (kept === undefined) files.close();
  }
}

function applicable(options: ReadOptions, { pointsOnly, takes }: Row): ReadOptions {
  return {
    ...options,
    ...(!pointsOnly && { columns: undefined, idColumn: undefined }),
    ...(!pointsOnly && options.purpose === 'points' && { indexBase: undefined }),
    ...(!takes?.includes('surface') && { surface: undefined }),
    ...(!takes?.includes('regionArray') && { regionArray: undefined }),
  };
}

/** The input of --against, if there is one, read as `triangulate` reads it. */
export async function loadInput(
  flags: InputFlags,
): Promise<{ against?: MeshFile & { name: string }; paths: string[]; notes: string[] }> {
  const { against: path, columns, idColumn, indexBase, decimalMark, float32, surface } = flags;
  if (path === undefined) return { paths: [], notes: [] };
  const own = { against: path, columns, idColumn, indexBase, decimalMark, float32, surface };
  const { file, paths } = await loadMesh(path, { ...own, plane: flags.plane && 'xy' }, 'points');
  const name = displayName(path);
  const turned =
    flags.plane && file.z ? (await loadMesh(path, { ...own, plane: flags.plane }, 'points')).file : file;
  const notes = turned.notes.filter((note) => note !== WELDED).map((note) => `${name}: ${note}`);
  return { against: { ...turned, name }, paths, notes };
}

export function besideOf<T>(path: string, open: (path: string) => T): (ending: string) => T | undefined {
  return (ending) => {
    const found = path === '-' ? undefined : namesBeside(path, ending).find(existsSync);
    return found === undefined ? undefined : open(found);
  };
}
