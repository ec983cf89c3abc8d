// The gate misses no regression, and passes over nothing in silence.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAIN, workspace } from '../../support/command.js';
import { KITE, parabolaFan, SQUARE } from '../../support/meshes.js';

const MENDED = { ...KITE, triangles: [0, 1, 3, 1, 2, 3] };
// A square with a point near one side.
const FAN = { coords: [0, 0, 8, 0, 8, 8, 0, 8, 4, 3], triangles: [0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4] };
const part = (...kept) => ({ ...FAN, triangles: kept.flatMap((t) => FAN.triangles.slice(3 * t, 3 * t + 3)) });
const ROW = { coords: [0, 0, 1, 0, 2, 0, 1, 5], triangles: [0, 1, 3, 1, 2, 3] };
const NEAR = { coords: [0, 0, 2, 0, 2, 2, 0, 2 - 2 ** -52, 2.7, 1], triangles: [0, 1, 2, 0, 2, 3, 1, 4, 2] };
const LINE = { coords: [0, 0, 1, 1, 3, 3] };

const STORIES = {
  hull: {
    'a gap that grows': [part(1, 2, 3), part(0, 1, 3), 'regressed: the area of its gaps has grown'],
    'a gap that shrinks': [part(0, 1, 3), part(1, 2, 3), 'improved'],
    'an excess that grows': [
      NEAR,
      { ...NEAR, triangles: [0, 1, 3, 1, 4, 3, 4, 2, 3] },
      'regressed: its worst excess has grown',
    ],
    'a lost breakline': [{ ...KITE, constraints: [0, 2] }, MENDED, 'regressed: a constraint is lost'],
    'one lost and two gained': [
      { ...FAN, constraints: [0, 4] },
      { ...FAN, constraints: [1, 4, 2, 4] },
      'regressed: a constraint is lost',
    ],
    'one gained': [{ ...FAN, constraints: [0, 4] }, { ...FAN, constraints: [4, 0, 2, 4] }, 'passed'],
    'two joined into one': [{ ...ROW, constraints: [0, 1, 1, 2] }, { ...ROW, constraints: [2, 0] }, 'passed'],
    'another overlap': [
      part(0, 0, 0, 1, 2, 3),
      part(0, 0, 1, 2, 3),
      'regressed: it has changed, and still overlaps',
    ],
    'the same overlap': [part(0, 0, 1), part(1, 0, 0), 'known-failure'],
    'an end to overlapping': [part(0, 0, 1, 2, 3), part(0), 'improved: it no longer overlaps'],
    'points on a line': [LINE, LINE, 'passed'],
    'a flat triangle for them': [LINE, { ...LINE, triangles: [0, 1, 2] }, 'regressed'],
    'the same nonsense': ['oops', 'oops', 'known-failure'],
    'other nonsense': ['oops', 'core dumped', 'regressed: its bytes have changed'],
  },
  outline: {
    'lost triangles': [FAN, part(0), 'regressed: its region has changed'],
    'a fault lost with its triangle': [
      KITE,
      { ...KITE, triangles: [0, 1, 2] },
      'regressed: its region has changed',
    ],
    'a filled notch': [part(1, 2, 3), FAN, 'regressed: its region has changed'],
    'a point taken into a side': [{ ...ROW, triangles: [0, 2, 3] }, ROW, 'improved'],
    'a repair': [KITE, MENDED, 'improved'],
  },
};

test.each(Object.keys(STORIES))('each change under %s has its status', (domain) => {
  const stories = Object.entries(STORIES[domain]);
  const { run, write } = workspace();
  const audit = (stage, flags) => {
    for (const [name, story] of stories) write(`m/${name}.json`, story[stage]);
    return JSON.parse(run(`audit m --baseline b.json --json${flags}`).stdout).meshes;
  };
  audit(0, ` --update --domain ${domain}`);
  const outcomes = Object.fromEntries(
    audit(1, '').map(({ path, status, reasons }) => [path, `${status}: ${reasons}`]),
  );
  for (const [name, [, , expected]] of stories) expect(outcomes[`m/${name}.json`], name).toContain(expected);
});

test('a baseline keeps its requirement and its inputs', () => {
  const { run, write } = workspace({ 'm/a.json': MENDED, 'in/a.json': KITE });
  run('audit m --baseline m/b.json --update --require valid --against in');
  write('m/a.json', KITE);
  expect(run('audit m --baseline m/b.json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^changed/),
  });
  expect(run('audit m --baseline m/b.json --require delaunay').stderr).toContain(
    'recorded with --require valid',
  );
  write('in/a.json', { ...KITE, constraints: [1, 3] });
  expect(run('audit m --baseline m/b.json').stdout).toContain('1 missing constraint');
});

test('running out of time or memory fails, and is never recorded', () => {
  const { run, read, write } = workspace({ 'm/a.json': SQUARE });
  run('audit m --baseline b.json --update');
  const recorded = read('b.json');
  write('m/a.json', parabolaFan(20_000));
  expect(run('audit m --baseline b.json --update --timeout 0.001')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('no answer within'),
  });
  write('m/a.json', `[${'[1.5,2],'.repeat(2e6)}[0,0]]`);
  const env = { NODE_OPTIONS: '--max-old-space-size=64' };
  expect(run('audit m --baseline b.json --update', { env })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('memory'),
  });
  expect(read('b.json')).toBe(recorded);
});

test.skipIf(process.platform === 'win32')(
  'a broken link or an unreadable folder fails, and other files are counted',
  () => {
    const { run, path, folder } = workspace({
      'm [1] (b)/a.json': SQUARE,
      'm [1] (b)/a.png': 'x',
      'm [1] (b)/sub/c.json': SQUARE,
    });
    const audit = (pattern, options, ...flags) => run(['audit', `m [1] (b)${pattern}`, ...flags], options);
    symlinkSync('.', path('m [1] (b)/loop'));
    expect(audit('').stdout).toMatch(
      /skipped 1 file that is hidden or of no known format.*\n2 meshes: 2 passed/,
    );
    expect(audit('/*.json').stdout).toContain('1 mesh: 1 passed');
    symlinkSync('nowhere', path('m [1] (b)/b.json'));
    for (const pattern of ['', '/*.json'])
      expect(audit(pattern, {}, '--baseline', 'b.json', '--update')).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('b.json: no such file'),
      });
    rmSync(path('m [1] (b)/b.json'));
    // Root can read anything, and its own files may be closed to others.
    if (process.getuid() === 0) return;
    chmodSync(path('m [1] (b)/sub'), 0);
    const { stdout, status } = audit('', { cwd: folder });
    chmodSync(path('m [1] (b)/sub'), 0o755);
    expect([status, stdout]).toEqual([1, expect.stringContaining('sub: permission is denied')]);
  },
);

test('shards that update one baseline at once lose no entry, and drop what is gone', async () => {
  const names = [...'abcdefg'].map((name) => `m/${name}.json`);
  const { run, read, path, folder, write } = workspace({ 'm/0.json': SQUARE });
  run('audit m --baseline b.json --update');
  rmSync(path('m/0.json'));
  for (const name of names) write(name, SQUARE);
  const words = (k) => [MAIN, ...`audit m --baseline b.json --update --shard ${k}/3`.split(' ')];
  await Promise.all([1, 2, 3].map((k) => once(spawn(process.execPath, words(k), { cwd: folder }), 'close')));
  expect(JSON.parse(read('b.json')).meshes.map((mesh) => mesh.path)).toEqual(names);
});

test("annotations have paths from the repository's root", () => {
  const { run, path } = workspace({ 'part/m/a.json': KITE });
  mkdirSync(path('.git'));
  expect(run('audit m', { cwd: path('part'), env: { GITHUB_ACTIONS: 'true' } }).stdout).toContain(
    '::error file=part/m/a.json,',
  );
});

test('diff takes two folders', () => {
  const obj = 'v 0 0\nv 8 0\nv 8 8\nv 1 6.25\nf 1 2 3\nf 1 3 4\n';
  const { run, write } = workspace({ 'a/deep/k.json': KITE, 'b/deep/k.obj': obj });
  expect(run('diff a b')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^same +a.deep.k.json and b.deep.k.obj/),
  });
  for (const [name, mesh] of [
    ['a/m.json', KITE],
    ['b/m.json', MENDED],
    ['a/x.json', KITE],
    ['b/y.json', KITE],
  ])
    write(name, mesh);
  const { stdout, status } = run('diff a b --json');
  expect([status, JSON.parse(stdout).counts]).toEqual([
    1,
    { same: 1, different: 1, 'only-in-a': 1, 'only-in-b': 1 },
  ]);
});
