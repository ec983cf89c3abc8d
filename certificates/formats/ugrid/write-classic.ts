// Writes netCDF's classic format with 64-bit offsets, CDF-2.
import { type Chunks, concatenated, records } from '../../bytes/chunks.js';
import { LISTS, padded, TYPES } from './classic.js';

/** A whole number is written as an integer, and any other as a double. Those that are undefined are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface NewVariable {
  readonly name: string;
  readonly type: 'i4' | 'f8';
  /** Their names and lengths. Only the last variable may have a length of 0, and only as its first. */
  readonly dimensions: Readonly<Record<string, number>>;
  readonly attributes: Attributes;
  value(index: number): number;
}

function numberBytes(type: 'i4' | 'f8', value: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(Number(type[1])));
  view[type === 'i4' ? 'setInt32' : 'setFloat64'](0, value);
  return new Uint8Array(view.buffer);
}

const word = (value: number): Uint8Array => numberBytes('i4', value);

function text(value: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(value);
  return [word(bytes.length), bytes, new Uint8Array(padded(bytes.length) - bytes.length)];
}

function list(noun: keyof typeof LISTS, items: Uint8Array[][]): Uint8Array[] {
  return [word(items.length > 0 ? LISTS[noun] : 0), word(items.length), ...items.flat()];
}

function attributeList(attributes: Attributes): Uint8Array[] {
  const items = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string') return [[...text(name), word(TYPES.indexOf('text')), ...text(value)]];
    const type = Object.is(value | 0, value) ? 'i4' : 'f8';
    return [[...text(name), word(TYPES.indexOf(type)), word(1), numberBytes(type, value)]];
  });
  return list('attribute', items);
}

const countOf = ({ dimensions }: NewVariable): number => Object.values(dimensions).reduce((a, b) => a * b, 1);

export function* writeClassic(attributes: Attributes, variables: readonly NewVariable[]): Chunks {
  const lengths = new Map(variables.flatMap(({ dimensions }) => Object.entries(dimensions)));
  const names = [...lengths.keys()];
  const header = (start: number): Uint8Array => {
    let begin = start;
    const entries = variables.map((variable) => {
      const size = countOf(variable) * Number(variable.type[1]);
      const own = Object.keys(variable.dimensions).map((name) => names.indexOf(name));
      const place = [TYPES.indexOf(variable.type), size, Math.floor(begin / 2 ** 32), begin % 2 ** 32];
      begin += size;
      return [
        ...text(variable.name),
        ...[own.length, ...own].map(word),
        ...attributeList(variable.attributes),
        ...place.map(word),
      ];
    });
    return concatenated([
      new TextEncoder().encode('CDF\x02'),
      word(0),
      ...list(
        'dimension',
        [...lengths].map(([name, length]) => [...text(name), word(length)]),
      ),
      ...attributeList(attributes),
      ...list('variable', entries),
    ]);
  };
  yield header(header(0).length);
  for (const variable of variables) {
    const { type, value } = variable;
    yield* type === 'i4'
      ? records(countOf(variable), 4, (view, at, k) => view.setInt32(at, value(k)))
      : records(countOf(variable), 8, (view, at, k) => view.setFloat64(at, value(k)));
  }
}
