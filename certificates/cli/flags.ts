// The flags that commands share, as commander hands them over.
import type { Domain } from '../../kernel/index.js';

export interface InputFlags {
  readonly domain?: Domain;
}

export interface ReportFlags extends InputFlags {
  readonly cert?: string;
  readonly json?: boolean;
}

export interface ProduceFlags extends ReportFlags {
  readonly output: string;
  readonly maxFlips?: number;
}

/** A word as a POSIX shell needs it, for commands that a report suggests. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
