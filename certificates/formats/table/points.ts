// Reads a table's points from the columns that flags, headings or their order give.
import { inputError } from '../../base/errors.js';
import { MAX_POINTS, requireWithinLimit } from '../../base/mesh.js';
import { listed } from '../../base/words.js';
import { heights } from '../shared/builder.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { areDistinctIntegers, type Column, columnName, isConsecutive, type Table } from './columns.js';
import { byOrder, type FirstColumn } from './guess.js';
import { isIndexHeading } from './headings.js';
import { type Identified, idColumnsOf } from './ids.js';
import { byHeading, byRequest, columnNamed, NAME_THEM } from './named.js';

export function pointsOf(table: Table, options: ReadOptions, firstColumn: FirstColumn): Reading & Identified {
  const given =
    options.idColumn === undefined ? undefined : columnNamed(table, String(options.idColumn), '--id-column');
  const [first] = table.numeric;
  const labelled = table.numeric.length > 2 && table.headings && isIndexHeading(table.headings[first] ?? '');
  const free = table.numeric.filter((k) => k !== given && !(labelled && k === first));
  const named = options.columns === undefined ? byHeading(table, free) : byRequest(table, options.columns);
  if (given !== undefined && named?.axes.includes(given))
    throw inputError(`--id-column names ${columnName(table, given)}, which is a coordinate`);
  const stated = given ?? named?.id ?? (labelled && !named?.axes.includes(first) ? first : undefined);
  const wanted = named?.axes ?? free.slice(0, 4);
  if (wanted.length < 2) throw inputError('there are no points: the table has only one column of numbers');

  const spare = stated === undefined ? [] : [stated];
  const { columns, notes, doubts } = table.read(wanted, spare);
  const column = (k: number): Column => columns[[...wanted, ...spare].indexOf(k)];
  const values = wanted.map((k) => column(k).values);
  const choice = named ?? byOrder(free, values, stated === undefined ? firstColumn : 'x');
  const [x, y, z]: (Column | undefined)[] = choice.axes.map(column);
  const [fault] = [x.fault, y.fault, options.columns && z?.fault]
    .filter((text) => text !== undefined)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  if (fault !== undefined)
    throw inputError(
      named || free.length < 3 ? fault : `${fault}; if that is not a coordinate, ${NAME_THEM}`,
    );

  requireWithinLimit(x.values.length, MAX_POINTS, 'point');
  const coords = new Float64Array(2 * x.values.length);
  for (let p = 0; p < x.values.length; p++) {
    coords[2 * p] = x.values[p];
    coords[2 * p + 1] = y.values[p];
  }
  const used = choice.axes.slice(0, z?.fault === undefined ? 3 : 2);
  const id = stated ?? choice.id;
  const ids = id !== undefined && areDistinctIntegers(column(id).values) ? column(id).values : undefined;
  const counts = ids !== undefined && isConsecutive(ids);
  const roles = used.map((k, axis) => `${'xyz'[axis]} from ${columnName(table, k)}`);
  const firstPoint = `the first point is read as (${used.map((k) => column(k).values[0]).join(', ')})`;
  const warnings = [
    ...doubts.map((doubt) => `${doubt}; ${firstPoint}. Delete what is no point: --columns skips no lines`),
    ...(choice.doubt
      ? [`${choice.doubt}; ${firstPoint}, with ${listed(roles)}. To be sure, ${NAME_THEM}`]
      : []),
  ];
  if (id !== undefined && ids !== undefined) roles.push(`point numbers from column ${id + 1}`);
  if (z?.fault !== undefined) notes.push(`no z, because at ${z.fault}`);
  const all = [...Array(table.width).keys()];
  // A z that is only the next column may be the points' numbers.
  const others = all.filter((k) => !used.slice(0, named ? 3 : 2).includes(k));
  return {
    coords,
    ...(table.single && { precision: 'single' }),
    z: z === undefined || z.fault !== undefined ? undefined : heights(z.values),
    triangles: new Uint32Array(0),
    constraints: new Uint32Array(0),
    numbering: { points: counts && (ids[0] === 0 || ids[0] === 1) ? ids[0] : ids },
    extras: all
      .filter((k) => !used.includes(k) && !(k === id && counts))
      .slice(0, 20)
      .map((k) => columnName(table, k)),
    notes: [`read ${[...notes.slice(0, 1), listed(roles), ...notes.slice(1)].join('; ')}`],
    ...(warnings.length > 0 && { warnings }),
    idColumns: () => idColumnsOf(table, used, given === undefined ? others : [given], given ?? named?.id),
  };
}
