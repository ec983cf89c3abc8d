import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from './support/command.js';

test('the kernel is within 1,000 lines', () => {
  const texts = readdirSync(join(ROOT, 'kernel')).map((name) =>
    readFileSync(join(ROOT, 'kernel', name), 'utf8'),
  );
  expect(texts.join('').split('\n').length - 1).toBeLessThanOrEqual(1000);
});

test('the linter enforces the import rules', () => {
  const importing = (from) => `export * from '${from}';\n`;
  const forbidden = {
    'kernel/a.ts': importing('../certificates/mesh.js'),
    'kernel/b.ts': importing('ts-pattern'),
    'kernel/c.ts': importing('node:fs'),
    'spec/d.ts': importing('../kernel/index.js'),
    'certificates/formats/e.ts': importing('node:fs'),
    'certificates/f.ts': 'export const home = process.env.HOME;\n',
    'certificates/g.ts': importing('./cli/read-files.js'),
  };
  const allowed = {
    'kernel/ok.ts': importing('./fmap.js'),
    'spec/ok.ts': importing('ts-pattern'),
    'certificates/cli/ok.ts': importing('node:fs'),
  };
  const { folder } = workspace({
    ...forbidden,
    ...allowed,
    'biome.json': readFileSync(join(ROOT, 'biome.json')),
  });
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(
    process.execPath,
    [biome, 'lint', '--vcs-enabled=false', '--reporter=github'],
    { cwd: folder, encoding: 'utf8' },
  );
  const faulted = [...Object.keys(forbidden), ...Object.keys(allowed)].filter((name) =>
    stdout.includes(name),
  );
  expect(faulted).toEqual(Object.keys(forbidden));
});
