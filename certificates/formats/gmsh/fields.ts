// The numbers in an MSH file, as text or as binary, by the types that the format gives them.
import { decimal } from '../../bytes/chunks.js';
import type { Edit } from '../../bytes/edits.js';
import type { Scanner } from '../../bytes/scanner.js';
import { finite } from '../shared/builder.js';

export type Kind = 'int' | 'size' | 'double';

export interface Fields {
  readonly binary: boolean;
  /** Moves from a line of text to the data after it. */
  begin(): void;
  int(what: string, least?: number): number;
  /** A size_t in version 4, and an int in version 2. */
  size(what: string): number;
  coordinate(what?: string): number;
  /** A value of a view, which need not be finite. */
  datum(): number;
  /** Passes a number that says nothing of the mesh. */
  skip(type: 'size' | 'double'): void;
  /** Where the next number starts. */
  start(): number;
  /** A number as the file has it; by default a node's tag in an element. */
  spell(value: number, kind?: Kind): Edit['content'];
}

export class TextFields implements Fields {
  readonly binary = false;

  constructor(private readonly scanner: Scanner) {}

  begin(): void {
    // Line breaks are blanks, which every number passes by itself.
  }

  int(what: string, least = 0): number {
    return this.scanner.integer(what, least);
  }

  size(what: string): number {
    return this.scanner.integer(what);
  }

  coordinate(what?: string): number {
    return this.scanner.number(what);
  }

  skip(type: 'size' | 'double'): void {
    if (type === 'size') this.scanner.number('a tag');
    else this.scanner.word();
  }

  start(): number {
    this.scanner.peek();
    return this.scanner.position;
  }

  datum(): number {
    if (!this.scanner.more() || this.scanner.peek() === 0x24) throw this.scanner.unexpected('a value');
    return Number(this.scanner.word().replace(/inf$/i, 'Infinity'));
  }

  spell(value: number): string {
    return decimal(value);
  }
}

export class BinaryFields implements Fields {
  readonly binary = true;
  private readonly little: boolean;

  /** Reads the number 1 that follows the version, which tells the byte order. */
  constructor(
    private readonly scanner: Scanner,
    private readonly sizeBytes: number,
  ) {
    this.begin();
    const at = scanner.take(4);
    this.little = scanner.view.getInt32(at, true) === 1;
    if (scanner.view.getInt32(at, this.little) !== 1)
      throw scanner.error('the file says that it is binary, but the number 1 does not follow in binary');
  }

  begin(): void {
    this.scanner.skipLine();
  }

  int(what: string, least = 0): number {
    const { scanner } = this;
    const value = scanner.view.getInt32(scanner.take(4), this.little);
    if (value < least) throw scanner.error(`expected ${what} before this, found ${value}`);
    return value;
  }

  size(what: string): number {
    const { scanner, little } = this;
    const at = scanner.take(this.sizeBytes);
    if (this.sizeBytes === 4) return scanner.view.getUint32(at, little);
    const high = scanner.view.getUint32(little ? at + 4 : at, little);
    if (high >= 2 ** 21) throw scanner.error(`expected ${what} before this, found a number of 2^53 or more`);
    return high * 2 ** 32 + scanner.view.getUint32(little ? at : at + 4, little);
  }

  coordinate(): number {
    const { scanner } = this;
    return finite(scanner, scanner.view.getFloat64(scanner.take(8), this.little));
  }

  skip(type: 'size' | 'double'): void {
    this.scanner.take(type === 'size' ? this.sizeBytes : 8);
  }

  start(): number {
    return this.scanner.position;
  }

  datum(): number {
    return this.scanner.view.getFloat64(this.scanner.take(8), this.little);
  }

  spell(value: number, kind: Kind = 'size'): Uint8Array {
    const view = new DataView(new ArrayBuffer({ int: 4, size: this.sizeBytes, double: 8 }[kind]));
    if (kind === 'double') view.setFloat64(0, value, this.little);
    else if (view.byteLength === 4) view.setUint32(0, value, this.little);
    else view.setBigUint64(0, BigInt(value), this.little);
    return new Uint8Array(view.buffer);
  }
}
