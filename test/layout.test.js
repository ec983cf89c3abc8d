// The order of the folders, and the first line of each file.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from './support/command.js';

const FOLDERS = [
  'cli',
  'audit',
  'files',
  'run',
  'pictures',
  'jobs',
  'formats',
  'diagnose',
  'engine',
  'bytes',
  'base',
];

test('index.ts is the one loose file, and every file opens with its job', () => {
  expect(readdirSync(join(ROOT, 'certificates')).filter((name) => name.includes('.'))).toEqual(['index.ts']);
  for (const folder of ['certificates', 'kernel', 'spec'])
    for (const name of readdirSync(join(ROOT, folder), { recursive: true }).filter((file) =>
      file.endsWith('.ts'),
    ))
      expect(readFileSync(join(ROOT, folder, name), 'utf8'), name).toMatch(/^(#!.*\n)?\/\/ \S/);
});

test('the linter enforces the import rules', () => {
  const importing = (from) => `export * from '${from}';\n`;
  const forbidden = {
    'kernel/a.ts': importing('../certificates/base/mesh.js'),
    'kernel/b.ts': importing('ts-pattern'),
    'kernel/c.ts': importing('node:fs'),
    'spec/d.ts': importing('../kernel/index.js'),
    'certificates/formats/e.ts': importing('node:fs'),
    'certificates/f.ts': 'export const home = process.env.HOME;\n',
    'certificates/g.ts': importing('./files/read-files.js'),
    'certificates/base/h.ts': "export type { A } from '../bytes/a.js';\n",
    'certificates/jobs/i.ts': "export const later = import('../pictures/a.js');\n",
    'certificates/codec/j.ts': importing('../diagnose/a.js'),
    'certificates/page/l.ts': importing('../files/a.js'),
    'certificates/pictures/m.ts': importing('../page/a.js'),
    'certificates/engine/k.ts': importing('../index.js'),
    ...Object.fromEntries(
      FOLDERS.slice(1).map((name, k) => [`certificates/${name}/up.ts`, importing(`../${FOLDERS[k]}/a.js`)]),
    ),
  };
  const allowed = {
    'kernel/ok.ts': importing('./fmap.js'),
    'spec/ok.ts': importing('ts-pattern'),
    'certificates/files/node.ts': importing('node:fs'),
    ...Object.fromEntries(
      FOLDERS.slice(1).map((name, k) => [`certificates/${FOLDERS[k]}/ok.ts`, importing(`../${name}/a.js`)]),
    ),
  };
  const { folder } = workspace({
    ...forbidden,
    ...allowed,
    'biome.json': readFileSync(join(ROOT, 'biome.json')),
  });
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(
    process.execPath,
    [biome, 'lint', '--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none'],
    { cwd: folder, encoding: 'utf8' },
  );
  const faulted = [...Object.keys(forbidden), ...Object.keys(allowed)].filter((name) =>
    stdout.includes(name),
  );
  expect(faulted).toEqual(Object.keys(forbidden));
});
