// Words for a POSIX shell, in the commands that messages suggest.
import { printable } from './words.js';

/** A word as a POSIX shell needs it, for commands that a report suggests. */
export function shellWord(word: string): string {
  // What must not be shown is spelt in bytes.
  if (printable(word) !== word) return `$'${Array.from(new TextEncoder().encode(word), spelt).join('')}'`;
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function spelt(byte: number): string {
  const character = String.fromCharCode(byte);
  return /[\w ./-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
}

/** A path in a form that is not taken for a flag. */
export function pathWord(path: string): string {
  return /^-./s.test(path) ? `./${path}` : path;
}

export function commandLine(...words: string[]): string {
  return ['flipcert', ...words].map(shellWord).join(' ');
}
