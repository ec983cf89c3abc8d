// Lets processes change one file in turn.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { explained, systemCode } from './system-errors.js';

/** A turn is one reading and one writing. A lock as old as this was left by a process that was killed. */
const STALE_MS = 60_000;

export async function inTurn<T>(path: string, action: () => Promise<T>): Promise<T> {
  const lock = join(dirname(path), `.${basename(path)}.lock`);
  const release = (): void => rmSync(lock, { recursive: true, force: true });
  for (;;) {
    try {
      mkdirSync(lock);
      break;
    } catch (error) {
      if (systemCode(error) !== 'EEXIST') throw explained(error, 'write', path);
      const since = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Math.abs(Date.now() - since) > STALE_MS) release();
      await setTimeout(20);
    }
  }
  try {
    return await action();
  } finally {
    release();
  }
}
