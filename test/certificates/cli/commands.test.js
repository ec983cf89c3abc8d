import { expect, test } from 'vitest';
import { asJson, workspace } from '../../support/command.js';
import { KITE, SQUARE, STAR } from '../../support/meshes.js';

test('check, repair, verify: the main job', () => {
  const { run } = workspace({ 'kite.json': KITE });
  const checked = run('check kite.json');
  expect(checked.status).toBe(1);
  expect(checked.stdout).toMatch(
    /^not-delaunay: kite.json .* 1 illegal edge\n.*edge 2-0 has excess 0.404 rad.*\nnext: flipcert repair kite.json -o /s,
  );
  for (const cert of ['proof.flipcert', 'proof.JSON']) {
    expect(run(`repair kite.json -o out.json --cert ${cert}`).status).toBe(0);
    expect(run(`verify ${cert} out.json`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('domain hull, 4 points, 2 triangles, 0 constraints, 1 flip'),
    });
    expect(run(`verify ${cert} kite.json`).status).toBe(1);
  }
  expect(JSON.parse(run('check out.json --json').stdout)).toMatchObject({
    verdict: 'delaunay',
    domain: 'hull',
    findings: [],
  });
});

test('check writes a certificate only for a Delaunay mesh', () => {
  const { run, list, read } = workspace({ 'kite.json': KITE, 'square.json': SQUARE });
  run('check kite.json --cert no.json');
  run('check square.json --cert yes.json');
  expect(list()).toEqual(['kite.json', 'square.json', 'yes.json']);
  expect(JSON.parse(read('yes.json')).flips).toEqual([]);
});

test('a mesh goes through a pipe, and the report gives way', () => {
  const { run } = workspace();
  const made = run('triangulate - -o -', { input: asJson({ coords: KITE.coords }) });
  expect(made.stderr).toMatch(/^delaunay/);
  expect(run('check -', { input: made.stdout }).status).toBe(0);
});

test('an invalid mesh is not repaired, and nothing is written', () => {
  const { run, list } = workspace({ 'star.json': STAR });
  expect(run('repair star.json -o out.json --cert out.flipcert')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^invalid/),
  });
  expect(list()).toEqual(['star.json']);
});

test.each([
  ['check absent.json', 'cannot read absent.json: no such file'],
  ['check broken.json', 'broken.json: line 1, column 14'],
  ['verify kite.json', 'kite.json: not a flipcert certificate'],
  ['repair kite.json', "'-o, --output <file>' not specified"],
  ['check kite.json --domain plane', 'hull, outline'],
  ['chek kite.json', 'Did you mean check?'],
])('%s exits 2 with a reason', (words, message) => {
  const { status, stdout, stderr } = workspace({ 'kite.json': KITE, 'broken.json': '{"points": [[x' }).run(
    words,
  );
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('--help shows examples, and --version the version', () => {
  const { run } = workspace();
  expect(run('repair --help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:\n  flipcert repair'),
  });
  expect(run('--version')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});
