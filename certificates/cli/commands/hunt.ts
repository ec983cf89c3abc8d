// flipcert hunt: runs a program on hard inputs, and saves the smallest on which it fails.

import { inputError } from '../../base/errors.js';
import type { Values } from '../../base/option-table.js';
import { commandFor, picked, questionOf } from '../../base/question.js';
import { counted } from '../../base/words.js';
import type { FullReport } from '../../diagnose/report.js';
import { paragraph, warningLines } from '../../diagnose/text.js';
import { progress } from '../../files/progress.js';
import { print } from '../../files/write-files.js';
import {
  CannotStart,
  type Fault,
  type HuntInput,
  type HuntProgress,
  hunt,
  type Triangulator,
} from '../../hunt/index.js';
import { kindOf } from '../../hunt/input.js';
import { CUT_SHORT, type Standard, trial } from '../../hunt/trial.js';
import { deliver } from '../deliver.js';
import { Runner } from '../hunt/runner.js';
import { type Paths, readInput, requireFolder, savedInputs, saveFaults } from '../hunt/saved.js';

interface Found {
  readonly runs: number;
  readonly seed?: number;
  readonly faults: Fault<FullReport>[];
}

type Outcome = Found & { readonly interrupted: boolean };

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const USUAL_SECONDS = 60;
const USUAL_TIMEOUT = 5;

export async function run(words: string[], flags: Values): Promise<number> {
  const { replay, output = 'flipcert-faults', seconds, runs, seed } = flags;
  const asks = picked(flags, ({ part }) => part === 'judging') as Standard;
  const mayCross = flags.snap !== undefined;
  const replayed = replay === undefined ? undefined : readInput(replay, mayCross);
  const kind = replayed ? kindOf(replayed) : (flags.kind ?? 'points');
  if (!replayed) requireFolder(output);
  const { inputs: saved, warnings } = replayed
    ? { inputs: [], warnings: [] }
    : savedInputs(output, kind, mayCross);
  await warn(warnings);

  const runner = new Runner(words, { kind, stream: flags.stream, timeout: flags.timeout ?? USUAL_TIMEOUT });
  const outcome = await pursue(runner, async (triangulator, signal) => {
    // The runner keeps the time, since only it can kill the program.
    const patience = { timeout: Infinity, end: Infinity, signal };
    if (replayed) {
      const failure = await trial(triangulator, replayed, asks, patience);
      if (failure === CUT_SHORT) return { runs: 0, faults: [] };
      return { runs: 1, faults: failure ? [{ family: 'saved', ...failure }] : [] };
    }
    const limits = { runs, seconds: seconds ?? (runs === undefined ? USUAL_SECONDS : undefined) };
    let last: { input: HuntInput; answer: ReturnType<Triangulator> } | undefined;
    const watched: Triangulator = (input) => {
      last = { input, answer: triangulator(input) };
      return last.answer;
    };
    const found = await hunt(watched, { ...asks, ...patience, ...limits, kind, seed, saved, onProgress });
    if (found.faults.length > 0 || last === undefined) return found;
    // The hunt's time may have run out during a hang, which must not pass.
    const { input, answer } = last;
    const failure = await trial(() => answer, input, asks, patience);
    if (failure === undefined || failure === CUT_SHORT) return found;
    return { ...found, runs: found.runs + 1, faults: [{ family: 'last', ...failure }] };
  });

  const paths: Paths[] =
    replay === undefined
      ? await saveFaults(output, kind, outcome.faults, asks)
      : outcome.faults.map(() => ({ input: replay, mesh: null, picture: null }));
  const repeats = paths.map(({ input }) =>
    commandFor(
      'hunt',
      [],
      { ...asks, stream: flags.stream, timeout: flags.timeout, replay: input },
      '--',
      ...words,
    ),
  );
  const faults = outcome.faults.map(({ family, kinds, input, message }, k) => ({
    family,
    kinds,
    points: input.points.length,
    message,
    ...paths[k],
    repeat: repeats[k],
  }));
  await deliver([], flags.json && { ...outcome, faults }, [
    headline(outcome, replay),
    ...outcome.faults.flatMap((fault, k) => [
      '',
      ...faultLines(fault, paths[k], flags),
      ...(replayed ? [] : [`  repeat: ${repeats[k]}`]),
    ]),
  ]);
  // A hunt that was cut short has not shown that there is nothing to find.
  return faults.length > 0 ? 1 : outcome.interrupted ? 2 : 0;
}

function onProgress({ runs, faults, fraction }: HuntProgress): void {
  progress.show({ phase: `hunting: ${counted(runs, 'run')}, ${counted(faults, 'fault')}`, fraction });
}

async function warn(warnings: string[]): Promise<void> {
  if (warnings.length > 0) await print([paragraph(warningLines({ warnings }))], 'stderr');
}

/** The first signal ends the hunt with what it has. A second has its usual effect. */
async function pursue(
  runner: Runner,
  search: (triangulator: Triangulator, signal: AbortSignal) => Promise<Found>,
): Promise<Outcome> {
  const stopper = new AbortController();
  const { signal } = stopper;
  const unlisten = (): void => {
    for (const name of SIGNALS) process.off(name, interrupt);
  };
  const interrupt = (): void => {
    unlisten();
    stopper.abort();
    void runner.close();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    const warning = await runner.start();
    await warn(warning === undefined ? [] : [warning]);
    const found = await search((input) => runner.answer(input), signal);
    return { ...found, interrupted: signal.aborted };
  } catch (error) {
    if (!(error instanceof CannotStart)) throw error;
    throw inputError(signal.aborted ? 'the hunt was stopped before it began' : error.message);
  } finally {
    await runner.close();
    unlisten();
  }
}

function headline({ runs, seed, faults, interrupted }: Outcome, replay?: string): string {
  const found = faults.length === 0 ? 'no fault' : counted(faults.length, 'fault');
  const where = replay === undefined ? `in ${counted(runs, 'run')}, with --seed ${seed}` : `on ${replay}`;
  return `${interrupted ? 'interrupted: ' : ''}${found} ${where}`;
}

function faultLines(
  { family, kinds, input, message }: Fault<FullReport>,
  paths: Paths,
  flags: Values,
): string[] {
  const lines = [`${kinds.join(', ')}: ${counted(input.points.length, 'point')} (${family})`, `  ${message}`];
  if (paths.picture !== null) lines.push(`  picture: ${paths.picture}`);
  if (paths.mesh !== null)
    lines.push(
      `  check: ${commandFor('check', [paths.mesh], { ...questionOf(flags), against: paths.input })}`,
    );
  return lines;
}
