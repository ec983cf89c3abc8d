// The columns of a table of points, as flags or headings name them.
import { inputError } from '../../base/errors.js';
import {
  fault,
  option,
  type Phrase,
  phrase,
  type Remark,
  type Setting,
  warning,
} from '../../base/remarks.js';
import { listed, quoted } from '../../base/words.js';
import { type Choice, columnName, oneOf, type Table } from './columns.js';
import { axisColumns, compassOf, isDegreesHeading, isGenericHeading, planePairs } from './headings.js';

export const COLUMNS: Setting = option('columns');
export const NAME_THEM: Phrase = phrase`name the x, y and any z columns with ${COLUMNS}, by their numbers from 1`;

/** The setting that asks for these columns, which count from 0. */
export const asColumns = (...columns: number[]): Setting =>
  option(
    'columns',
    columns.map((k) => String(k + 1)),
  );

export const badColumns = (words: Phrase): Error => inputError(fault('bad-columns')`${words}`);
export const unclearColumns = (words: Phrase): Error => inputError(fault('unclear-columns')`${words}`);

function headed({ headings = [] }: Table, name: string): number[] {
  return [...headings.keys()].filter((k) => headings[k].toLowerCase() === name.trim().toLowerCase());
}

export function columnNamed(table: Table, name: string, by: Setting): number {
  const { headings = [], width } = table;
  const matches = headed(table, name);
  const k = /^\d+$/.test(name) ? Number(name) - 1 : matches.length === 1 ? matches[0] : -1;
  if (k >= 0 && k < width) return k;
  const known = headings.length === 0 ? '' : `, headed ${listed(headings.map(quoted))}`;
  throw badColumns(phrase`${by} names ${quoted(name)}, but the columns are numbered 1 to ${width}${known}`);
}

export function byRequest(table: Table, names: readonly string[]): Choice {
  if (names.length === 1 && /^[pnezd]+$/i.test(names[0]) && headed(table, names[0]).length === 0)
    return byLetters(table, names[0].toLowerCase());
  const axes = names.map((name) => columnNamed(table, name, COLUMNS));
  if (axes.length < 2 || axes.length > 3 || new Set(axes).size < axes.length)
    throw badColumns(phrase`${COLUMNS} takes two or three different columns: x, y and perhaps z`);
  return { axes };
}

/** Surveyors spell out a file's columns: point, northing, easting, z, description. */
function byLetters({ width }: Table, letters: string): Choice {
  const [id, ...axes] = [...'penz'].map((letter) => letters.indexOf(letter));
  if (axes[0] === -1 || axes[1] === -1 || /([penz]).*\1/.test(letters))
    throw badColumns(phrase`the letters of ${COLUMNS} need an e and an n, and only d may come twice`);
  const needed = Math.max(id, ...axes) + 1;
  if (needed > width)
    throw badColumns(phrase`the letters of ${COLUMNS} need ${needed} columns, and there are ${width}`);
  return { axes: axes.filter((k) => k !== -1), id: id === -1 ? undefined : id };
}

/** Of columns that were asked for against their headings. To ask by those very headings shows that it is meant. */
export function contradiction(
  table: Table,
  names: readonly string[],
  axes: readonly number[],
): Remark | undefined {
  const { headings } = table;
  if (headings === undefined || names.some((name) => headed(table, name).length > 0)) return undefined;
  const [x, y] = axes;
  const isMirrored = compassOf(headings[x] ?? '') === 1 && compassOf(headings[y] ?? '') === 0;
  // Numbers are how a doubt about one heading is settled, so only letters are held to each.
  if (!isMirrored && !(names.length === 1 && isTurned(headings, axes))) return undefined;
  const taken = `${columnName(table, x)} as x, the easting, and ${columnName(table, y)} as y, the northing`;
  const way = isMirrored
    ? phrase`which mirrors the survey: ${asColumns(y, x, ...axes.slice(2))} follows the headings`
    : 'against the headings: leave it out to follow them';
  return warning('columns-against-headings')`${COLUMNS} takes ${taken}, ${way}`;
}

/** `free` are the columns of numbers, less the points' own. Undefined if the headings say nothing of them. */
export function byHeading(table: Table, free: readonly number[]): Choice | undefined {
  const { headings, numeric } = table;
  if (table.headingFault !== undefined) throw unclearColumns(phrase`${table.headingFault}: ${NAME_THEM}`);
  if (headings === undefined) return undefined;
  let [x, y, z] = axisColumns(headings);
  if (free.length === 2 && x.length + y.length === 1)
    (x.length === 0 ? x : y).push(...free.filter((k) => k !== (x[0] ?? y[0])));
  // Both axes claim X_Northing, and neither claims "A (north)".
  const claimed = x.length + y.length === 0 ? free : [...new Set([...x, ...y])];
  const compass = claimed.map((k) => compassOf(headings[k] ?? ''));
  if (claimed.length === 2 && compass.includes(0) && compass.includes(1))
    [x, y] = [0, 1].map((axis) => [claimed[compass.indexOf(axis)]]);
  // Of several heights, the one that follows a pair belongs to it.
  const heightsFor = (pair: number[]): number[] => {
    const all = z.filter((k) => !pair.includes(k) && numeric.includes(k));
    return pairs.length > 1 && all.includes(Math.max(...pair) + 1) ? [Math.max(...pair) + 1] : all;
  };
  const withHeight = (pair: number[]): number[] => [...pair, ...heightsFor(pair)].slice(0, 3);
  const inDegrees = (pair: number[]): boolean => pair.some((k) => isDegreesHeading(headings[k] ?? ''));
  const plainest = x.length === 1 && y.length === 1 && x[0] !== y[0] ? [x[0], y[0]] : undefined;
  const pairs = planePairs(headings, numeric);
  const several = `the headings name more than one pair of coordinates`;

  // A mesh that is Delaunay on a grid need not be so in degrees, and it is seldom the degrees that are meant.
  if (pairs.length > 1 && (!plainest || (inDegrees(plainest) && !pairs.every(inDegrees)))) {
    const ways = pairs.map(
      (pair) => phrase`${asColumns(...withHeight(pair))} for ${listed(pair.map((k) => quoted(headings[k])))}`,
    );
    throw unclearColumns(phrase`${several}: give ${oneOf(ways)}`);
  }
  if (plainest !== undefined) {
    const axes = withHeight(plainest);
    const sparseZ = axes.length === 2 ? z.find((k) => !axes.includes(k)) : undefined;
    if (plainest.some((k) => /southing|westing/i.test(headings[k] ?? '')) || isTurned(headings, plainest))
      return { axes, sparseZ, doubt: 'the headings suggest that x does not run east, or y north' };
    if (pairs.some((pair) => !pair.some((k) => axes.includes(k)))) return { axes, sparseZ, doubt: several };
    if (inDegrees(plainest) && headings.some((name) => /^(n.?s|e.?w|hemi.*)$/i.test(name)))
      return { axes, sparseZ, doubt: 'a column names the hemisphere, and is not read: give signed degrees' };
    const grid = inDegrees(plainest) && holdsGrid(table, axes, free);
    return {
      axes,
      sparseZ,
      doubt: grid ? 'two columns beside the degrees could be grid coordinates' : undefined,
    };
  }
  // Two columns of any names will do, unless the names say that they are something else.
  const otherwise =
    z.length > 0 ||
    free.some((k) => /id$/i.test(headings[k] ?? '')) ||
    headings.some((name) => /wkt|geom/i.test(name));
  const unnamed = free.every((k) => isGenericHeading(headings[k] ?? ''));
  if (x.length + y.length === 0 && (unnamed || (free.length === 2 && !otherwise))) return undefined;
  throw unclearColumns(
    phrase`the headings ${listed(headings.map(quoted))} do not show which columns are x and y: ${NAME_THEM}`,
  );
}

/** Whether one heading names the other's direction. If both name the same, that is a zone or a unit. */
function isTurned(headings: readonly string[], pair: readonly number[]): boolean {
  const [x, y] = pair.map((k) => compassOf(headings[k] ?? ''));
  return x !== y && (x === 1 || y === 0);
}

/** Whether two further columns, whatever their names, could be eastings and northings: of that size, or following the degrees. */
function holdsGrid(table: Table, axes: readonly number[], free: readonly number[]): boolean {
  const others = free.filter((k) => !axes.includes(k));
  if (others.length < 2) return false;
  const columns = table.read(axes, others).columns.map(({ values }) => values);
  const further = columns.slice(axes.length);
  if (further.filter((values) => values.every((v) => Math.abs(v) > 1e4 && Math.abs(v) < 1e8)).length > 1)
    return true;
  return further.filter((values) => isLinearIn(columns[0], columns[1], values)).length > 1;
}

/** Whether a plane over x and y accounts for all but a ten-thousandth of the variance of some values. */
function isLinearIn(x: Float64Array, y: Float64Array, values: Float64Array): boolean {
  const [a, b, v] = [x, y, values].map((list) => {
    const mean = list.reduce((sum, value) => sum + value, 0) / list.length;
    return list.map((value) => value - mean);
  });
  const dot = (p: Float64Array, q: Float64Array): number =>
    p.reduce((sum, value, k) => sum + value * q[k], 0);
  const [aa, ab, bb, av, bv] = [dot(a, a), dot(a, b), dot(b, b), dot(a, v), dot(b, v)];
  return (av * av * bb - 2 * av * bv * ab + bv * bv * aa) / (aa * bb - ab * ab) > 0.9999 * dot(v, v);
}
