// Medit's text format: read, and given back whole.
import { expect, test } from 'vitest';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { PLATE } from './samples/medit.js';

const read = (text) => readFiles({ 'a.mesh': text });

test('edges and the borders of references are constraints', () => {
  expect(plain(read(PLATE))).toMatchObject({ z: [1, 2, 3, 4, 5, 6], constraints: [0, 1, 1, 2] });
  expect(read(PLATE)).toMatchObject({ regions: { values: [[7], [9]] }, precision: undefined });
});

test('version 1 declares 32 bits, and in two dimensions the third number is a reference', () => {
  const file = read('MeshVersionFormatted\n1 Dimension\n2 Vertices 3 0 0 5 1 0 5 0 1 5 Triangles 1 1 2\n3 0');
  expect(file.precision).toBe('declared-single');
  expect(plain(file)).toEqual({ coords: [0, 0, 1, 0, 0, 1], triangles: [0, 1, 2], constraints: [] });
});

test('other sections are passed over, and kept by a repair', () => {
  const others = 'Identifier\n"End of Triangles"\nComments 1\nEdges 9\nTetrahedra 0\nNormals 1 nan 0 1e-3\n';
  const before = PLATE.replace('Edges', `${others}RequiredTriangles 1 3\nEdges`);
  expect(plain(read(before))).toEqual(plain(read(PLATE)));
  const { text, flips, warnings } = repairedFile('a.mesh', before);
  const masked = (all) => all.replace(/^\d \d \d 7$/gm, '');
  expect([flips, masked(text)]).toEqual([1, masked(before)]);
  expect(warnings.join()).toContain('"RequiredTriangles"');
});

test.each([
  ['Triangles\n4', 'Triangles\n3', 'line 23: expected a keyword'],
  ['End', 'Tetrahedra 1 1 2 3 4 0', 'line 24: the file has 1 element under Tetrahedra'],
  ['End', 'Quadrilaterals 2\n1 2 3 4 0\n2 5 6 9 0', 'line 26: the file has no node 9'],
  ['1 3 4 7', '0 3 4 7', 'line 21: the file has no node 0'],
  ['Dimension 3', '', 'Dimension must come before Vertices'],
])('%s as %s is refused', (from, to, message) => {
  expect(() => read(PLATE.replace(from, to))).toThrow(message);
});
