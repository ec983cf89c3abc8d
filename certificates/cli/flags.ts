// The flags that commands share, as commander hands them over.

import type { Requirement } from '../base/options.js';
import { shellWord } from '../base/shell.js';
import type { Fill } from '../engine/segments/fill.js';
import type { InputFlags } from '../files/load.js';

export interface ReportFlags extends InputFlags {
  readonly cert?: string;
  readonly json?: boolean;
  readonly findings?: string;
  readonly svg?: string;
  readonly html?: string;
  readonly tolerance?: number;
  readonly require?: Requirement;
  readonly fill?: Fill;
  readonly maxFindings?: number;
}

export interface ProduceFlags extends ReportFlags {
  readonly output: string;
  readonly to?: string;
  readonly onlyTriangles?: boolean;
  readonly maxFlips?: number;
  readonly rebuild?: boolean;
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
    'surface',
    'regionArray',
    'plane',
    'domain',
  ] as const;
  const words = names.flatMap((name) => {
    const value = flags[name];
    return value === undefined
      ? []
      : [`--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`, String(value)];
  });
  const switches = {
    '--float32': flags.float32,
    '--no-regions': flags.regions === false,
    '--no-lines': flags.lines === false,
  };
  return [...words, ...Object.entries(switches).flatMap(([word, on]) => (on ? [word] : []))];
}

export function commandLine(...words: string[]): string {
  return ['flipcert', ...words].map(shellWord).join(' ');
}

export function wantsPictures({ svg, html }: ReportFlags): boolean {
  return svg !== undefined || html !== undefined;
}
