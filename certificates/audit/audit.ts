// Decides which meshes a run is about, has them checked, and holds each to the baseline if there is one.

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative, resolve, sep } from 'node:path';
import { inputError } from '../base/errors.js';
import { listed } from '../base/words.js';
import { isFolder, walk } from '../files/walk.js';
import { requireInputFor } from '../jobs/steps/against.js';
import { type Entry, isOld } from './baseline.js';
import { discover } from './discover.js';
import { Inputs } from './inputs.js';
import { checkAll } from './pool.js';
import { againstBaseline, isPassing, type Judgement } from './regression.js';
import { type Checked, type Task, unanswered } from './worker.js';

export interface Plan {
  readonly paths: readonly string[];
  readonly flags: Task['flags'];
  /** The folder that a baseline's paths start from, and its entries. */
  readonly baseline?: { readonly folder: string; readonly meshes: ReadonlyMap<string, Entry> };
  readonly shard: readonly [index: number, count: number];
  readonly jobs?: number;
  /** In seconds, for each file. */
  readonly timeout?: number;
  readonly isUpdate?: boolean;
  readonly wantsPictures: boolean;
  readonly onProgress: (fraction: number) => void;
}

export interface Audited extends Judgement {
  /** From the working folder, and from the baseline's; each with any surface. Then the file alone. */
  readonly path: string;
  readonly key: string;
  readonly file: string;
  /** Undefined if the mesh is gone. */
  readonly checked?: Checked;
}

export interface Audit {
  readonly meshes: Audited[];
  /** Files that have no triangles, and files of no known format. */
  readonly skipped: string[];
  readonly unknown: string[];
  /** How many meshes were held to entries of version 1. */
  readonly old: number;
}

export function fails({ status }: Judgement): boolean {
  return status === 'failed' || status === 'regressed';
}

export function from(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

export async function audit(plan: Plan): Promise<Audit> {
  const { paths, flags, baseline, shard } = plan;
  requireInputFor(flags);
  const folder = baseline?.folder ?? '.';
  const found = discover(paths, flags.format !== undefined);
  const recorded = keysByFile(folder, baseline?.meshes);
  // A mesh that is gone fails as that, and not again by its input. An update forgets the mesh, so it records the input.
  const missed = plan.isUpdate ? [] : [...recorded.keys()].filter((file) => !existsSync(file));
  const { files, troubles, inputOf } = withInputs(found.meshes, missed, found.troubles, plan);
  // A mesh of the baseline that is still there, and was not asked for, is left alone.
  const isHidden = (file: string): boolean =>
    [...troubles.keys()].some((place) => `${file}${sep}`.startsWith(place + sep));
  const gone = new Set(
    [...recorded.keys()].filter(
      (file) => (!existsSync(file) && !isHidden(file)) || found.skipped.includes(file),
    ),
  );
  const inOrder = (list: Iterable<string>): string[] =>
    Array.from(new Set(list), (file) => from(folder, file))
      .sort()
      .map((key) => resolve(folder, key));
  const present = inOrder([...files, ...troubles.keys()]).filter((file) => !gone.has(file));
  // A gate that checks nothing must not pass.
  if (gone.size === 0 && (present.length === 0 || found.barren.length > 0))
    throw inputError(`there are no meshes in ${listed(found.barren.length > 0 ? found.barren : paths)}`);

  // Another shard may have dropped a gone mesh from the baseline by now, and that must not shift the shares.
  const isOwn = (number: number): boolean => number % shard[1] === shard[0] - 1;
  const own = present.filter((_, k) => isOwn(k));
  const ownGone = [...gone].filter((file) =>
    isOwn(createHash('sha256').update(from(folder, file)).digest().readUInt32LE()),
  );
  const readable = own.filter((file) => !troubles.has(file));
  const tasks = readable.map((file) => ({
    path: from('.', file),
    flags,
    ...inputOf(file),
    wantsDigests: baseline !== undefined,
    wantsPicture: plan.wantsPictures,
  }));
  const threads = Math.max(1, Math.min(plan.jobs ?? availableParallelism(), tasks.length));
  const results = await checkAll(tasks, threads, plan.timeout, plan.onProgress);
  const resultOf = new Map(readable.map((file, k) => [file, results[k]]));

  const skipped = [...found.skipped];
  const meshes = inOrder([...own, ...ownGone]).flatMap((file) => {
    const trouble = troubles.get(file);
    const all = trouble === undefined ? (resultOf.get(file) ?? []) : [unanswered(trouble)];
    if (all.length === 1 && all[0].empty && found.optional.has(file) && !recorded.has(file)) {
      skipped.push(file);
      return [];
    }
    const keyOf = ({ entry: { surface } }: Checked): string =>
      from(folder, file) + (surface === undefined ? '' : `#${surface}`);
    const keys = all.map(keyOf);
    const lost = all.some((checked) => checked.unanswered)
      ? []
      : (recorded.get(file) ?? []).filter((key) => !keys.includes(key));
    return [
      ...all.map((checked, k) => judged(plan, file, keys[k], checked)),
      ...lost.map((key) => judged(plan, file, key)),
    ];
  });
  if (meshes.length === 0 && shard[1] === 1) throw inputError(`there are no meshes in ${listed(paths)}`);
  const old = meshes
    .map(({ key }) => baseline?.meshes.get(key))
    .filter((entry) => entry && isOld(entry)).length;
  const shown = (list: string[]): string[] => list.map((file) => from('.', file)).sort();
  return { meshes, skipped: shown(skipped), unknown: shown(found.unknown), old };
}

function judged({ baseline, flags }: Plan, file: string, key: string, checked?: Checked): Audited {
  const path = from('.', file) + key.slice(from(baseline?.folder ?? '.', file).length);
  const mesh = { path, key, file, checked };
  if (baseline === undefined || checked?.unanswered)
    return {
      ...mesh,
      status: checked !== undefined && isPassing(checked.entry) ? 'passed' : 'failed',
      reasons: [],
    };
  return {
    ...mesh,
    ...againstBaseline(checked, baseline.meshes.get(key), flags),
  };
}

/** By absolute path. A file has one key, or one for each of its surfaces. */
function keysByFile(folder: string, meshes: ReadonlyMap<string, Entry> = new Map()): Map<string, string[]> {
  const keys = new Map<string, string[]>();
  for (const [key, { surface }] of meshes) {
    const file = resolve(folder, surface === undefined ? key : key.slice(0, -surface.length - 1));
    keys.set(file, [...(keys.get(file) ?? []), key]);
  }
  return keys;
}

interface Paired {
  readonly files: readonly string[];
  readonly troubles: ReadonlyMap<string, string>;
  readonly inputOf: (file: string) => Partial<Task>;
}

/** When whole folders are audited, an input that has no mesh is a failure of whatever was to make one. */
function withInputs(
  meshes: readonly string[],
  missed: readonly string[],
  troubles: Paired['troubles'],
  { paths, flags }: Plan,
): Paired {
  const { against } = flags;
  if (against === undefined) return { files: meshes, troubles, inputOf: () => ({}) };
  if (!isFolder(against)) throw inputError(`--against needs a folder of inputs, and ${against} is none`);
  const listing = walk(against);
  const inputs = new Inputs(against, listing.files);
  const all = new Set(inputs.all());
  const files = meshes.filter((file) => !all.has(file) || inputs.candidates(file).length > 0);
  const answered = new Set([...files, ...missed].flatMap((file) => [file, ...inputs.candidates(file)]));
  const bare = new Set(paths.every(isFolder) ? [...all].filter((file) => !answered.has(file)) : []);
  return {
    files: [...files, ...bare],
    troubles: new Map([
      ...troubles,
      ...Array.from(listing.troubles, ([path, message]) => [resolve(path), message] as const),
    ]),
    inputOf: (file) => {
      const found = inputs.candidates(file).map((input) => from('.', input));
      if (bare.has(file)) return { fault: 'there is no mesh for this input' };
      if (found.length === 1) return { flags: { ...flags, against: found[0] } };
      return {
        fault:
          found.length === 0
            ? `no input in ${against} has its stem`
            : `${listed(found)} could each be its input`,
      };
    },
  };
}
