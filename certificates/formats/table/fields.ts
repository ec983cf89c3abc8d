// Walks a delimited table a field at a time, so that a field may be of any length.
import { decodeText } from '../../bytes/encoding.js';
import { NEWLINE, Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { HEX_GEOMETRY } from '../wkb/pattern.js';

const [TAB, RETURN, SPACE, QUOTE, OPEN, CLOSE] = [0x09, 0x0d, 0x20, 0x22, 0x28, 0x29];
const GLIMPSE = 80;

/** Curves too, so that they are refused by name. */
export const WKT_GEOMETRY: RegExp =
  /(?:SRID=-?\d+; ?)?(?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|POLYHEDRALSURFACE|TIN|TRIANGLE|LINEARRING|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON) ?Z?M? ?(?:EMPTY\b|\(\s*(?:\(|[-+.\d][-+.\de]* +[-+.\d]|[A-Z]+ ?Z?M? ?(?:\(|EMPTY)|EMPTY))/i;
const [WKT_START, HEX_START] = [WKT_GEOMETRY, HEX_GEOMETRY].map(
  ({ source }) => new RegExp(`^${source}`, 'i'),
);

export const isGeometry = (text: string): boolean => WKT_START.test(text) || HEX_START.test(text);

export class Fields {
  readonly scanner: Scanner;
  private readonly delimiter: number;

  constructor(source: Source, delimiter: string, punctuation = '') {
    this.scanner = new Scanner(source, { punctuation: `${punctuation}"|` });
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** A line break at the end of the file. */
  private get byte(): number {
    this.scanner.ensure(2);
    return this.scanner.bytes[this.scanner.at];
  }

  private get atBreak(): boolean {
    return this.byte === NEWLINE || this.byte === RETURN;
  }

  private skipBlanks(): void {
    while (this.byte === SPACE || this.byte === 0x1a || (this.byte === TAB && this.delimiter !== TAB))
      this.scanner.at++;
  }

  /** Moves past empty lines, and the rule and the count of rows that psql prints; false at the end. */
  nextRow(): boolean {
    const { scanner } = this;
    for (; ; scanner.skipLine()) {
      this.skipBlanks();
      if (scanner.at >= scanner.end) return false;
      const isFurniture =
        (this.byte === OPEN || this.byte === 0x2d) &&
        /^(\(\d+ \p{L}+\)|--[-+]*)(\r|\n|$)/u.test(this.glimpse());
      if (!this.atBreak && !isFurniture) return true;
    }
  }

  /** Passes the delimiter; false at the end of the row. */
  nextField(): boolean {
    this.skipBlanks();
    if (this.atBreak) return false;
    if (this.byte !== this.delimiter) throw this.scanner.unexpected('the end of the field');
    this.scanner.at++;
    return true;
  }

  /** Moves to what the field holds, and tells whether that is quoted. */
  open(): boolean {
    this.skipBlanks();
    if (this.byte !== QUOTE) return false;
    this.scanner.at++;
    this.skipBlanks();
    return true;
  }

  /** The start of what is next. */
  glimpse(): string {
    const { scanner } = this;
    scanner.ensure(GLIMPSE);
    return decodeText(scanner.bytes.subarray(scanner.at, Math.min(scanner.end, scanner.at + GLIMPSE)));
  }

  /** Passes the rest of an open field. Unquoted WKT may have delimiters before and within its brackets. */
  pass(quoted: boolean, isWkt = false): void {
    const { scanner } = this;
    const { line } = scanner;
    for (let inQuotes = quoted, depth = 0, bracketed = isWkt; ; ) {
      const { byte } = this;
      if (byte === NEWLINE || byte === RETURN) {
        if (!inQuotes) return;
        if (scanner.at >= scanner.end)
          throw scanner.error(`the quote on line ${line} is not closed; the file may be truncated`);
        scanner.skipLine();
        continue;
      }
      if (byte === this.delimiter && !inQuotes && !bracketed) return;
      if (byte === QUOTE && quoted) inQuotes = !inQuotes;
      if (byte === OPEN) depth++;
      if (byte === CLOSE && --depth === 0) bracketed = false;
      scanner.at++;
    }
  }

  /** Passes a whole field, and gives its start. */
  text(): string {
    const quoted = this.open();
    const [start, glimpse] = [this.scanner.position, this.glimpse()];
    this.pass(quoted, !quoted && WKT_START.exec(glimpse)?.[0].includes('(') === true);
    const bytes = new TextEncoder().encode(glimpse).subarray(0, this.scanner.position - start);
    return decodeText(bytes).trim().replace(/"$/, '');
  }
}
