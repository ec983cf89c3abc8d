// What counts as a regression from a baseline.
import type { Values } from '../base/option-table.js';
import { roughly } from '../base/words.js';
import { KIND_NAMES, KINDS } from '../diagnose/kinds.js';
import { faultCount } from '../diagnose/text.js';
import { type Entry, isOld, RANKS } from './baseline.js';
import { hasNewExcuse, keepsConstraints } from './digest.js';
import type { Checked } from './worker.js';

/** Only `failed` and `regressed` fail the audit. */
export type Status =
  'passed' | 'failed' | 'known-failure' | 'improved' | 'changed' | 'new' | 'recorded' | 'regressed';

export interface Judgement {
  readonly status: Status;
  readonly reasons: string[];
}

/** Sums of areas differ by about this share with the order of their terms. */
const AREA_NOISE = 1e-8;

export function isPassing({ verdict, passes }: Entry): boolean {
  return passes ?? RANKS[verdict] <= RANKS['within-tolerance'];
}

/** `checked` is undefined for a mesh that is gone, and `then` for one that is new. */
export function againstBaseline(
  checked: Checked | undefined,
  then: Entry | undefined,
  { require, against }: Values,
): Judgement {
  const { entry: now, noise = 0, excuses = [] } = checked ?? {};
  // If the mesh need only be valid, its illegal edges count for nothing.
  const valid = require === 'valid';
  if (now === undefined) return { status: 'regressed', reasons: ['the mesh is gone'] };
  if (then === undefined)
    return isPassing(now)
      ? { status: 'new', reasons: [] }
      : { status: 'regressed', reasons: ['it is new, and fails'] };
  const { worse, better } =
    then.faults?.overlap && now.digests ? fromOverlap(now, then) : ranked(now, then, noise, valid);
  const excuse =
    !valid && isNewlyExcused(excuses, now, then) ? ['a new constraint excuses an illegal edge'] : [];
  // Its input says what is right. But to make up a constraint is no way to pass.
  if (against !== undefined && isPassing(now) && !isPassing(then) && excuse.length === 0)
    return { status: 'improved', reasons: better.length > 0 ? better : ['it failed'] };
  worse.push(...lost(now, then), ...excuse);
  if (worse.length > 0) return { status: 'regressed', reasons: worse };
  if (better.length > 0) return { status: 'improved', reasons: better };
  if (now.digests?.edges !== then.digests?.edges && now.faults?.overlap === undefined)
    return { status: 'changed', reasons: ['its triangles have changed, and are no worse'] };
  return { status: isPassing(now) ? 'passed' : 'known-failure', reasons: [] };
}

interface Changes {
  readonly worse: string[];
  readonly better: string[];
}

/** An overlap hides other faults, so such meshes cannot be ranked. */
function fromOverlap(now: Entry, then: Entry): Changes {
  if (now.faults?.overlap === undefined) return { worse: [], better: ['it no longer overlaps'] };
  const same = isOld(then)
    ? now.counts?.triangles === then.counts?.triangles &&
      (now.atLeast === undefined || isSameMesh(now, then)) &&
      KIND_NAMES.every((kind) => now.faults?.[kind] === then.faults?.[kind])
    : now.digests?.triangles === then.digests?.triangles &&
      now.digests?.constraints === then.digests?.constraints;
  return { worse: same ? [] : ['it has changed, and still overlaps'], better: [] };
}

/** Up to ties, and given the same points. */
function isSameMesh({ digests }: Entry, then: Entry): boolean {
  return (
    digests?.edges === then.digests?.edges &&
    (isOld(then) || digests?.constraints === then.digests?.constraints)
  );
}

function ranked(now: Entry, then: Entry, noise: number, valid: boolean): Changes {
  const changes: Changes = { worse: [], better: [] };
  const weigh = (growth: number, reason: string): void => {
    if (growth !== 0) (growth > 0 ? changes.worse : changes.better).push(reason);
  };
  const rank = ({ verdict }: Entry): number =>
    valid ? Math.max(RANKS[verdict], RANKS['not-delaunay']) : RANKS[verdict];
  weigh(rank(now) - rank(then), `it was ${then.verdict}`);
  if (isPassing(then) && !isPassing(now) && rank(now) <= rank(then)) changes.worse.push('it passed');
  if (rank(now) !== rank(then)) return changes;
  // A count that was cut short may hide any number of new faults.
  if (now.atLeast !== undefined && !isSameMesh(now, then))
    changes.worse.push('it has changed, and has too many faults to count');

  for (const kind of KIND_NAMES.filter((name) => !valid || KINDS[name].leaves !== 'valid')) {
    if (now.atLeast?.includes(kind)) continue;
    const [count, old] = [now, then].map(({ faults }) => faults?.[kind] ?? 0);
    weigh(count - old, `${faultCount(kind, count)}, where there ${old === 1 ? 'was' : 'were'} ${old}`);
  }
  const measure = (name: 'worstExcess' | 'gapArea', what: string, margin: number): void => {
    const [value, old] = [now[name], then[name]];
    if (value !== undefined && old !== undefined && Math.abs(value - old) > margin + AREA_NOISE * old)
      weigh(
        value - old,
        `${what} has ${value > old ? 'grown' : 'shrunk'} from ${roughly(old)} to ${roughly(value)}`,
      );
  };
  if (!valid) measure('worstExcess', 'its worst excess', noise);
  measure('gapArea', 'the area of its gaps', 0);
  return changes;
}

/** Version 1 has only a count of the constraints. */
function isNewlyExcused(excuses: readonly string[], now: Entry, then: Entry): boolean {
  if (now.digests === undefined || then.digests === undefined) return false;
  if (!isOld(then)) return hasNewExcuse(excuses, now.digests, then.digests);
  return (
    excuses.length > 0 &&
    now.digests.edges !== then.digests.edges &&
    (now.counts?.constraints ?? 0) > (then.counts?.constraints ?? 0)
  );
}

/** What no gain elsewhere makes up for. */
function lost(now: Entry, then: Entry): string[] {
  if (now.bytes && then.bytes && now.bytes !== then.bytes) return ['its bytes have changed'];
  const [digests, old] = [now.digests, then.digests];
  if (digests === undefined || old === undefined) return [];
  if (digests.points !== old.points) return ['its points have changed'];
  const grew = (name: 'triangles' | 'constraints'): number =>
    (now.counts?.[name] ?? 0) - (then.counts?.[name] ?? 0);
  // Version 1 has only counts. Two triangulations of one region on the same points have equally many triangles.
  const region = isOld(then)
    ? now.verdict !== 'invalid' && then.verdict !== 'invalid' && grew('triangles') !== 0
    : digests.region !== undefined && old.region !== undefined && digests.region !== old.region;
  const constraint = isOld(then)
    ? grew('constraints') < 0 && digests.edges !== old.edges
    : !keepsConstraints(digests, old);
  const heights = old.heights !== undefined && digests.heights !== old.heights;
  return [
    ...(region ? ['its region has changed'] : []),
    ...(constraint ? ['a constraint is lost'] : []),
    ...(heights ? [digests.heights ? 'its heights have changed' : 'its heights are lost'] : []),
  ];
}
