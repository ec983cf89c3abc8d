// Reads the columns of a CSV, TSV, TXT or XYZ file. Every row from the first of the data on is read or refused.
import { inputError } from '../../base/errors.js';
import { IndexList, NumberList } from '../../base/lists.js';
import { MAX_TRIANGLES, requireWithinLimit } from '../../base/mesh.js';
import { fault, joinedBy, option, type Phrase, type Piece, phrase, warning } from '../../base/remarks.js';
import { counted, listed, quoted } from '../../base/words.js';
import { DecimalReader } from '../../bytes/decimal.js';
import type { Source } from '../../bytes/source.js';
import type { ReadOptions } from '../shared/mesh-file.js';
import { Blanks } from './blanks.js';
import { columnName, type Table } from './columns.js';
import { firstRowOf } from './first-row.js';
import { DELIMITERS, type Layout, layoutOf } from './layout.js';
import { cellValue, isAbsent, isNumeric, type Mark, type NumberStyle, styleOf } from './numbers.js';
import { Rows } from './rows.js';
import { Thousands } from './thousands.js';

type Contents = 'points' | 'indices';

const SUMMARY = /^((grand |sub)?totals?|sum(me)?|mean|average|median|min(imum)?|max(imum)?|std):?$/i;

export function textTable(source: Source, { decimalMark }: ReadOptions, holds: Contents): Table {
  const layout = layoutOf(source);
  const { headings, headingFault, labels, preamble, width, numeric } = layout;
  const table: Table = {
    headings,
    headingFault,
    labels,
    preamble,
    width,
    numeric,
    worded: [...Array(width).keys()].filter(
      (k) => !numeric.includes(k) && layout.sample.some((row) => row[k]),
    ),
    read: (wanted, spare) => readColumns(source, layout, table, wanted, spare, decimalMark, holds),
  };
  return table;
}

function styleFor(
  { sample, delimiter }: Layout,
  wanted: readonly number[],
  mark: Mark | undefined,
): NumberStyle {
  if (mark !== undefined) return { mark, grouped: true };
  // Semicolons are what spreadsheets use where the comma is the decimal mark.
  const style = styleOf(
    sample.flatMap((cells) => wanted.map((k) => cells[k] ?? '')),
    delimiter === ';' ? ',' : undefined,
  );
  if (typeof style !== 'string') return style;
  const words = phrase`the comma in ${quoted(style)} could be a decimal mark or could separate thousands: settle it with ${option('decimalMark', ',')} or ${option('decimalMark', '.')}`;
  throw inputError(fault('unclear-comma', { cell: style })`${words}`);
}

function readColumns(
  source: Source,
  layout: Layout,
  table: Table,
  wanted: readonly number[],
  spare: readonly number[],
  givenMark: Mark | undefined,
  holds: Contents,
): ReturnType<Table['read']> {
  const style = styleFor(layout, wanted, givenMark);
  const blanks =
    holds === 'points' && layout.delimiter === ' ' ? new Blanks(source, layout, wanted) : undefined;
  const mark = style.mark.charCodeAt(0);
  const rows = new Rows(source, layout.delimiter, layout.hashed);
  const { bytes } = rows.scanner;
  const decimals = new DecimalReader();
  const taken = [...wanted, ...spare];
  const lists = taken.map(() => new NumberList());
  const faults: (Phrase | undefined)[] = [];
  const garbled: (Phrase | undefined)[] = [];
  const thousands = new Thousands(style.mark, !style.grouped);
  const lines = new IndexList();
  const needed = Math.max(...wanted) + 1;
  let comments = 0;
  const likeData = new IndexList();
  let summary = '';
  const faultAt = (k: number): Phrase =>
    cellFault(rows, table, k, givenMark ? '' : markAdvice(layout, wanted, rows.text(k)));

  while (rows.next()) {
    if (rows.isComment) comments++;
    if (rows.isComment && isLikeData(rows, layout, wanted)) likeData.push(rows.line);
    if (rows.isComment || rows.line < layout.firstLine) continue;
    if (rows.count !== layout.width) requireShape(rows, layout, needed);
    blanks?.see(rows);
    for (let i = 0; i < taken.length; i++) {
      const k = taken[i];
      let value = k < rows.count ? decimals.read(bytes, rows.starts[k], mark) : Number.NaN;
      if (decimals.end !== rows.ends[k] || !Number.isFinite(value)) value = cellValue(rows.text(k), style);
      if (!Number.isFinite(value)) {
        if (!isAbsent(rows.text(k))) garbled[i] ??= faultAt(k);
        faults[i] ??= faultAt(k);
      } else if (thousands.open && i < wanted.length) thousands.see(rows, k, value);
      lists[i].push(value);
    }
    if (bytes[rows.starts[0]] > 0x40 && bytes[rows.ends[0] - 1] > 0x39 && SUMMARY.test(rows.text(0))) {
      const cause = `line ${rows.line}: ${quoted(rows.text(0))} looks like a row of statistics`;
      if (/total|sum/i.test(rows.text(0))) throw inputError(`${cause}: delete it, or rename the point`);
      summary ||= `${cause}, and is read as a point`;
    }
    lines.push(rows.line);
    requireWithinLimit(lines.length, MAX_TRIANGLES, 'row');
  }
  const { skippedAs, doubt } =
    holds === 'points'
      ? firstRowOf(
          layout,
          style,
          lists.slice(0, wanted.length).map((list) => list.view()),
        )
      : {};
  const skipped = skippedAs === undefined ? 0 : 1;
  const doubts = [doubt ?? '', summary].filter(Boolean);
  const more =
    likeData.length > 1 ? `, as ${likeData.length > 2 ? 'are' : 'is'} ${likeData.length - 1} more` : '';
  const ofComments = [
    likeData.length > 0 &&
      warning('doubtful-row', {
        count: likeData.length,
      })`line ${likeData.view()[0]} has the shape of a row of data, and is skipped as a comment${more}: take the mark away to keep such a row, or delete it`,
    layout.hashed &&
      warning('doubtful-row')`every row begins with # and a digit, and is read as data, not as a comment`,
  ];
  if (layout.count !== undefined && layout.count.value !== lines.length - skipped) {
    const cause = `line ${layout.count.line}: ${layout.count.value} stands alone, and is not the number of rows (${lines.length - skipped})`;
    if (holds === 'indices') throw inputError(cause);
    doubts.push(cause);
  }

  const notes = [
    `${counted(lines.length - skipped, 'row')} separated by ${DELIMITERS.get(layout.delimiter)}`,
  ];
  if (skippedAs !== undefined) notes.push(`line ${layout.firstLine} skipped as ${skippedAs}`);
  if (style.mark === ',') notes.push('decimal commas');
  if (style.grouped && givenMark === undefined) notes.push('thousands separated');
  if (layout.titles.length > 0)
    notes.push(`${layout.titles.length > 1 ? 'lines' : 'line'} ${listed(layout.titles)} skipped as a title`);
  if (comments > 0) notes.push(`${counted(comments, 'comment line')} skipped`);
  if (likeData.length > 0)
    notes.push(`line ${likeData.view()[0]} is one of those, though it has the shape of a row of data`);
  if (rows.continued > 0) notes.push(`a quoted field on line ${rows.continued} runs on to later lines`);
  if (
    holds === 'indices' &&
    layout.headings === undefined &&
    layout.sample[0].every((cell, k) => cell === String(k))
  ) {
    notes.push(`line ${layout.firstLine} taken as data, though pandas writes such a heading`);
  }
  return {
    columns: lists.map((list, i) => ({
      values: list.view().subarray(skipped),
      fault: faults[i],
      garbled: garbled[i],
    })),
    notes,
    doubts,
    placeOf: (row) => `line ${lines.view()[row + skipped]}`,
    warningsOn: (...groups) =>
      [
        ...ofComments,
        blanks?.doubt(),
        groups.map((group) => thousands.doubt(group, layout.delimiter)).find(Boolean),
      ].filter((remark) => typeof remark === 'object'),
  };
}

/** Whether a comment could be a row whose name begins with the mark. Above the data, "# 20 2" is only a comment. */
function isLikeData(rows: Rows, { width, firstLine, numeric }: Layout, wanted: readonly number[]): boolean {
  // The mark stands in the first field, which is then a name, even if the other rows have numbers there.
  const cells = wanted.filter((k) => numeric.includes(k) && (k > 0 || wanted.length < 3)).slice(0, 2);
  const fits = rows.isJoined || (rows.count === width && (rows.line > firstLine || width > 2));
  return fits && cells.length > 1 && cells.every((k) => isNumeric(rows.text(k)));
}

/** A row may differ from the others only in words at its end: a lost or extra number would shift the columns. */
function requireShape(rows: Rows, { width, numeric, delimiter }: Layout, needed: number): void {
  // Between spaces an empty field leaves no trace, and a description may have any number of words.
  const spaced = delimiter === ' ';
  const unbroken = numeric[0] + numeric.filter((k, at) => k === numeric[0] + at).length;
  // A name of two words pushes a number to where the numbers should have ended.
  const fits =
    rows.count < width
      ? rows.count >= Math.max(needed, spaced ? unbroken : 0)
      : !isNumeric(rows.text(spaced ? unbroken : width));
  if (!fits)
    throw inputError(
      `line ${rows.line}: this row has ${counted(rows.count, 'field')}, and most have ${width}`,
    );
}

/** Names a decimal mark only if it makes a number of this cell, and leaves the first rows numbers. */
function markAdvice({ sample }: Layout, wanted: readonly number[], text: string): Piece {
  const cells = [text, ...sample.flatMap((row) => wanted.map((k) => row[k] ?? '')).filter(isNumeric)];
  const marks = (['.', ','] as const).filter((mark) =>
    cells.every((cell) => Number.isFinite(cellValue(cell, { mark, grouped: true }))),
  );
  const ways = marks.map(
    (mark) => phrase`${option('decimalMark', mark)} reads it as ${cellValue(text, { mark, grouped: true })}`,
  );
  return ways.length === 0 ? '' : phrase`; ${joinedBy(' and ', ways)}`;
}

function cellFault(rows: Rows, table: Table, k: number, advice: Piece): Phrase {
  const text = rows.text(k);
  return phrase`line ${rows.line}: ${columnName(table, k)} is ${text === '' ? 'empty' : quoted(text)}, not a finite number${advice}`;
}
