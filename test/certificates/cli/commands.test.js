// The commands, run as a user runs them.
import { expect, test } from 'vitest';
import { asJson, workspace } from '../../support/command.js';
import { KITE, NOTCH, SQUARE, STAR } from '../../support/meshes.js';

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

test('verify suggests --domain outline only when the domain is why it refuses', () => {
  const { run } = workspace({ 'notch.json': NOTCH });
  expect(run('repair notch.json --domain outline -o out.json --cert c.flipcert').status).toBe(0);
  expect(run('verify c.flipcert out.json').stdout).toContain(
    'next: flipcert verify c.flipcert out.json --domain outline',
  );
  const { status, stdout } = run('verify c.flipcert --sphere');
  expect([status, stdout]).toEqual([1, expect.stringContaining('is of the sphere')]);
  expect(stdout).not.toContain('--domain outline');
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
  ['repair kite.json', "'-o, --output <path>' not specified"],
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

test('tables go in and come out, with z and the numbers of the file', () => {
  const { run, read, list, write } = workspace({
    'p.CSV': 'x;y;z\n0;0;1\n8;0;2\n8;8;3\n1;6,25;4\n',
    't.txt': '1 2 3\n1 3 4\n',
  });
  const checked = run('check p.CSV --triangles t.txt').stdout;
  expect(checked).toMatch(
    /edge 3-1 .*counting points from 1.*next: flipcert repair p.CSV --triangles t.txt -o p.repaired.csv/s,
  );
  write('out.constraints.csv', 'a,b\n0,2\n');
  expect(run('repair p.CSV --triangles t.txt -o out.csv').stderr).toContain(
    'out.constraints.csv would be replaced',
  );
  write('out.csv', 'an older mesh');
  expect(run('repair p.CSV --triangles t.txt -o out.csv --cert c.flipcert').status).toBe(0);
  expect(list()).toEqual([
    'c.flipcert',
    'out.constraints.csv',
    'out.csv',
    'out.triangles.csv',
    'p.CSV',
    't.txt',
  ]);
  expect(read('out.csv')).toBe('x,y,z\n0,0,1\n8,0,2\n8,8,3\n1,6.25,4\n');
  expect(run('verify c.flipcert out.csv').status).toBe(0);
});

test('what the output cannot carry is a warning', () => {
  const { run } = workspace({ 'a.obj': 'v 0 0\nv 1 0\nv 0 1\nvn 0 0 1\nf 1 2 3\nl 1 2\n' });
  const { status, stdout, stderr } = run('repair a.obj -o a.off');
  expect([status, stdout.split(' is ')[0]]).toEqual([0, 'delaunay: the result']);
  expect(stderr).toBe(
    'warning: the output does not carry normals\nwarning: OFF cannot hold the 1 constraint, so the file is not the certified mesh\n',
  );
});

test('the suggested commands work', () => {
  const { run } = workspace({ 'notch.json': NOTCH });
  const suggested = run('check notch.json').stdout.match(/(?<=: flipcert ).*/g);
  expect(suggested.map((words) => run(words).stdout.split(':')[0])).toEqual(['delaunay', 'delaunay']);
});

test('within a tolerance is exit 0, and is never called certified', () => {
  const { run, list } = workspace({ 'kite.json': KITE });
  expect(run('check kite.json --tolerance 0.5 --cert c.json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^within-tolerance.*not certified/),
  });
  expect(list()).toEqual(['kite.json']);
});
