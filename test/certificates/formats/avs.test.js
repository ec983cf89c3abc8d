// AVS UCD: read, and given back whole.
import { expect, test } from 'vitest';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';
import { LAYER } from './samples/avs.js';

test.each(['a.inp', 'a.avs', 'a.ucd', 'input'])('%s is read, with its lines and materials', (name) => {
  const file = readFiles({ [name]: LAYER });
  expect(plain(file)).toEqual({ ...KITE, constraints: [0, 1] });
  expect([file.regions.values, file.constraintTags.values]).toEqual([[[5]], [[2]]]);
});

test('a repair keeps the data, and names what is stale', () => {
  const { text, flips, warnings } = repairedFile('a.inp', LAYER);
  const masked = (all) => all.replace(/tri( {2}\d){3}/g, '');
  expect([flips, masked(text)]).toEqual([1, masked(LAYER)]);
  expect(warnings).toEqual([expect.stringContaining('keeps the cell array "flux" unchanged')]);
});

test('materials keep an edge from being flipped', () => {
  const text = LAYER.replace('002   5', '002   6');
  expect(repairedFile('a.inp', text)).toMatchObject({ flips: 0, text });
});

test.each([
  ['4    4', '4    1', 'line 8: there are more cells'],
  ['tri  1  3  4', 'quad 1 2 3 9', 'line 8: the file has no node 9'],
  ['tri  1  3  4', 'tet 1 2 3 4', 'line 8: this cell is a solid'],
  ['tri  1  3  4', 'tri 1 3 4 2', 'line 8: expected the end of the line'],
  ['pt  4', 'pt  9', 'line 10: the file has no node 9'],
])('%s as %s is refused', (from, to, message) => {
  expect(() => readFiles({ 'a.inp': LAYER.replace(from, to) })).toThrow(message);
});
