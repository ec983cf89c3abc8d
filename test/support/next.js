// Pastes every `next:` line that a test's command prints, in a copy of its folder.
import { spawnSync } from 'node:child_process';
import { cpSync, lstatSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { OPTIONS } from '../../certificates/base/option-table.js';
import { flagOf, optionNames } from '../../certificates/base/question.js';

const NEXT = /^(?:next| {2}or, [^:]*): flipcert (.*)$/gm;

/** Which options of the question a job must keep. Its own files are read as they were written, so verify need only accept. */
const KEPT = {
  triangulate: ({ part }) => part === 'judging',
  verify: () => false,
};

function questionIn(words, test) {
  const flags = optionNames(test).map((name) => [flagOf(name), OPTIONS[name].type.placeholder]);
  const found = words.flatMap((word, k) => {
    const [, placeholder] = flags.find(([flag]) => flag === word) ?? [null, null];
    return placeholder === null
      ? []
      : [[word, placeholder === undefined || words[k + 1].replace(/^\.\//, '')]];
  });
  return Object.fromEntries(found);
}

function isPlain(path) {
  const stats = lstatSync(path);
  return stats.isFile() || stats.isDirectory();
}

export function followNextLines(main, asked, { stdout, stderr }, options) {
  for (const [, line] of `${stdout}\n${stderr}`.matchAll(NEXT)) {
    const cwd = mkdtempSync(join(tmpdir(), 'flipcert-next-'));
    try {
      cpSync(options.cwd, cwd, { recursive: true, dereference: true, filter: isPlain });
      const shell = (command) => spawnSync('bash', ['-c', command], { ...options, cwd, encoding: 'utf8' });
      const words = shell(`printf '%s\\0' ${line}`).stdout.split('\0');
      const [job] = words;
      const inQuestion = KEPT[job] ?? (({ part }) => part === 'reading' || part === 'judging');
      const kept = (option) => option.jobs.includes(job) && inQuestion(option);
      const [before, after] = [asked, words].map((list) => questionIn(list, kept));
      const changed = Object.keys(before).filter((flag) => before[flag] !== after[flag]);
      expect(changed.length, `${line} changes ${changed}`).toBeLessThanOrEqual(job === asked[0] ? 1 : 0);
      expect(Object.keys(after), line).toEqual(expect.arrayContaining(Object.keys(before)));
      const followed = shell(`"${process.execPath}" "${main}" ${line}`);
      expect(job === 'verify' ? [0] : [0, 1], `${line}\n${followed.stderr}`).toContain(followed.status);
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  }
}
