// The errors that flipcert throws on purpose.
import { printable } from './words.js';

/** Why no answer could be given: bad input or usage, a stated limit, a mesh past repair, or our own bug. */
export type ErrorCode = 'input' | 'limit' | 'invalid-mesh' | 'internal';

/** Every error that flipcert throws on purpose. Its message is meant for the user. */
export class FlipcertError extends Error {
  override readonly name: string = 'FlipcertError';
  /** The file that the message begins with, if it names one. */
  file?: string;

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(printable(message));
  }
}

/** The file is sound, and holds no triangles. */
export class NoMesh extends FlipcertError {
  constructor(message: string) {
    super('input', message);
  }
}

export function inputError(message: string): FlipcertError {
  return new FlipcertError('input', message);
}

export function internalError(what: string): FlipcertError {
  const plea = 'This is a bug in flipcert, so there is no verdict. Please report it with the input.';
  return new FlipcertError('internal', `${what}. ${plea}`);
}

/** Puts the name of a file before the message, unless one is there. */
export function located(error: FlipcertError, name: string): FlipcertError {
  if (error.file === undefined) error.message = `${printable(name)}: ${error.message}`;
  error.file ??= name;
  return error;
}

/** Runs `action`, and names the file in any error of ours. */
export function inFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FlipcertError ? located(error, name) : error;
  }
}

/** Foreseen, and so the machine's limit, or met. */
export function isOutOfMemory(error: unknown): boolean {
  if (error instanceof FlipcertError)
    return error.code === 'limit' && error.message.includes('not enough memory');
  return error instanceof RangeError && /allocation failed/i.test(error.message);
}

/** One line for any error at all. */
export function messageOf(error: unknown): string {
  if (error instanceof FlipcertError) return error.message;
  const text = error instanceof Error ? error.message : String(error);
  if (isOutOfMemory(error)) return 'there is not enough memory for this input';
  return `internal error: ${text}. This is a bug in flipcert; please report it with the input.`;
}
