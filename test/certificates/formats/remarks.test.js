// Options are held to the table, and what readers and writers say is data.
import { expect, test } from 'vitest';
import { worded } from '../../../certificates/base/remarks.js';
import { READERS, sourceOf, writeMesh } from '../../../certificates/formats/index.js';
import { readFiles, typed } from '../../support/files.js';
import { KITE } from '../../support/meshes.js';

const OBJ = { 'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' };
const TABLE = { 'a.csv': '0.5,0.5\n1.5,0.5\n0.5,2.5\n' };
const TRIANGLE = 'POLYGON ((0 0, 1 0, 0 1, 0 0))';
const SQUARE = 'POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\n';

function refusal(action) {
  try {
    action();
  } catch (error) {
    return error.remark;
  }
  throw new Error('it was not refused');
}

test.each([
  [{ columns: ['1', '2'] }, 'inapplicable-option', '--columns is for tables, and this is OBJ'],
  [{ surface: 1 }, 'inapplicable-option', '--surface does not apply to OBJ'],
  [{ plane: 'zx' }, 'bad-option', '--plane must be'],
  [{ keepOrignal: true }, 'misspelt-option', 'did you mean "keepOriginal"'],
  [{ plane: 'xz' }, 'no-z', '--plane xz needs a z'],
])('%j is refused', (options, code, text) => {
  const remark = refusal(() => readFiles(OBJ, options));
  expect(remark.code).toBe(code);
  expect(worded(remark.words, 'command')).toContain(text);
});

test('a column may be given by a number, and null is as good as nothing', () => {
  const { coords } = readFiles(TABLE, { purpose: 'points', columns: [2, 1], plane: null, surface: null });
  expect([...coords]).toEqual([0.5, 0.5, 0.5, 1.5, 2.5, 0.5]);
});

test('a reader gives its notes as remarks and as text', () => {
  const { read } = READERS.find(({ name }) => name === 'wkt');
  for (const file of [read(sourceOf(TRIANGLE, 'a.wkt'), {}), readFiles({ 'a.wkt': TRIANGLE })]) {
    expect(file.remarks).toMatchObject([{ level: 'note', code: 'welded' }]);
    expect(file.notes).toEqual([expect.stringContaining('does not number its points')]);
  }
});

test('an error says what settles it', () => {
  for (const files of [TABLE, { 'a.wkt': SQUARE + SQUARE }])
    expect(refusal(() => readFiles(files)).settledBy).toContainEqual({ option: 'purpose', value: 'points' });
  expect(refusal(() => writeMesh(typed(KITE), 'a.slf')).settledBy).toEqual([{ option: 'to' }]);
});
