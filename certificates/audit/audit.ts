// Checks many meshes on a pool of threads, and holds each to the baseline if there is one.

import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { relative, resolve, sep } from 'node:path';
import { Tinypool } from 'tinypool';
import { inputError } from '../base/errors.js';
import { listed } from '../base/words.js';
import { againstBaseline, type Entry, isPassing, type Judgement } from './baseline.js';
import { discover, filesIn } from './discover.js';
import { Inputs } from './inputs.js';
import { type Checked, type Task, unreadable } from './worker.js';

export interface Plan {
  readonly paths: readonly string[];
  readonly flags: Task['flags'];
  /** The folder that a baseline's paths start from, and its entries. */
  readonly baseline?: { readonly folder: string; readonly meshes: ReadonlyMap<string, Entry> };
  readonly shard: readonly [index: number, count: number];
  readonly jobs?: number;
  readonly wantsPictures: boolean;
  readonly onProgress: (fraction: number) => void;
}

export interface Audited extends Judgement {
  /** From the working folder, and from the baseline's. */
  readonly path: string;
  readonly key: string;
  /** Undefined if the mesh is gone. */
  readonly checked?: Checked;
}

export interface Audit {
  readonly meshes: Audited[];
  readonly skipped: string[];
}

export function fails({ status }: Judgement): boolean {
  return status === 'failed' || status === 'regressed';
}

function from(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

export async function audit({
  paths,
  flags,
  baseline,
  shard: [index, count],
  jobs,
  wantsPictures,
  onProgress,
}: Plan): Promise<Audit> {
  const folder = baseline?.folder ?? '.';
  const found = discover(paths, flags.format !== undefined);
  const isFolder = (path: string): boolean =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  if (flags.against !== undefined && !isFolder(flags.against))
    throw inputError(`--against needs a folder of inputs, and ${flags.against} is none`);
  const inputs = flags.against === undefined ? undefined : new Inputs(flags.against, filesIn(flags.against));
  const inputFiles = new Set(inputs?.all());
  const meshFiles = found.meshes.filter((path) => !inputFiles.has(path) || inputs?.candidates(path).length);
  // When whole folders are audited, an input that has no mesh is a failure of whatever was to make one.
  const answered = new Set(meshFiles.flatMap((path) => [path, ...(inputs?.candidates(path) ?? [])]));
  const unanswered = paths.every(isFolder) ? [...inputFiles].filter((path) => !answered.has(path)) : [];
  const recorded = new Map<string, string[]>();
  for (const [key, { surface }] of baseline?.meshes ?? []) {
    const file = surface === undefined ? key : key.slice(0, -surface.length - 1);
    recorded.set(file, [...(recorded.get(file) ?? []), key]);
  }
  // A mesh of the baseline that is still there, and was not asked for, is left alone.
  const gone = new Set(
    [...recorded.keys()].filter(
      (file) => !existsSync(resolve(folder, file)) || found.skipped.includes(resolve(folder, file)),
    ),
  );
  const keys = [
    ...new Set([...[...meshFiles, ...unanswered].map((path) => from(folder, path)), ...gone]),
  ].sort();
  // A gate that checks nothing must not pass.
  if (gone.size === 0 && (keys.length === 0 || found.barren.length > 0)) {
    throw inputError(`there are no meshes in ${listed(found.barren.length > 0 ? found.barren : paths)}`);
  }
  const own = keys.filter((_, k) => k % count === index - 1);

  const threads = Math.max(1, Math.min(jobs ?? availableParallelism(), own.length));
  const pool = new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  let done = 0;
  const skipped = found.skipped.map((path) => from('.', path));
  const judged = (key: string, checked?: Checked): Audited => {
    const mesh = { path: from('.', resolve(folder, key)), key, checked };
    if (baseline !== undefined)
      return { ...mesh, ...againstBaseline(checked?.entry, baseline.meshes.get(key)) };
    return {
      ...mesh,
      status: checked !== undefined && isPassing(checked.entry) ? 'passed' : 'failed',
      reasons: [],
    };
  };
  const auditOne = async (file: string): Promise<Audited[]> => {
    const path = from('.', resolve(folder, file));
    const run = async (): Promise<Checked[]> => {
      if (unanswered.includes(resolve(path))) throw inputError(`${path}: there is no mesh for this input`);
      const task: Task = {
        path,
        flags: { ...flags, against: inputs?.of(path) },
        wantsDigests: baseline !== undefined,
        wantsPicture: wantsPictures,
      };
      return pool.run(task);
    };
    const all = gone.has(file) ? [] : await run().catch((error) => [unreadable(error)]);
    onProgress(++done / own.length);
    if (all.length === 1 && all[0].empty && found.optional.has(resolve(path)) && !recorded.has(file)) {
      skipped.push(path);
      return [];
    }
    const meshes = all.map((one) =>
      judged(one.entry.surface === undefined ? file : `${file}#${one.entry.surface}`, one),
    );
    const lost = recorded.get(file)?.filter((key) => !meshes.some((mesh) => mesh.key === key)) ?? [];
    return [...meshes, ...lost.map((key) => judged(key))];
  };
  try {
    const meshes = (await Promise.all(own.map(auditOne))).flat();
    if (meshes.length === 0 && count === 1) throw inputError(`there are no meshes in ${listed(paths)}`);
    return { meshes, skipped: skipped.sort() };
  } finally {
    await pool.destroy();
  }
}
