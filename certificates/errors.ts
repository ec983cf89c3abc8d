/** Why no answer could be given: bad input or usage, a stated limit, a mesh past repair, or our own bug. */
export type ErrorCode = 'input' | 'limit' | 'invalid-mesh' | 'internal';

/** Every error that flipcert throws on purpose. Its message is meant for the user. */
export class FlipcertError extends Error {
  override readonly name: string = 'FlipcertError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function inputError(message: string): FlipcertError {
  return new FlipcertError('input', message);
}

export function internalError(what: string): FlipcertError {
  const plea = 'This is a bug in flipcert, so there is no verdict. Please report it with the input.';
  return new FlipcertError('internal', `${what}. ${plea}`);
}

/** Runs `action`, and puts the name of a file before the message of any error of ours. */
export function inFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof FlipcertError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}
