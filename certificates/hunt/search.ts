// The course of one hunt: which input is next, which failures are worth shrinking, and the best of each fault.
import { sample } from 'fast-check';
import { roughly } from '../base/words.js';
import type { FullReport } from '../diagnose/report.js';
import { type Attempt, Attempts, isHang, type Timed } from './attempts.js';
import {
  bare,
  entryOf,
  excuses,
  fewest,
  type HuntBaseline,
  hasTraitsOf,
  type KnownFault,
  type SavedInput,
} from './baseline.js';
import type { HuntOptions, HuntResult } from './hunt.js';
import { type HuntInput, type Kind, kindOf } from './input.js';
import { byRank, rankOf } from './rank.js';
import { nothingLeft, Selection } from './selection.js';
import { shrunk } from './shrink.js';
import { CUT_SHORT, type Failure, type Fault, originOf, type Standard, type Triangulator } from './trial.js';

/** A shrink can stick, or end at a fault that is known already, so a fault gets a few. */
const SHRINKS_OF_A_FAULT = 4;
const SMALL_ENOUGH = 5;
const SHARE_OF_A_SHRINK = 1 / 6;
/** In milliseconds. Each try that hangs costs a wait and a fresh start. */
const [LEAST_FOR_A_SHRINK, LEAST_FOR_A_HANG] = [1000, 15_000];
/** Messages that quote the input would otherwise make every crash a fault of its own. */
const MOST_CRASHES = 8;
/** With so many drawn and none admitted, none will be. */
const MOST_DRAWS = 2000;
/** Of the right answers that a baseline keeps. They bound the file's size. */
const [MOST_PASSED, MOST_POINTS_PASSED] = [200, 40];

type Found = Fault<FullReport>;
type Source = Pick<Found, 'family' | 'origin'>;

function keyOf(failure: Failure): string {
  const { nature, gravity, oddness } = rankOf(failure);
  return `${gravity} ${oddness} ${nature}`;
}

const savedFrom = ({ family }: SavedInput): Source => ({
  family: 'saved',
  ...(family && { origin: family }),
});
const entryFor = (fault: Found): KnownFault => entryOf(fault, originOf(fault));

export class Search {
  private readonly kind: Kind;
  private readonly seed: number;
  private readonly selection: Selection;
  private readonly attempts: Attempts;
  /** In milliseconds. */
  private readonly length: number;
  private start = performance.now();
  /** The time that went on hangs. As much as the hunt's own length is given back. */
  private lost = 0;
  private runs = 0;
  private readonly faults = new Map<string, Found>();
  private readonly shrinks = new Map<string, number>();
  /** Of the baseline: the faults that still stand, those of them that were seen again, and those that are gone. */
  private readonly standing: KnownFault[] = [];
  private readonly known: Found[] = [];
  private readonly fixed: KnownFault[] = [];
  private readonly passed = new Map<string, SavedInput>();

  constructor(
    program: Triangulator | Timed,
    private readonly options: HuntOptions & Standard,
  ) {
    this.kind = options.kind ?? 'points';
    this.seed = options.seed ?? Math.floor(Math.random() * 2 ** 31);
    this.selection = new Selection(this.kind, options);
    this.attempts = new Attempts(program, options, () => this.tell());
    this.length = 1000 * (options.seconds ?? (options.runs === undefined ? 10 : Infinity));
  }

  /** By when an answer must come, and shrinking end: a little after the last input is made. */
  private get end(): number {
    return this.start + Math.min(this.lost, this.length) + this.length + Math.max(1000, this.length / 20);
  }

  async run(): Promise<HuntResult<FullReport>> {
    const { baseline, signal } = this.options;
    if (baseline) await this.recall(baseline);
    for await (const [source, input] of this.inputs()) {
      const began = performance.now();
      const failure = await this.attempt(input);
      if (failure === CUT_SHORT) {
        if (this.runs === 0 && !signal?.aborted) this.keepSilence(source, input);
        break;
      }
      this.runs++;
      if (failure === undefined) this.notePass(input, originOf(source));
      else if (this.isNews(failure)) {
        await this.pursue(source, failure);
        if (isHang(failure)) this.lost += performance.now() - began;
      }
      this.tell();
      if (this.isOver()) break;
    }
    const result = { runs: this.runs, seed: this.seed, faults: [...this.faults.values()].sort(byRank) };
    if (!baseline) return result;
    const faults = fewest(result.faults, entryFor);
    const recorded = fewest([...this.standing, ...faults.map(entryFor)], (entry) => entry);
    return {
      ...result,
      faults,
      known: this.known.sort(byRank),
      fixed: this.fixed,
      baseline: { faults: recorded, passed: [...this.passed.values()] },
    };
  }

  /** Tries all that a baseline holds, with the whole timeout, before the hunt's clock starts. */
  private async recall({ faults, passed }: HuntBaseline): Promise<void> {
    const changed: [Source, Failure][] = [];
    for (const entry of faults) {
      const { input } = entry;
      const found = this.selection.skips(input, input.family)
        ? CUT_SHORT
        : await this.attempts.of(bare(input));
      if (found === CUT_SHORT) this.standing.push(entry);
      else if (found === undefined) {
        this.fixed.push(entry);
        this.notePass(bare(input), input.family, true);
      } else if (excuses(entry, entryOf(found)) && found.kinds.every((kind) => entry.kinds.includes(kind))) {
        // As it is now, which may be milder than it was.
        this.standing.push(entryOf(found, input.family));
        this.known.push({ ...savedFrom(input), ...found });
      } else changed.push([savedFrom(input), found]);
    }
    for (const input of passed) {
      // One hang fails the hunt, and to wait for two hundred would add nothing.
      const isLeft = this.selection.skips(input, input.family) || changed.some(([, found]) => isHang(found));
      const found = isLeft ? CUT_SHORT : await this.attempts.of(bare(input));
      if (found === undefined || found === CUT_SHORT) this.notePass(bare(input), input.family, true);
      else changed.push([savedFrom(input), found]);
    }
    for (const [source, failure] of changed.sort(([, one], [, other]) => byRank(one, other))) {
      this.start = performance.now();
      // Shrunk, it could turn into the known fault that it resembles, and show nothing.
      if (this.isExcused(failure)) this.keep({ ...source, ...failure, isRegression: true });
      else if (this.isNews(failure)) await this.pursue(source, failure);
    }
    this.start = performance.now();
  }

  /** The families take turns, and each input has a seed of its own. */
  private async *inputs(): AsyncGenerator<[Source, HuntInput]> {
    const { selection } = this;
    for (const input of this.options.saved ?? [])
      if (kindOf(input) === this.kind && selection.admitsSaved(input, input.family))
        yield [savedFrom(input), bare(input)];
    let hasDrawn = false;
    for (let k = 0; ; k++) {
      const [family, arbitrary] = selection.families[k % selection.families.length];
      const seed = (this.seed % 2 ** 32) ^ Math.imul(k + 1, 0x9e3779b9);
      const [input] = sample(arbitrary, { seed, numRuns: 1 });
      if (selection.admits(input)) {
        hasDrawn = true;
        yield [{ family }, input];
      } else if (k % 100 === 99) {
        if (!hasDrawn && k >= MOST_DRAWS) throw nothingLeft();
        await this.attempts.pause();
        if (this.options.signal?.aborted || (hasDrawn && this.isOver())) return;
      }
    }
  }

  private fraction(): number {
    const byRuns = this.runs / (this.options.runs ?? Infinity);
    const spent = performance.now() - this.start - Math.min(this.lost, this.length);
    return Math.min(1, Math.max(byRuns, spent / this.length));
  }

  private isOver(): boolean {
    return this.fraction() >= 1 || this.options.signal?.aborted === true;
  }

  private tell(): void {
    this.options.onProgress?.({ runs: this.runs, faults: this.faults.size, fraction: this.fraction() });
  }

  /** A suspected hang gets the whole timeout only if it would be news. */
  private async attempt(input: HuntInput): Promise<Attempt> {
    const wait = this.attempts.briefWait(input);
    const found = await this.attempts.of(input, wait, this.end);
    return wait < this.attempts.timeout && isHang(found) && this.isNews(found)
      ? this.attempts.of(input)
      : found;
  }

  private notePass(input: HuntInput, family?: string, isKept = false): void {
    const hasRoom = this.passed.size < MOST_PASSED && input.points.length <= MOST_POINTS_PASSED;
    if (this.options.baseline && (isKept || hasRoom))
      this.passed.set(JSON.stringify(input), { family, ...input });
  }

  /** A program that never answered has not passed, though its timeout is longer than the hunt. */
  private keepSilence(source: Source, input: HuntInput): void {
    const message = `no answer in the ${roughly((this.end - this.start) / 1000)} s that the hunt lasted`;
    this.runs++;
    this.keep({ ...source, kinds: ['timeout'], input, message });
  }

  private isExcused(failure: Failure): boolean {
    const entry = entryOf(failure);
    return this.standing.some((known) => excuses(known, entry));
  }

  /** Whether it may add to what has been found. Known faults use up no limit, so they cannot hide a new one. */
  private isNews(failure: Failure): boolean {
    const found = [...this.faults.values()];
    const key = keyOf(failure);
    const crashes = new Set(found.filter(({ kinds }) => kinds[0] === 'crash').map(keyOf));
    if (failure.kinds[0] === 'crash' && !crashes.has(key) && crashes.size >= MOST_CRASHES) return false;
    if (this.options.baseline) {
      const entry = entryOf(failure);
      const alike = found.filter(({ kinds }) => kinds[0] === failure.kinds[0]);
      return !this.isExcused(failure) && !alike.some((fault) => excuses(entryFor(fault), entry));
    }
    if (isHang(failure))
      return !found.some((fault) => isHang(fault) && rankOf(fault).oddness <= rankOf(failure).oddness);
    const size = this.faults.get(key)?.input.points.length ?? Infinity;
    if (size <= SMALL_ENOUGH) return false;
    const isSmaller = size < Infinity && failure.input.points.length < size;
    return isSmaller || (this.shrinks.get(key) ?? 0) < SHRINKS_OF_A_FAULT;
  }

  private async pursue(source: Source, failure: Failure): Promise<void> {
    const key = keyOf(failure);
    this.shrinks.set(key, (this.shrinks.get(key) ?? 0) + 1);
    const hangs = failure.kinds[0] === 'timeout';
    const lastAnswer = hangs ? Infinity : this.end;
    const time = Math.max(hangs ? LEAST_FOR_A_HANG : LEAST_FOR_A_SHRINK, SHARE_OF_A_SHRINK * this.length);
    const best = await shrunk(failure, this.attempts, {
      end: Math.min(lastAnswer, performance.now() + time),
      lastAnswer,
      mayCross: this.options.snap !== undefined,
      // With a trait that it had not, a new fault could pass for a known one.
      admits: (candidate) =>
        this.selection.admits(candidate) && (!this.options.baseline || hasTraitsOf(failure.input, candidate)),
    });
    this.keep({ ...source, ...best });
  }

  private keep(fault: Found): void {
    // A baseline tells faults apart by their traits, and `run` drops those that say nothing more.
    const key = this.options.baseline && !fault.isRegression ? `${this.faults.size}` : keyOf(fault);
    const known = this.faults.get(key);
    if (!known || byRank(fault, known) < 0) this.faults.set(key, fault);
  }
}
