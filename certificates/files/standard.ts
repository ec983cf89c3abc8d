// Standard output and error. Node takes milliseconds to make their streams, so that is put off until one is needed.
import { writeSync } from 'node:fs';
import { systemCode } from './system-errors.js';

export type Standard = 'stdout' | 'stderr';

export const DESCRIPTORS: Readonly<Record<Standard, number>> = { stdout: 1, stderr: 2 };

const made: Partial<Record<Standard, NodeJS.WriteStream>> = {};

export function streamOf(name: Standard): NodeJS.WriteStream {
  // A failed write is reported where it is made. Without a listener it would also crash the process.
  made[name] ??= process[name].on('error', () => {});
  return made[name];
}

/** Writes what can be written with no stream, and returns the rest. */
export function writeDirectly(name: Standard, text: string): Uint8Array {
  let rest = Buffer.from(text);
  // A stream may hold earlier text, and a Windows console takes UTF-8 only through one.
  if (made[name] !== undefined || process.platform === 'win32') return rest;
  try {
    while (rest.length > 0) rest = rest.subarray(writeSync(DESCRIPTORS[name], rest));
  } catch (error) {
    if (systemCode(error) !== 'EAGAIN') throw error;
  }
  return rest;
}
