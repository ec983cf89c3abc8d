// Streams XML as tags and text, each with its place in bytes. No entity is expanded, and nothing is fetched.
import { Parser } from 'saxen';
import { FlipcertError, inputError } from '../base/errors.js';
import { quoted, thousands } from '../base/words.js';
import { decoderOf, decodeText, pullText, utf16Of } from './encoding.js';
import { bytesOf, type Source } from './source.js';

/** Bytes of the file, between two places as `editedText` counts them. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An opening tag, from its "<" to after its ">". It is good only during the call that gets it. */
export interface XmlTag extends Span {
  /** Without any prefix. */
  readonly name: string;
  readonly attributeCount: number;
  attribute(name: string): string | undefined;
  attributeNames(): string[];
  /** Where the value stands, inside its quotes. */
  attributeSpan(name: string): Span | undefined;
}

/** A piece of text or CDATA. It may end within a word, never within a reference. It is good only during the call. */
export interface XmlText extends Span {
  /** The piece as it stands in the file is `bytes` from `from` to `to`. */
  readonly bytes: Uint8Array;
  readonly from: number;
  readonly to: number;
  /** With its references replaced. A character outside ASCII may be spoiled where two pieces meet. */
  decoded(): string;
}

export interface XmlHandler {
  open(tag: XmlTag): void;
  text(text: XmlText): void;
  /** Also called for an empty element. */
  close(name: string): void;
}

const CHUNK = 2 ** 16;
const LONGEST_MARKUP = 2 ** 27;
const LONGEST_NAME = 2 ** 10;
const LONGEST_VALUE = 2 ** 20;
const MOST_ATTRIBUTES = 2 ** 10;
const DEEPEST = 2 ** 10;
const [QUOTE, APOSTROPHE, SLASH, LESS, EQUALS, GREATER] = [0x22, 0x27, 0x2f, 0x3c, 0x3d, 0x3e];
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const FAULTS = new Map([
  ['closing tag mismatch', 'this tag does not close the element that is open'],
  ['close tag', 'this tag does not close the element that is open'],
  ['missing open tag', 'this tag closes nothing'],
]);
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Text as it must be written in content or in an attribute, in ASCII. What XML forbids becomes U+FFFD. */
export function escapedXml(text: string): string {
  return text.replace(/[&<>"']|[^ -~]/gu, (character) => {
    const code = character.codePointAt(0) as number;
    return `&#${isCharacter(code) ? code : 0xfffd};`;
  });
}

function isCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
}

/** A character for each byte, so that places agree. saxen knows only ASCII names, so the rest become "_". */
export function narrowed(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (text.length === bytes.length && !text.includes('\uFFFD')) return text;
  return utf8.decode(bytes.map((byte) => (byte < 0x80 ? byte : 0x5f)));
}

/** One pass over a document. To its handler it is also the tag or the text at hand, which saves an object for each. */
export class XmlReader implements XmlTag, XmlText {
  name = '';
  attributeCount = 0;
  bytes: Uint8Array = new Uint8Array(2 * CHUNK);
  from = 0;
  to = 0;
  /** The same stretch of the file as `bytes`. It begins at `passed`, and has been reported up to `to`. */
  private window = '';
  private passed = 0;
  /** For each attribute, where in the window its name and its value start and end. */
  private readonly marks: number[] = [];
  private readonly elements: string[] = [];
  private readonly parser = new Parser();
  private decode: (bytes: Uint8Array) => string = decodeText;
  private inCdata = false;
  private hasDoctype = false;
  private hasRoot = false;
  private stopped = false;

  constructor(private readonly source: Source) {}

  get start(): number {
    return this.passed + this.from;
  }

  get end(): number {
    return this.passed + this.to;
  }

  /** Ends the pass. What follows the tag at hand need not be XML. */
  stop(): void {
    this.stopped = true;
    this.parser.stop();
  }

  /** Such as "line 12". It reads the file again up to there, so it is for errors only. */
  place(position: number = this.start): string {
    const pull = pullText(this.source);
    const bytes = new Uint8Array(CHUNK);
    let [line, last] = [1, 0];
    for (let left = position, count = 1; left > 0 && count > 0; left -= count) {
      count = pull(bytes);
      for (let k = 0; k < Math.min(count, left); last = bytes[k++])
        if (bytes[k] === 0x0d || (bytes[k] === 0x0a && last !== 0x0d)) line++;
    }
    return `line ${line}`;
  }

  error(cause: string, position: number = this.start): FlipcertError {
    return inputError(`${this.place(position)}: ${cause}`);
  }

  /** Such as "line 12: a tag is limited to 1,024 attributes". */
  pastLimit(what: string, limit: number, units: string, position: number = this.start): FlipcertError {
    const cause = `${what} is limited to ${thousands(limit)} ${units}`;
    return new FlipcertError('limit', `${this.place(position)}: ${cause}`);
  }

  read(handler: XmlHandler): void {
    this.listen(handler);
    const pull = pullText(this.source);
    // How much of the window saxen has been given.
    let fed = 0;
    for (let count = 1; count > 0; ) {
      const dropped = this.to;
      const kept = this.slide();
      fed = Math.max(0, fed - dropped);
      // Taking at least as much as is kept makes a long comment cost linear time.
      const wanted = kept + Math.max(kept, CHUNK);
      let length = kept;
      do {
        count = pull(this.bytes.subarray(length, wanted + 64));
        length += count;
      } while (count > 0 && length < wanted);
      this.window = narrowed(this.bytes.subarray(0, length));

      // saxen would gather a text whole, so it is not given a window that has only text.
      if (this.window.includes('<')) {
        const limit = this.safeEnd();
        if (limit > fed) this.parser.write(this.window.slice(fed, limit));
        fed = Math.max(fed, limit);
      }
      if (this.stopped) return;
      const markup = this.window.indexOf('<', this.to);
      const reference = count === 0 ? 0 : (/&[^;\s]*$/.exec(this.window.slice(-32))?.[0].length ?? 0);
      this.textUpTo(markup === -1 ? length - reference : markup, handler);
      if (this.stopped) return;
    }
    if (this.elements.length > 0 || this.to < this.window.length) {
      const where = this.elements.length > 0 ? `inside <${this.elements.at(-1)}>` : 'inside a tag';
      throw this.error(`the XML ends ${where}; the file may be truncated`, this.end);
    }
    if (!this.hasRoot) throw this.error('the XML has no element', this.end);
  }

  attribute(name: string): string | undefined {
    const k = this.markOf(name);
    if (k === -1) return undefined;
    if (this.marks[k + 3] - this.marks[k + 2] > LONGEST_VALUE)
      throw this.pastLimit(`the attribute ${quoted(name)}`, LONGEST_VALUE, 'bytes');
    return this.resolved(this.marks[k + 2], this.marks[k + 3]);
  }

  attributeNames(): string[] {
    const { marks, window } = this;
    return Array.from({ length: this.attributeCount }, (_, k) =>
      window.slice(marks[4 * k], marks[4 * k + 1]),
    );
  }

  attributeSpan(name: string): Span | undefined {
    const k = this.markOf(name);
    return k === -1
      ? undefined
      : { start: this.passed + this.marks[k + 2], end: this.passed + this.marks[k + 3] };
  }

  decoded(): string {
    return this.inCdata
      ? this.decode(this.bytes.subarray(this.from, this.to))
      : this.resolved(this.from, this.to);
  }

  private listen(handler: XmlHandler): void {
    const { parser, elements } = this;
    let isEmpty = false;
    const pass = (length: number): boolean => {
      if (!this.reachMarkup(handler)) return false;
      this.to += length;
      return true;
    };
    parser.on('openTag', (name) => {
      if (!pass(1 + name.length)) return;
      if (this.hasRoot && elements.length === 0)
        throw this.error('the XML goes on after its last closing tag');
      if (name.length > LONGEST_NAME) throw this.pastLimit('a name', LONGEST_NAME, 'bytes');
      if (elements.length === DEEPEST) throw this.pastLimit('the nesting of elements', DEEPEST, 'levels');
      this.hasRoot = true;
      this.name = name.slice(name.indexOf(':') + 1);
      isEmpty = this.passAttributes();
      elements.push(this.name);
      handler.open(this);
    });
    parser.on('closeTag', () => {
      if (!isEmpty) {
        if (!pass(2)) return;
        while (this.bytes[this.to++] !== GREATER);
      }
      isEmpty = false;
      handler.close(elements.pop() as string);
    });
    parser.on('cdata', (text) => {
      if (!pass('<![CDATA['.length)) return;
      this.inCdata = true;
      this.textUpTo(this.to + text.length, handler);
      this.inCdata = false;
      this.to += ']]>'.length;
    });
    parser.on('comment', () => {
      if (pass(0)) this.to = this.window.indexOf('-->', this.to) + '-->'.length;
    });
    parser.on('question', (text) => {
      if (pass(text.length) && !this.hasRoot) this.takeEncoding(text);
    });
    parser.on('attention', (text) => {
      if (!pass(text.length)) return;
      if (this.hasRoot) throw this.error(`${quoted(text)} is not well-formed XML`);
      if (text.includes('<!ATTLIST'))
        throw this.error('the DOCTYPE declares attributes, whose defaults are not applied: take it out');
      this.hasDoctype = true;
    });
    parser.on('error', ({ message }) => {
      if (pass(0)) throw this.error(FAULTS.get(message) ?? 'this tag is not well-formed XML');
    });
  }

  /** Drops what has been reported, and returns how much is left. */
  private slide(): number {
    const kept = this.window.length - this.to;
    if (kept > LONGEST_MARKUP)
      throw this.pastLimit('a tag, a comment or a CDATA section', LONGEST_MARKUP, 'bytes', this.end);
    const rest = this.bytes.subarray(this.to, this.window.length);
    if (this.bytes.length < 2 * kept + CHUNK + 64) this.bytes = new Uint8Array(2 * (kept + CHUNK));
    this.bytes.set(rest);
    this.passed += this.to;
    this.from = this.to = 0;
    return kept;
  }

  /** Before an unfinished tag, since saxen would end that at a ">" within an unfinished value. */
  private safeEnd(): number {
    const { window, bytes } = this;
    const last = window.lastIndexOf('<');
    if (window[last + 1] === '!' || window[last + 1] === '?') return window.length;
    for (let at = last, quote = 0; at < window.length; at++) {
      if (quote !== 0) quote = bytes[at] === quote ? 0 : quote;
      else if (bytes[at] === QUOTE || bytes[at] === APOSTROPHE) quote = bytes[at];
      else if (bytes[at] === GREATER) return window.length;
    }
    return last;
  }

  /** Reports the text before the markup that saxen has found. False if the handler stops there. */
  private reachMarkup(handler: XmlHandler): boolean {
    if (this.bytes[this.to] !== LESS) this.textUpTo(this.window.indexOf('<', this.to), handler);
    this.from = this.to;
    return !this.stopped;
  }

  private textUpTo(to: number, handler: XmlHandler): void {
    if (to <= this.to) return;
    this.from = this.to;
    this.to = to;
    if (this.elements.length > 0) {
      handler.text(this);
      return;
    }
    // saxen leaves the end of a DOCTYPE as text; and old programs pad a file with control characters.
    const stray = this.window
      .slice(this.from, to)
      .search(this.hasDoctype && !this.hasRoot ? /[^\s\]>]/ : /[!-~]/);
    if (stray !== -1) throw this.error('this text is outside every XML element', this.start + stray);
  }

  /** Marks the attributes, goes on to the end of the tag, and tells whether the element is empty. */
  private passAttributes(): boolean {
    const { bytes, marks } = this;
    const { length } = this.window;
    let at = this.to;
    for (let k = 0; ; k += 4) {
      while (at < length && bytes[at] <= 0x20) at++;
      if (bytes[at] === GREATER || (bytes[at] === SLASH && bytes[at + 1] === GREATER)) {
        this.attributeCount = k / 4;
        this.to = bytes[at] === SLASH ? at + 2 : at + 1;
        return bytes[at] === SLASH;
      }
      if (k === 4 * MOST_ATTRIBUTES) throw this.pastLimit(`<${this.name}>`, MOST_ATTRIBUTES, 'attributes');
      marks[k] = at;
      while (at < length && (bytes[at] > GREATER || (bytes[at] > 0x2c && bytes[at] < LESS))) at++;
      marks[k + 1] = at;
      if (at - marks[k] > LONGEST_NAME) throw this.pastLimit('a name', LONGEST_NAME, 'bytes');
      while (at < length && bytes[at] <= 0x20) at++;
      if (marks[k] === marks[k + 1] || bytes[at++] !== EQUALS) break;
      while (at < length && bytes[at] <= 0x20) at++;
      const quote = bytes[at++];
      if (quote !== QUOTE && quote !== APOSTROPHE) break;
      marks[k + 2] = at;
      while (at < length && bytes[at] !== quote && bytes[at] !== LESS) at++;
      marks[k + 3] = at;
      if (at >= length || bytes[at++] !== quote) break;
    }
    throw this.error(`the attributes of <${this.name}> are not well-formed XML`);
  }

  private markOf(name: string): number {
    const { marks } = this;
    let found = -1;
    for (let k = 0; k < 4 * this.attributeCount; k += 4) {
      if (marks[k + 1] - marks[k] !== name.length || !this.window.startsWith(name, marks[k])) continue;
      if (found !== -1) throw this.error(`<${this.name}> has the attribute ${name} twice`);
      found = k;
    }
    return found;
  }

  private resolved(from: number, to: number): string {
    let at = from;
    while (at < to && this.bytes[at] < 0x80 && this.bytes[at] !== 0x26) at++;
    if (at === to) return this.window.slice(from, to);
    return this.decode(this.bytes.subarray(from, to)).replace(/&([^&;\s]*);?/g, (whole, name: string) => {
      const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
      const character = isCharacter(code) ? String.fromCodePoint(code) : ENTITIES.get(name);
      if (character !== undefined && whole.endsWith(';')) return character;
      const cause = `${quoted(whole)} is not a character or one of XML's five entities, and no other is expanded`;
      throw this.error(cause, this.passed + at);
    });
  }

  /** The bytes outrank the declaration where they show UTF-16, or have the mark of UTF-8. */
  private takeEncoding(declaration: string): void {
    const label = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/.exec(declaration)?.[1];
    if (label === undefined || /^(utf-?(8|16)|unicode)/i.test(label)) return;
    if (utf16Of(this.source) !== undefined || bytesOf(this.source, 0, 1)[0] === 0xef) return;
    try {
      this.decode = decoderOf(label);
    } catch {
      throw this.error(`the encoding ${quoted(label)} is unknown: save the file as UTF-8`);
    }
  }
}
