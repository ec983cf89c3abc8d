// The audit: what it finds, what regresses, and its outputs.
import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as regression from '../../../certificates/audit/regression.js';
import { workspace } from '../../support/command.js';
import { typed, writtenFiles } from '../../support/files.js';
import { relisted, seeded } from '../../support/generators.js';
import { KITE, NOTCH, SQUARE, STAR } from '../../support/meshes.js';

const againstBaseline = (entry, then, noise) =>
  regression.againstBaseline(entry && { entry, noise }, then, {});

const statuses = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).meshes.map(({ path, status }) => [path, status]));

test('the whole story: record; reorder and flip a tie; break a mesh; mend another', () => {
  const { run, write, read, path } = workspace({
    'm/square.json': SQUARE,
    'm/deep/kite.json': KITE,
    'm/star.json': STAR,
  });
  const audit = (more = '') => run(`audit m --baseline m/base.json${more}`);
  expect(audit().stderr).toContain('add --update');
  expect(audit(' --update').status).toBe(0);
  const recorded = read('m/base.json');
  expect(JSON.parse(recorded).meshes.map((mesh) => `${mesh.path} ${mesh.verdict}`)).toEqual([
    'deep/kite.json not-delaunay',
    'square.json delaunay',
    'star.json invalid',
  ]);

  write('m/square.json', { coords: [0, 8, 8, 8, 8, 0, -0, 0], triangles: [3, 2, 0, 0, 1, 2] });
  write('m/star.json', relisted(STAR, seeded(1)));
  expect(statuses(audit(' --json'))).toEqual({
    'm/deep/kite.json': 'known-failure',
    'm/square.json': 'passed',
    'm/star.json': 'known-failure',
  });
  expect(run('audit . --baseline base.json --update', { cwd: path('m') }).status).toBe(0);
  expect(read('m/base.json')).toBe(recorded);

  write('m/square.json', { ...SQUARE, triangles: [0, 1, 2] });
  write('m/deep/kite.json', { ...KITE, triangles: [0, 1, 3, 1, 2, 3] });
  const broken = audit();
  expect(broken.status).toBe(1);
  expect(broken.stdout).toMatch(
    /^improved +m\/deep\/kite.json: delaunay; it was not-delaunay\nregressed +m\/square.json: invalid \(1 gap and 1 missing point\); it was delaunay/,
  );

  write('m/square.json', SQUARE);
  expect(audit().status).toBe(0);
  expect(run('audit m/square.json --baseline m/base.json').status).toBe(0);
  expect(audit(' --domain outline')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('recorded with --domain hull'),
  });
  rmSync(path('m/star.json'));
  expect(audit()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('m/star.json: the mesh is gone'),
  });
});

test('what is a regression, and what is not', () => {
  const entry = (verdict, faults = {}, points = 'p', edges = 'e') => ({
    verdict,
    faults,
    digests: { points, edges },
  });
  const bad = entry('not-delaunay', { 'illegal-edge': 2 });
  const cases = [
    [entry('within-tolerance', { 'illegal-edge': 1 }), entry('delaunay'), 'regressed'],
    [entry('not-delaunay', { 'illegal-edge': 3 }), bad, 'regressed'],
    [entry('invalid', { gap: 1, 'missing-point': 1 }), entry('invalid', { gap: 5 }), 'regressed'],
    [entry('delaunay', {}, 'q'), bad, 'regressed'],
    [{ verdict: 'unreadable' }, bad, 'regressed'],
    [bad, undefined, 'regressed'],
    [entry('delaunay'), undefined, 'new'],
    [entry('not-delaunay', { 'illegal-edge': 1 }), bad, 'improved'],
    [bad, entry('invalid', { gap: 1 }), 'improved'],
    [entry('not-delaunay', bad.faults, 'p', 'f'), bad, 'changed'],
    [{ verdict: 'unreadable' }, { verdict: 'unreadable' }, 'known-failure'],
  ];
  expect(cases.map(([now, then]) => againstBaseline(now, then).status)).toEqual(
    cases.map(([, , status]) => status),
  );
});

test('folders and globs, sets of files, and an unreadable file among the rest', () => {
  const { run } = workspace({
    ...writtenFiles(typed({ ...SQUARE, constraints: [0, 1] }), 'a/set.ele'),
    ...writtenFiles(typed(SQUARE), 'a/table.csv'),
    'a/broken.OBJ': 'v 0 x\n',
    'a/notes.txt': 'no mesh',
    'a/proof.json': '{"format": "flipcert", "version": 1}',
    'b/notch.json': NOTCH,
  });
  const all = run(['audit', 'b/*.json', 'a', 'a/set.node', 'absent.off', '--json']);
  expect(all.status).toBe(1);
  expect(Object.entries(statuses(all))).toEqual([
    ['a/broken.OBJ', 'failed'],
    ['a/set.ele', 'passed'],
    ['a/table.csv', 'passed'],
    ['absent.off', 'failed'],
    ['b/notch.json', 'failed'],
  ]);
  expect(JSON.parse(all.stdout).skipped).toEqual(['a/notes.txt']);
  expect(run('audit b --domain outline').status).toBe(0);
  expect(run('audit b c/*.obj')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no meshes in c/*.obj'),
  });
  const shards = [1, 2].map((index) => Object.keys(statuses(run(`audit a b --json --shard ${index}/2`))));
  expect(shards).toEqual([
    ['a/broken.OBJ', 'a/table.csv'],
    ['a/set.ele', 'b/notch.json'],
  ]);
});

test('a name stays text in XML, HTML and annotations', () => {
  const { run, read } = workspace({ 'm/<b>&"100%,\n::error::\x01.json': KITE });
  const { stdout } = run('audit m --junit a.xml --html a.html', { env: { GITHUB_ACTIONS: 'true' } });
  expect(stdout.match(/^::.*/gm)).toEqual([
    expect.stringMatching(
      /^::error file=m\/<b>&"100%25%2C%0A%3A%3Aerror%3A%3A\\u0001\.json,title=flipcert failed::not-delaunay/,
    ),
  ]);
  expect(read('a.xml')).toMatch(
    /tests="1" failures="1".*name="m\/&#60;b&#62;&#38;&#34;100%.*<failure message="not-delaunay/s,
  );
  for (const name of ['a.xml', 'a.html'])
    expect([read(name).includes('<b>&'), read(name).includes('\x01')]).toEqual([false, false]);
});

describe('formats for terrains', () => {
  const surface = (name, faces) =>
    `<Surface name="${name}"><Definition surfType="TIN"><Pnts><P id="1">0 0 1</P><P id="2">0 8 1</P><P id="3">8 8 1</P><P id="4">6.25 1 1</P></Pnts><Faces>${faces.map((face) => `<F>${face}</F>`).join('')}</Faces></Definition></Surface>`;
  const land = (...surfaces) => `<LandXML><Surfaces>${surfaces.join('')}</Surfaces></LandXML>`;
  const [good, bad] = [surface('good', ['1 2 4']), surface('bad', ['1 2 3', '1 3 4'])];

  test('every surface is audited, within its outline, and other XML is passed over', () => {
    const { run, write } = workspace({
      'm/a.xml': land(good, bad),
      'm/pom.xml': '<project/>',
      'm/road.xml': land(),
    });
    const audit = (flags = '') => JSON.parse(run(`audit m --json${flags}`).stdout);
    const verdicts = ({ meshes }) => meshes.map(({ path, verdict }) => `${path} ${verdict}`);
    expect(verdicts(audit(' --baseline b.json --update'))).toEqual([
      'm/a.xml#good delaunay',
      'm/a.xml#bad not-delaunay',
    ]);
    expect(audit(' --baseline b.json')).toMatchObject({ ok: true, skipped: ['m/road.xml'] });
    expect(verdicts(audit(' --domain hull'))[0]).toBe('m/a.xml#good invalid');
    write('m/a.xml', land(good, surface('other', ['1 2 4'])));
    expect(verdicts(audit(' --baseline b.json'))).toContain('m/a.xml#bad gone');
  });
});

test('counts that were cut short pass only a mesh that is unchanged', () => {
  const entry = (count, edges, constraints = 'c') => ({
    verdict: 'invalid',
    faults: { 'missing-constraint': count },
    atLeast: ['missing-constraint', 'illegal-edge'],
    digests: { points: 'p', edges, constraints },
  });
  const old = { verdict: 'invalid', faults: { overlap: 1 }, digests: { points: 'p', edges: 'e' } };
  const cases = [
    [entry(9, 'e'), entry(7, 'e'), 'known-failure'],
    [entry(7, 'f'), entry(7, 'e'), 'regressed'],
    [entry(5, 'f'), entry(7, 'e'), 'regressed'],
    [entry(5, 'f'), { ...entry(7, 'e'), atLeast: undefined }, 'regressed'],
    [{ ...entry(5, 'f'), atLeast: undefined }, entry(7, 'e'), 'improved'],
    [{ ...entry(1, 'f'), faults: old.faults }, old, 'regressed'],
  ];
  expect(cases.map(([now, then]) => againstBaseline(now, then).status)).toEqual(
    cases.map(([, , status]) => status),
  );
});

test('a baseline records that a count was cut short', () => {
  const size = 20_000;
  const random = seeded(5);
  const mesh = {
    coords: [-1, -1, 3, -1, -1, 3, ...Array.from({ length: 2 * size }, () => random())],
    triangles: [0, 1, 2],
    constraints: Array.from({ length: size }, (_, k) => k + 3),
  };
  const { run, read } = workspace({ 'm/a.json': mesh });
  run('audit m --baseline base.json --update');
  expect(JSON.parse(read('base.json')).meshes[0].atLeast).toEqual(['missing-constraint', 'illegal-edge']);
});
