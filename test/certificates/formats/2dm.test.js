// SMS's 2DM: read, written, and given back whole.
import { expect, test } from 'vitest';
import { toBytes, withMesh, writeMesh } from '../../../certificates/formats/index.js';
import { repair, verify } from '../../../certificates/index.js';
import { plain, readFiles, repairedFile, typed, writtenFiles } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';
import { CHANNEL } from './samples/2dm.js';

const read = (text, options) => readFiles({ 'a.2dm': text }, options);

test('elements may come first, and lines, nodestrings and the borders of materials are constraints', () => {
  const file = read(CHANNEL);
  expect(plain(file)).toMatchObject({
    z: [1, 2, 3, 4, 5, 6],
    triangles: [0, 1, 2, 0, 2, 3, 1, 4, 5, 1, 5, 2],
    constraints: [4, 5, 3, 0, 0, 1, 1, 4, 1, 2],
  });
  expect(file).toMatchObject({ domain: 'outline', regions: { values: [[1], [2]] } });
  expect([...file.numbering.points]).toEqual([1, 20, 300, 4, 50, 60]);
  expect([...file.numbering.triangles]).toEqual([5, 6, 8, 9]);
  expect(file.constraintTags.names.get(7)).toBe('left bank');
});

test('a further column is a material only if it is declared, and whole throughout', () => {
  const whole = CHANNEL.replace('0.25', '4').replace('0.50', '5').replace('1.0', '2');
  expect(read(whole).regions.values.map(String)).toEqual(['1,4', '1,5', '2,2']);
  expect(read(whole.replace('ELEM 2', 'ELEM 1')).regions.values).toEqual([[1], [2]]);
});

test('a repair changes only corners, keeps the columns, and warns of the elevations', () => {
  const { text, flips, warnings } = repairedFile('a.2dm', CHANNEL);
  const masked = (all) => all.replace(/^(E3T +[56])( {3}[ \d]{2}\d){3}/gm, '$1');
  expect(flips).toBe(1);
  expect(text).not.toBe(CHANNEL);
  expect(masked(text)).toBe(masked(CHANNEL));
  expect(warnings.join()).toContain('the extra columns of the elements');
  expect(repairedFile('a.2dm', text).text).toBe(text);
});

test('what is written from scratch has the same regions and constraints', () => {
  const file = read(CHANNEL);
  const back = readFiles(writtenFiles(file, 'b.2dm'));
  expect(plain(back)).toEqual(plain(file));
  expect([back.regions, back.constraintTags]).toEqual([file.regions, file.constraintTags]);
});

test('a long nodestring takes several cards, and an untagged region stays apart', () => {
  const constraints = Array.from({ length: 25 }, (_, k) => [k % 4, (k + 1) % 4]).flat();
  const files = writtenFiles(
    typed({ ...KITE, constraints, regions: { of: [0, 1], values: [[1], []] } }),
    'a.2dm',
  );
  expect(Buffer.from(files['a.2dm']).toString().match(/^NS/gm)).toHaveLength(3);
  const back = readFiles(files);
  expect([...back.constraints.subarray(0, 50)]).toEqual(constraints);
  expect(back.regions.values).toEqual([[1], [2]]);
});

test('constraints beyond those that have tags are written too', () => {
  const mesh = typed({ ...KITE, constraints: [0, 1, 1, 2], constraintTags: { of: [0], values: [[3]] } });
  expect(Buffer.from(writtenFiles(mesh, 'a.2dm')['a.2dm']).toString()).toContain('NS 1 -2 3\nNS 2 -3\n');
});

test.each([
  ['ND 4 ', 'ND 20 ', 'line 12: there is already a node 20'],
  ['ND 4 ', 'ND 44 ', 'line 5: the file has no node 4'],
  ['-50 7 "left bank"', '50', 'line 15: this nodestring does not end'],
  ['"left bank"', '1 -4', 'line 16: more nodes follow'],
  ['GM', 'E4Q 1 1 20 3 4 1\nGM', 'line 18: the file has no node 3'],
  ...['E6T', 'E8Q', 'E9Q'].map((card) => ['GM', card, `line 18: ${card} is a second-order element`]),
  ['GM', 'E4T', 'line 18: "E4T" is not a 2DM card'],
])('%s as %s is refused', (from, to, message) => {
  expect(() => read(CHANNEL.replace(from, to))).toThrow(message);
});

test('a rebuilt mesh with as many triangles as its file is not mistaken for a flipped one', () => {
  // Node 6 lies on the edge 2-3 between the two materials, so element 4 has no area.
  const elements = 'E3T 1 1 2 3 7\nE3T 2 1 3 4 7\nE3T 3 2 5 6 9\nE3T 4 2 6 3 9\n';
  const nodes = 'ND 1 0 0 1\nND 2 8 0 2\nND 3 8 8 3\nND 4 1 6.25 4\nND 5 16 0 5\nND 6 8 6 0\n';
  const file = readFiles({ 'a.2dm': `MESH2D\n${elements}${nodes}NS 2 -3\n` }, { keepOriginal: true });
  const { mesh, certificate } = repair(file, { rebuild: true });
  const { files, warnings } = writeMesh(withMesh(file, mesh), 'a.2dm');
  expect(warnings[0]).toBe('the file is written afresh, because flips alone do not lead to these triangles');
  expect(verify(certificate, readFiles({ 'a.2dm': toBytes(files[0].chunks) })).ok).toBe(true);
});

test.each([
  ['BCE 5 1 0.5', ['the BCE cards']],
  ['BC_VAL E 5 1 1 1 0.5', ['the BC_VAL cards of elements']],
  ['BCN 1 1 0.5\nBC_VAL N 1 1 1 1 0.5\nBC_VAL\nBCS 1 1 2', []],
])('a flip under %j leaves %j stale', (cards, stale) => {
  const text = `MESH2D\nE3T 5 1 2 3 1\nE3T 6 1 3 4 1\nND 1 0 0 0\nND 2 4 -1 0\nND 3 8 0 0\nND 4 4 1 0\n${cards}\n`;
  expect(repairedFile('a.2dm', text).warnings).toEqual(
    stale.map((name) => `the output keeps ${name} unchanged, which is stale at 2 flipped triangles`),
  );
});
