// The packed package, installed in an empty folder as a user would.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from './support/command.js';

const PROGRAM = `
import { type Report, triangulate, verify } from 'flipcert';
import { readMesh, sourceOf } from 'flipcert/formats';
import { Certified } from 'flipcert/kernel';
import { nv, starter } from 'flipcert/spec';

const made = triangulate(readMesh(sourceOf('0 0\\n1 0\\n0 1', 'a.txt'), { purpose: 'points' }));
const report: Report = made.report;
console.log(report.verdict, verify(made.certificate).ok, Certified.is(made.certified), nv(starter([[0, 0], [9, 0], [0, 9]], [[1, 1]])));
`;

test('the command, the library and its types all work from the package', () => {
  const { folder, path } = workspace({ 'package.json': '{"type": "module"}', 'use.ts': PROGRAM });
  const run = (program, ...words) => execFileSync(program, words, { cwd: folder, encoding: 'utf8' });
  const packed = run('npm', 'pack', '--silent', ROOT).trim().split('\n').at(-1);
  run('npm', 'install', '--silent', '--prefer-offline', `./${packed}`);

  const flipcert = (words) => run(path('node_modules/.bin/flipcert'), ...words.split(' '));
  expect(
    flipcert(
      'repair node_modules/flipcert/certificates/examples/field.json -o a.obj --cert a.flipcert --html a.html',
    ),
  ).toMatch(/^delaunay/);
  expect(flipcert('audit a.obj')).toContain('1 passed');
  flipcert('coq a.flipcert -o proof');
  expect(['Makefile', 'Soundness.v', 'Mesh.v'].map((name) => existsSync(path(`proof/${name}`)))).toEqual([
    true,
    true,
    true,
  ]);

  run(
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'use.ts',
  );
  expect(run(process.execPath, 'use.js')).toBe('delaunay true true 4\n');
});
