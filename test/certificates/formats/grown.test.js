// MSH and 2DM with points added, and materials through a rebuild.
import { expect, test } from 'vitest';
import { toBytes, withMesh, writeMesh } from '../../../certificates/formats/index.js';
import { check, repair } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { readFiles } from '../../support/files.js';

const CONFORM = { domain: 'outline', require: 'conforming', split: true };

function repaired(name, text, options = CONFORM) {
  const file = readFiles({ [name]: text }, { keepOriginal: true });
  const { files, warnings, keepsInput } = writeMesh(withMesh(file, repair(file, options).mesh), name);
  const made = Buffer.from(toBytes(files[0].chunks)).toString();
  return { file, text: made, back: readFiles({ [name]: made }), warnings, keepsInput };
}

function areas({ coords, triangles, regions }) {
  const sums = {};
  for (const [t, k] of regions.of.entries()) {
    const [a, b, c, d, e, f] = [...triangles.subarray(3 * t, 3 * t + 3)].flatMap((p) => [
      coords[2 * p],
      coords[2 * p + 1],
    ]);
    sums[regions.values[k]] =
      (sums[regions.values[k]] ?? 0) + Math.abs((c - a) * (f - b) - (d - b) * (e - a)) / 2;
  }
  return Object.fromEntries(Object.entries(sums).map(([tag, sum]) => [tag, sum.toFixed(9)]));
}

const sms = (points, elements, rest = '') =>
  `MESH2D\n${elements.map((e, k) => `E3T ${k + 1} ${e}\n`).join('')}${points.map((p, k) => `ND ${k + 1} ${p} 0\n`).join('')}${rest}`;
const DEVICE = ['0 0', '9 3', '7 8', '1 5', '5 0.5'];
const PARTS = ['1 2 3 1', '1 3 4 1', '1 5 2 2'];

test('2DM keeps its cards and materials, and its nodestring passes through the new nodes', () => {
  const given = sms(DEVICE, PARTS, 'NS 4 1\nNS -2 7 "gate"\nBCN 1 1 2').replaceAll('\n', '\r\n');
  const { file, back, text, warnings } = repaired('a.2dm', given);
  expect(areas(back)).toEqual(areas(file));
  expect(check(back, { require: 'conforming' }).passes).toBe(true);
  expect(text).toMatch(/NS( \d+)+ -2 7 "gate"\r\nBCN 1 1 2$/);
  expect(text).not.toMatch(/[^\r]\n/);
  expect(warnings.join()).toContain('the BCN cards unchanged, with nothing for the new nodes');
});

test('a nodestring that spans two edges gets the points of both', () => {
  const { back, keepsInput } = repaired(
    'a.2dm',
    sms(['0 0', '9 3', '18 6', '4 2'], ['1 2 4 1', '2 3 4 1'], 'NS 3 -1\n'),
  );
  expect([keepsInput, back.constraints.length > 4]).toEqual([true, true]);
  expect(check(back, { require: 'conforming' }).passes).toBe(true);
});

const MSH = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n${DEVICE.map((p, k) => `${k + 1} ${p} 0\n`).join('')}$EndNodes
$Elements\n6\n1 1 2 7 1 1 2\n2 1 2 8 1 2 1\n3 2 2 1 1 1 2 3\n4 2 2 1 1 1 3 4\n5 2 2 2 2 1 5 2\n6 2 2 3 2 2 5 1\n$EndElements\n`;
const view = (kind, rows) =>
  `$${kind}\n1\n"v"\n1\n0\n3\n0\n1\n${rows.length}\n${rows.join('\n')}\n$End${kind}\n`;
const rowsOf = (text, kind) =>
  text
    .split(`$${kind}\n`)[1]
    .split('\n$End')[0]
    .split('\n')
    .slice(8)
    .map((row) => row.split(' ').map(Number));

test('MSH keeps groups that overlap, and its data', () => {
  const data =
    view('NodeData', ['1 0', '2 9', '3 7', '4 1', '5 5']) +
    view('ElementData', ['5 2.5']) +
    view('ElementNodeData', ['1 2 0 9']);
  const { file, back, text } = repaired('a.msh', MSH + data);
  expect(areas(back)).toEqual(areas(file));
  for (const k of back.constraintTags.of) expect(back.constraintTags.values[k]).toEqual([7, 8]);
  expect(check(back, { domain: 'outline', require: 'conforming' }).passes).toBe(true);
  const xs = [...back.coords].filter((_, i) => i % 2 === 0);
  expect(rowsOf(text, 'NodeData')).toEqual(xs.map((x, p) => [p + 1, expect.closeTo(x, 9)]));
  const oxide = [...back.numbering.triangles].filter((_, t) =>
    back.regions.values[back.regions.of[t]].includes(2),
  );
  expect(rowsOf(text, 'ElementData')).toEqual(oxide.map((tag) => [tag, 2.5]));
  expect(rowsOf(text, 'ElementNodeData')).toEqual(
    [...back.constraintTags.of].map((_, c) => [
      back.numbering.constraints[c],
      2,
      ...[0, 1].map((i) => expect.closeTo(xs[back.constraints[2 * c + i]], 9)),
    ]),
  );
});

test.each([
  ['1 4\n2 3', false],
  ['3 3\n3 3', true],
])('the periodic pairs %j are kept: %s', (pairs, isKept) => {
  const { text, warnings } = repaired('a.msh', `${MSH}$Periodic\n1\n1 1 2\n2\n${pairs}\n$EndPeriodic\n`);
  expect([text.includes('$Periodic'), warnings.join().includes('$Periodic')]).toEqual([isKept, !isKept]);
});

const FLAT = ['0 0', '8 0', '7 1', '1 1', '4 -1', '2 0'];
test.each([
  ['a loose point on the border', sms(FLAT, PARTS), {}],
  ['a hanging point', sms(FLAT, ['1 2 3 1', '1 3 4 1', '1 5 6 2', '6 5 2 2']), {}],
  ['a loose point, made conforming', sms(FLAT, PARTS), CONFORM],
  ['a line across the border', sms(DEVICE, PARTS, 'NS 5 -3\n'), { split: true }],
  ['a line across it, made conforming', sms(DEVICE, PARTS, 'NS 5 -4\n'), CONFORM],
])('a rebuild keeps the materials with %s', (_, text, options) => {
  const { file, back } = repaired('a.2dm', text, { ...options, rebuild: true });
  expect(areas(back)).toEqual(areas(file));
  expect(check(back).verdict).toBe('delaunay');
});

test('ADCIRC takes no new points, and every way on works', () => {
  const space = workspace({ 'a.14': 'bay\n1 3\n1 0 0 1\n2 9 3 1\n3 4 2 1\n1 3 1 2 3\n0\n0\n0\n0\n' });
  const asked = 'a.14 --require conforming';
  for (const words of [`check ${asked}`, `repair ${asked} -o b.14`]) {
    const { stdout, stderr } = space.run(words);
    expect(space.run(/next: flipcert (.*)/.exec(stdout + stderr)[1]).status).toBe(0);
  }
  const { stderr } = space.run(`repair ${asked} --split -o c.14`);
  expect(space.run(`repair ${asked} --split ${/boundary tables.* with (-.*)/.exec(stderr)[1]}`).status).toBe(
    0,
  );
});
