// Takes columns that nothing names in their order, and doubts that unless they are plainly coordinates.
import { option, phrase, type Remark, warning } from '../../base/remarks.js';
import { type Choice, distinctShare, isConsecutive, share, spread, type Table } from './columns.js';
import { asColumns, NAME_THEM, unclearColumns } from './named.js';

/** What a format's first column of numbers is by custom. */
export type FirstColumn = 'x' | 'usually x' | 'x or point number';

/** With fewer rows, a column rises or counts by chance. */
const TELLING_ROWS = 6;

const isWhole = (values: Float64Array): boolean => values.every(Number.isSafeInteger);
const isMostlyWhole = (values: Float64Array): boolean => share(values, Number.isInteger) > 0.5;
const size = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const steps = (values: Float64Array, test: (step: number) => boolean): number =>
  values.length < TELLING_ROWS ? 0 : share(values.subarray(1), (value, k) => test(value - values[k]));

/** `free` are the columns of numbers, and `values` those of the first four. */
export function byOrder(free: readonly number[], values: Float64Array[], firstColumn: FirstColumn): Choice {
  const [first, ...rest] = values;
  if (free.length === 2) return { axes: free };
  refuseLongRows(free.length, values);
  const many = free.length > 3 ? `no heading says what the ${free.length} columns of numbers are` : undefined;
  const fractional = !isWhole(rest[0]) && !isWhole(rest[1]);
  const open = firstColumn === 'x or point number';
  if (
    open &&
    isConsecutive(first) &&
    (fractional || (first.length >= TELLING_ROWS && [0, 1].includes(first[0])))
  )
    return { axes: free.slice(1, 4), id: free[0], doubt: many };

  // Point numbers may have gaps, come in any order, and repeat now and then. The x of a grid repeats all the time.
  const question = `column ${free[0] + 1} could be x, or could number the points`;
  const numbered =
    (firstColumn !== 'x' && fractional && steps(first, (step) => step === 1) > 0.5) ||
    (open &&
      isWhole(first) &&
      (fractional || many || isConsecutive(first) || steps(first, (step) => step > 0) === 1));
  if (numbered && distinctShare(first) > 0.7) {
    const [a, b, ...z] = free.slice(1);
    const next =
      free.length <= 4 && arePlain(rest)
        ? phrase`if it numbers them, give ${asColumns(a, b, ...z)} for easting first or ${asColumns(b, a, ...z)} for northing first; otherwise `
        : '';
    throw unclearColumns(phrase`${question}: ${next}${NAME_THEM}`);
  }
  const doubt = `column ${free[0] + 1} could be x, or could be a point number, a code or a time`;
  return { axes: free.slice(0, 3), doubt: many ?? (arePlain(values) ? undefined : doubt) };
}

/** A survey's points have names, numbers or descriptions, and come with northing first as often as not. */
export function orderDoubt(
  table: Table,
  { axes, id }: Choice,
  x: Float64Array,
  y: Float64Array,
): Remark | undefined {
  if (table.headings !== undefined || table.worded === undefined) return undefined;
  const named = table.worded.some((k) => k < axes[0]);
  const described = table.worded.length > 0 && (id !== undefined || axes.length > 2);
  const numbered = id !== undefined && Math.max(size(x), size(y)) >= 1000;
  // In UTM a northing has seven digits, and an easting six.
  const utm =
    x.every((value) => value >= 1e6 && value < 1e7) && y.every((value) => value >= 1e5 && value < 1e6);
  if (!(named || described || numbered || utm)) return undefined;
  const [east, north] = ['enz', 'nez'].map((order) => {
    const letters = Array.from({ length: axes[axes.length - 1] + 1 }, (_, k) =>
      k === id ? 'p' : (order[axes.indexOf(k)] ?? 'd'),
    );
    return option('columns', [letters.join('')]);
  });
  return warning(
    'guessed-columns',
  )`no heading tells easting from northing, and the first point is read as x = ${x[0]}, y = ${y[0]}: give ${east} for easting first or ${north} for northing first`;
}

/** Whether the first two of these columns are a pair: alike in kind and size, and the first no list of the rows. */
function arePlain([a, b, c]: Float64Array[]): boolean {
  if (c === undefined) return true;
  const whole = isMostlyWhole(a);
  // How many times better the last two go together than the first two.
  const lead = (measure: (values: Float64Array) => number): number => {
    const [u, v, w] = [a, b, c].map((values) => Math.log(measure(values)));
    return Math.exp(Math.abs(u - v) - Math.abs(v - w));
  };
  if ((whole && !isMostlyWhole(b)) || lead(spread) > 20 || lead(size) > 200) return false;
  const step = a[1] - a[0];
  if (a.length > 3 && step !== 0 && a.every((value, k) => Math.abs((value - a[0]) / step - k) < 0.01))
    return false;
  if (a.length < TELLING_ROWS) return true;
  const distinct = distinctShare(a);
  // In a grid both repeat; a code repeats alone.
  if (distinct <= 0.7) return !(whole && distinct <= 0.5 && distinctShare(b) > 0.7);
  // So many whole coordinates in so short a range would have met by chance.
  if (whole && spread(a) < (distinct === 1 ? a.length / 6 : 1) * a.length) return false;
  return steps(a, (rise) => rise > 0) < 0.8 || (!whole && lead(spread) < 1);
}

/** Three points may well have colours or normals, but not dozens, nor ones that all look like their x and y. */
function refuseLongRows(width: number, values: Float64Array[]): void {
  const rows = values[0].length;
  if (rows < 2 || rows > 3 || width < 5) return;
  const [xs, ys] = [0, 1].map((row) => Float64Array.from(values, (column) => column[row]));
  const alike =
    Math.max(spread(xs), spread(ys)) < Math.min(...values.map(spread)) ||
    [xs, ys].every((row) => !row.some(Number.isInteger));
  if (rows === 2 || width > 9 || alike)
    throw unclearColumns(
      phrase`${rows} rows of ${width} numbers look like a row for each axis: transpose the table, so that each point has a row; only if each has one already, ${NAME_THEM}`,
    );
}
