// Shrinks a failure. The fault keeps its nature: it may only become graver, and its input more ordinary.
import { asyncProperty, check } from 'fast-check';
import { Inputs } from './arbitraries.js';
import { type Attempts, isHang } from './attempts.js';
import { type HuntInput, isOnOneLine, kindOf } from './input.js';
import { rankOf } from './rank.js';
import { CUT_SHORT, type Failure } from './trial.js';

const TRIES_IN_A_SHRINK = 1500;
/** As how many tries one that hangs is counted. */
const COST_OF_A_HANG = 20;

export interface Bounds {
  /** By `performance.now()`: when to stop trying, and when to stop waiting for an answer. */
  readonly end: number;
  readonly lastAnswer: number;
  readonly mayCross: boolean;
  admits(candidate: HuntInput): boolean;
}

/** A hang is shrunk with brief waits, so the result must then outlast the whole timeout. */
export async function shrunk(failure: Failure, attempts: Attempts, bounds: Bounds): Promise<Failure> {
  for (const patience of [1, 4, 16]) {
    const best = await smallest(failure, attempts, bounds, patience);
    if (best === failure || !isHang(failure)) return best;
    const confirmed = await attempts.of(best.input);
    if (isHang(confirmed)) return confirmed;
  }
  return failure;
}

async function smallest(
  failure: Failure,
  attempts: Attempts,
  bounds: Bounds,
  patience: number,
): Promise<Failure> {
  let [best, rank, tries] = [failure, rankOf(failure), 0];
  const errors: unknown[] = [];
  const mayShrink = (): boolean => tries < TRIES_IN_A_SHRINK && performance.now() < bounds.end;
  const isRidOfFault = async (input: HuntInput): Promise<boolean> => {
    if (input === failure.input) return false;
    if (!bounds.admits(input)) return true;
    const wait = Math.min(attempts.timeout, patience * attempts.briefWait(input));
    // fast-check would take an error for the fault itself.
    const found = await attempts
      .of(input, wait, bounds.lastAnswer)
      .catch((error: unknown): typeof CUT_SHORT => {
        errors.push(error);
        return CUT_SHORT;
      });
    tries += found === CUT_SHORT ? Infinity : isHang(found) ? COST_OF_A_HANG : 1;
    if (found === undefined || found === CUT_SHORT) return true;
    const next = rankOf(found);
    if (next.nature !== rank.nature || next.gravity > rank.gravity || next.oddness > rank.oddness)
      return true;
    [best, rank] = [found, next];
    return false;
  };
  const property = asyncProperty(
    new Inputs(kindOf(failure.input), [], mayShrink, bounds.mayCross),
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
