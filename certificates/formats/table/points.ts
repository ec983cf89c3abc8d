// Reads a table's points from the columns that flags, headings or their order give.
import { inputError } from '../../base/errors.js';
import { MAX_POINTS, requireWithinLimit } from '../../base/mesh.js';
import { fault, note, option, phrase, warning, worded } from '../../base/remarks.js';
import { listed } from '../../base/words.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { areDistinctIntegers, type Column, columnName, isConsecutive, type Table } from './columns.js';
import { heightsOf } from './gaps.js';
import { byOrder, type FirstColumn, orderDoubt } from './guess.js';
import { isIndexHeading } from './headings.js';
import { type Identified, idColumnsOf, ORIGINAL_ID } from './ids.js';
import { badColumns, byHeading, byRequest, COLUMNS, columnNamed, contradiction, NAME_THEM } from './named.js';
import { unitsOf } from './units.js';

export function pointsOf(table: Table, options: ReadOptions, firstColumn: FirstColumn): Reading & Identified {
  const given =
    options.idColumn === undefined
      ? undefined
      : columnNamed(table, String(options.idColumn), option('idColumn'));
  const [first] = table.numeric;
  const labelled = table.numeric.length > 2 && table.headings && isIndexHeading(table.headings[first] ?? '');
  const free = table.numeric.filter((k) => k !== given && !(labelled && k === first));
  const named = options.columns === undefined ? byHeading(table, free) : byRequest(table, options.columns);
  if (given !== undefined && named?.axes.includes(given))
    throw badColumns(phrase`${option('idColumn')} names ${columnName(table, given)}, which is a coordinate`);
  const original = table.numeric.find((k) => table.headings?.[k] === ORIGINAL_ID);
  const stated =
    given ?? named?.id ?? original ?? (labelled && !named?.axes.includes(first) ? first : undefined);
  const wanted = named?.axes ?? free.slice(0, 4);
  if (wanted.length < 2) throw inputError('there are no points: the table has only one column of numbers');

  const spare = [stated, named?.sparseZ].filter((k) => k !== undefined);
  const { columns, notes, doubts, warningsOn } = table.read(wanted, spare);
  const column = (k: number): Column => columns[[...wanted, ...spare].indexOf(k)];
  const values = wanted.map((k) => column(k).values);
  const choice = named ?? byOrder(free, values, stated === undefined ? firstColumn : 'x');
  const sparse = choice.sparseZ !== undefined && column(choice.sparseZ).values.some(Number.isFinite);
  const axes = [...choice.axes, ...(sparse ? spare.slice(-1) : [])];
  const [x, y, z]: (Column | undefined)[] = axes.map(column);
  const [cell] = [x.fault, y.fault]
    .filter((words) => words !== undefined)
    .sort((a, b) => worded(a, 'library').localeCompare(worded(b, 'library'), 'en', { numeric: true }));
  const advice = named || free.length < 3 ? '' : phrase`; if that is not a coordinate, ${NAME_THEM}`;
  if (cell !== undefined) throw inputError(fault('bad-cell')`${cell}${advice}`);

  requireWithinLimit(x.values.length, MAX_POINTS, 'point');
  const coords = new Float64Array(2 * x.values.length);
  for (let p = 0; p < x.values.length; p++) {
    coords[2 * p] = x.values[p];
    coords[2 * p + 1] = y.values[p];
  }
  const plane = axes.slice(0, 2);
  const height = z && heightsOf(z, coords, plane, options);
  const used = z?.fault === undefined || height?.z !== undefined ? axes : plane;
  const id = stated ?? choice.id;
  const ids = id !== undefined && areDistinctIntegers(column(id).values) ? column(id).values : undefined;
  const counts = ids !== undefined && isConsecutive(ids);
  const roles = used.map((k, axis) => `${'xyz'[axis]} from ${columnName(table, k)}`);
  const firstPoint = `the first point is read as (${used
    .map((k) => column(k).values[0])
    .filter(Number.isFinite)
    .join(', ')})`;
  const remedy = phrase`Delete what is no point: ${COLUMNS} skips no lines`;
  const warnings = [...doubts.map((doubt) => warning('doubtful-row')`${doubt}; ${firstPoint}. ${remedy}`)];
  const guess = phrase`${firstPoint}, with ${listed(roles)}. To be sure, ${NAME_THEM}`;
  if (choice.doubt) warnings.push(warning('guessed-columns')`${choice.doubt}; ${guess}`);
  const order = named || choice.doubt ? undefined : orderDoubt(table, { axes: used, id }, x.values, y.values);
  const units = unitsOf(table, used);
  const turned = options.columns && contradiction(table, options.columns, used);
  warnings.push(
    ...units.doubts,
    ...(warningsOn?.(plane, used.slice(2)) ?? []),
    ...[turned, order, height?.doubt].filter((doubt) => doubt !== undefined),
  );
  if (id !== undefined && ids !== undefined) roles.push(`point numbers from column ${id + 1}`);
  const how = [notes[0], listed(roles), ...notes.slice(1)].join('; ');
  const noZ = z?.fault && used.length < 3 ? phrase`; no z, because at ${z.fault}` : '';
  const all = [...Array(table.width).keys()];
  // A z that is only the next column may be the points' numbers.
  const others = all.filter((k) => !used.slice(0, named ? 3 : 2).includes(k));
  return {
    coords,
    ...(table.single && { precision: 'single' }),
    z: height?.z,
    ...units.labels,
    triangles: new Uint32Array(0),
    constraints: new Uint32Array(0),
    numbering: { points: counts && (ids[0] === 0 || ids[0] === 1) ? ids[0] : ids },
    ...(ids && { pointNumbers: ids }),
    ...(original !== undefined && { hasOriginalIds: true }),
    extras: all
      .filter((k) => !used.includes(k) && !(k === id && ids))
      .slice(0, 20)
      .map((k) => columnName(table, k)),
    remarks: [note('read', { columns: used.map((k) => k + 1) })`read ${how}${noZ}`, ...warnings],
    idColumns: () => idColumnsOf(table, used, given === undefined ? others : [given], given ?? named?.id),
  };
}
