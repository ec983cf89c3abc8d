// Files written by a release must open, whole, in every later one. Never regenerate those in data/.
import { cpSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { decodeCertificate, verify } from '../../certificates/index.js';
import { workspace } from '../support/command.js';

const V1 = fileURLToPath(new URL('data/v1/', import.meta.url));

function copy() {
  const space = workspace();
  cpSync(V1, space.folder, { recursive: true });
  return space;
}

test.each(['certificate.json', 'certificate.flipcert'])('version 1: %s', (name) => {
  const { domain, ...lists } = decodeCertificate(readFileSync(V1 + name));
  expect([
    domain,
    ...['coords', 'triangles', 'constraints', 'flips'].map((list) => [...lists[list]]),
    lists.filler.length,
  ]).toEqual([
    'outline',
    [0, 0, 8, 0, 8, 8, 1, 6.25, 16, -0, 20, 8.1, 8, 8, 30, -3],
    [0, 1, 2, 0, 2, 3, 1, 4, 5, 1, 5, 2],
    [1, 5],
    [4],
    9,
  ]);
  expect(copy().run(`verify ${name} result.json --domain outline`).status).toBe(0);
});

test.each(['certificate.json', 'certificate.flipcert'])('version 2: %s', (name) => {
  const folder = fileURLToPath(new URL('data/v2/', import.meta.url));
  const { version, region, triangles } = decodeCertificate(readFileSync(folder + name));
  expect([version, [...region], triangles.length]).toEqual([
    2,
    [0, 1, 0, 3, 1, 2, 2, 3, 4, 5, 4, 6, 5, 6],
    21,
  ]);
  expect(
    workspace().run(['verify', folder + name, `${folder}result.json`, '--against', `${folder}input.wkt`])
      .status,
  ).toBe(0);
});

test('version 1: a baseline still matches its meshes, digests and all', () => {
  const { meshes } = JSON.parse(copy().run('audit meshes --baseline baseline.json --json').stdout);
  expect(meshes.map(({ status }) => status)).toEqual([
    'known-failure',
    'known-failure',
    'passed',
    'known-failure',
  ]);
  expect(meshes.map(({ digests }) => digests && { points: digests.points, edges: digests.edges })).toEqual(
    JSON.parse(readFileSync(`${V1}baseline.json`)).meshes.map(({ digests }) => digests),
  );
});

test('version 1: a baseline is judged on what it holds, and --update adds the rest', () => {
  const { run, read, write } = copy();
  write('meshes/unreadable.obj', 'other nonsense');
  expect(run('audit meshes --baseline baseline.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--update adds'),
  });
  run('audit meshes --baseline baseline.json --update');
  expect(JSON.parse(read('baseline.json'))).toMatchObject({ version: 2, meshes: { length: 4 } });
  expect(run('audit meshes --baseline baseline.json').stdout).not.toContain('version 1');
});

test('version 2: a baseline still matches its meshes, digests and all', () => {
  const cwd = fileURLToPath(new URL('data/v2/', import.meta.url));
  const { ok, meshes } = JSON.parse(
    workspace().run('audit meshes --baseline baseline.json --json', { cwd }).stdout,
  );
  expect([ok, meshes]).toMatchObject([true, JSON.parse(readFileSync(`${cwd}baseline.json`)).meshes]);
});

test('a later baseline is refused by its version', () => {
  const { run, write, read } = copy();
  write('baseline.json', read('baseline.json').replace('"version": 1', '"version": 3'));
  expect(run('audit meshes --baseline baseline.json --update')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('baseline version 3 is unknown'),
  });
});

test.each(['json', 'flipcert'])('a certificate with a pole, as .%s, is still that of its mesh', (form) => {
  const read = (name) => readFileSync(new URL(`data/sphere/${name}`, import.meta.url));
  const outcome = verify(read(`certificate.${form}`), JSON.parse(read('result.json')), { sphere: true });
  expect(outcome).toMatchObject({ ok: true, pole: [0, -75], counts: { flips: 1 } });
});

test("version 1 of a hunt's baseline still knows its faults, and its right answers", () => {
  const space = workspace();
  cpSync(fileURLToPath(new URL('data/hunt-v1/', import.meta.url)), space.folder, { recursive: true });
  const words = 'hunt --stream --only scatter --runs 3 --seed 5 --baseline baseline.json --json --'.split(
    ' ',
  );
  const hunt = () => JSON.parse(space.run([...words, process.execPath, 'program.mjs']).stdout);
  const { faults, known, fixed } = hunt();
  expect([faults, known.map(({ kinds }) => kinds[0]), fixed]).toEqual([[], ['gap', 'crash'], 0]);
  space.write('program.mjs', space.read('program.mjs').replace('[0, 1, 2]', '[]'));
  expect(hunt().faults).toMatchObject([{ points: 3, isRegression: true }]);
});
