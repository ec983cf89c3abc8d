// hunt: tries hard inputs on a triangulator, shrinks those that fail, and keeps the best of each fault.

import { inputError } from '../base/errors.js';
import { jobCheck } from '../base/option-checks.js';
import type { Requirement } from '../base/option-table.js';
import { shown } from '../base/words.js';
import type { AnyReport, FullReport } from '../diagnose/report.js';
import type { HuntBaseline, KnownFault, SavedInput } from './baseline.js';
import { isValid, type Kind, kindOf } from './input.js';
import { Search } from './search.js';
import type { Choice } from './selection.js';
import type { Fault, Standard, Triangulator } from './trial.js';

export interface HuntProgress {
  readonly runs: number;
  readonly faults: number;
  /** From 0 to 1. */
  readonly fraction: number;
}

export interface HuntOptions extends Choice {
  /** By default `points`. */
  readonly kind?: Kind;
  /** By default 10, or no limit if `runs` is given. */
  readonly seconds?: number;
  /** How many inputs to try, not counting the tries that shrinking makes. */
  readonly runs?: number;
  readonly seed?: number;
  /** How many seconds a promise may take; 5 by default. */
  readonly timeout?: number;
  readonly require?: Requirement;
  readonly tolerance?: number;
  readonly snap?: number;
  /** Tried first, if they are of the hunt's kind. */
  readonly saved?: readonly SavedInput[];
  /** Known faults, which are left out of `faults`. Begin with `{ faults: [], passed: [] }`, and keep the one returned. */
  readonly baseline?: HuntBaseline;
  readonly onProgress?: (progress: HuntProgress) => void;
  /** Ends the hunt, which returns what it has found. */
  readonly signal?: AbortSignal;
}

export interface HuntResult<R extends FullReport = AnyReport> {
  runs: number;
  seed: number;
  /** The gravest and most ordinary first. */
  faults: Fault<R>[];
  /** With a baseline: its faults that still occur, those that do not, and the baseline as it would now be recorded. */
  known?: Fault<R>[];
  fixed?: KnownFault[];
  baseline?: HuntBaseline;
}

/**
 * Looks for valid inputs that the triangulator gets wrong. The same seed gives the same inputs.
 * @example
 * const lazy = () => [0, 1, 2];
 * const { faults } = await hunt(lazy, { runs: 1, seed: 1, only: ['scatter'], skip: ['copies'] });
 * console.log(faults[0].input.points.length); // 4
 */
export function hunt(
  triangulator: Triangulator,
  options: HuntOptions & { readonly strict: boolean },
): Promise<HuntResult<FullReport>>;
export function hunt(triangulator: Triangulator, options?: HuntOptions): Promise<HuntResult>;
export async function hunt(
  triangulator: Triangulator,
  options: HuntOptions & Standard = {},
): Promise<HuntResult<FullReport>> {
  requireUsable(triangulator, options);
  return new Search(triangulator, options).run();
}

function requireUsable(triangulator: Triangulator, options: HuntOptions): void {
  if (typeof triangulator !== 'function') throw inputError('the triangulator must be a function');
  jobCheck('hunt', 'saved', 'signal')(options);
  const { saved, baseline } = options;
  if (baseline) requireBaseline(baseline, options);
  if (saved !== undefined && !Array.isArray(saved))
    throw inputError(`"saved" must be a list of inputs, not ${shown(saved)}`);
  const bad = saved?.findIndex((input) => !isValid(input, options.snap !== undefined)) ?? -1;
  if (bad >= 0)
    throw inputError(
      `saved input ${bad} is not valid: it needs three points or more, constraints that do not cross, and rings that make one simple polygon`,
    );
}

export function requireBaseline(
  baseline: HuntBaseline,
  { kind = 'points', snap }: Pick<HuntOptions, 'kind' | 'snap'>,
): void {
  const { faults, passed } = baseline;
  const isEntry = (entry: KnownFault): boolean =>
    typeof entry?.nature === 'string' && Number.isFinite(entry.gravity) && Array.isArray(entry.kinds);
  if (!(Array.isArray(faults) && Array.isArray(passed) && faults.every(isEntry)))
    throw inputError('"baseline" must be one that a hunt returned, or { faults: [], passed: [] }');
  const lists = { faults: faults.map(({ input }) => input), passed };
  for (const [name, inputs] of Object.entries(lists)) {
    const bad = inputs.findIndex((input) => !isValid(input, snap !== undefined) || kindOf(input) !== kind);
    if (bad >= 0) throw inputError(`the baseline's ${name}[${bad}] has no valid input of ${kind}`);
  }
}
