// Matches the names in a table's heading to its columns, and tells when they may stand one column off.
import { axisColumns, couldEndName, isIndexHeading, namesAxes } from './headings.js';
import { isNumberLike, isNumeric } from './numbers.js';

/** One name for each column, or undefined if the names cannot be matched to the columns with certainty. */
export function aligned(
  cells: string[],
  sample: string[][],
  numeric: number[],
  delimiter: string,
): string[] | undefined {
  // Between spaces, a unit such as (m) is a word of its own, and so is each part of a longer name.
  const names = delimiter === ' ' ? cells.filter((cell) => !/^[([].*[)\]]$/.test(cell)) : cells;
  const widths = sample.map((row) => row.findLastIndex(Boolean) + 1);
  if (delimiter === ' ' && names.length > Math.max(...widths)) return undefined;
  // R leaves out the heading of its row names.
  const rowNames = numeric[0] > 0 || countsRows(sample);
  if (numeric.every((k) => k < names.length)) return names;
  return rowNames && widths.every((width) => width === names.length + 1) ? ['', ...names] : undefined;
}

/** Whether rows that end in a word with no heading could instead begin with R's row names, which have none. */
export function mayLackRowNames(names: string[], sample: string[][], numeric: number[]): boolean {
  const axes = axisColumns(names).flat();
  return (
    numeric.length > 2 &&
    sample.every((row) => row.length === names.length + 1) &&
    sample.some((row) => row[names.length] !== '') &&
    new Set(sample.map((row) => row[0])).size === sample.length &&
    !hasFractions(sample, 0) &&
    !(isIndexHeading(names[0]) && (!namesAxes(names) || hasFractions(sample, 1))) &&
    (!axes.includes(numeric[numeric.length - 1]) || (axes.includes(0) && countsRows(sample)))
  );
}

/** Whether a name of two words has moved the rest: then an ID stands over fractions, or z's name over words. */
export function mayHaveSplitName(names: string[], sample: string[][], numeric: number[]): boolean {
  if (
    /^(id|no|nr|number)\.?$/i.test(names[1]) &&
    isIndexHeading(names[0] + names[1]) &&
    hasFractions(sample, 1)
  )
    return true;
  const [x, y, z] = axisColumns(names);
  const plane = [...x, ...y];
  return (
    z.length > 0 &&
    z.every((k) => !sample.some((row) => isNumberLike(row[k] ?? ''))) &&
    numeric.some((k) => k > 0 && k < Math.max(...plane) && !plane.includes(k) && couldEndName(names[k]))
  );
}

function countsRows(sample: string[][]): boolean {
  return sample.every((row, k) => row[0] === String(k + 1));
}

function hasFractions(sample: string[][], k: number): boolean {
  return sample.some((row) => /[.,]/.test(row[k]) && isNumeric(row[k]));
}

/** The names with their units: those that `aligned` took from among `cells`, and those in the row `under` them. */
export function labelled(names: string[], cells: string[], under: string[], delimiter: string): string[] {
  const whole = delimiter === ' ' ? cells.join(' ').split(/ (?![([])/) : names;
  return names.map(
    (name, k) =>
      `${whole.length === names.length ? whole[k] : name} ${delimiter !== ' ' || under.length === names.length ? (under[k] ?? '') : ''}`,
  );
}
