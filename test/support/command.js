// Runs the built command in a folder of its own, and follows any `next:` line that it prints.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { followNextLines } from './next.js';
import { rowsOf } from './oracle.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/certificates/cli/main.js');

export const asJson = ({ coords, triangles = [], constraints = [] }) =>
  JSON.stringify({
    points: rowsOf(coords, 2),
    triangles: rowsOf(triangles, 3),
    constraints: rowsOf(constraints, 2),
  });

/** `files` maps names to text, bytes or meshes. The folder goes when the test ends. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'flipcert-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content.coords === undefined ? content : asJson(content));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    read: (name, encoding = 'utf8') => readFileSync(path(name), encoding),
    list: () => readdirSync(folder).sort(),
    run(words, { env, ...rest } = {}) {
      const list = Array.isArray(words) ? words : words.split(' ');
      const options = {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        env: { ...process.env, GITHUB_ACTIONS: '', ...env },
        ...rest,
      };
      const done = spawnSync(process.execPath, [MAIN, ...list], options);
      if (process.platform !== 'win32') followNextLines(MAIN, list, done, options);
      return done;
    },
  };
}
