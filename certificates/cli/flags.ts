// The flags that commands share, as commander hands them over.
import type { Domain } from '../../kernel/index.js';

export interface InputFlags {
  readonly domain?: Domain;
}

export interface ReportFlags extends InputFlags {
  readonly cert?: string;
  readonly json?: boolean;
  readonly tolerance?: number;
  readonly maxFindings?: number;
}

export interface ProduceFlags extends ReportFlags {
  readonly output: string;
  readonly maxFlips?: number;
  readonly rebuild?: boolean;
}

/** A word as a POSIX shell needs it, for commands that a report suggests. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
