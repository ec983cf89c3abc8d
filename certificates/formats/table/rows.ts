// Splits a table's lines into fields, without making strings of them.
import { decodeText } from '../../bytes/encoding.js';
import { NEWLINE, Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';

const LONGEST_ROW = 2 ** 20;
const [TAB, RETURN, SPACE, QUOTE, HASH] = [0x09, 0x0d, 0x20, 0x22, 0x23];
/** A spreadsheet's error values begin with # too, and stand in rows of data. */
const COMMENT = /^(#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|\/\/|```)+/;
const COMMENT_STARTS = [...new TextEncoder().encode('#%/`')];

export class Rows {
  readonly scanner: Scanner;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  count = 0;
  /** Where the row begins. */
  line = 0;
  /** Its first byte, counted as `starts` are. */
  begin = 0;
  isComment = false;
  /** The comment's mark is joined to what follows, as in #12. */
  isJoined = false;
  /** The first line on which a quoted field ran on to the next, or 0. */
  continued = 0;
  private readonly delimiter: number;
  private readonly hashed: boolean;

  /** A space stands for any run of blanks. If `hashed`, a # before a digit begins a row of data. */
  constructor(source: Source, delimiter: string, hashed = false) {
    this.hashed = hashed;
    this.scanner = new Scanner(source);
    this.delimiter = delimiter.charCodeAt(0);
  }

  text(k: number): string {
    return k < this.count ? decodeText(this.scanner.bytes.subarray(this.starts[k], this.ends[k])).trim() : '';
  }

  /** Moves to the next row that has anything in it; false at the end. */
  next(): boolean {
    const { scanner } = this;
    // The line break is passed only now, because that may move the window from under the fields.
    if (this.line > 0) scanner.skipLine();
    for (; ; scanner.skipLine()) {
      scanner.ensure(LONGEST_ROW);
      if (scanner.at >= scanner.end) return false;
      this.line = scanner.line;
      this.begin = scanner.at;
      const filled = this.split();
      if (scanner.at >= scanner.end && !scanner.exhausted)
        throw scanner.error('this line is too long to be a row of a table');
      if (filled) return true;
    }
  }

  private isBlank(byte: number): boolean {
    return byte === SPACE || byte === 0x1a || (byte === TAB && this.delimiter !== TAB);
  }

  private endsField(byte: number): boolean {
    return (
      byte === this.delimiter ||
      byte === NEWLINE ||
      byte === RETURN ||
      (byte === TAB && this.delimiter === SPACE)
    );
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (this.isBlank(this.scanner.bytes[at])) at++;
    return at;
  }

  private split(): boolean {
    const { scanner, delimiter } = this;
    const { bytes } = scanner;
    let at = this.skipBlanks(scanner.at);
    const marked = COMMENT_STARTS.includes(bytes[at]);
    const marker = marked
      ? COMMENT.exec(String.fromCharCode(...bytes.subarray(at, Math.min(at + 12, scanner.end))))
      : null;
    at += marker?.[0].length ?? 0;
    this.isComment = marker !== null && !(this.hashed && /^#\d/.test(marker.input));
    this.isJoined = this.isComment && bytes[at] > SPACE;
    let filled = false;
    for (this.count = 0; ; ) {
      let start = this.skipBlanks(at);
      let end = bytes[start] === QUOTE ? this.closingQuote(start) : -1;
      if (end === -1) {
        // A # after a blank begins a remark, unless it is all that a delimited field holds.
        for (
          at = start;
          !this.endsField(bytes[at]) && !(bytes[at] === HASH && this.beginsRemark(at, start));
        )
          at++;
        for (end = at; end > start && this.isBlank(bytes[end - 1]); ) end--;
        if (bytes[at] === HASH)
          while (
            bytes[at] !== NEWLINE &&
            bytes[at] !== RETURN &&
            (delimiter === SPACE || bytes[at] !== delimiter)
          )
            at++;
      } else {
        start++;
        at = delimiter === SPACE ? end + 1 : this.skipBlanks(end + 1);
      }
      const last = bytes[at] === NEWLINE || bytes[at] === RETURN;
      if (delimiter !== SPACE || end > start || bytes[end] === QUOTE) {
        this.starts[this.count] = start;
        this.ends[this.count++] = end;
      }
      filled ||= end > start;
      if (last) break;
      at++;
    }
    scanner.at = at;
    return filled;
  }

  private beginsRemark(at: number, fieldStart: number): boolean {
    return this.delimiter === SPACE
      ? at === fieldStart && this.count > 0
      : at > fieldStart && this.isBlank(this.scanner.bytes[at - 1]);
  }

  /** The quote that ends a field which begins with one; -1 if there is none, and the first is a mere character. */
  private closingQuote(opening: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    let lines = 0;
    for (let at = opening + 1; at < Math.min(scanner.end, opening + 65536); at++) {
      if (bytes[at] === NEWLINE || (bytes[at] === RETURN && bytes[at + 1] !== NEWLINE)) lines++;
      if (lines > 0 && this.isComment) break;
      if (bytes[at] !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) at++;
      else if (this.endsField(bytes[at + 1]) || this.endsField(bytes[this.skipBlanks(at + 1)])) {
        if (lines > 0) this.continued ||= scanner.line;
        scanner.line += lines;
        return at;
      } else break;
    }
    return -1;
  }
}
