// The flags that commands share, as commander hands them over.

import type { Requirement } from '../base/options.js';
import type { Fill } from '../engine/segments/fill.js';
import type { InputFlags } from '../formats/flags.js';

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

export function wantsPictures({ svg, html }: ReportFlags): boolean {
  return svg !== undefined || html !== undefined;
}
