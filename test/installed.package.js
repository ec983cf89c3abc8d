// The packed package, installed in an empty folder as a user would.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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

const MIXED = `
import { createRequire } from 'node:module';
import { triangulate } from 'flipcert';
import { Certified } from 'flipcert/kernel';

const require = createRequire(import.meta.url);
const points = [[0, 0], [1, 0], [0, 1]];
console.log(Certified.is(require('flipcert').triangulate({ points }).certified), require('flipcert/kernel').Certified.is(triangulate({ points }).certified));
`;

const JEST = `
const { assertDelaunay, triangulate } = require('flipcert');
const { readMesh, sourceOf } = require('flipcert/formats');
const { Certified } = require('flipcert/kernel');

test('it loads', () => {
  const { mesh, certified } = triangulate(readMesh(sourceOf('[[0, 0], [1, 0], [0, 1]]', 'a.json'), { purpose: 'points' }));
  expect([assertDelaunay(mesh).verdict, Certified.is(certified)]).toEqual(['delaunay', true]);
});
`;

test('the command, the library and its types all work from the package', () => {
  const { folder, path } = workspace({
    'package.json': '{}',
    'use.mts': PROGRAM,
    'use.cts': PROGRAM,
    'mixed.mjs': MIXED,
    'use.test.js': JEST,
  });
  const run = (program, ...words) => execFileSync(program, words, { cwd: folder, encoding: 'utf8' });
  const packed = run('npm', 'pack', '--silent', ROOT).trim().split('\n').at(-1);
  run('npm', 'install', '--silent', '--prefer-offline', `./${packed}`, 'jest@30');

  const flipcert = (words) => run(path('node_modules/.bin/flipcert'), ...words.split(' '));
  expect(
    flipcert(
      'repair node_modules/flipcert/certificates/examples/field.json -o a.obj --cert a.flipcert --html a.html',
    ),
  ).toMatch(/^delaunay/);
  expect(flipcert('audit a.obj')).toContain('1 passed');
  expect(flipcert('--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
  const licences = readFileSync(path('node_modules/flipcert/dist/command/LICENSES'), 'utf8');
  expect(licences.split('\n')).toEqual(expect.arrayContaining(['commander', 'fp-ts', 'io-ts', 'saxen']));
  flipcert('page');
  expect(existsSync(path('flipcert.html'))).toBe(true);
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
    'node16',
    '--target',
    'es2022',
    '--types',
    'node',
    'use.mts',
    'use.cts',
  );
  for (const name of ['use.mjs', 'use.cjs'])
    expect(run(process.execPath, name)).toBe('delaunay true true 4\n');
  expect(run(process.execPath, 'mixed.mjs')).toBe('true true\n');
  expect(JSON.parse(run(path('node_modules/.bin/jest'), '--json', '--silent')).numPassedTests).toBe(1);
});
