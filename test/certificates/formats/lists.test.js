// MIKE, FVCOM, SU2 and XMS TIN, and quadrilaterals in the formats that list nodes and elements.
import { expect, test } from 'vitest';
import { formatOf } from '../../../certificates/formats/choose.js';
import { sourceOf, toBytes } from '../../../certificates/formats/index.js';
import { workspace } from '../../support/command.js';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';
import { FVCOM, MIKE, MIXED, SU2, TIN, tin } from './samples/lists.js';

const FILES = { 'a.mesh': MIKE, 'a_grd.dat': FVCOM, 'a.su2': SU2, 'a.tin': TIN };
const ZONES = `NZONE= 2\nIZONE= 1\n${SU2}\nIZONE= 2\n\n${SU2}`;
const TINS = `${TIN}${tin('"top of rock"')}`;
const read = (name, text, options) => readFiles({ [name]: text }, options);
const changedLines = (before, after) =>
  after.split('\n').flatMap((line, k) => (line === before.split('\n')[k] ? [] : [k + 1]));

test.each([
  ['a.mesh', 'mike', [7, 8]],
  ['a_grd.dat', 'fvcom', [3, 4]],
  ['a.su2', 'su2', [4, 5]],
  ['a.tin', 'xms-tin', [11, 12]],
])('%s is read, with or without its name, and given back whole', (name, format, changed) => {
  const mesh = format === 'su2' ? { ...KITE, constraints: [0, 1] } : { ...KITE, z: [1, 2, 3, 4] };
  for (const file of [read(name, FILES[name]), read('input', FILES[name].replaceAll('\n', '\r\n'))])
    expect([file.format, file.domain, plain(file)]).toEqual([format, 'outline', mesh]);
  const { text, warnings } = repairedFile(name, FILES[name]);
  expect([changedLines(FILES[name], text), warnings]).toEqual([changed, []]);
});

test.each(Object.entries(MIXED))('%s has a quadrilateral, which a rewriting leaves alone', (name, text) => {
  const { triangles, otherFaces, original } = read(name, text, { keepOriginal: true });
  expect([[...triangles], [...otherFaces.corners]]).toEqual([KITE.triangles, [1, 4, 5, 2]]);
  expect([...otherFaces.numbers]).toEqual([name === 'a.su2' ? 1 : 2]);
  const changes = [
    { triangle: 0, corners: [0, 1, 3] },
    { triangle: 1, corners: [1, 2, 3] },
  ];
  const back = read(name, toBytes(original.rewrite(changes, triangles)));
  expect([[...back.triangles], back.otherFaces]).toEqual([[0, 1, 3, 1, 2, 3], otherFaces]);
});

test("2DM's quadrilaterals have materials", () => {
  const { regions, faceTags } = read('a.2dm', MIXED['a.2dm']);
  expect([[...regions.of], [...faceTags.of], faceTags.values]).toEqual([[0, 0], [1], [[7], [9]]]);
  expect(regions.values).toBe(faceTags.values);
});

test.each([
  ['LONG/LAT', true, 'EPSG:4326'],
  ['GEOGCS["ED50",UNIT["Degree",0.017]]', true, '"ED50"'],
  ['GEOGCS["NTF",UNIT["Grad",0.015]]', undefined, '"NTF"'],
  ['PROJCS["Grid 7",GEOGCS["ED50"]]', undefined, '"Grid 7"'],
  ['UTM-33', undefined, '"UTM-33"'],
  ['NON-UTM', undefined, undefined],
])("MIKE's %s is read from both headers", (projection, sphere, title) => {
  for (const start of ['4', '100079 1000 4']) {
    const file = read('a.mesh', MIKE.replace(/.*/, `${start} ${projection}`));
    expect([file.sphere, file.crs?.title]).toEqual([sphere, title]);
  }
});

test('nodes go by their places, with a warning if their labels differ', () => {
  const file = read('a.mesh', MIKE.replace('2 8 0', '3 8 0').replace('3 8 8', '2 8 8'));
  expect(plain(file).triangles).toEqual(KITE.triangles);
  expect(file.warnings.join()).toContain('line 3: node 2 of the list is labelled 3');
});

test('tables stay tables', () => {
  const rows = '1 0 0 5\n2 8 0 5\n3 8 8 5\n';
  expect(formatOf(sourceOf(`Node Number = 3\n${rows}`, 'a_dep.dat')).name).toBe('txt');
  expect(formatOf(sourceOf(`3 points\n${rows}`, 'input')).name).toBe('txt');
});

test('FVCOM without its counts is read when asked for', () => {
  const file = read('a.dat', FVCOM.replace(/^.*\n.*\n/, ''), { format: 'fvcom' });
  expect(plain(file)).toEqual({ ...KITE, z: [1, 2, 3, 4] });
});

test("FVCOM's last column is stale after a flip only if it tells cells apart", () => {
  const warnings = (last) => repairedFile('a.dat', FVCOM.replace('3 4 1', `3 4 ${last}`)).warnings.length;
  expect([1, 2, 7].map(warnings)).toEqual([0, 0, 1]);
});

test("SU2's markers have names", () => {
  const { values, names } = read('a.su2', SU2.replace('wall', 'Düse 1 % inlet')).constraintTags;
  expect([values, [...names]]).toEqual([[[1]], [[1, 'Düse 1']]]);
});

test.each([
  ['a.su2', ZONES, 2, [26, 27]],
  ['a.su2', ZONES, 1, [6, 7]],
  ['a.tin', TINS, 'top of rock', [23, 24]],
])('one surface of %s is repaired, and the other kept (%#)', (name, text, surface, changed) => {
  expect(() => read(name, text)).toThrow(/there are 2 (zones|TINs): choose one/);
  expect(changedLines(text, repairedFile(name, text, { surface }).text)).toEqual(changed);
});

test.each([
  ['a.mesh', '2 3 21', '2 6 22', 'line 6: the elements have 6 nodes'],
  ['a.mesh', '2 3 21', '1 3 21', 'line 8: there is more data'],
  ['a.mesh', '1 1 2 3', '1 1 2 3 4', 'line 7: expected the end of the line'],
  ['a.mesh', '  4  ', ' 3 ', /line 5: /],
  ['a.mesh', '  4  ', ' 4000000000 ', 'the header promises 4,000,000,000 nodes'],
  ['a_grd.dat', '= 2', '= 1', 'line 4: node 1 should be here'],
  ['a_grd.dat', '= 4', '= 3', 'line 8: there are more nodes'],
  ['a_grd.dat', '= 4', '= 5', 'the file ends after 4 of 5 nodes'],
  ['a.su2', 'NDIME= 2', 'NDIME= 3', 'line 2: the mesh has 3 dimensions'],
  ['a.su2', '5 0 2 3', '10 0 1 2 3', 'line 5: this element has type 10'],
  ['a.su2', 'NELEM=2', 'NELEM=1', 'line 5: there is more data'],
  ['a.su2', 'NMARK= 1', 'NMARK= 2', 'a marker is missing'],
  ['a.su2', 'FFD_NBOX', 'NDIME', 'line 15: NDIME comes twice'],
  ['a.su2', '3 0 1', '3 0 4', 'line 14: the file has no node 4'],
  ['a.su2', '% a kite', 'NZONE= 2\nIZONE= 1', 'the file has 1 of the 2 zones'],
  ['a.tin', 'TRI 2', 'TRI 1', 'line 12: there is more data'],
  ['a.tin', 'ENDT', '', 'does not end with ENDT'],
  ['a.tin', '1 3 4', '0 3 4', 'line 12: the file has no node 0'],
])('%s with %s as %s is refused', (name, from, to, message) => {
  expect(() => read(name, FILES[name].replace(from, to))).toThrow(message);
});

test('an audit finds each grid and surface, and not the files beside them', () => {
  const files = {
    ...FILES,
    'b.su2': ZONES,
    'b.tin': TINS,
    'a_dep.dat': 'Node Number = 1\n0 0 5\n',
    'c.tin': '// CAD',
  };
  const { meshes } = JSON.parse(workspace(files).run('audit . --json').stdout);
  expect(meshes.map(({ verdict }) => verdict)).toEqual(Array(8).fill('not-delaunay'));
});

test("the way on from an invalid FVCOM grid works, though .dat is a table's extension", () => {
  const { run } = workspace({
    'a_grd.dat': FVCOM.replace('= 2', '= 3').replace('3 4 1\n', '3 4 1\n3 1 1 2 1\n'),
  });
  const [, command] = /next: flipcert (.*)/.exec(run('check a_grd.dat').stdout);
  expect(run(command).status).toBe(0);
});
