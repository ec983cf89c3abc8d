// Notes, warnings and errors as data, and their words for each kind of user.
import type { OptionName, Values } from './option-table.js';
import { flagOf, wordsOf } from './question.js';
import { shellWord } from './shell.js';

/** An option. With a value it is a way on, which can be taken as it stands. */
export interface Setting {
  readonly option: OptionName;
  readonly value?: Values[OptionName];
}

/** Text, with options in it that are spelt for whoever reads it. */
export type Phrase = readonly (string | Setting)[];

export interface Remark {
  readonly level: 'note' | 'warning' | 'error';
  /** Which remark it is. Programs may go by this; the words may change. */
  readonly code: string;
  readonly particulars: Readonly<Record<string, unknown>>;
  /** The options that would settle it, any one of them. */
  readonly settledBy: readonly Setting[];
  readonly words: Phrase;
}

/** A caller of the library is told `rebuild: true`, and a user of the command --rebuild. */
export type Voice = 'library' | 'command';

export type Piece = string | number | Setting | Phrase;
type Template<T> = (texts: TemplateStringsArray, ...pieces: Piece[]) => T;

export function option<N extends OptionName>(name: N, value?: Values[N]): Setting {
  return value === undefined ? { option: name } : { option: name, value };
}

export function phrase(texts: readonly string[], ...pieces: Piece[]): Phrase {
  const words: (string | Setting)[] = [];
  const add = (piece: Piece): void => {
    if (Array.isArray(piece)) piece.forEach(add);
    else if (typeof piece === 'object') words.push(piece as Setting);
    else if (typeof words.at(-1) === 'string') words[words.length - 1] += String(piece);
    else if (piece !== '') words.push(String(piece));
  };
  for (let k = 0; k < texts.length; k++) {
    add(texts[k]);
    add(pieces[k] ?? '');
  }
  return words;
}

export function joinedBy(separator: string, pieces: readonly Piece[]): Phrase {
  return phrase(
    pieces.map((_, k) => (k === 0 ? '' : separator)),
    ...pieces,
  );
}

/** note('code', { count })`text`. The options in the text settle it, and so do those in `unspoken`. */
type Maker = (code: string, particulars?: Remark['particulars'], ...unspoken: Setting[]) => Template<Remark>;

function maker(level: Remark['level']): Maker {
  return (code, particulars = {}, ...unspoken) =>
    (texts, ...pieces) => {
      const words = phrase(texts, ...pieces);
      const settledBy = [...words.filter((word) => typeof word === 'object'), ...unspoken];
      return { level, code, particulars, settledBy, words };
    };
}

export const note: Maker = maker('note');
export const warning: Maker = maker('warning');
export const fault: Maker = maker('error');

/** The same remark after some words, such as the name of the file that it is about. */
export function prefixed(prefix: string, remark: Remark): Remark {
  return { ...remark, words: phrase`${prefix}${remark.words}` };
}

function spelt({ option: name, value }: Setting, voice: Voice): string {
  if (voice === 'library') return value === undefined ? `"${name}"` : `${name}: ${JSON.stringify(value)}`;
  return value === undefined ? flagOf(name) : wordsOf(name, value).map(shellWord).join(' ');
}

export function worded(words: Phrase, voice: Voice): string {
  return words.map((word) => (typeof word === 'string' ? word : spelt(word, voice))).join('');
}

export interface Remarked {
  /** The notes and warnings as data, if there are any. */
  readonly remarks?: readonly Remark[];
}

export interface Spoken extends Remarked {
  readonly notes: string[];
  readonly warnings?: string[];
}

export function textsOf(remarks: readonly Remark[], level: Remark['level'], voice: Voice): string[] {
  return remarks.filter((remark) => remark.level === level).map(({ words }) => worded(words, voice));
}

/** With `notes`, and with `warnings` and `remarks` if there are any. */
export function spoken<T extends Remarked>(
  subject: T,
  voice: Voice = 'library',
): Omit<T, keyof Spoken> & Spoken {
  const { remarks = [], notes: _notes, warnings: _warnings, ...rest }: T & Partial<Spoken> = subject;
  const warnings = textsOf(remarks, 'warning', voice);
  const said = { notes: textsOf(remarks, 'note', voice), ...(warnings.length > 0 && { warnings }) };
  return Object.assign(rest, said, remarks.length > 0 && { remarks });
}
