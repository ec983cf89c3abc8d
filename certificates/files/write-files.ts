// Output that never leaves a partial file: each is written beside its place, and renamed when all are whole.
import {
  accessSync,
  constants,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { FlipcertError, inputError, located } from '../base/errors.js';
import type { Chunks } from '../bytes/chunks.js';
import type { Output } from '../run/load.js';
import { progress } from './progress.js';
import { DESCRIPTORS, type Standard, streamOf, writeDirectly } from './standard.js';
import { explained } from './system-errors.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TITLES = { stdout: 'standard output', stderr: 'standard error' };

/** Refuses, before any work is done, outputs that would land on an input, on each other, or nowhere. */
export function checkTargets(outputs: readonly (string | undefined)[], inputs: readonly string[]): void {
  const taken = new Map(inputs.filter((path) => path !== '-').map((path) => [identity(path), 'an input']));
  for (const path of outputs) {
    if (path === undefined) continue;
    const name = path === '-' ? 'standard output' : path;
    const stats = path === '-' ? undefined : statOf(path);
    if (stats?.isDirectory()) throw inputError(`cannot write ${name}: it is a folder`);
    if (stats !== undefined && !stats.isFile()) continue;
    if (stats !== undefined && !isOpenAlready(path, stats)) requireWritable(path, stats);
    if (statOf(dirname(path)) === undefined)
      throw inputError(`cannot write ${name}: its folder does not exist`);
    const holder = taken.get(identity(path));
    if (holder !== undefined)
      throw inputError(`cannot write ${name}: it is also ${holder}; choose another name`);
    taken.set(identity(path), 'another output');
  }
}

/** Renaming over a file needs no leave from the file itself, so that is asked here. */
function requireWritable(path: string, { mode }: Stats): void {
  if ((mode & 0o222) === 0) throw inputError(`cannot write ${path}: it is read-only`);
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw explained(error, 'write', path);
  }
}

/** The standard stream that the shell has sent to this file, if any. */
function streamTo({ dev, ino }: Stats): Standard | undefined {
  return (['stdout', 'stderr'] as const).find((name) => {
    const own = fstatSync(DESCRIPTORS[name]);
    return own.isFile() && own.dev === dev && own.ino === ino;
  });
}

/** Such a file is a log that others write to as well, so it is added to, and never replaced. */
function isOpenAlready(path: string, stats: Stats): boolean {
  return streamTo(stats) !== undefined || /^\/(dev|proc\/[^/]+)\/fd\/\d+$/.test(resolve(path));
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw explained(error, 'write', path);
  }
}

/** The same for two names of one file. */
function identity(path: string): string {
  if (path === '-') return path;
  if (statOf(path) !== undefined) return realpathSync.native(path);
  return statOf(dirname(path)) === undefined
    ? resolve(path)
    : join(realpathSync.native(dirname(path)), basename(path));
}

export async function writeAll(outputs: readonly Output[]): Promise<void> {
  if (outputs.length === 0) return;
  const pending: { temporary: string; target: string; path: string }[] = [];
  const discard = (): void => {
    for (const { temporary } of pending) rmSync(temporary, { force: true });
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal); // The listener is gone by now, so this ends the process.
  };
  for (const signal of SIGNALS) process.once(signal, interrupted);
  let current = '';
  try {
    for (const { path, chunks } of outputs) {
      current = path;
      const old = path === '-' ? undefined : statOf(path);
      const stream = path === '-' ? 'stdout' : old && streamTo(old);
      if (stream !== undefined) await print(chunks, stream);
      // A device or a named pipe must be written to, not replaced.
      else if (old !== undefined && !old.isFile()) await writeFile(path, chunks, 'w');
      else if (old !== undefined && isOpenAlready(path, old)) await writeFile(path, chunks, 'a');
      else {
        if (old !== undefined) requireWritable(path, old);
        const target = identity(path);
        const temporary = join(
          dirname(target),
          `.flipcert-${process.pid}-${Date.now()}-${pending.length}.tmp`,
        );
        pending.push({ temporary, target, path });
        await writeFile(temporary, chunks, 'wx', old);
      }
    }
    for (const { temporary, target, path } of pending) {
      current = path;
      renameSync(temporary, target);
    }
  } catch (error) {
    discard();
    throw error instanceof FlipcertError && current !== '-'
      ? located(error, current)
      : explained(error, 'write', current);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupted);
  }
}

async function writeFile(
  path: string,
  chunks: Chunks,
  flags: 'a' | 'w' | 'wx',
  replaced?: Stats,
): Promise<void> {
  const file = await open(path, flags, replaced?.mode);
  try {
    if (replaced !== undefined) await inherit(file, replaced);
    for (const chunk of chunks) await file.writeFile(chunk);
    if (flags === 'wx') await file.sync();
  } finally {
    await file.close();
  }
}

/** The umask has had its say in `open`. Only root may give a file away, and some disks have no owners or modes. */
async function inherit(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  const asItIs = (): void => {};
  await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(asItIs));
  await file.chmod(mode & 0o777).catch(asItIs);
}

export async function print(chunks: Chunks, to: Standard = 'stdout'): Promise<void> {
  progress.clear();
  try {
    for (const chunk of chunks) {
      await new Promise<void>((done, failed) =>
        streamOf(to).write(chunk, (error) => (error ? failed(error) : done())),
      );
    }
  } catch (error) {
    throw explained(error, 'write', TITLES[to]);
  }
}

/** Quicker than `print`, but no signal is handled while it waits for a reader: so it is for a command's last words. */
export async function printLast(text: string, to: Standard): Promise<void> {
  progress.clear();
  try {
    const rest = writeDirectly(to, text);
    if (rest.length > 0) await print([rest], to);
  } catch (error) {
    throw explained(error, 'write', TITLES[to]);
  }
}
