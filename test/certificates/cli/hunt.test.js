// The hunt command, on programs that are right, wrong and ill-behaved.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { MAIN, ROOT, workspace } from '../../support/command.js';
import { adapter, expectSameFindings } from './hunt-support.js';

const NODE = process.execPath;
const SQUARE = '{"points": [[0, 0], [4, 0], [5, 5], [0, 3]]}';
const POSIX = process.platform !== 'win32';

/** A right triangulator, until `bug` has had its way with `input` and `triangles`. */
const program = (bug = '') => `
import { spawn } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { triangulate } from '${pathToFileURL(join(ROOT, 'dist/certificates/index.js'))}';
const hang = () => {
  const idler = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'inherit' });
  appendFileSync('pids', process.pid + ' ' + idler.pid + ' ');
  return new Promise(() => {});
};
for await (const line of createInterface({ input: process.stdin })) {
  const input = JSON.parse(line);
  let triangles = [];
  try {
    triangles = [...triangulate({ coords: input.points.flat() }).mesh.triangles];
  } catch {}
  ${bug}
  console.log(JSON.stringify({ triangles }));
}`;

function hunted(space, flags, ...words) {
  const done = space.run(['hunt', ...flags.split(' '), '--json', '--', NODE, ...words]);
  expect(done.status, done.stderr).toBeLessThan(2);
  const result = JSON.parse(done.stdout);
  expect(done.status).toBe(result.faults.length > 0 ? 1 : 0);
  return { ...result, stderr: done.stderr };
}

const pidsOf = (space) => space.read('pids').trim().split(' ');
const expectAllDead = (space) =>
  vi.waitFor(() => {
    const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', pidsOf(space).join()], { encoding: 'utf8' });
    expect(stdout.replace(/Z.*/g, '').trim()).toBe('');
  }, 30_000);

test('a right program is not blamed, and nothing is saved', () => {
  const space = workspace({ 'p.mjs': program() });
  expect(hunted(space, '--stream --runs 60 --seed 1', 'p.mjs')).toMatchObject({ runs: 60, faults: [] });
  expect(hunted(space, '--runs 2 --seed 1', 'p.mjs').faults).toEqual([]);
  expect(space.list()).toEqual(['p.mjs']);
});

test('a fault is saved, repeats when pasted, and is tried first next time', () => {
  const space = workspace({
    "it's.mjs": program('if (triangles.length > 9) triangles.length -= 3;'),
    'my finds/notes.txt': 'mine',
    'my finds/points-torn.input.json': '{"points": [[0,',
  });
  const hunt = (runs) =>
    space.run([
      ...`hunt --stream --seed 1 --json --runs ${runs} -o`.split(' '),
      'my finds',
      '--',
      NODE,
      "it's.mjs",
    ]);
  const first = hunt(10);
  const { faults } = JSON.parse(first.stdout);
  expect(first.stderr).toMatch(/^warning: my finds.points-torn.input.json: .* it is not tried/);
  expect(Math.min(...faults.map(({ points }) => points))).toBeLessThanOrEqual(6);
  expectSameFindings(space, faults);
  expect(space.read(faults[0].picture)).toContain('<svg');
  if (POSIX) {
    const pasted = spawnSync('sh', ['-c', faults[0].repeat.replace('flipcert', `"${NODE}" "${MAIN}"`)], {
      cwd: space.folder,
      encoding: 'utf8',
    });
    expect(pasted).toMatchObject({ status: 1, stdout: expect.stringContaining(faults[0].kinds.join(', ')) });
  }

  const names = readdirSync(space.path('my finds'));
  const inputs = (list) => list.map(({ input }) => input).sort();
  expect(inputs(JSON.parse(hunt(faults.length).stdout).faults)).toEqual(inputs(faults));
  expect(readdirSync(space.path('my finds'))).toEqual(names);

  space.write(faults[0].input, SQUARE);
  hunt(10);
  expect([space.read(faults[0].input), space.read('my finds/notes.txt')]).toEqual([SQUARE, 'mine']);
});

describe.each(['--stream --replay in.json', '--replay in.json'])('under %s', (flags) => {
  test.each([
    ['throw new RangeError("four");', 'crash', 'it exited with 1: RangeError: four'],
    ['console.log(`{"error": "no luck"}`); continue;', 'crash', 'no luck'],
    ['console.log("hello"); continue;', 'unreadable', 'hello'],
    ['triangles[0] = 9;', 'unreadable', 'triangles[0]'],
    [
      'for (;;) await new Promise((go) => process.stdout.write("x".repeat(1e6), go));',
      'unreadable',
      '16 megabytes',
    ],
  ])('%s is a finding', (bug, kind, message) => {
    const space = workspace({
      'in.json': SQUARE,
      'p.mjs': program(`if (line.includes('[[0,0],[4,0],[5,5],[0,3]]')) { ${bug} }`),
    });
    expect(hunted(space, flags, 'p.mjs').faults).toMatchObject([
      { kinds: [kind], points: 4, mesh: null, message: expect.stringContaining(message) },
    ]);
  });

  test.runIf(POSIX)('a hang is a finding, and leaves no process', async () => {
    const space = workspace({
      'in.json': SQUARE,
      'p.mjs': program("if (line.includes('[[0,0],[4,0],[5,5],[0,3]]')) await hang();"),
    });
    expect(hunted(space, `${flags} --timeout 1`, 'p.mjs').faults).toMatchObject([{ kinds: ['timeout'] }]);
    await expectAllDead(space);
  });
});

test('a hang that outlasts the hunt does not pass', () => {
  const space = workspace({ 'p.mjs': program('if (input.points.length > 5) await hang();') });
  const { faults } = hunted(space, '--stream --seconds 0.5 --timeout 3 --seed 1', 'p.mjs');
  expect(faults).toMatchObject([{ kinds: ['timeout'] }]);
});

test('an input that hangs is shrunk, and the hunt goes on', () => {
  const space = workspace({ 'p.mjs': program('if (input.points.length > 20) await hang();') });
  const { runs, faults } = hunted(space, '--stream --only scatter --runs 20 --timeout 2 --seed 1', 'p.mjs');
  expect([runs, faults]).toMatchObject([20, [{ points: 21, message: 'it gave no answer in 2 s' }]]);
});

test('--list needs no program', () => {
  const { run } = workspace();
  expect(run('hunt --list')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^ {2}comb +family/m),
  });
  const { names } = JSON.parse(run('hunt --list --kind segments --json').stdout);
  expect(names.find(({ name }) => name === 'copies')).toMatchObject({ isFamily: false, isTrait: true });
});

test('a skipped family does not come back from the folder', () => {
  const space = workspace({ 'p.mjs': program('triangles = triangles.slice(3);') });
  hunted(space, '--stream --only grid --runs 1 --seed 1', 'p.mjs');
  const { faults, stderr } = hunted(space, '--stream --skip grid --runs 1 --seed 1', 'p.mjs');
  expect(faults).toMatchObject([{ family: 'scatter' }]);
  expect(stderr).toContain('leaves out 1 saved input');
});

const ON_COPIES = `if (new Set(input.points.map(String)).size < input.points.length) { console.log('{"error": "a copy"}'); continue; }`;

test('a baseline passes what it knows, keeps its question, and fails on the rest', () => {
  const space = workspace({
    'old.mjs': program(ON_COPIES),
    'new.mjs': program(`${ON_COPIES} if (input.points.length > 8) triangles = triangles.slice(3);`),
  });
  const hunt = (flags, name = 'old.mjs') =>
    space.run([...`hunt --stream --runs 30 --baseline b.json ${flags} --`.split(' '), NODE, name]);
  expect(hunt('--seed 1 --tolerance 1e-9 --update').status).toBe(0);
  const text = space.read('b.json');
  expect(hunt('--seed 2')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^known: crash.*a copy/m),
  });
  expect(hunt('--seed 2', 'new.mjs')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^ {2}check: .*--tolerance 1e-9/m),
  });
  expect(hunt('--require valid')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('recorded with --require delaunay'),
  });
  expect(space.read('b.json')).toBe(text);
});

test.each([
  ['{"format": "flipcert-baseline", "version": 2, "meshes": []}', 'not the baseline of a hunt'],
  ['{"format": "flipcert-hunt-baseline", "version": 2}', 'version 2 is unknown'],
  [
    '{"format": "flipcert-hunt-baseline", "version": 1, "faults": [], "passed": [{"points": []}]}',
    'passed[0]',
  ],
])('--update leaves %s alone', (text, message) => {
  const space = workspace({ 'b.json': text });
  expect(space.run('hunt --baseline b.json --update -- x')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(space.read('b.json')).toBe(text);
});

test('a stream that ends after each answer is started again, and not blamed', () => {
  const space = workspace({ 'p.mjs': program('setImmediate(() => process.exit(0));') });
  expect(hunted(space, '--stream --runs 3 --seed 1', 'p.mjs').faults).toEqual([]);
});

test.runIf(POSIX).each(['SIGINT', 'SIGTERM', 'SIGKILL'])('%s leaves no process', async (signal) => {
  const space = workspace({
    'found/points-a.input.json': SQUARE,
    'p.mjs': program(
      `if (input.points.length === 4) triangles.length = 3; else if (input.points.length > 5) await hang();`,
    ),
  });
  const words = 'hunt --stream --seed 1 --timeout 200 --seconds 200 -o found --json --'.split(' ');
  const child = spawn(NODE, [MAIN, ...words, NODE, 'p.mjs'], { cwd: space.folder });
  const printed = child.stdout.toArray();
  const ended = new Promise((done) => child.on('close', done));
  await vi.waitFor(() => expect(pidsOf(space)).toHaveLength(2), 100_000);
  child.kill(signal);
  const status = await ended;
  await expectAllDead(space);
  if (signal === 'SIGKILL') return;
  const { faults, interrupted } = JSON.parse((await printed).join(''));
  expect([status, interrupted]).toEqual([1, true]);
  expect(faults.flatMap(({ kinds }) => kinds)).not.toContain('crash');
  expect(existsSync(space.path(faults[0].mesh))).toBe(true);
});

test.each([
  ['points', '{in.csv} -o {out.obj}'],
  ['points', '{in.npy} -o {out.csv}'],
  ['points', '{in.node} -o - --to off'],
  ['segments', '{in.poly} -o {out.ele}'],
  ['segments', '- -o {out.vtu}'],
  ['polygons', '{in.wkt} --domain outline -o {out.json}'],
  ['polygons', '{in.geojson} --domain outline -o {out.wkt}'],
])('%s go through files: %s', (kind, words) => {
  const points = '"points": [[0.1, 0], [9, 0], [9, 9], [0, 9], [2, 2], [2, 4], [4, 2]]';
  const rest = {
    points: '',
    segments: ', "constraints": [[0, 5], [1, 3]]',
    polygons: ', "rings": [[0, 1, 2, 3], [4, 5, 6]]',
  };
  const space = workspace({ 'in.json': `{${points}${rest[kind]}}` });
  const found = hunted(space, '--replay in.json', MAIN, 'triangulate', ...words.split(' '));
  expect(found).toMatchObject({ runs: 1, faults: [], stderr: '' });
});

test.each(['[[0, 1, 3], [1, 2, 3]]', '{"simplices": [0, 1, 3, 1, 2, 3]}', '0 1 3\n1 2 3'])(
  'the triangles alone answer: %j',
  (answer) => {
    const space = workspace({ 'in.json': SQUARE });
    expect(hunted(space, '--replay in.json', '-p', JSON.stringify(answer)).faults).toEqual([]);
  },
);

test.each([
  ['-- ./absent', 'cannot start ./absent: there is no such program'],
  [
    `-- ${NODE} p.mjs`,
    'fails even on a plain triangle: it exited with 1: Error [ERR_MODULE_NOT_FOUND]: Cannot find',
  ],
  [`--stream -- ${NODE} p.mjs`, 'fails even on a plain triangle'],
  ['--stream -- x {in.json}', '--stream uses lines of JSON'],
  ['--kind segments -- x {in.csv}', '{in.csv} cannot hold the constraints'],
  ['--kind segments -- x {in.off}', '{in.off} cannot hold'],
  ['--kind polygons -- x {in.obj}', '{in.obj} cannot be given a polygon'],
  ['-- x {in.stl}', '{in.stl} cannot hold the points alone'],
  ['-- x {out.doc}', '{out.doc} is not of a format that is read'],
  ['-o p.mjs/found -- x', 'a file is in the way'],
  ['--skip copys -- x', 'the names are scatter, grid'],
  ['--update -- x', '--update needs --baseline'],
  ['--baseline b.json -- x', 'add --update to record one'],
  ['--stream', "missing required argument 'command'"],
  ['--timeout 0 -- x', 'Expected a number of seconds above 0'],
])('hunt %s is exit 2', (words, message) => {
  const space = workspace({ 'p.mjs': "import './absent.mjs';" });
  expect(space.run(`hunt ${words}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test("the manual's adapter for JavaScript finds small faults in Delaunator", () => {
  const space = workspace({ 'adapter.mjs': adapter('js') });
  symlinkSync(join(ROOT, 'node_modules'), space.path('node_modules'), 'junction');
  const { faults } = hunted(space, '--stream --runs 300 --seconds 200 --seed 1', 'adapter.mjs');
  expect(new Set(faults.flatMap(({ kinds }) => kinds)).size).toBeGreaterThanOrEqual(3);
  expect(Math.min(...faults.map(({ points }) => points))).toBeLessThanOrEqual(6);
  expectSameFindings(space, faults);
});
