// What a hunt prints: its names, its headline and its faults.
import type { Values } from '../../base/option-table.js';
import { commandFor, questionOf } from '../../base/question.js';
import { counted } from '../../base/words.js';
import type { FullReport } from '../../diagnose/report.js';
import type { Fault, HuntResult, Name } from '../../hunt/index.js';
import type { Paths } from './saved.js';

export type Outcome = Omit<HuntResult<FullReport>, 'seed'> & {
  readonly seed?: number;
  readonly interrupted: boolean;
};

export function nameLines(names: readonly Name[]): string[] {
  const width = Math.max(...names.map(({ name }) => name.length));
  const role = ({ isFamily, isTrait }: Name): string =>
    isFamily && isTrait ? 'both  ' : isFamily ? 'family' : 'trait ';
  return [
    'A family makes inputs. A trait is something that an input of any family may have.',
    ...names.flatMap((one, k) => [
      ...(one.kind === names[k - 1]?.kind ? [] : ['', `--kind ${one.kind}`]),
      `  ${one.name.padEnd(width)}  ${role(one)}  ${one.meaning}`,
    ]),
  ];
}

export function headline({ runs, seed, faults, known, interrupted }: Outcome, replay?: string): string {
  const noun = known ? 'new fault' : 'fault';
  const found = faults.length === 0 ? `no ${noun}` : counted(faults.length, noun);
  const where = replay === undefined ? `in ${counted(runs, 'run')}, with --seed ${seed}` : `on ${replay}`;
  return `${interrupted ? 'interrupted: ' : ''}${found} ${where}${known ? `; ${known.length} known` : ''}`;
}

function heading({ kinds, input }: Fault<FullReport>): string {
  return `${kinds.join(', ')}: ${counted(input.points.length, 'point')}`;
}

export function faultLines(fault: Fault<FullReport>, paths: Paths, flags: Values): string[] {
  const lines = [`${heading(fault)} (${fault.family})`, `  ${fault.message}`];
  if (fault.isRegression) lines.push('  the baseline has another result for this very input');
  if (paths.picture !== null) lines.push(`  picture: ${paths.picture}`);
  if (paths.mesh !== null)
    lines.push(
      `  check: ${commandFor('check', [paths.mesh], { ...questionOf(flags), against: paths.input })}`,
    );
  return lines;
}

export function baselineLines(
  { faults, known = [], fixed = [], baseline, interrupted }: Outcome,
  flags: Values,
): string[] {
  if (baseline === undefined) return [];
  const lines = known.map((fault) => `known: ${heading(fault)}: ${fault.message}`);
  if (fixed.length > 0) lines.push(`fixed: ${counted(fixed.length, 'known fault')}`);
  if (flags.update)
    lines.push(
      interrupted
        ? `${flags.baseline} is left as it was`
        : `recorded ${counted(baseline.faults.length, 'fault')} and ${counted(baseline.passed.length, 'right answer')} in ${flags.baseline}`,
    );
  else if (faults.length + fixed.length > 0) lines.push(`add --update to record this in ${flags.baseline}`);
  return lines.length > 0 ? ['', ...lines] : [];
}
