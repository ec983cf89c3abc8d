// The page's jobs, without a browser.
import { expect, test } from 'vitest';
import { FORMATS, sourceOf } from '../../../certificates/formats/index.js';
import { surfaceFlag } from '../../../certificates/page/choices.js';
import { work } from '../../../certificates/page/work.js';
import { workspace } from '../../support/command.js';
import { typed, writtenFiles } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';

const MESH = typed({ ...KITE, z: [1, 2, 3, 5] });
const AS_POINTS = { option: 'purpose', value: 'points' };
const run = (job, files, choices = {}) =>
  work(
    job,
    Object.entries(files).map(([name, content]) => sourceOf(content, name)),
    choices,
    () => {},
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

test('a file that plays no part is a question, and never a pass on the points alone', async () => {
  const files = { 'nodes.csv': 'x,y\n0,0\n8,0\n8,8\n1,6.25\n', 'elements.csv': '0,1,2\n0,2,3\n' };
  expect(await run('check', files)).toMatchObject({ kind: 'trouble', remark: { code: 'unread-files' } });
  expect((await run('check', files, { triangles: 'elements.csv' })).report.verdict).toBe('not-delaunay');
  expect((await run('check', files, { file: 'nodes.csv' })).remark.settledBy).toContainEqual(AS_POINTS);
  const alone = await run('check', files, { file: 'nodes.csv', purpose: 'points' });
  expect([alone.kind, alone.report.warnings]).toEqual(['triangulated', ['elements.csv is not read']]);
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
