// Points added to VTK, VTU, VTP and Triangle's files: the model's data must follow.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { readFiles } from '../../support/files.js';
import { legacy, POINTS } from './samples/vtk.js';
import { KITES, STRIPS, vtkXml } from './samples/vtu.js';

const CONFORMING = ['--domain', 'outline', '--require', 'conforming'];

function split(files, ...flags) {
  const [name] = Object.keys(files);
  const output = name.replace('a.', 'o.');
  const { run, path } = workspace(files);
  const words = [...CONFORMING, ...flags];
  const done = run(['repair', name, ...words, '--split', '-o', output, '--cert', 'c.flipcert']);
  expect(done).toMatchObject({ status: 0 });
  expect(run(['check', output, ...words])).toMatchObject({ status: 0 });
  expect(run(['verify', 'c.flipcert', output, '--domain', 'outline', ...flags])).toMatchObject({
    status: 0,
  });
  return { stderr: done.stderr, output, read: (file = output) => readFileSync(path(file)) };
}

/** The area of each region, and the length of the lines of each tag. */
function measures({ coords, triangles, constraints, regions, constraintTags }) {
  const sums = {};
  const step = (a, b) => [0, 1].map((axis) => coords[2 * b + axis] - coords[2 * a + axis]);
  const add = (key, size) => Object.assign(sums, { [key]: (sums[key] ?? 0) + size });
  for (const [t, k] of regions.of.entries()) {
    const [u, v] = [1, 2].map((i) => step(triangles[3 * t], triangles[3 * t + i]));
    add(`area ${regions.values[k]}`, Math.abs(u[0] * v[1] - u[1] * v[0]) / 2);
  }
  for (const [c, k] of constraintTags?.of.entries() ?? [])
    add(`line ${constraintTags.values[k]}`, Math.hypot(...step(constraints[2 * c], constraints[2 * c + 1])));
  return Object.fromEntries(Object.entries(sums).map(([key, sum]) => [key, sum.toFixed(9)]));
}

const TAGGED = { ...KITES, CellData: [['MaterialIDs', 'Int16', [7, 1, 2, -3, -3]]] };
const THIN = POINTS.map((value, k) => (k % 3 === 1 ? value / 4 : value));
const THIN_STRIPS = {
  ...STRIPS,
  Points: [['Points', 'Float32', THIN, 'NumberOfComponents="3"']],
  Lines: [
    ['connectivity', 'Int32', [3, 0, 2]],
    ['offsets', 'Int32', [3]],
  ],
};

test.each(
  [
    ['a.vtk', legacy()],
    ['a.vtk', legacy({ binary: true })],
    ['a.vtk', legacy({ binary: true, offsets: true, type: 'float' })],
    ['a.vtu', vtkXml([TAGGED])],
    ['a.vtu', vtkXml([TAGGED], { storage: 'binary', zlib: true })],
    ['a.vtu', vtkXml([TAGGED], { storage: 'raw', header: 'UInt64', little: false })],
    ['a.vtp', vtkXml([THIN_STRIPS], { storage: 'base64', type: 'PolyData' }), 'zone'],
  ].map(([name, content, array = 'MaterialIDs']) => [name, content, array]),
)('%s (%#) keeps its materials and tagged lines', (name, content, regionArray) => {
  const { stderr, read } = split({ [name]: content }, '--region-array', regionArray);
  expect(stderr).not.toMatch(/afresh/);
  const [before, after] = [content, read()].map((bytes) => readFiles({ [name]: bytes }, { regionArray }));
  expect(after.coords.length).toBeGreaterThan(before.coords.length);
  expect(measures(after)).toEqual(measures(before));
});

const FLAT = `# vtk DataFile Version 2.0\nflat\nASCII\nDATASET POLYDATA\nPOINTS 3 float\n0 0 0 8 0 0 4 3 0
POLYGONS 1 4\n3 0 1 2\nLINES 1 3\n2 1 0\nCELL_DATA 2\nSCALARS tag int\n7 1\nGLOBAL_IDS id int\n5 6
POINT_DATA 3\nFIELD f 3\nheat 1 3 double\n1 2 9\nwall 1 3 long\n9007199254740993 4 0\nname 1 3 string\na\na\n\n`;

test('reals are interpolated, labels copied with a warning, and ids numbered on', () => {
  const { stderr, read } = split({ 'a.vtk': FLAT });
  const text = String(read()).replace(/\s+/g, ' ');
  expect(text).toContain(
    'LINES 2 6 2 1 3 2 3 0 CELL_DATA 4 SCALARS tag int 7 7 1 1 GLOBAL_IDS id int 5 7 6 8',
  );
  expect(text).toMatch(
    /heat 1 4 double 1 2 9 1.5 wall 1 4 long 9007199254740993 4 0 (9007199254740993|4) name 1 4 string a a a/,
  );
  expect(stderr).toMatch(/point data "wall" cannot be interpolated/);
});

test('data that cannot be extended is dropped with a warning', () => {
  const { stderr } = split({ 'a.vtk': FLAT.replace('heat 1 3', 'heat 1 2') });
  expect(stderr).toMatch(/afresh.*2 values for 3[\s\S]*does not carry point and cell data/);
});

test.each([
  ['1 1\n1 1 2 7', 7],
  ['0 0', 1],
])("Triangle's attributes, markers and seeds carry over, with the segments %j", (segments, marker) => {
  const { stderr, read } = split({
    'a.ele': '1 3 1\n1 1 2 3 5\n',
    'a.node': '3 2 2 1\n1 0 0 0 10 2\n2 8 0 0 20 3\n3 4 3 0 90 4\n',
    'a.poly': `0 2 0 0\n${segments}\n0\n1\n1 4 1 5 -1\n`,
  });
  expect(stderr).not.toMatch(/not carry/);
  expect(String(read('o.node'))).toBe(
    `4 2 2 1\n1 0 0 0 10 2\n2 8 0 0 20 3\n3 4 3 0 90 4\n4 4 0 0 15 ${marker}\n`,
  );
  expect(String(read())).toMatch(/^2 3 1\n(.* 5\n){2}$/);
  expect(String(read('o.poly'))).toMatch(
    marker === 7 ? /2 1\n1 1 4 7\n2 4 2 7\n0\n1\n1 4 1 5 -1\n$/ : /\n1 4 1 5 -1\n$/,
  );
});
