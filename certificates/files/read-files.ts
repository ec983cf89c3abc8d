// Files and standard input as sources.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { FlipcertError, inputError, located } from '../base/errors.js';
import { thousands } from '../base/words.js';
import type { Source } from '../bytes/source.js';
import { requireHeapFor } from './memory.js';
import { progress } from './progress.js';
import { explained, systemCode } from './system-errors.js';

const PART = 2 ** 20;
const LONGEST_PIPE = 2 ** 32;

export function displayName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function requireOneStandardInput(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === '-').length > 1)
    throw inputError('only one file can come from standard input');
}

/** Files that stay open until they are all closed together. */
export class OpenFiles {
  private readonly descriptors: number[] = [];

  open(path: string): Source {
    const name = displayName(path);
    const source = reading(name, (): Source => {
      const descriptor = path === '-' ? 0 : openSync(path, 'r');
      if (path !== '-') this.descriptors.push(descriptor);
      const stats = fstatSync(descriptor);
      if (path === '-' || !stats.isFile()) return drained(descriptor, name);
      const read = (into: Uint8Array, position: number): number => {
        progress.show({ phase: 'reading', fraction: position / stats.size });
        return reading(name, () => fill(descriptor, into, position));
      };
      return { name, size: stats.size, read };
    });
    requireHeapFor(source);
    return source;
  }

  close(): void {
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
  }
}

/** Runs `use` with a way to open files, and closes them all afterwards. */
export function withFiles<T>(use: (open: (path: string) => Source) => T): T {
  const files = new OpenFiles();
  try {
    return use((path) => files.open(path));
  } finally {
    files.close();
  }
}

function reading<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explained(error, 'read', name);
  }
}

/** A null position reads on from where the stream is. */
function fill(descriptor: number, into: Uint8Array, position: number | null): number {
  let filled = 0;
  while (filled < into.length) {
    try {
      const count = Math.min(into.length - filled, 2 ** 30);
      const got = readSync(descriptor, into, filled, count, position === null ? null : position + filled);
      if (got === 0) break;
      filled += got;
    } catch (error) {
      if (systemCode(error) === 'EOF') break;
      if (systemCode(error) !== 'EAGAIN') throw error;
      // A pipe in non-blocking mode has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
  return filled;
}

/** Readers need a size and may look ahead, so a pipe is held in memory. */
export function drained(descriptor: number, name: string, limit: number = LONGEST_PIPE): Source {
  const parts: Uint8Array[] = [];
  let size = 0;
  do {
    const part = new Uint8Array(PART);
    size += fill(descriptor, part, null);
    if (size > limit) {
      const cause = `a pipe is limited to ${thousands(limit)} bytes: save it to a file, and name that`;
      throw located(new FlipcertError('limit', cause), name);
    }
    parts.push(part);
  } while (size === parts.length * PART);
  // The parts are never joined, which would take twice the memory.
  const read = (into: Uint8Array, position: number): number => {
    const count = Math.max(0, Math.min(into.length, size - position));
    for (let filled = 0; filled < count; ) {
      const from = (position + filled) % PART;
      const piece = parts[Math.floor((position + filled) / PART)].subarray(from, from + count - filled);
      into.set(piece, filled);
      filled += piece.length;
    }
    return count;
  };
  return { name, size, read };
}
