// A hunt's tries of one triangulator, and how long each is waited for.
import type { HuntInput } from './input.js';
import { type Answer, CUT_SHORT, type Failure, type Standard, type Triangulator, trial } from './trial.js';

export type Attempt = Failure | undefined | typeof CUT_SHORT;

/** A triangulator that keeps the time itself, since only it can kill the program. */
export interface Timed {
  answer(input: HuntInput, seconds: number): Promise<Answer>;
}

const SHORTEST_WAIT = 0.1;
const TIMES_THE_USUAL = 5;
const PACES_KEPT = 31;
/** Below this size, an answer's time has little to do with its points. */
const FEW_POINTS = 16;

export function isHang(attempt: Attempt): attempt is Failure & { readonly mesh: undefined } {
  return typeof attempt === 'object' && attempt.kinds[0] === 'timeout';
}

export class Attempts {
  private hasHung = false;
  /** Seconds for each point, of the latest answers. */
  private paces: number[] = [];
  private lastPause = performance.now();

  constructor(
    private readonly program: Triangulator | Timed,
    private readonly options: Standard & { readonly timeout?: number; readonly signal?: AbortSignal },
    private readonly onPause: () => void,
  ) {}

  get timeout(): number {
    return this.options.timeout ?? 5;
  }

  /** Once it has hung, several times what an answer usually takes. A miss of that is only a suspicion. */
  briefWait({ points }: HuntInput): number {
    if (!this.hasHung) return this.timeout;
    const pace = [...this.paces].sort((a, b) => a - b)[this.paces.length >> 1] ?? 0;
    const usual = pace * Math.max(FEW_POINTS, points.length);
    return Math.min(this.timeout, Math.max(SHORTEST_WAIT, TIMES_THE_USUAL * usual));
  }

  /** A promise is not awaited beyond `end`. A timed program is, so that a hang at the last moment does not pass. */
  async of(input: HuntInput, timeout: number = this.timeout, end: number = Infinity): Promise<Attempt> {
    const { program } = this;
    const { require, tolerance, strict, snap, signal } = this.options;
    if (performance.now() - this.lastPause > 100) await this.pause();
    if (signal?.aborted) return CUT_SHORT;
    const [began, standard] = [performance.now(), { require, tolerance, strict, snap }];
    const found = await (typeof program === 'function'
      ? trial(program, input, standard, { timeout, end, signal })
      : trial((own) => program.answer(own, timeout), input, standard, {
          timeout: Infinity,
          end: Infinity,
          signal,
        }));
    if (isHang(found)) this.hasHung = true;
    else {
      const pace = (performance.now() - began) / 1000 / Math.max(FEW_POINTS, input.points.length);
      this.paces = [pace, ...this.paces].slice(0, PACES_KEPT);
    }
    return found;
  }

  /** A triangulator that never waits would keep timers, signals and a page's drawing from their turn. */
  async pause(): Promise<void> {
    this.onPause();
    await new Promise((resolve) => setTimeout(resolve));
    this.lastPause = performance.now();
  }
}
