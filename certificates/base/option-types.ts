// The types of option: what a value must be, and how it is read from a word and written as one.
import * as t from 'io-ts';
import { listed, quoted } from './words.js';

export interface OptionType<T> {
  /** Its name says what is expected. */
  readonly codec: Pick<t.Type<T>, 'name' | 'is'>;
  /** What stands for the value in help. A switch has none: its flag alone gives `on`. */
  readonly placeholder?: string;
  readonly on?: T;
  readonly isRepeated?: true;
  /** All its values by their words, if they are few. */
  readonly choices?: ReadonlyMap<string, T>;
  /** The codec is left to refuse what this makes of a wrong word. `earlier` is its value, if the flag came before. */
  read(word: string, earlier?: unknown): unknown;
  write(value: T): string;
}

function typeOf<T>(codec: OptionType<T>['codec'], placeholder?: string): OptionType<T> {
  return { codec, placeholder, read: (word) => word, write: String };
}

export function toggle(on: boolean): OptionType<boolean> {
  return { ...typeOf({ name: 'true or false', is: t.boolean.is }), on };
}

export function text(placeholder: string): OptionType<string> {
  return typeOf({ name: 'a string', is: t.string.is }, placeholder);
}

/** The library takes the content in its place. */
export const FILE: OptionType<string> = text('file');

export const NAME_OR_NUMBER: OptionType<string | number> = typeOf(
  t.union([t.string, t.number], 'a name or a number'),
  'name',
);

export function list(placeholder: string): OptionType<readonly string[]> {
  return {
    ...typeOf(t.readonlyArray(t.string, 'a list of strings'), placeholder),
    read: (word) => word.split(','),
  };
}

/** Its flag is given once for each item. */
export function repeated(placeholder: string): OptionType<readonly string[]> {
  const read = (word: string, earlier: unknown): unknown[] => [
    ...(Array.isArray(earlier) ? earlier : []),
    word,
  ];
  return { ...list(placeholder), isRepeated: true, read };
}

export function choice<T extends string | number>(
  placeholder: string,
  values: readonly T[],
  words: readonly string[] = values.map(String),
): OptionType<T> {
  const choices = new Map(values.map((value, k) => [words[k], value]));
  const name = listed(
    values.map((value) => (typeof value === 'string' ? quoted(value) : value)),
    'or',
  );
  const codec = { name, is: (value: unknown): value is T => values.includes(value as T) };
  return {
    codec,
    placeholder,
    choices,
    read: (word) => choices.get(word),
    write: (value) => words[values.indexOf(value)],
  };
}

function numeric(
  placeholder: string,
  name: string,
  spelling: RegExp,
  holds: (value: number) => boolean,
): OptionType<number> {
  const read = (word: string): number => (spelling.test(word) ? Number(word) : Number.NaN);
  return { ...typeOf(t.refinement(t.number, holds, name), placeholder), read };
}

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A bound, for which the library takes Infinity too. */
export function atLeast(least: number): OptionType<number> {
  return numeric('count', `a whole number, ${least} or more`, /^\d+$/, (value) => value >= least);
}

export function whole(placeholder: string, least?: number): OptionType<number> {
  const name = `a whole number${least === undefined ? '' : `, ${least} or more`}`;
  return numeric(
    placeholder,
    name,
    /^\d+$/,
    (value) => Number.isSafeInteger(value) && !(value < (least ?? value)),
  );
}

export function measure(placeholder: string, name: string): OptionType<number> {
  return numeric(placeholder, name, DECIMAL, (value) => Number.isFinite(value) && value >= 0);
}

export const SECONDS: OptionType<number> = numeric(
  'seconds',
  'a number of seconds above 0',
  /./,
  (value) => value > 0,
);

export const SHARE: OptionType<readonly [number, number]> = {
  codec: t.refinement(
    t.tuple([t.number, t.number]),
    ([i, n]) => i >= 1 && i <= n,
    'I/N with I from 1 to N, such as 2/4',
  ),
  placeholder: 'i/n',
  read: (word) => /^(\d+)\/(\d+)$/.exec(word)?.slice(1).map(Number),
  write: (value) => value.join('/'),
};
