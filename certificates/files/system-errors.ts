// Puts the operating system's errors, and any other, into words.
import { inputError } from '../base/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  ENOTDIR: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than this system allows',
  EROFS: 'the file system is read-only',
  EPIPE: 'the pipe was closed by its reader',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error ? String(error.code) : undefined;
}

/** Puts an error of the operating system into words. Any other error is returned as it is. */
export function explained(error: unknown, doing: 'read' | 'write', name: string): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  const cause = code === 'ENOENT' && doing === 'write' ? 'its folder does not exist' : CAUSES[code];
  return inputError(`cannot ${doing} ${name}: ${cause ?? (error as Error).message}`);
}
