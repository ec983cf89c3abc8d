// Doubts a decimal mark that could as well separate thousands, as in 950 and 1.050.
import { option, phrase, type Remark, warning } from '../../base/remarks.js';
import { quoted } from '../../base/words.js';
import type { Mark } from './numbers.js';
import type { Rows } from './rows.js';

interface Seen {
  /** The first cell such as 1.050. */
  marked?: { readonly line: number; readonly text: string };
  /** One has a last digit of 0, which a program that writes 950 with no mark would leave out of a decimal. */
  padded?: boolean;
  /** A cell has no mark, and is not 0. */
  bare?: boolean;
}

/** Watches every row, since the first number above 999 may come late. */
export class Thousands {
  /** No number so far shows that the mark is decimal. */
  open: boolean;
  private readonly seen: Seen[] = [];
  private readonly mark: Mark;

  constructor(mark: Mark, open: boolean) {
    this.mark = mark;
    this.open = open;
  }

  see(rows: Rows, k: number, value: number): void {
    this.seen[k] ??= {};
    const [seen, end, size] = [this.seen[k], rows.ends[k], Math.abs(value)];
    const { bytes } = rows.scanner;
    if (end - 4 > rows.starts[k] && bytes[end - 4] === this.mark.charCodeAt(0)) {
      seen.marked ??= { line: rows.line, text: rows.text(k) };
      seen.padded ||= bytes[end - 1] === 0x30;
      this.open = size >= 1 && size < 1000;
    } else if (Number.isInteger(value)) seen.bare ||= size > 0;
    else this.open = false;
  }

  /** Of columns that are written alike, such as x and y. Semicolons suggest that a point is no decimal mark. */
  doubt(columns: readonly number[], delimiter: string): Remark | undefined {
    const seen = columns.map((k) => this.seen[k] ?? {});
    const cell = seen.find(({ marked }) => marked)?.marked;
    if (!this.open || cell === undefined) return undefined;
    const mixed = seen.some(({ bare }) => bare) && (delimiter === ';' || seen.some(({ padded }) => padded));
    if (!mixed && !(delimiter === ';' && this.mark === '.')) return undefined;
    const [name, other] = this.mark === '.' ? (['point', ','] as const) : (['comma', '.'] as const);
    const ways = phrase`${option('decimalMark', other)} reads it as ${cell.text.replace(this.mark, '')}, and ${option('decimalMark', this.mark)} confirms the decimal`;
    return warning('doubtful-mark', {
      cell: cell.text,
    })`line ${cell.line}: the ${name} in ${quoted(cell.text)} is read as a decimal mark, though it could separate thousands: ${ways}`;
  }
}
