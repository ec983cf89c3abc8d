// hunt: tries hard inputs on a triangulator, shrinks those that fail, and keeps the best of each fault.

import { asyncProperty, check, sample } from 'fast-check';
import { inputError } from '../base/errors.js';
import { jobCheck } from '../base/option-checks.js';
import type { Requirement } from '../base/option-table.js';
import { roughly, shown } from '../base/words.js';
import type { AnyReport, FullReport } from '../diagnose/report.js';
import { crossingFamilies, families, Inputs } from './arbitraries.js';
import { type HuntInput, isOnOneLine, isValid, type Kind, kindOf } from './input.js';
import { byRank, rankOf } from './rank.js';
import { CUT_SHORT, type Failure, type Fault, type Standard, type Triangulator, trial } from './trial.js';

export interface HuntProgress {
  readonly runs: number;
  readonly faults: number;
  /** From 0 to 1. */
  readonly fraction: number;
}

export interface HuntOptions {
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
  /** As for `check`. With it, segments may cross. */
  readonly snap?: number;
  /** Tried first, if they are of the hunt's kind. */
  readonly saved?: readonly HuntInput[];
  readonly onProgress?: (progress: HuntProgress) => void;
  /** Ends the hunt, which returns what it has found. */
  readonly signal?: AbortSignal;
}

export interface HuntResult<R extends FullReport = AnyReport> {
  runs: number;
  seed: number;
  /** The gravest and most ordinary first. */
  faults: Fault<R>[];
}

/** A shrink can stick, or end at a fault that is known already, so a fault gets a few. */
const SHRINKS_OF_A_FAULT = 4;
const SMALL_ENOUGH = 5;
const TRIES_IN_A_SHRINK = 1500;
/** As how many tries one that hangs is counted. */
const COST_OF_A_HANG = 100;
const SHARE_OF_A_SHRINK = 1 / 6;
/** Messages that quote the input would otherwise make every crash a fault of its own. */
const MOST_CRASHES = 8;

/** Looks for valid inputs that the triangulator gets wrong. The same seed gives the same inputs. */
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
  return new Hunt(triangulator, options).run();
}

function requireUsable(triangulator: Triangulator, options: HuntOptions): void {
  if (typeof triangulator !== 'function') throw inputError('the triangulator must be a function');
  jobCheck('hunt', 'saved', 'signal')(options);
  const { saved } = options;
  if (saved !== undefined && !Array.isArray(saved))
    throw inputError(`"saved" must be a list of inputs, not ${shown(saved)}`);
  const bad = saved?.findIndex((input) => !isValid(input, options.snap !== undefined)) ?? -1;
  if (bad >= 0)
    throw inputError(
      `saved input ${bad} is not valid: it needs three points or more, constraints that do not cross, and rings that make one simple polygon`,
    );
}

function keyOf(failure: Failure): string {
  const { nature, gravity, oddness } = rankOf(failure);
  return `${gravity} ${oddness} ${nature}`;
}

class Hunt {
  private readonly start = performance.now();
  private readonly kind: Kind;
  private readonly seed: number;
  /** In milliseconds. */
  private readonly length: number;
  /** By when an answer must come, and shrinking end: a little after the last input is made. */
  private readonly end: number;
  private readonly faults = new Map<string, Fault<FullReport>>();
  private readonly shrinks = new Map<string, number>();
  private runs = 0;
  private lastPause = this.start;

  constructor(
    private readonly triangulator: Triangulator,
    private readonly options: HuntOptions & Standard,
  ) {
    this.kind = options.kind ?? 'points';
    this.seed = options.seed ?? Math.floor(Math.random() * 2 ** 31);
    this.length = 1000 * (options.seconds ?? (options.runs === undefined ? 10 : Infinity));
    this.end = this.start + this.length + Math.max(1000, this.length / 20);
  }

  async run(): Promise<HuntResult<FullReport>> {
    for (const [family, input] of this.inputs()) {
      const failure = await this.attempt(input);
      if (failure === CUT_SHORT) {
        if (this.runs === 0 && !this.options.signal?.aborted) this.keepSilence(family, input);
        break;
      }
      this.runs++;
      if (failure) await this.pursue(family, failure);
      this.tell();
      if (this.fraction() >= 1 || this.options.signal?.aborted) break;
    }
    return { runs: this.runs, seed: this.seed, faults: [...this.faults.values()].sort(byRank) };
  }

  /** The families take turns, and each input has a seed of its own. */
  private *inputs(): Generator<[family: string, input: HuntInput]> {
    for (const input of this.options.saved ?? []) if (kindOf(input) === this.kind) yield ['saved', input];
    const mayCross = this.kind === 'segments' && this.options.snap !== undefined;
    const all = Object.entries({ ...families[this.kind], ...(mayCross && crossingFamilies) });
    for (let k = 0; ; k++) {
      const [family, arbitrary] = all[k % all.length];
      const seed = (this.seed % 2 ** 32) ^ Math.imul(k + 1, 0x9e3779b9);
      yield [family, sample(arbitrary, { seed, numRuns: 1 })[0]];
    }
  }

  private fraction(): number {
    const byRuns = this.runs / (this.options.runs ?? Infinity);
    return Math.min(1, Math.max(byRuns, (performance.now() - this.start) / this.length));
  }

  private tell(): void {
    this.options.onProgress?.({ runs: this.runs, faults: this.faults.size, fraction: this.fraction() });
  }

  private async attempt(input: HuntInput): ReturnType<typeof trial> {
    const { require, tolerance, strict, snap, timeout = 5, signal } = this.options;
    if (performance.now() - this.lastPause > 100) {
      this.tell();
      // A triangulator that never waits would keep timers, signals and a page's drawing from their turn.
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    if (signal?.aborted) return CUT_SHORT;
    return trial(
      this.triangulator,
      input,
      { require, tolerance, strict, snap },
      { timeout, end: this.end, signal },
    );
  }

  /** A program that never answered has not passed, though its timeout is longer than the hunt. */
  private keepSilence(family: string, input: HuntInput): void {
    const message = `no answer in the ${roughly((this.end - this.start) / 1000)} s that the hunt lasted`;
    this.runs++;
    this.keep({ family, kinds: ['timeout'], input, message });
  }

  private async pursue(family: string, failure: Failure): Promise<void> {
    const key = keyOf(failure);
    const [known, shrinks] = [this.faults.get(key), this.shrinks.get(key) ?? 0];
    const crashes = [...this.faults.values()].filter(({ kinds }) => kinds[0] === 'crash').length;
    if (!known && failure.kinds[0] === 'crash' && crashes >= MOST_CRASHES) return;
    const size = known?.input.points.length ?? Infinity;
    if (size <= SMALL_ENOUGH) return;
    if (shrinks >= SHRINKS_OF_A_FAULT && !(known && failure.input.points.length < size)) return;
    this.shrinks.set(key, shrinks + 1);
    this.keep({ family, ...(await this.shrunk(failure)) });
  }

  private keep(fault: Fault<FullReport>): void {
    const key = keyOf(fault);
    const known = this.faults.get(key);
    if (!known || byRank(fault, known) < 0) this.faults.set(key, fault);
  }

  /** The fault keeps its nature. It may only become graver, and its input more ordinary. */
  private async shrunk(failure: Failure): Promise<Failure> {
    const end = Math.min(this.end, performance.now() + Math.max(1000, SHARE_OF_A_SHRINK * this.length));
    let [best, rank, tries] = [failure, rankOf(failure), 0];
    const errors: unknown[] = [];
    const mayShrink = (): boolean => tries < TRIES_IN_A_SHRINK && performance.now() < end;
    const isRidOfFault = async (input: HuntInput): Promise<boolean> => {
      if (input === failure.input) return false;
      // fast-check would take an error for the fault itself.
      const found = await this.attempt(input).catch((error: unknown): typeof CUT_SHORT => {
        errors.push(error);
        return CUT_SHORT;
      });
      tries += found === CUT_SHORT ? Infinity : found?.kinds[0] === 'timeout' ? COST_OF_A_HANG : 1;
      if (found === undefined || found === CUT_SHORT) return true;
      const next = rankOf(found);
      if (next.nature !== rank.nature || next.gravity > rank.gravity || next.oddness > rank.oddness)
        return true;
      [best, rank] = [found, next];
      return false;
    };
    const property = asyncProperty(
      new Inputs(this.kind, [], mayShrink, this.options.snap !== undefined),
      isRidOfFault,
    );
    await check(property, { examples: [[failure.input]], numRuns: 1, endOnFailure: false });
    // If a point off the line changes nothing, the line is no part of the fault.
    // Copies of a single point need two.
    for (let added = 0; added < 2 && isOnOneLine(best.input.points) && mayShrink(); added++) {
      const { points } = best.input;
      const [x, y] = points[0];
      if (
        await isRidOfFault({
          points: [...points, points.every(([other]) => other === x) ? [x + 1, y] : [x, y + 1]],
        })
      )
        break;
    }
    if (errors.length > 0) throw errors[0];
    return best;
  }
}
