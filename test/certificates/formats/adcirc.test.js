// The grids of ADCIRC and SCHISM: read, and given back whole.
import { expect, test } from 'vitest';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';
import { BASIN } from './samples/adcirc.js';

test.each(['fort.14', 'a.grd', 'a.gr3', 'hgrid.ll', 'input'])(
  '%s is read, without its boundaries',
  (name) => {
    const file = readFiles({ [name]: BASIN });
    expect(plain(file)).toEqual({ ...KITE, z: [1.5, 0.25e-100, 3, -4] });
    expect(file.notes.join()).toContain('a depth, positive down');
  },
);

test.each(['', 'DSAA', '1 2 3'])('the title may be "%s"', (title) => {
  const text = BASIN.replace(/.*/, title).replaceAll('\n', '\r\n');
  expect(plain(readFiles({ 'a.grd': text })).triangles).toEqual(KITE.triangles);
});

test('a raster and a table are not taken for grids', () => {
  expect(() => readFiles({ 'a.grd': 'DSAA\n2 2\n0 1\n0 1\n0 9\n1 2\n3 9\n' })).toThrow(
    /Surfer|does not begin/,
  );
  expect(readFiles({ input: 'x y z\n1 2 3\n4 5 6\n7 9 9\n' }, { purpose: 'points' }).format).toBe('txt');
});

test('a repair keeps all but the corners', () => {
  const { text, flips } = repairedFile('fort.14', BASIN);
  const masked = (all) => all.replace(/^1 3 \d \d \d\n2,3,\d,\d,\d/m, '');
  expect([flips, masked(text)]).toEqual([1, masked(BASIN)]);
});

test.each([
  ['2, 4', '1, 4', 'line 8: there are more elements'],
  ['2, 4', '2000, 4', 'the header promises 2,000 elements'],
  ['1 3 1 2 3', '1 6 1 2 3 4 1 2', 'line 7: this element has 6 nodes'],
  ['8 8 3', '8 NaN 3', 'line 5: expected a coordinate'],
])('%s as %s is refused', (from, to, message) => {
  expect(() => readFiles({ 'fort.14': BASIN.replace(from, to) })).toThrow(message);
});

test('numbers after the corners of an element are stale after a flip, and comments are not', () => {
  const warnings = (text) => repairedFile('fort.14', text).warnings.join();
  expect(warnings(BASIN.replace('1 3 1 2 3', '1 3 1 2 3 0.025'))).toContain('extra columns of the elements');
  expect(warnings(BASIN)).toBe('');
});
