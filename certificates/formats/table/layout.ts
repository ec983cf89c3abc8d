// Works out, from its first rows, how a table is written: delimiter, heading, and which columns hold numbers.
import { inputError } from '../../base/errors.js';
import type { Source } from '../../bytes/source.js';
import { aligned, labelled, mayHaveSplitName, mayLackRowNames } from './alignment.js';
import { axisColumns, compassOf, namesAxes } from './headings.js';
import { isNumberLike, isNumeric } from './numbers.js';
import { Rows } from './rows.js';

const SAMPLE_ROWS = 300;
/** Ends within a geometry. A lone point whose bracket stands apart from its x still has columns. */
const OPEN_WKT =
  /((multipoint|linestring|polygon|tin|triangle|surface) ?z?m? ?\(|point ?z?m? ?\([-.\d])[^)]*$/i;
export const DELIMITERS: ReadonlyMap<string, string> = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  ['|', 'bars'],
  [',', 'commas'],
  [' ', 'spaces'],
]);

interface Row {
  readonly line: number;
  readonly cells: string[];
  readonly isComment: boolean;
}

export interface Layout {
  readonly delimiter: string;
  readonly headings: readonly string[] | undefined;
  /** Why the heading cannot be matched to the columns, if it cannot. */
  readonly headingFault?: string;
  /** Each heading with its unit, which may stand after a space or in the row below. */
  readonly labels?: readonly string[];
  /** The text of the other lines above the data, comments included. */
  readonly preamble: readonly string[];
  /** The columns in which most rows have a number. */
  readonly numeric: readonly number[];
  readonly width: number;
  readonly firstLine: number;
  /** Every row of data begins with # and a digit, and so those are no comments. */
  readonly hashed: boolean;
  /** The lines above the data that are neither heading nor comment. */
  readonly titles: readonly number[];
  /** A number alone above the data, which must be the count of rows. */
  readonly count?: { readonly line: number; readonly value: number };
  readonly sample: readonly (readonly string[])[];
}

interface Attempt {
  readonly delimiter: string;
  readonly rows: Row[];
  readonly numeric: number[];
  /** How many rows have numbers in the first two numeric columns, and what share of their cells are numbers. */
  readonly fitting: number;
  readonly share: number;
  /** Whether the rows are plainly cut at this delimiter, so that the spaces in them are part of their fields. */
  readonly settled: boolean;
}

function attempt(source: Source, delimiter: string, hashed: boolean): Attempt {
  const reader = new Rows(source, delimiter, hashed);
  const rows: Row[] = [];
  for (let taken = 0; taken < SAMPLE_ROWS && reader.next(); ) {
    // Of a run of comments, only the last few could be a heading.
    if (reader.isComment && rows.length > 8 && rows.slice(-8).every(({ isComment }) => isComment))
      rows.splice(-8, 1);
    const cells = Array.from({ length: Math.min(reader.count, 1000) }, (_, k) => reader.text(k));
    rows.push({ line: reader.line, cells, isComment: reader.isComment });
    if (!reader.isComment) taken++;
  }
  const data = rows
    .filter(({ isComment }) => !isComment)
    .map(({ cells }) => cells.map(isNumeric))
    .filter((row) => row.filter(Boolean).length >= 2);
  const width = Math.max(0, ...data.map((row) => row.length));
  const mostly = [...Array(width).keys()].filter(
    (k) => 2 * data.filter((row) => row[k]).length >= data.length,
  );
  // Rows of uneven length between spaces end in free text, whose words are no columns.
  const ragged = delimiter === ' ' && data.some((row) => row.length < width);
  const numeric = mostly.filter((k, at) => !ragged || k === mostly[0] + at);
  const fitting = data.filter((row) => row[numeric[0]] && row[numeric[1]]).length;
  return {
    delimiter,
    rows,
    numeric,
    fitting,
    share: data.flat().filter(Boolean).length / data.flat().length,
    settled: delimiter !== ' ' && fitting > 0 && isPlainlyDelimited(rows, numeric, delimiter),
  };
}

/** The rows have equally many fields, and show their columns by a heading, a gap, or two numbers before any space. */
function isPlainlyDelimited(rows: Row[], numeric: number[], delimiter: string): boolean {
  const all = rows.filter(({ isComment }) => !isComment).map(({ cells }) => cells);
  const count = (cells: string[]): number => cells.filter(isNumeric).length;
  const start = all.findIndex((cells) => count(cells) >= 2);
  const data = all.slice(start);
  if (data.some((cells) => cells.length !== data[0].length)) return false;
  // Rows above may be data too, written with spaces.
  if (all.slice(0, start).some((cells) => count(cells.join(' ').split(/\s+/)) >= 2)) return false;
  const heads = (cells: string[]): boolean =>
    cells.length === data[0].length &&
    namesAxes(cells) &&
    axisColumns(cells)
      .slice(0, 2)
      .every((axis) => axis.some((k) => numeric.includes(k)));
  if (all.slice(0, start).some(heads)) return true;
  if (delimiter === '\t')
    return data.some((cells) => count(cells) < numeric.length && numeric.some((k) => cells[k] === ''));
  // In "1,5 2,5" the second number comes after the space.
  return data.every((cells) => cells.slice(0, numeric[1] + 1).every((cell) => !/\s/.test(cell)));
}

function bestAttempt(source: Source, hashed: boolean): Attempt {
  // A rarer delimiter wins a tie. Only "1,5 2,5" needs more: by commas it has a cell that is no number.
  return [...DELIMITERS.keys()]
    .map((candidate) => attempt(source, candidate, hashed))
    .reduce((best, next) => {
      if (next.delimiter === ' ' && best.settled) return best;
      const clearer = next.fitting === best.fitting && best.delimiter === ',' && next.share > best.share;
      return next.fitting > best.fitting || clearer ? next : best;
    });
}

export function layoutOf(source: Source): Layout {
  const usual = bestAttempt(source, false);
  const hashed = usual.fitting === 0;
  const { delimiter, rows, numeric, fitting } = hashed ? bestAttempt(source, true) : usual;
  const plain = rows.filter(({ isComment }) => !isComment);
  if (plain.length === 0) throw inputError('the file is empty: there are no points');
  if (fitting === 0)
    throw inputError(
      `line ${plain[plain.length > 1 ? 1 : 0].line}: there are no points: no row has two numbers in it`,
    );

  if (delimiter === ' ') {
    const inside = plain.find(({ cells }) => OPEN_WKT.test(cells.slice(0, numeric[0]).join(' ')));
    if (inside !== undefined && numeric.every((k) => isNumeric(inside.cells[k] ?? '')))
      throw inputError(
        `line ${inside.line}: the numbers are inside WKT, not in columns: put the geometries alone in a .wkt file`,
      );
  }

  const isData = ({ cells }: Row): boolean => numeric.some((k) => isNumberLike(cells[k] ?? ''));
  const isFull = ({ cells }: Row): boolean => numeric.every((k) => isNumeric(cells[k] ?? ''));
  // pandas heads unnamed columns ",0,1".
  const isPandas = ({ cells }: Row): boolean =>
    cells.length > 2 && cells.every((cell, k) => cell === (k === 0 ? '' : String(k - 1)));
  const firstFull = plain.find((row) => isFull(row) && !isPandas(row)) ?? plain.find(isData) ?? plain[0];
  const above = rows.filter(({ line }) => line < firstFull.line);
  const couldHead = (row: Row): boolean => row.cells.length >= 2 && (!isData(row) || isPandas(row));
  const named = above.filter((row) => couldHead(row) && namesAxes(row.cells));
  // Of "Northing,Easting" over "X,Y", the first says more.
  const byCompass = ({ cells }: Row): boolean =>
    cells.length === named[named.length - 1].cells.length &&
    axisColumns(cells)
      .slice(0, 2)
      .every(([k]) => numeric.includes(k) && compassOf(cells[k]) !== undefined);
  const heading =
    named.slice(-2).findLast((row) => !row.isComment && byCompass(row)) ??
    named.findLast(({ isComment }) => !isComment) ??
    named.findLast(({ cells }) => aligned(cells, [firstFull.cells], numeric, delimiter) !== undefined) ??
    above.findLast(
      (row) =>
        !row.isComment &&
        couldHead(row) &&
        (delimiter === ' '
          ? row.cells.length === firstFull.cells.length
          : row.cells.length <= firstFull.cells.length) &&
        numeric.filter((k) => row.cells[k]).length >= 2,
    );

  const below = plain.filter(({ line }) => heading === undefined || heading.isComment || line > heading.line);
  const counting = below.find(isData);
  const isCount =
    counting !== undefined && counting.cells.filter(Boolean).length === 1 && /^\d+$/.test(counting.cells[0]);
  const first = below.find((row) => isData(row) && !(isCount && row === counting)) ?? firstFull;
  const sample = plain.filter(({ line }) => line >= first.line).map(({ cells }) => cells);
  const usualWidth = sample.map((cells) => cells.length).sort((a, b) => a - b)[(sample.length - 1) >> 1];
  const names = heading && aligned(heading.cells, sample, numeric, delimiter);
  const shifted =
    names !== undefined &&
    ((heading?.isComment === false && mayLackRowNames(names, sample, numeric)) ||
      (delimiter === ' ' && mayHaveSplitName(names, sample, numeric)));
  const headings = shifted ? undefined : names;
  const preamble = rows.filter((row) => row.line < first.line && row !== heading);
  const under = preamble.find(({ line }) => line - 1 === heading?.line);
  return {
    delimiter,
    headings,
    labels: heading && headings && labelled(headings, heading.cells, under?.cells ?? [], delimiter),
    preamble: preamble.map(({ cells }) => cells.join(' ')),
    headingFault:
      heading && headings === undefined
        ? `line ${heading.line}: the heading does not have one name for each of the ${firstFull.cells.length} columns`
        : undefined,
    numeric,
    width: Math.max(usualWidth, headings?.length ?? 0),
    firstLine: first.line,
    hashed,
    titles: plain.filter((row) => row.line < first.line && row !== heading).map(({ line }) => line),
    count: isCount ? { line: counting.line, value: Number(counting.cells[0]) } : undefined,
    sample,
  };
}
