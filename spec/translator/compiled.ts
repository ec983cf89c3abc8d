// Which of Coq's compiled files may be used again. make would go by dates, which say nothing of what a file was made from.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const filesIn = (folder: string, ending: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

/**
 * Deletes each .vo that an earlier call did not see made from the .v now beside it, and then runs `make`.
 * Coq itself refuses a .vo that was made against another version of one that it requires.
 */
export function remake<T>(folder: string, make: () => T): T {
  const record = join(folder, '.compiled');
  const known = new Set(existsSync(record) ? readFileSync(record, 'utf8').split('\n') : []);
  const sources = new Map(filesIn(folder, '.v').map((path) => [`${path}o`, readFileSync(path)]));
  const digest = (path: string): string =>
    createHash('sha256')
      .update(`${sources.get(path)?.length} `)
      .update(sources.get(path) ?? '')
      .update(readFileSync(path))
      .digest('hex');

  // Coq would load a newer .vio in place of a .vo.
  for (const path of filesIn(folder, '.vio')) rmSync(path);
  const now = new Date();
  for (const path of filesIn(folder, '.vo')) {
    if (!known.has(digest(path))) rmSync(path);
    else if (statSync(path).mtime > now) utimesSync(path, now, now);
  }
  const result = make();
  writeFileSync(record, filesIn(folder, '.vo').map(digest).join('\n'));
  return result;
}
