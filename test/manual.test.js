// Runs the examples in the README and the manual, each page in a folder of its own, in order.
// A block that opens with a file's name after its language is saved as that file, for the commands that follow.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { readMesh, sourceOf } from '../certificates/formats/index.js';
import { MAIN, ROOT, workspace } from './support/command.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page) =>
  Array.from(textOf(page).matchAll(/^```(\w+)(?: (\S+))?\n(.*?)^```$/gms), ([, language, file, code]) => ({
    language,
    file,
    code,
  }));

/** A project that has flipcert installed, and a copy of its examples. */
function project() {
  const space = workspace({ 'bin/flipcert': `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n` });
  chmodSync(space.path('bin/flipcert'), 0o755);
  cpSync(join(ROOT, 'certificates/examples'), space.path('certificates/examples'), { recursive: true });
  mkdirSync(space.path('node_modules'));
  symlinkSync(ROOT, space.path('node_modules/flipcert'));
  for (const name of ['delaunator', 'fast-check', 'vitest'])
    symlinkSync(join(ROOT, 'node_modules', name), space.path(`node_modules/${name}`));
  const env = { PATH: [space.path('bin'), dirname(process.execPath), process.env.PATH].join(delimiter) };
  const shell = (line) =>
    spawnSync('sh', ['-c', line.replace(/^(npm ci && )?npx /, '')], {
      cwd: space.folder,
      env,
      encoding: 'utf8',
    });
  return { ...space, shell };
}

const RUNNERS = {
  sh({ shell }, code) {
    // One of these is running now, and npm run test:coq runs the other.
    for (const line of code
      .trim()
      .split('\n')
      .filter((text) => !/npm test$|^make /.test(text)))
      expect(shell(line).status, line).toBe(0);
  },
  console({ shell }, code) {
    for (const [, line, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
      expect(shell(line), line).toMatchObject({ stdout: output, stderr: '' });
  },
  js({ shell, write }, code, following) {
    const isTest = code.includes("from 'vitest'");
    write(isTest ? 'example.test.mjs' : 'example.mjs', code);
    const { status, stdout, stderr } = shell(
      isTest ? 'node node_modules/vitest/vitest.mjs run' : 'node example.mjs',
    );
    expect(status, stderr).toBe(isTest ? 1 : 0);
    const promised = isTest
      ? following.code.trim().split('\n')
      : Array.from(code.matchAll(/console\.log.*\/\/ (.*)/g), ([, line]) => `${line}\n`);
    for (const line of promised) expect(stripVTControlCharacters(stdout + stderr)).toContain(line);
  },
  json(_, code) {
    expect(readMesh(sourceOf(code, 'example.json')).triangles.length).toBeGreaterThan(0);
  },
};

test
  .skipIf(process.platform === 'win32')
  .each(PAGES.filter((page) => blocksOf(page).some(({ language }) => language in RUNNERS)))(
  'the examples in %s',
  (page) => {
    const space = project();
    const blocks = blocksOf(page);
    for (const [k, { language, file, code }] of blocks.entries()) {
      if (file === undefined) RUNNERS[language]?.(space, code, blocks[k + 1]);
      else space.write(file, code);
    }
    if (page === 'docs/verdicts.md') expect(space.read('field.svg')).toBe(textOf('docs/field.svg'));
    if (page === 'docs/for-coastal-modellers.md')
      expect(space.read('estuary.svg')).toBe(textOf('docs/estuary.svg'));
  },
);

test('links and scripts that the manual names exist', () => {
  const { scripts } = JSON.parse(textOf('package.json'));
  for (const page of PAGES) {
    for (const [, file, anchor] of textOf(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
      const target = file === '' ? page : join(dirname(page), file);
      expect(existsSync(join(ROOT, target)), `${page}: ${file}`).toBe(true);
      if (anchor !== '')
        expect(textOf(target), `${page}: ${anchor}`).toMatch(
          new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im'),
        );
    }
    for (const [, script] of textOf(page).matchAll(/`npm run ([\w:]+)/g))
      expect(scripts, page).toHaveProperty([script]);
  }
});
