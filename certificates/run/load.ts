// Reads a job's files, from wherever they are, loading only the code of their formats.

import { FlipcertError, inFile } from '../base/errors.js';
import { OPTIONS, type Values } from '../base/option-table.js';
import { picked } from '../base/question.js';
import { prefixed, type Remark } from '../base/remarks.js';
import type { Chunks } from '../bytes/chunks.js';
import { isGzip, namesBeside, type Source } from '../bytes/source.js';
import { formatsFor, inputFormat, loadFormat } from '../formats/choose.js';
import { formatOfLines, readAs, takesTables } from '../formats/read.js';
import type { MeshFile, ReadOptions } from '../formats/shared/mesh-file.js';
import { isOfLoss } from '../jobs/steps/against.js';

/** A disk, or what was dropped on a page. */
export interface Files {
  /** It stays readable until the job's outputs are written. */
  open(path: string): Source;
  has(path: string): boolean;
  /** Called before what a gzip holds is read. It may refuse. */
  vetUnpacked?(source: Source): void;
  /** Readies a netCDF file for its reader, if it is HDF5; or refuses it. Only a disk brings in that large library. */
  withHdf5?(source: Source): Promise<Source>;
  /** Called when all is read, before the work. It may refuse, or add to the report. */
  vet?(mesh: Loaded): Remark[];
}

export interface Output {
  /** "-" is standard output. */
  readonly path: string;
  readonly chunks: Chunks;
}

export interface Loaded {
  readonly name: string;
  readonly file: MeshFile;
  /** The options that it was read with. */
  readonly reading: Values;
}

type Need = Pick<ReadOptions, 'mayBeEmpty' | 'keepOriginal'>;

export async function load(path: string, values: Values, files: Files, need?: Need): Promise<Loaded> {
  const named = [path, values.triangles, values.constraints].map((one) =>
    one === undefined ? one : files.open(one),
  );
  const gzip = named.some((one) => one && isGzip(one)) ? await import('../formats/gzip.js') : undefined;
  const [source, triangles, constraints] = named.map((one) => gzip?.unpacked(one) ?? one) as [
    Source,
    Source?,
    Source?,
  ];
  if (source !== named[0]) files.vetUnpacked?.(source);
  const beside = (ending: string): Source | undefined => {
    const found = path === '-' ? undefined : namesBeside(path, ending).find((name) => files.has(name));
    const opened = found === undefined ? undefined : files.open(found);
    return gzip?.unpacked(opened) ?? opened;
  };
  const { name } = source;
  const format = await loadFormat(inFile(name, () => inputFormat(source, { format: values.format })));
  const ready = (format.name === 'ugrid' && (await files.withHdf5?.(source))) || source;
  const row = formatOfLines(constraints);
  const lines =
    row &&
    new (await import('../formats/shared/line-file.js')).LineFile(
      await loadFormat(row),
      constraints as Source,
    );
  // Of a mesh and its input, an option for some formats goes to whichever is of one.
  const isInput = values.against !== undefined && values.purpose === 'points';
  const reading = picked(values, (option) => {
    if (option.part !== 'reading' || values.against === undefined) return option.part === 'reading';
    if (isInput && option === OPTIONS.indexBase) return format.pointsOnly === true;
    return option.formats?.some((taker) => taker === format.name || taker === row?.name) ?? true;
  });
  const mayBeEmpty = need?.mayBeEmpty || (values.against !== undefined && !isInput);
  const options = { ...reading, ...need, mayBeEmpty, triangles, constraints, beside };
  const tables = takesTables(format, lines?.leftFor(format, options) ?? options)
    ? await import('../formats/table/companions.js')
    : undefined;
  const read = (asked: ReadOptions): Loaded => ({
    name,
    reading,
    file: inFile(name, () => readAs(format, ready, asked, tables?.withTables, lines)),
  });
  try {
    return read(options);
  } catch (error) {
    // A mesh need not repeat the layers of the drawing that it was made from.
    const isOfInput = !isInput && row?.name !== 'dxf' && formatsFor(values.against ?? '')[0]?.name === 'dxf';
    if (!(isOfInput && error instanceof FlipcertError && error.remark.code === 'no-such-lines')) throw error;
    return read({ ...options, breaklines: undefined });
  }
}

/** The input that the mesh is held against, if there is one, read as `triangulate` reads it. */
export async function loadInput(values: Values, files: Files): Promise<Loaded | undefined> {
  const { against } = values;
  if (against === undefined) return undefined;
  const own: Values = { ...picked(values, ({ meshOnly }) => !meshOnly), purpose: 'points' };
  return load(against, own, files).catch((error: unknown) => {
    // Points in the plane need no turning, whichever plane the mesh is in.
    if (error instanceof FlipcertError && error.remark.code === 'no-z')
      return load(against, { ...own, plane: 'xy' }, files);
    throw error;
  });
}

/** How the files were read. Their warnings need no fetching: those come with any report on them. */
export function notesOn(mesh?: Loaded, input?: Loaded): Remark[] {
  const ofInput = (input?.file.remarks ?? []).filter(
    (remark) => remark.code !== 'welded' && !isOfLoss(remark),
  );
  return [
    ...(mesh?.file.remarks ?? []),
    ...ofInput.map((remark) => prefixed(`${input?.name}: `, remark)),
  ].filter(({ level }) => level === 'note');
}
