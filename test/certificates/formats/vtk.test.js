// Legacy VTK: binary files, regions from a cell array, and giving a file back whole.
import { expect, test } from 'vitest';
import { readFiles, repairedFile } from '../../support/files.js';
import { legacy, POINTS, TRIANGLES, TYPES } from './samples/vtk.js';

const read = (content, options) => readFiles({ 'a.vtk': content }, options);
const regionsOf = ({ regions }) => Array.from(regions.of, (k) => regions.values[k][0]);
const LAYOUTS = [false, true].flatMap((binary) => [false, true].map((offsets) => ({ binary, offsets })));
const polyData = (rest) =>
  `# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 7 double\n${POINTS.join(' ')}\n${rest}`;

test.each(LAYOUTS)('every type of number is read: %o', (layout) => {
  for (const type of Object.keys(TYPES)) {
    const file = read(legacy({ ...layout, type }), { regionArray: 'MaterialIDs' });
    expect([...file.coords]).toEqual(POINTS.filter((_, k) => k % 3 < 2));
    expect([...file.triangles]).toEqual(TRIANGLES);
    expect([...file.constraints].sort()).toEqual([0, 0, 1, 2]);
    expect(regionsOf(file)).toEqual([1, 2, 3, 3]);
    expect(file.precision).toBe(
      type === 'float' ? (layout.binary ? 'single' : 'declared-single') : undefined,
    );
  }
});

test.each(LAYOUTS)('cell arrays are named: %o', (layout) => {
  const content = legacy(layout);
  expect(read(content).notes.join()).toContain('regionArray: "MaterialIDs"');
  expect(regionsOf(read(content, { regionArray: 'wall stress' }))).toEqual([32, 13, 9, 10]);
  expect(() => read(content, { regionArray: 'flow' })).toThrow(
    'the file has "wall stress" and "MaterialIDs"',
  );
});

test.each(LAYOUTS)('a repair changes only corners: %o', (layout) => {
  const { bytes, flips, warnings } = repairedFile('a.vtk', legacy(layout));
  expect(flips).toBe(2);
  expect(warnings.join()).toContain('"wall stress"');
  expect(Buffer.from(bytes)).toEqual(legacy({ ...layout, triangles: [...read(bytes).triangles] }));
  expect(repairedFile('a.vtk', bytes).bytes).toEqual(bytes);
});

test('a strip is kept until it changes', () => {
  const text = polyData('TRIANGLE_STRIPS 1 5\n4 4 5 2 6\n');
  expect(repairedFile('a.vtk', text).warnings.join()).toContain('cell 0 is a triangle strip');
  const legal = polyData('TRIANGLE_STRIPS 1 5\n4 2 4 6 5\nPOLYGONS 2 8\n3 0 1 2\n3 0 2 3\n');
  expect(repairedFile('a.vtk', legal)).toMatchObject({ keepsInput: true, flips: 1 });
});

test('cell data has lines before polygons, whatever the order of the file', () => {
  const text = polyData(
    'POLYGONS 2 8\n3 0 1 2\n3 0 2 3\nLINES 1 3\n2 0 1\nCELL_DATA 3\nSCALARS m int\n7 8 9\n',
  );
  expect(regionsOf(read(text, { regionArray: 'm' }))).toEqual([8, 9]);
  expect(read(text.slice(0, -4)).triangles).toHaveLength(6);
  expect(() => read(text.slice(0, -4), { regionArray: 'm' })).toThrow('truncated');
});

test('quadrilaterals are counted, and a truncated file is refused', () => {
  expect(() => read(polyData('POLYGONS 2 10\n4 0 1 2 3\n4 2 4 5 6\n'))).toThrow(
    /cell 0: .* 2 quadrilaterals/,
  );
  expect(() => read(legacy({ binary: true }).subarray(0, 420))).toThrow(/byte \d+: .*truncated/);
});

test('Lagrange and Bézier cells are read if they are linear', () => {
  const grid = (cells, types) =>
    polyData(`CELLS 2 ${cells.split(' ').length}\n${cells}\nCELL_TYPES 2\n${types}\n`).replace(
      'POLYDATA',
      'UNSTRUCTURED_GRID',
    );
  for (const types of ['69 68', '76 75']) {
    const { triangles, constraints } = read(grid('3 0 1 2 2 1 2', types));
    expect([...triangles, ...constraints]).toEqual([0, 1, 2, 1, 2]);
  }
  expect(() => read(grid('6 0 1 2 3 4 5 2 1 2', '69 68'))).toThrow(/cell 0.*higher order/);
  expect(() => read(grid('3 0 1 2 3 0 1 2', '69 68'))).toThrow(/cell 1.*higher order/);
  expect(() => read(grid('3 0 1 2 4 0 1 2 3', '69 70'))).toThrow('quadrilateral');
});

test.each([
  ['CELL_DATA 1\nNORMALS n float\n0 0 -1\n', true],
  [`POINT_DATA 7\nVECTORS Normals float\n${'0 0 -1\n'.repeat(7)}`, true],
  ['CELL_DATA 1\nFIELD f 1\ncell_normals 3 1 float\n0 0 -1\n', true],
  ['CELL_DATA 1\nVECTORS flow float\n0 0 -1\n', false],
])('turning a triangle over under %j warns: %s', (data, warns) => {
  const warnings = (corners) =>
    repairedFile('a.vtk', polyData(`POLYGONS 1 4\n3 ${corners}\n${data}`)).warnings;
  expect(warnings('0 2 1')).toEqual(warns ? [expect.stringMatching(/normals.* 1 triangle turned/)] : []);
  expect(warnings('0 1 2')).toEqual([]);
});
