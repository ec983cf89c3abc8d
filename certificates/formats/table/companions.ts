// Gives a file's points the triangles and constraints of the index tables that go with it.
import { inFile, inputError } from '../../base/errors.js';
import { note, prefixed } from '../../base/remarks.js';
import { counted, listed } from '../../base/words.js';
import { textStart } from '../../bytes/encoding.js';
import type { Source } from '../../bytes/source.js';
import { formatOf } from '../choose.js';
import { readJsonRows } from '../json/json.js';
import { npyTable } from '../npy/npy.js';
import type { MeshFile, Reader, ReadOptions } from '../shared/mesh-file.js';
import { remarked } from '../shared/mesh-file.js';
import type { Identified } from './ids.js';
import { type IndexTable, indexTableOf } from './indices.js';
import { namingOf, resolved } from './naming.js';
import { textTable } from './text.js';

export function withTables(
  { idColumns, hasOriginalIds, ...file }: MeshFile & Identified,
  format: Reader,
  extension: string,
  options: ReadOptions,
): MeshFile {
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
  const { triangles: a, constraints: b, indexBase, idColumn } = options;
  const areOurs = hasOriginalIds && (a ?? b ?? indexBase ?? idColumn) === undefined;
  const asked: ReadOptions = areOurs ? { indexBase: 0 } : options;
  const naming = namingOf(tables, count, file.numbering.points, idColumns?.() ?? [], asked);
  const { numbers: points, how, warnings = [] } = naming;
  const first = typeof points === 'number' ? points : 1;
  const remarks = tables.map(({ name, width, notes: [size, ...rest] }) => {
    const role = width === 3 ? 'triangles' : 'constraints';
    return note('read-table', { role, name })`${role} from ${name}: ${[size, how, ...rest].join('; ')}`;
  });
  for (const table of tables)
    remarks.push(...(table.warnings ?? []).map((remark) => prefixed(`${table.name}: `, remark)));
  const replaced = [
    triangles && file.triangles.length > 0 && 'triangles',
    constraints && file.constraints.length > 0 && 'constraints',
  ].filter((role) => typeof role === 'string');
  if (replaced.length > 0)
    remarks.push(note('replaced', { replaced })`the file's own ${listed(replaced)} are not used`);
  return {
    ...remarked(file, ...remarks, ...warnings),
    ...(triangles && { triangles: resolved(triangles, naming), regions: undefined }),
    ...(constraints && { constraints: resolved(constraints, naming), constraintTags: undefined }),
    numbering: {
      points: triangles === undefined || areOurs ? (file.numbering.points ?? points) : points,
      triangles: triangles === undefined ? file.numbering.triangles : (triangles.numbers ?? first),
      constraints: constraints === undefined ? file.numbering.constraints : (constraints.numbers ?? first),
    },
  };
}

function readIndexTable(source: Source, width: number, options: ReadOptions): IndexTable {
  const { name } = source;
  return inFile(name, () => {
    const format = formatOf(source);
    if (format.name === 'npy') return { ...indexTableOf(name, npyTable(source), width), usualBase: 0 };
    if (format.name !== 'json' && !format.pointsOnly)
      throw inputError(
        `a list of indices must be a table, .npy or JSON, and this is ${format.title}${width === 2 ? '; lines by coordinates are read from DXF, GeoJSON, WKT, WKB and LandXML' : ''}`,
      );
    const values =
      format.name === 'json'
        ? readJsonRows(source, width).values
        : isBareHeading(source)
          ? new Float64Array(0)
          : undefined;
    if (values === undefined) return indexTableOf(name, textTable(source, options, 'indices'), width);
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
