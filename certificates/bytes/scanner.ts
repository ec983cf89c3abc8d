// The tokenizer that all readers share: words, numbers and binary records from a window on a file.
import { FlipcertError, inputError } from '../base/errors.js';
import { MAX_LISTED, requireWithinLimit } from '../base/mesh.js';
import { counted, quoted, thousands } from '../base/words.js';
import { DecimalReader } from './decimal.js';
import { decodeText, type Pull, pullBytes, pullText } from './encoding.js';
import type { Source } from './source.js';

export const END = -1;
export const NEWLINE = 0x0a;
const RETURN = 0x0d;
const ZERO = 0x30;
const WINDOW = 2 ** 22;
const LONGEST_TOKEN = 4096;
/** Of what a header lists, or a record has: properties, attributes, variables. */
export const MOST_FIELDS = 65536;
const [TOKEN, PUNCTUATION, BLANK, BREAK, COMMENT, CONTINUATION] = [0, 1, 2, 3, 4, 5];

export interface Syntax {
  /** The file is not text, so a byte-order mark means nothing. */
  readonly binary?: boolean;
  readonly comment?: string;
  /** Characters that end a token and stand alone. */
  readonly punctuation?: string;
  readonly blanks?: string;
  /** A backslash joins a line to the next. */
  readonly continuation?: boolean;
}

export class Scanner {
  /** The window. A line break always follows its last byte, at `end`, so that no loop needs another stop. */
  readonly bytes: Uint8Array;
  readonly view: DataView;
  at = 0;
  end = 0;
  line = 1;
  /** Whether line breaks are mere blanks. */
  flowing = false;
  /** Whether errors give a byte rather than a line. */
  inBinary: boolean;
  exhausted = false;
  private passed = 0;
  private readonly pull: Pull;
  private readonly kinds = new Uint8Array(256);
  private readonly decimals = new DecimalReader();

  constructor(
    private readonly source: Source,
    { binary = false, comment = '', punctuation = '', blanks = '', continuation = false }: Syntax = {},
  ) {
    this.bytes = new Uint8Array(Math.min(WINDOW, 2 * source.size + 64));
    this.view = new DataView(this.bytes.buffer);
    this.pull = binary ? pullBytes(source) : pullText(source);
    this.inBinary = binary;
    const mark = (characters: string, kind: number): void => {
      for (const character of characters) this.kinds[character.charCodeAt(0)] = kind;
    };
    // With the end-of-file mark of DOS, and both bytes of a no-break space.
    mark(` \t\v\f\x1a\xc2\xa0${blanks}`, BLANK);
    mark('\r\n', BREAK);
    mark(comment, COMMENT);
    mark(punctuation, PUNCTUATION);
    mark(continuation ? '\\' : '', CONTINUATION);
  }

  /** Brings at least `count` bytes into the window, if the file has them. */
  ensure(count: number): void {
    if (this.end - this.at >= count || this.exhausted) return;
    this.bytes.copyWithin(0, this.at, this.end);
    this.passed += this.at;
    this.end -= this.at;
    this.at = 0;
    while (this.end < count && !this.exhausted) {
      const pulled = this.pull(this.bytes.subarray(this.end, -1));
      this.end += pulled;
      this.exhausted = pulled === 0;
    }
    this.bytes[this.end] = NEWLINE;
  }

  /** How many bytes have been passed: of the file, or for text of what `pullText` gives. */
  get position(): number {
    return this.passed + this.at;
  }

  place(): string {
    return this.inBinary ? `byte ${this.position}` : `line ${this.line}`;
  }

  error(cause: string): FlipcertError {
    return inputError(`${this.place()}: ${cause}`);
  }

  /** Skips blanks and comments, and shows what is next: a byte, NEWLINE or END. */
  peek(): number {
    for (;;) {
      if (this.end - this.at < LONGEST_TOKEN) {
        this.ensure(LONGEST_TOKEN);
        if (this.at >= this.end) return END;
      }
      const byte = this.bytes[this.at];
      const kind = this.kinds[byte];
      if (kind <= PUNCTUATION) return byte;
      if (kind === BLANK) this.at++;
      else if (kind === COMMENT) this.skipToBreak();
      else if (kind === BREAK && !this.flowing) return NEWLINE;
      else if (kind === BREAK || this.kinds[this.bytes[this.at + 1]] === BREAK) this.skipLine();
      else return byte;
    }
  }

  /** Whether the line has another token. */
  more(): boolean {
    const byte = this.peek();
    return byte !== NEWLINE && byte !== END;
  }

  /** Moves to the next token, past empty lines; false at the end of the file. */
  nextRecord(): boolean {
    while (this.peek() === NEWLINE) this.skipLine();
    return this.at < this.end;
  }

  /** Moves to one of the records that a header has promised. */
  record(noun: string, index: number, count: number): void {
    if (!this.nextRecord())
      throw this.error(
        `the file ends after ${thousands(index)} of ${counted(count, noun)}; it may be truncated`,
      );
  }

  private skipToBreak(): void {
    for (;;) {
      while (this.kinds[this.bytes[this.at]] !== BREAK) this.at++;
      if (this.at < this.end || this.exhausted) return;
      this.ensure(1);
    }
  }

  /** Moves to the start of the next line, whatever is left of this one. */
  skipLine(): void {
    this.skipToBreak();
    this.ensure(2);
    if (this.at >= this.end) return;
    if (this.bytes[this.at++] === RETURN && this.at < this.end && this.bytes[this.at] === NEWLINE) this.at++;
    this.line++;
  }

  /** Requires that nothing is left of this line. */
  endLine(): void {
    if (this.more()) throw this.unexpected('the end of the line');
    this.skipLine();
  }

  endFile(): void {
    if (this.inBinary) this.ensure(3);
    // Some writers end binary data with a line break.
    const rest = this.inBinary
      ? this.end - this.at > 2 || this.bytes.subarray(this.at, this.end).some((b) => this.kinds[b] !== BREAK)
      : this.nextRecord();
    if (rest) throw this.error('there is more data here than the header promises');
  }

  /** The start of what is left of this line, comments included; then moves to the next. */
  restOfLine(): string {
    this.ensure(LONGEST_TOKEN);
    let stop = this.at;
    while (this.kinds[this.bytes[stop]] !== BREAK && stop - this.at < LONGEST_TOKEN) stop++;
    const text = decodeText(this.bytes.subarray(this.at, stop)).trim();
    this.skipLine();
    return text;
  }

  private tokenEnd(): number {
    let stop = this.at + 1;
    while (
      this.kinds[this.bytes[this.at]] !== PUNCTUATION &&
      this.kinds[this.bytes[stop]] === TOKEN &&
      stop - this.at < LONGEST_TOKEN - 1
    )
      stop++;
    return stop;
  }

  /** The next token, or "" at the end of the line. */
  word(): string {
    if (!this.more()) return '';
    const stop = this.tokenEnd();
    let text = '';
    while (this.at < stop) text += String.fromCharCode(this.bytes[this.at++]);
    return text;
  }

  /** Passes the next token if it is this one, given in lower case. */
  accept(token: string): boolean {
    if (!this.more()) return false;
    const start = this.at;
    for (let k = 0; k < token.length; k++) {
      const byte = this.bytes[start + k];
      if ((byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte) !== token.charCodeAt(k)) return false;
    }
    if (this.tokenEnd() !== start + token.length) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token.toLowerCase())) throw this.unexpected(`"${token}"`);
  }

  unexpected(expected: string): FlipcertError {
    const next = this.peek();
    if (next === END) return this.error(`the file ends where ${expected} should be; it may be truncated`);
    if (next === NEWLINE) return this.error(`the line ends where ${expected} should be`);
    return this.error(
      `expected ${expected}, found ${quoted(decodeText(this.bytes.subarray(this.at, this.tokenEnd())))}`,
    );
  }

  /** The number that is next, without passing it; NaN if there is none. */
  private peekNumber(): number {
    this.peek();
    const value = this.decimals.read(this.bytes, this.at, 0x2e);
    const { end } = this.decimals;
    return this.kinds[this.bytes[end]] === TOKEN || end - this.at >= LONGEST_TOKEN ? Number.NaN : value;
  }

  number(what = 'a coordinate'): number {
    const value = this.peekNumber();
    if (!Number.isFinite(value)) throw this.unexpected(`${what} (a finite number)`);
    this.at = this.decimals.end;
    return value;
  }

  /** A whole number, perhaps written as a float. */
  integer(what: string, least = 0): number {
    this.peek();
    const { bytes, at } = this;
    // Most are a few digits and no more. Nine of those stay within 32 bits.
    let value = 0;
    let stop = at;
    for (
      let digit = bytes[at] - ZERO;
      digit >= 0 && digit <= 9 && stop < at + 9;
      digit = bytes[++stop] - ZERO
    )
      value = 10 * value + digit;
    if (stop === at || this.kinds[bytes[stop]] === TOKEN || value < least)
      return this.anyInteger(what, least);
    this.at = stop;
    return value;
  }

  private anyInteger(what: string, least: number): number {
    const value = this.peekNumber();
    if (!Number.isSafeInteger(value) || value < least) throw this.unexpected(`${what} (a whole number)`);
    this.at = this.decimals.end;
    return value;
  }

  /** Refuses a header's count, before anything is allocated, if the file is too small for it or it passes a limit. */
  promise(count: number, noun: string, leastBytes: number, limit: number): number {
    if (count * leastBytes > this.source.size) {
      const size = `the file has only ${thousands(this.source.size)} bytes; it may be truncated`;
      throw this.error(`the header promises ${counted(count, noun)}, but ${size}`);
    }
    requireWithinLimit(count, limit, noun);
    return count;
  }

  /** The length of a list that the reader holds, which gzip would otherwise let a small file make endless. */
  bounded(count: number, what: string, limit: number = MAX_LISTED): number {
    if (count <= limit) return count;
    throw new FlipcertError('limit', `${this.place()}: ${what} are limited to ${thousands(limit)}`);
  }

  /** Passes `count` binary bytes, and returns where they are in `view`. */
  take(count: number): number {
    if (this.end - this.at < count) {
      this.ensure(count);
      if (this.end - this.at < count)
        throw this.error('the file ends in the middle of its data: it is truncated');
    }
    this.at += count;
    return this.at - count;
  }
}
