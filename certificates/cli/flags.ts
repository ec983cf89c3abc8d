// The flags that commands share, as commander hands them over.
import type { Domain } from '../../kernel/index.js';

export interface InputFlags {
  readonly domain?: Domain;
  readonly triangles?: string;
  readonly constraints?: string;
  readonly format?: string;
  readonly columns?: string;
  readonly idColumn?: string;
  readonly indexBase?: '0' | '1' | 'id';
  readonly decimalMark?: 'point' | 'comma';
  readonly regions?: boolean;
}

export interface ReportFlags extends InputFlags {
  readonly cert?: string;
  readonly json?: boolean;
  readonly svg?: string;
  readonly html?: string;
  readonly tolerance?: number;
  readonly maxFindings?: number;
}

export interface ProduceFlags extends ReportFlags {
  readonly output: string;
  readonly to?: string;
  readonly maxFlips?: number;
  readonly rebuild?: boolean;
}

/** A word as a POSIX shell needs it, for commands that a report suggests. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The flags that say how the input is read and judged, as words, for a suggested command to repeat. */
export function inputWords(flags: InputFlags): string[] {
  const names = [
    'triangles',
    'constraints',
    'format',
    'columns',
    'idColumn',
    'indexBase',
    'decimalMark',
    'domain',
  ] as const;
  const words = names.flatMap((name) => {
    const value = flags[name];
    return value === undefined
      ? []
      : [`--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`, value];
  });
  return flags.regions === false ? [...words, '--no-regions'] : words;
}

export function commandLine(...words: string[]): string {
  return ['flipcert', ...words].map(shellWord).join(' ');
}

export function wantsPictures({ svg, html }: ReportFlags): boolean {
  return svg !== undefined || html !== undefined;
}
