// Chooses a table's x, y and z columns, and its column of point numbers.
import { inputError } from '../../errors.js';
import { MAX_POINTS, requireWithinLimit } from '../../mesh.js';
import { listed, quoted } from '../../words.js';
import { heights } from '../builder.js';
import type { Reading, ReadOptions } from '../mesh-file.js';
import { areDistinctIntegers, type Column, columnName, isConsecutive, type Table } from './columns.js';
import { axisColumns, isGenericHeading, isIndexHeading } from './headings.js';

const NAME_THEM = 'name the x, y and any z columns with --columns, such as --columns 2,3';

/** `couldBeIndexed` is false for formats whose first column is always x. */
export function pointsOf(table: Table, options: ReadOptions, couldBeIndexed: boolean): Reading {
  const chosen = options.columns === undefined ? byHeading(table) : byRequest(table, options.columns);
  // With no word from a heading, the first numeric column may be x or a point number: only its values can tell.
  const first = table.numeric[0];
  const labelled =
    table.headings !== undefined && isIndexHeading(table.headings[first] ?? '') && table.numeric.length > 2;
  const candidates =
    chosen === undefined
      ? table.numeric.slice(0, 4)
      : labelled && !chosen.includes(first)
        ? [first, ...chosen]
        : chosen;
  const { columns, notes } = table.read(candidates);
  const indexed =
    chosen === undefined ? labelled || (couldBeIndexed && looksIndexed(columns)) : candidates !== chosen;
  const [x, y, z]: (Column | undefined)[] = columns.slice(Number(indexed));
  const used = candidates.slice(Number(indexed), Number(indexed) + 3);
  if (x === undefined || y === undefined)
    throw inputError('there are no points: the table has only one column of numbers');
  const faults = [x.fault, y.fault, options.columns && z?.fault].filter((fault) => fault !== undefined);
  if (faults.length > 0) {
    const earliest = faults.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))[0];
    throw inputError(
      chosen === undefined && table.numeric.length > 2
        ? `${earliest}; if that is not a coordinate, ${NAME_THEM}`
        : earliest,
    );
  }

  requireWithinLimit(x.values.length, MAX_POINTS, 'point');
  const coords = new Float64Array(2 * x.values.length);
  for (let p = 0; p < x.values.length; p++) {
    coords[2 * p] = x.values[p];
    coords[2 * p + 1] = y.values[p];
  }
  if (z?.fault !== undefined) used.pop();
  const ids = indexed && areDistinctIntegers(columns[0].values) ? columns[0].values : undefined;
  const roles = used.map((k, axis) => `${'xyz'[axis]} from ${columnName(table, k)}`);
  if (ids !== undefined) roles.push(`point numbers from column ${first + 1}`);
  if (z?.fault !== undefined) notes.push(`no z, because at ${z.fault}`);
  const unread = [...Array(table.width).keys()].filter(
    (k) => !used.includes(k) && !(k === first && ids !== undefined && isConsecutive(ids)),
  );
  return {
    coords,
    z: z === undefined || z.fault !== undefined ? undefined : heights(z.values),
    triangles: new Uint32Array(0),
    constraints: new Uint32Array(0),
    numbering: {
      points: ids !== undefined && isConsecutive(ids) && ids[0] <= 1 && ids[0] >= 0 ? ids[0] : ids,
    },
    extras: unread.slice(0, 20).map((k) => columnName(table, k)),
    notes: [`read ${[...notes.slice(0, 1), listed(roles), ...notes.slice(1)].join('; ')}`],
  };
}

function byRequest({ headings = [], width }: Table, names: readonly string[]): number[] {
  const chosen = names.map((name) => {
    const matches = [...headings.keys()].filter(
      (k) => headings[k].toLowerCase() === name.trim().toLowerCase(),
    );
    const k = /^\d+$/.test(name) ? Number(name) - 1 : matches.length === 1 ? matches[0] : -1;
    if (k >= 0 && k < width) return k;
    const known = headings.length === 0 ? '' : `, headed ${listed(headings.map(quoted))}`;
    throw inputError(`--columns names ${quoted(name)}, but the columns are numbered 1 to ${width}${known}`);
  });
  if (chosen.length < 2 || chosen.length > 3 || new Set(chosen).size < chosen.length)
    throw inputError('--columns takes two or three different columns: x, y and perhaps z');
  return chosen;
}

/** Undefined if the headings say nothing, and the columns are to be taken in order. */
function byHeading(table: Table): number[] | undefined {
  const { headings, numeric } = table;
  if (table.headingFault !== undefined) throw inputError(`${table.headingFault}: ${NAME_THEM}`);
  if (headings === undefined) return undefined;
  const [x, y, z] = axisColumns(headings);
  const values = numeric.filter(
    (k, at) => at > 0 || numeric.length === 2 || !isIndexHeading(headings[k] ?? ''),
  );
  if (values.length === 2 && x.length + y.length === 1)
    (x.length === 0 ? x : y).push(...values.filter((k) => k !== (x[0] ?? y[0])));
  if (x.length === 1 && y.length === 1 && x[0] !== y[0])
    return [x[0], y[0], ...z.filter((k) => k !== x[0] && k !== y[0] && numeric.includes(k)).slice(0, 1)];
  // Two columns of any names will do, unless the names say that they are something else.
  const otherwise =
    z.length > 0 ||
    values.some((k) => /id$/i.test(headings[k] ?? '')) ||
    headings.some((name) => /wkt|geom/i.test(name));
  const unnamed = values.every((k) => isGenericHeading(headings[k] ?? ''));
  if (x.length + y.length === 0 && (unnamed || (values.length === 2 && !otherwise))) return undefined;
  throw inputError(
    `the headings ${listed(headings.map(quoted))} do not show which columns are x and y: ${NAME_THEM}`,
  );
}

/** Whether the first of some unnamed columns numbers the rows. Refuses if either reading is likely. */
function looksIndexed([first, ...rest]: Column[]): boolean {
  const { values } = first;
  if (rest.length < 2 || !values.every(Number.isSafeInteger)) return false;
  const fractional = rest.slice(0, 2).every((column) => !column.values.every(Number.isInteger));
  if (isConsecutive(values) && (fractional || (values.length >= 6 && (values[0] === 0 || values[0] === 1))))
    return true;
  // Point numbers may have gaps, come in any order, and repeat now and then. The x of a grid repeats all the time.
  const distinct = values.toSorted().filter((value, k, sorted) => value !== sorted[k - 1]).length;
  const rising = values.every((value, k) => k === 0 || value > values[k - 1]);
  const likely =
    distinct > 0.7 * values.length &&
    (fractional || rest.length > 2 || isConsecutive(values) || (rising && values.length >= 6));
  if (!likely) return false;
  throw inputError(
    `column 1 could be x, or could number the points: settle it with --columns 1,2,3 or --columns ${rest.length > 2 ? '2,3,4' : '2,3'}`,
  );
}
