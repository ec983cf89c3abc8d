// The errors that flipcert throws on purpose.
import { fault, prefixed, type Remark, type Voice, worded } from './remarks.js';
import { printable } from './words.js';

/** Why no answer could be given: bad input or usage, a stated limit, a mesh past repair, or our own bug. */
export type ErrorCode = 'input' | 'limit' | 'invalid-mesh' | 'internal';

/** Every error that flipcert throws on purpose. Its message is meant for the user. */
export class FlipcertError extends Error {
  override readonly name: string = 'FlipcertError';
  /** The file that the message begins with, if it names one. */
  file?: string;
  /** The message as data. Its code is `code`, unless there is a more exact one. */
  remark: Remark;

  constructor(
    readonly code: ErrorCode,
    message: string | Remark,
  ) {
    super(printable(typeof message === 'string' ? message : worded(message.words, 'library')));
    this.remark = typeof message === 'string' ? fault(code)`${message}` : message;
  }
}

/** The file is sound, and holds no triangles. */
export class NoMesh extends FlipcertError {
  constructor(message: string | Remark) {
    super('input', message);
  }
}

export function inputError(message: string | Remark): FlipcertError {
  return new FlipcertError('input', message);
}

export function internalError(what: string): FlipcertError {
  const plea = 'This is a bug in flipcert, so there is no verdict. Please report it with the input.';
  return new FlipcertError('internal', `${what}. ${plea}`);
}

/** Puts the name of a file before the message, unless one is there. */
export function located(error: FlipcertError, name: string): FlipcertError {
  if (error.file !== undefined) return error;
  const message = `${printable(name)}: ${error.message}`;
  return Object.assign(error, { file: name, message, remark: prefixed(`${name}: `, error.remark) });
}

/** Runs `action`, and names the file in any error of ours. */
export function inFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FlipcertError ? located(error, name) : error;
  }
}

/** Any error at all, as data. */
export function remarkOf(error: unknown): Remark {
  if (error instanceof FlipcertError) return error.remark;
  const text = error instanceof Error ? error.message : String(error);
  // JavaScript gives a failed allocation no code, so here the engine's words must tell.
  if (error instanceof RangeError && /allocation failed/i.test(text))
    return fault('out-of-memory')`there is not enough memory for this input`;
  return fault(
    'internal',
  )`internal error: ${text}. This is a bug in flipcert; please report it with the input.`;
}

export function messageOf(error: unknown, voice: Voice = 'command'): string {
  return printable(worded(remarkOf(error).words, voice));
}
