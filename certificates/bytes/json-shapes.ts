// The shapes of JSON documents, in io-ts. Bulk numbers go through one codec for a whole array.
import * as t from 'io-ts';
import { inputError } from '../base/errors.js';
import { listed, quoted } from '../base/words.js';

/** The value, or an error that names the first place where it has the wrong shape. `within` is its own place. */
export function decode<A>(codec: t.Decoder<unknown, A>, value: unknown, within = ''): A {
  const result = codec.decode(value);
  if (result._tag === 'Right') return result.right;
  const [error] = result.left;
  // A member of a union or an intersection adds a step to the context that is no step in the document.
  const steps = error.context.filter((_, k, all) => k === 0 || !isCombination(all[k - 1].type));
  const path = steps.slice(1).map(({ key }) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
  const where = (within + path.join('')).replace(/^\./, '') || 'the document';
  const expected = error.message ?? expectation(steps[steps.length - 1].type);
  if (error.value === undefined) throw inputError(`${where} is missing: expected ${expected}`);
  throw inputError(`${where} is ${described(error.value)}: expected ${expected}`);
}

function isCombination(type: unknown): boolean {
  return type instanceof t.UnionType || type instanceof t.IntersectionType;
}

function expectation(type: t.Decoder<unknown, unknown>): string {
  if (type instanceof t.KeyofType) return listed(Object.keys(type.keys).map(quoted), 'or');
  if (type instanceof t.ArrayType) return 'a list';
  return type.name.match(/^(\(|\{|Partial<)/) ? 'an object' : type.name;
}

function described(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return quoted(value);
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** What each number in an array must be. */
export interface Element {
  readonly name: string;
  readonly test: (value: number) => boolean;
}

export const FINITE: Element = { name: 'a finite number', test: Number.isFinite };
export const INDEX: Element = {
  name: 'a whole number, 0 or more',
  test: (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 32,
};

/** Numbers in rows of one width, laid flat. */
export interface Table {
  readonly width: number;
  readonly values: Float64Array;
}

export type TableCodec = t.Type<Table, Table, unknown>;

/** Rows that all have the same one of `widths`; or, if `flatWidth` is given, also one flat list. */
export function table(element: Element, widths: readonly number[], flatWidth?: number): TableCodec {
  const name =
    widths.length === 0 ? 'a list of numbers' : `a list of rows of ${listed(widths, 'or')} numbers`;
  const isTable = (value: unknown): value is Table => value instanceof Object && 'width' in value;
  const codec: TableCodec = new t.Type(name, isTable, validate, t.identity);
  return codec;

  function validate(input: unknown, context: t.Context): t.Validation<Table> {
    const fail = (value: unknown, expected: string, ...keys: number[]): t.Validation<Table> =>
      t.failure(value, [...context, ...keys.map((key) => t.getContextEntry(String(key), codec))], expected);
    const list = asList(input);
    if (list === undefined) return fail(input, name);
    const flat = flatWidth !== undefined && (widths.length === 0 || !Array.isArray(list[0]));
    const width = flat ? flatWidth : (widths.find((w) => w === asList(list[0])?.length) ?? widths[0]);
    if (flat && list.length % width !== 0) return fail(input, `a multiple of ${width} numbers`);
    const values = new Float64Array(flat ? list.length : list.length * width);
    for (let i = 0; i < list.length; i++) {
      const row = list[i];
      if (flat) {
        if (!element.test(row as number)) return fail(row, element.name, i);
        values[i] = row as number;
        continue;
      }
      if (!Array.isArray(row) || row.length !== width) return fail(row, `a list of ${width} numbers`, i);
      for (let k = 0; k < width; k++) {
        if (!element.test(row[k])) return fail(row[k], element.name, i, k);
        values[i * width + k] = row[k];
      }
    }
    return t.success({ width, values });
  }
}

/** An array, a typed array, or a typed array as JSON.stringify prints it: {"0": 1, "1": 2}. */
function asList(input: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(input)) return input;
  if (typeof input !== 'object' || input === null) return undefined;
  if (ArrayBuffer.isView(input)) return 'length' in input ? (input as Uint8Array) : undefined;
  const values = Object.values(input);
  return values.every((_, k) => Object.hasOwn(input, k)) ? values : undefined;
}
