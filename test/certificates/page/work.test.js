// The page's jobs, without a browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMATS, sourceOf } from '../../../certificates/formats/index.js';
import { surfaceFlag } from '../../../certificates/page/choices.js';
import { staleChoices } from '../../../certificates/page/roles.js';
import { work } from '../../../certificates/page/work.js';
import { ROOT, workspace } from '../../support/command.js';
import { typed, writtenFiles } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';

const MESH = typed({ ...KITE, z: [1, 2, 3, 5] });
const AS_POINTS = { option: 'purpose', value: 'points' };
const [SURVEY, LINES, TERRAIN] = ['survey.csv', 'breaklines.dxf', 'terrain.xml'].map((name) =>
  readFileSync(join(ROOT, 'certificates/examples', name), 'utf8'),
);
const NODES = 'x,y\n0,0\n8,0\n8,8\n1,6.25\n';
const OBJ = 'v 0 0 0\nv 8 0 0\nv 8 8 0\nv 1 6.25 0\nf 1 2 3\nf 1 3 4\n';
const run = (job, files, choices = {}, tell = () => {}) =>
  work(
    job,
    Object.entries(files).map(([name, content]) => sourceOf(content, name)),
    choices,
    tell,
  );

async function verified({ downloads, command }) {
  const space = workspace({});
  for (const { name, content } of downloads) space.write(name, Buffer.from(await content.arrayBuffer()));
  return space.run(command.replace('flipcert ', '')).status === 0;
}

test.each(FORMATS.map(({ name, extensions }) => [name, extensions[0]]))(
  'the files of a mesh in %s are repaired, and the command shown accepts the downloads',
  async (format, extension) => {
    const files = Object.fromEntries(Object.entries(writtenFiles(MESH, `a${extension}`, format)).reverse());
    expect((await run('check', files)).report.verdict).toBe('not-delaunay');
    const answer = await run('repair', files);
    expect([answer.flips, await verified(answer)]).toEqual([1, true]);
  },
);

test.each([
  [{ 'a.csv': SURVEY, 'b.dxf': LINES }, 'points constraints'],
  [{ 'a.xml': TERRAIN, 'b.dxf': LINES, 'c.csv': SURVEY }, 'mesh constraints against'],
  [{ 'a.csv': NODES, 'b.csv': '0,1,2\n0,2,3\n', 'c.csv': '0,2\n' }, 'mesh triangles constraints'],
  [{ 'a.csv': NODES, 'b.json': '[[0,1,2],[0,2,3]]' }, 'mesh triangles'],
  [{ 'points.csv': '0,0,1\n8,0,1\n8,8,1\n', 'faces.csv': '0,1,2\n' }, 'mesh triangles'],
  [{ 'a.csv': NODES, 'a.triangles.csv': '0,1,2\n0,2,3\n' }, 'mesh companion'],
  [{ 'a.obj': OBJ, 'b.wkt': 'POLYGON((0 0,8 0,8 8,1 6.25,0 0))' }, 'mesh against'],
  [{ 'a.obj': OBJ, 'b.csv': '0,2\n1,3\n3,3\n' }, 'mesh against'],
])('roles are told by what the files hold, in either order: %#', async (files, expected) => {
  for (const entries of [Object.entries(files), Object.entries(files).reverse()]) {
    let roles;
    await run('check', Object.fromEntries(entries), {}, (step) => (roles = step.roles ?? roles));
    expect(Object.keys(files).map((name) => roles.get(name))).toEqual(expected.split(' '));
  }
});

test('a file that plays no part is a question, and never a pass on the points alone', async () => {
  const files = { 'elements.bin': '\0\x01\x02', 'nodes.csv': NODES };
  expect((await run('check', files)).remark.settledBy).toContainEqual(AS_POINTS);
  const alone = await run('check', files, { purpose: 'points' });
  expect([alone.kind, alone.report.warnings]).toEqual(['triangulated', ['elements.bin is not read']]);
  expect((await run('check', files, { unused: ['elements.bin'] })).kind).toBe('triangulated');
  expect((await run('check', files, { unused: Object.keys(files) })).remark.code).toBe('no-main-file');
});

test('choices stay with their file, and do not pass to one that takes its place', () => {
  const choices = { columns: ['pnezd'], breaklines: ['DITCH'], split: true };
  const before = { 'a.csv': 'points', 'b.dxf': 'constraints' };
  const stale = (after) =>
    staleChoices(choices, ...[before, after].map((one) => new Map(Object.entries(one))));
  expect(stale({ ...before, 'a.csv': 'against', 'c.xml': 'mesh' })).toEqual([]);
  expect(stale({ ...before, 'a.csv': 'against', 'c.csv': 'mesh' })).toEqual(['columns']);
  expect(stale({ 'a.csv': 'points' })).toEqual(['breaklines']);
  expect(stale({ ...before, 'a.csv': 'unused', 'c.csv': 'points' })).toEqual(Object.keys(choices));
});

test.each([
  ['numbers in order', SURVEY, ['pnezd', 'penzd']],
  ['numbers with gaps', SURVEY.replace(/^1/gm, '').replace(/^(\d+),/gm, '$17,'), ['pnezd', 'penzd']],
  ['names', SURVEY.replace(/^1/gm, 'P'), ['dnezd', 'denzd']],
])(
  'of a survey with %s both readings are offered, and one meets the breaklines',
  async (_, text, letters) => {
    const { preview } = await run('check', { 'a.csv': text, 'b.dxf': LINES });
    expect(preview.isInDoubt).toBe(true);
    expect(preview.readings.map(({ columns, segments }) => [...columns, segments.length])).toEqual([
      [letters[0], 9],
      [letters[1], 0],
    ]);
  },
);

test('a survey is saved as LandXML, unless it has no heights or another format is chosen', async () => {
  const names = [
    await run('check', { 'a.csv': SURVEY }),
    await run('check', { 'a.csv': SURVEY }, { to: 'dxf' }),
    await run('check', { 'a.csv': NODES }),
  ].map(({ name }) => name);
  expect(names).toEqual(['a.triangulated.xml', 'a.triangulated.dxf', 'a.triangulated.csv']);
});

test('points are not triangulated in the plane when the sphere is asked for, but are drawn', async () => {
  const { remark, plot } = await run('check', { 'a.csv': NODES }, { sphere: true });
  expect([remark.code, plot.coords.length]).toEqual(['not-on-sphere', 8]);
});

test('polygons are offered for triangulation, and filled', async () => {
  const files = { 'a.wkt': 'POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 2 7, 7 2, 2 2))' };
  expect((await run('check', files)).remark.settledBy).toContainEqual(AS_POINTS);
  expect((await run('check', files, { purpose: 'points', domain: 'outline' })).report.counts.triangles).toBe(
    7,
  );
});

test('a mesh in x and z names its plane, and is repaired there', async () => {
  const files = { 'a.obj': 'v 0 0 0\nv 8 0 0\nv 8 0 8\nv 1 0 6.25\nf 1 2 3\nf 1 3 4\n' };
  expect((await run('check', files)).remark.settledBy).toContainEqual({ option: 'plane', value: 'xz' });
  expect(await verified(await run('repair', files, { plane: 'xz' }))).toBe(true);
});

test('triangles under a name that is not read are a question too', async () => {
  const files = { 'a.json': '{"points": [[0, 0], [4, -1], [8, 0], [4, 1]], "tris": [[0, 1, 2], [0, 2, 3]]}' };
  expect(await run('check', files)).toMatchObject({
    remark: { settledBy: [AS_POINTS], particulars: { passed: [expect.stringContaining('tris')] } },
  });
});

test('a gap that a rebuild fills beside two regions does not spoil the command', async () => {
  const regions = { of: [0, 1], values: [[1], [2]] };
  const notched = typed({ coords: [0, 0, 8, -9, 4, 0, 8, 9], triangles: [0, 1, 2, 0, 2, 3], regions });
  const answer = await run('rebuild', writtenFiles(notched, 'a.msh'));
  expect([answer.command.endsWith('--no-regions'), await verified(answer)]).toEqual([true, true]);
});

test('a surface is named so that the command takes the same one', () => {
  expect(
    [
      ['a', 'b'],
      ['2', '1'],
    ].map((names) => surfaceFlag(names, 0)),
  ).toEqual([1, '2']);
});
