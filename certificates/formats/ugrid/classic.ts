// Reads netCDF's classic files, CDF-1, 2 and 5: the header, and then only the variables that are asked for.
import { inputError } from '../../base/errors.js';
import { requireWithinLimit } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import { decodeText } from '../../bytes/encoding.js';
import { SCALARS, type Scalar } from '../../bytes/scalars.js';
import { MOST_FIELDS } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import type { Attribute, Netcdf, Variable } from './netcdf.js';

/** By netCDF's number for each. */
export const TYPES: readonly string[] = [
  '',
  'i1',
  'text',
  'i2',
  'i4',
  'f4',
  'f8',
  'u1',
  'u2',
  'u4',
  'i8',
  'u8',
];
export const LISTS = { dimension: 10, variable: 11, attribute: 12 } as const;

const WINDOW = 2 ** 16;
/** No attribute that is read comes near it. */
const LONGEST_TEXT = 2 ** 20;

const scalarOf = (type: string): Scalar => SCALARS.get(type === 'text' ? 'u1' : type) as Scalar;
const product = (lengths: readonly number[]): number => lengths.reduce((all, length) => all * length, 1);
export const padded = (size: number): number => 4 * Math.ceil(size / 4);

/** Reads through a window, since a header has many small fields and a record may be as small. */
class Cursor {
  at = 0;
  private start = 0;
  private view: DataView = new DataView(new ArrayBuffer(0));

  constructor(readonly source: Source) {}

  require(size: number, what: string): void {
    if (!(this.at + size <= this.source.size))
      throw inputError(
        `byte ${this.at}: the netCDF file ends before ${what} does: it is cut short or damaged`,
      );
  }

  next({ size, read }: Scalar): number {
    if (this.at < this.start || this.at + size > this.start + this.view.byteLength) {
      this.require(size, 'its header');
      const bytes = bytesOf(this.source, this.at, WINDOW);
      [this.start, this.view] = [this.at, new DataView(bytes.buffer, 0, bytes.length)];
    }
    this.at += size;
    return read(this.view, this.at - size - this.start, false);
  }
}

class Header extends Cursor {
  version = 1;

  word(isWide = false): number {
    return this.next(scalarOf(isWide ? 'u8' : 'u4'));
  }

  count(): number {
    return this.word(this.version === 5);
  }

  type(): string {
    const number = this.word();
    if (!TYPES[number]) throw inputError(`byte ${this.at - 4}: netCDF has no type ${number}`);
    return TYPES[number];
  }

  /** Steps over some values, and gives a way to read them later. */
  values(type: string): () => Attribute {
    const [count, scalar, start] = [this.count(), scalarOf(type), this.at];
    this.require(padded(count * scalar.size), 'its header');
    this.at += padded(count * scalar.size);
    return () => {
      const bytes = bytesOf(this.source, start, Math.min(count * scalar.size, LONGEST_TEXT));
      if (type === 'text') return decodeText(bytes);
      const view = new DataView(bytes.buffer);
      return Array.from({ length: bytes.length / scalar.size }, (_, k) =>
        scalar.read(view, k * scalar.size, false),
      );
    };
  }

  several<T>(noun: string, item: () => T): T[] {
    const length = this.count();
    this.require(4 * length, 'its header');
    requireWithinLimit(length, MOST_FIELDS, noun);
    return Array.from({ length }, item);
  }

  list<T>(noun: keyof typeof LISTS, item: (name: string) => T): T[] {
    const tag = this.word();
    if (tag !== 0 && tag !== LISTS[noun])
      throw inputError(`byte ${this.at - 4}: netCDF's list of ${noun}s should begin here`);
    return this.several(noun, () => item(this.values('text')() as string));
  }

  attributes(): Netcdf['attribute'] {
    const all = new Map(this.list('attribute', (name) => [name, this.values(this.type())] as const));
    return (name) => all.get(name)?.();
  }
}

export function openClassic(source: Source): Netcdf {
  const start = String.fromCharCode(...bytesOf(source, 0, 4));
  if (!['CDF\x01', 'CDF\x02', 'CDF\x05'].includes(start))
    throw inputError('byte 0: this does not begin as netCDF does');
  const header = new Header(source);
  [header.version, header.at] = [start.charCodeAt(3), 4];
  const records = header.count();
  const dimensions = header.list('dimension', (name) => ({ name, length: header.count() }));
  const attribute = header.attributes();
  const entries = header.list('variable', (name) => {
    const own = header.several('dimension', () => dimensions[header.count()]);
    if (own.some((dimension) => dimension === undefined))
      throw inputError(`byte ${header.at}: variable ${quoted(name)} has a dimension that the file lacks`);
    const [attribute, type] = [header.attributes(), header.type()];
    header.count(); // Its size, which is capped at 32 bits and so is worked out instead.
    const begin = header.word(header.version > 1);
    // A length of 0 marks the dimension that grows. Such variables are interleaved, a record at a time.
    const grows = own[0]?.length === 0;
    const run = product(own.slice(grows ? 1 : 0).map(({ length }) => length));
    return { name, own, attribute, type, begin, grows, run, bytes: run * scalarOf(type).size };
  });
  const growing = entries.filter(({ grows }) => grows);
  const stride =
    growing.length === 1 ? growing[0].bytes : growing.reduce((sum, { bytes }) => sum + padded(bytes), 0);

  const variables = entries.map(({ name, own, attribute, type, begin, grows, run, bytes }): Variable => {
    const runs = grows ? records : 1;
    const read = (): Float64Array => {
      if (runs * run === 0) return new Float64Array(0);
      const [cursor, scalar] = [new Cursor(source), scalarOf(type)];
      cursor.at = Math.min(begin, source.size) || 0;
      cursor.require(begin - cursor.at + (runs - 1) * stride + bytes, `variable ${quoted(name)}`);
      const values = new Float64Array(runs * run);
      for (let r = 0; r < runs; r++) {
        cursor.at = begin + r * stride;
        for (let k = 0; k < run; k++) values[r * run + k] = cursor.next(scalar);
      }
      return values;
    };
    return {
      name,
      attribute,
      read,
      type: type === 'text' ? undefined : type,
      shape: own.map(({ length }, k) => (grows && k === 0 ? records : length)),
      dimensions: () => own.map((dimension) => dimension.name),
    };
  });
  return { attribute, variables: new Map(variables.map((one) => [one.name, one])), groups: [] };
}
