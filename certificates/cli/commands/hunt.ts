// flipcert hunt: runs a program on hard inputs, and saves the smallest on which it fails.

import { inputError } from '../../base/errors.js';
import type { Values } from '../../base/option-table.js';
import { commandFor, picked } from '../../base/question.js';
import { counted } from '../../base/words.js';
import type { FullReport } from '../../diagnose/report.js';
import { paragraph, warningLines } from '../../diagnose/text.js';
import { progress } from '../../files/progress.js';
import { print } from '../../files/write-files.js';
import { CannotStart, type Fault, type HuntProgress, KINDS, namesOf } from '../../hunt/index.js';
import { kindOf } from '../../hunt/input.js';
import { Search } from '../../hunt/search.js';
import { Selection } from '../../hunt/selection.js';
import { CUT_SHORT, type Standard, trial } from '../../hunt/trial.js';
import { deliver } from '../deliver.js';
import { readBaseline, writeBaseline } from '../hunt/baseline-file.js';
import { Runner } from '../hunt/runner.js';
import { type Paths, readInput, requireFolder, savedInputs, saveFaults } from '../hunt/saved.js';
import { baselineLines, faultLines, headline, nameLines, type Outcome } from '../hunt/text.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const USUAL_SECONDS = 60;
const USUAL_TIMEOUT = 5;

export async function run(words: string[], given: Values): Promise<number> {
  if (given.list) return list(given);
  const file = readBaseline(given);
  const flags = { ...given, ...file?.settings };
  const { replay, output = 'flipcert-faults', seconds, runs, seed, only, skip } = flags;
  const asks = picked(flags, ({ part }) => part === 'judging') as Standard;
  const mayCross = flags.snap !== undefined;
  const replayed = replay === undefined ? undefined : readInput(replay, mayCross);
  const kind = replayed ? kindOf(replayed) : (flags.kind ?? 'points');
  const selection = new Selection(kind, flags);
  if (!replayed) requireFolder(output);
  const { inputs: saved, warnings } = replayed
    ? { inputs: [], warnings: [] }
    : savedInputs(output, kind, mayCross);
  const unwanted = saved.filter((input) => !selection.admitsSaved(input, input.family)).length;
  if (unwanted > 0)
    warnings.push(`--only or --skip leaves out ${counted(unwanted, 'saved input')} in ${output}`);
  await warn(warnings);

  const timeout = flags.timeout ?? USUAL_TIMEOUT;
  const runner = new Runner(words, { kind, stream: flags.stream, timeout });
  const outcome = await pursue(runner, async (signal) => {
    if (replayed) {
      // The runner keeps the time, since only it can kill the program.
      const patience = { timeout: Infinity, end: Infinity, signal };
      const failure = await trial((input) => runner.answer(input), replayed, asks, patience);
      if (failure === CUT_SHORT) return { runs: 0, faults: [] };
      return { runs: 1, faults: failure ? [{ family: 'saved', ...failure }] : [] };
    }
    const limits = { runs, timeout, seconds: seconds ?? (runs === undefined ? USUAL_SECONDS : undefined) };
    const inputs = { kind, seed, only, skip, saved, baseline: file?.baseline };
    return new Search(runner, { ...asks, ...limits, ...inputs, signal, onProgress }).run();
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
  const { baseline, known, fixed, ...rest } = outcome;
  const isRecorded = flags.update && !outcome.interrupted;
  if (isRecorded && file && baseline) await writeBaseline(file, baseline);
  const faults = outcome.faults.map((fault, k) => ({ ...summaryOf(fault), ...paths[k], repeat: repeats[k] }));
  const json = { ...rest, faults, known: known?.map(summaryOf), fixed: fixed?.length };
  await deliver([], flags.json && json, [
    headline(outcome, replay),
    ...outcome.faults.flatMap((fault, k) => [
      '',
      ...faultLines(fault, paths[k], flags),
      ...(replayed ? [] : [`  repeat: ${repeats[k]}`]),
    ]),
    ...baselineLines(outcome, flags),
  ]);
  if (isRecorded) return 0;
  // A hunt that was cut short has not shown that there is nothing to find.
  return faults.length > 0 ? 1 : outcome.interrupted ? 2 : 0;
}

async function list({ kind, snap, json }: Values): Promise<number> {
  const names = (kind ? [kind] : KINDS).flatMap((each) => namesOf(each, { snap }));
  await deliver([], json && { names }, nameLines(names));
  return 0;
}

function summaryOf({ family, kinds, input, message, isRegression }: Fault<FullReport>): object {
  return { family, kinds, points: input.points.length, message, isRegression };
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
  search: (signal: AbortSignal) => Promise<Omit<Outcome, 'interrupted'>>,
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
    const found = await search(signal);
    return { ...found, interrupted: signal.aborted };
  } catch (error) {
    if (!(error instanceof CannotStart)) throw error;
    throw inputError(signal.aborted ? 'the hunt was stopped before it began' : error.message);
  } finally {
    await runner.close();
    unlisten();
  }
}
