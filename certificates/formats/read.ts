// Reads a mesh from a file and from any tables that go with it.
import { inFile, inputError } from '../errors.js';
import { counted, listed } from '../words.js';
import { textStart } from './encoding.js';
import { formatNamed, formatOf } from './formats.js';
import { readJsonRows } from './json.js';
import type { Format, MeshFile, ReadOptions } from './mesh-file.js';
import { npyTable } from './npy.js';
import { withRegionBoundaries } from './regions.js';
import { extensionOf, type Source } from './source.js';
import { type IndexTable, indexTableOf, pointNumbers, resolved } from './table/indices.js';
import { textTable } from './table/text.js';

export function readMesh(source: Source, options: ReadOptions = {}): MeshFile {
  return inFile(source.name, () => {
    if (source.size === 0) throw inputError('the file is empty');
    const format = options.format === undefined ? formatOf(source) : formatNamed(options.format);
    if (options.columns !== undefined && !format.pointsOnly)
      throw inputError(`--columns is for tables, and this is ${format.title}`);
    const reading = format.read(source, options);
    const own: MeshFile = {
      ...reading,
      format: reading.format ?? format.name,
      numbering: reading.numbering ?? {},
      notes: reading.notes ?? [],
    };
    if (own.coords.length === 0) throw inputError('there are no points');
    const file = withTables(own, format, extensionOf(source.name), options);
    if (options.purpose === 'points')
      return {
        ...file,
        triangles: new Uint32Array(0),
        regions: undefined,
        extras: [...(file.extras ?? []), ...(file.regions ? ['the tags of the old triangles'] : [])],
      };
    if (file.triangles.length > 0) return withRegions(file, options);
    throw inputError(
      `the mesh has no triangles: ${format.pointsOnly ? 'give them with --triangles FILE, or ' : ''}make some with flipcert triangulate`,
    );
  });
}

function withTables(file: MeshFile, format: Format, extension: string, options: ReadOptions): MeshFile {
  const open = (role: 'triangles' | 'constraints', width: number): IndexTable | undefined => {
    if (role === 'triangles' && options.purpose === 'points') return undefined;
    const given = options[role];
    if (given !== undefined) return readIndexTable(given, width, options);
    // Tables that we wrote beside the points belong together: with other triangles, their constraints do not apply.
    const found =
      format.pointsOnly && options.triangles === undefined
        ? options.beside?.(`.${role}${extension}`)
        : undefined;
    return found && { ...readIndexTable(found, width, options), usualBase: 0 };
  };
  const [triangles, constraints] = [open('triangles', 3), open('constraints', 2)];
  const tables = [triangles, constraints].filter((table) => table !== undefined);
  if (tables.length === 0) return file;
  const count = file.coords.length / 2;
  const points = pointNumbers(tables, count, file.numbering.points, options.indexBase);
  const first = typeof points === 'number' ? points : 1;
  const how =
    typeof points === 'number' ? `counting points from ${points}` : 'naming points by their own numbers';
  const notes = tables.map(
    ({ name, width, notes }) =>
      `${width === 3 ? 'triangles' : 'constraints'} from ${name}: ${[notes[0], how, ...notes.slice(1)].join('; ')}`,
  );
  const replaced = [
    triangles && file.triangles.length > 0 && 'triangles',
    constraints && file.constraints.length > 0 && 'constraints',
  ].filter((role) => typeof role === 'string');
  if (replaced.length > 0) notes.push(`the file's own ${listed(replaced)} are not used`);
  return {
    ...file,
    ...(triangles && { triangles: resolved(triangles, count, points), regions: undefined }),
    ...(constraints && { constraints: resolved(constraints, count, points), constraintTags: undefined }),
    numbering: {
      points: triangles === undefined ? (file.numbering.points ?? points) : points,
      triangles: triangles === undefined ? file.numbering.triangles : (triangles.numbers ?? first),
      constraints: constraints === undefined ? file.numbering.constraints : (constraints.numbers ?? first),
    },
    notes: [...file.notes, ...notes],
  };
}

function readIndexTable(source: Source, width: number, options: ReadOptions): IndexTable {
  const { name } = source;
  return inFile(name, () => {
    const format = formatOf(source);
    if (format.name === 'npy') return { ...indexTableOf(name, npyTable(source), width), usualBase: 0 };
    if (format.name !== 'json' && !format.pointsOnly)
      throw inputError(`a list of indices must be a table, .npy or JSON, and this is ${format.title}`);
    const values =
      format.name === 'json'
        ? readJsonRows(source, width).values
        : isBareHeading(source)
          ? new Float64Array(0)
          : undefined;
    if (values === undefined) return indexTableOf(name, textTable(source, options), width);
    return {
      name,
      width,
      values,
      placeOf: (row) => `[${row}]`,
      usualBase: 0,
      notes: [counted(values.length / width, 'row')],
    };
  });
}

/** A table of no rows, such as replaces the constraints of an older mesh. */
function isBareHeading(source: Source): boolean {
  return source.size < 64 && /^[^\d\r\n]*\s*$/.test(textStart(source));
}

function withRegions(file: MeshFile, options: ReadOptions): MeshFile {
  const { regions, constraints, numbering } = file;
  if (regions === undefined || regions.values.length < 2) return file;
  if (options.regions === false)
    return { ...file, regions: undefined, extras: [...(file.extras ?? []), 'the tags of the regions'] };
  const all = withRegionBoundaries(file, regions);
  const regionBoundaries = (all.length - constraints.length) / 2;
  if (regionBoundaries === 0) return file;
  const edges = counted(
    regionBoundaries,
    'edge between regions counts as a constraint',
    'edges between regions count as constraints',
  );
  // They are numbered on from the file's own constraints.
  const own = numbering.constraints;
  const numbers =
    typeof own === 'object' ? Float64Array.from({ length: all.length / 2 }, (_, c) => own[c] ?? c + 1) : own;
  return {
    ...file,
    constraints: all,
    regionBoundaries,
    numbering: { ...numbering, constraints: numbers },
    notes: [...file.notes, `${edges}; --no-regions judges them like any other`],
  };
}
