// Tells a first row of whole numbers that is no point: pandas' heading 0,1, or a line of counts.
import { spread } from './columns.js';
import { namesAxes } from './headings.js';
import type { Layout } from './layout.js';
import { cellValue, isNumeric, type NumberStyle } from './numbers.js';

export interface FirstRow {
  /** What it is, if it is to be skipped. */
  readonly skippedAs?: string;
  readonly doubt?: string;
}

/** Whether a row counts the points after it, and then rows that could only be their edges or triangles. */
function countsSections(cells: readonly string[], values: readonly Float64Array[]): boolean {
  const [points, ...others] = cells.filter(Boolean).map((cell) => (/^\d+$/.test(cell) ? Number(cell) : -1));
  const rest = values[0].length - 1 - points;
  if (points < 3 || others.includes(-1)) return false;
  if (rest === 0) return points > 3 && others.length === 1 && others[0] === 0;
  const isIndex = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= points;
  return (
    rest > 0 &&
    (others.includes(rest) || others.reduce((sum, count) => sum + count, 0) === rest) &&
    values.slice(0, 2).every((column) => column.subarray(points + 1).every(isIndex))
  );
}

/** `values` are the columns as read, with the first row. */
export function firstRowOf(layout: Layout, style: NumberStyle, values: readonly Float64Array[]): FirstRow {
  const below = values[0].length - 1;
  const [cells, ...rest] = layout.sample;
  const line = `line ${layout.firstLine}`;
  const headed =
    layout.headings !== undefined || layout.headingFault !== undefined || layout.count?.value === below + 1;
  const ofCounts = { doubt: `${line} is taken as a point, though it looks like a line of counts` };
  const sectioned = !namesAxes(layout.headings ?? []) && countsSections(cells, values);
  if (sectioned && Number(cells[0]) < below)
    return { doubt: `${ofCounts.doubt}, with ${cells[0]} points and then rows of indices` };
  // A column that was added by name stands among the numbered ones.
  const digits = cells.filter((cell) => /^\d+$/.test(cell));
  if (
    headed ||
    below < 2 ||
    digits.length < 2 ||
    cells.some((cell) => !digits.includes(cell) && isNumeric(cell))
  )
    return {};
  const first = cells.map(Number);
  const isPandas = digits.every((cell, k) => cell === String(k));
  // Counts of points and of edges are followed by the points, then by the edges.
  const points = !isPandas && first[0] >= 3 ? rest.slice(0, first[0]) : rest;
  const columns = layout.numeric.filter((k) => k < cells.length);
  // A program that writes 5.0 for five would not write a point without a mark.
  const marked = columns.filter((k) => points.every((row) => row[k]?.includes(style.mark))).length >= 2;
  const apart = columns.slice(0, 2).some((k) => {
    const values = Float64Array.from(points, (row) => cellValue(row[k] ?? '', style));
    const reach = 10 * spread(values);
    return points.length >= 3 && reach > 0 && values.every((value) => Math.abs(value - first[k]) > reach);
  });

  if (isPandas) {
    const skippedAs = "pandas' heading";
    if (apart) return { skippedAs };
    if (marked && (below > 2 || cells.length > 4))
      return {
        skippedAs,
        doubt: `${line} is skipped as ${skippedAs} (if it is a point, put a heading above it)`,
      };
    return { doubt: `${line} is taken as a point, though pandas writes such a heading` };
  }
  if (marked && apart && digits.every((cell, k) => cell === String(k + 1)))
    return { doubt: `${line} is taken as a point, though it looks like the numbers of the columns` };
  if (!(first[0] >= 3) || digits.length < cells.length) return {};
  if (first[0] === below && apart) return { skippedAs: 'a count of the rows' };
  const tallies = first[0] === below || first[0] + first[1] === below;
  const isShape = below > 3 && first[1] === columns.length;
  const counting = tallies ? sectioned || marked || apart || isShape || below > 8 : marked && apart;
  return counting ? ofCounts : {};
}
