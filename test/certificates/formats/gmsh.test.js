// MSH as text and as binary: what is read, and what a repair gives back.
import { describe, expect, test } from 'vitest';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { msh, VARIANTS } from './samples/gmsh.js';

const read = (bytes) => readFiles({ 'a.msh': bytes });
const LEGAL = [
  [10, 13, 2000],
  [13, 36, 2000],
];
const facesOf = (file) =>
  [0, 3].map((h) => Array.from(file.triangles.subarray(h, h + 3), (p) => file.numbering.points[p]));

describe.each(VARIANTS)('%j', (variant) => {
  test('is read', () => {
    const file = read(msh({ ...variant, groups: [7, 9] }));
    expect(plain(file)).toEqual({
      coords: [0, 0, 4, -1, 8, 0, 4, 1.5],
      z: [1, 2, 3, 4],
      triangles: [0, 1, 2, 0, 2, 3],
      constraints: [0, 1],
    });
    expect([...file.auxiliary]).toEqual([0]);
    expect(file.regions.values[file.regions.of[1]]).toEqual([7, 9]);
    expect(file.regions.names.get(7)).toBe('left bank');
    expect(file.format).toBe(variant.version === 2.2 ? 'msh22' : 'msh');
    expect(file.extras).toContain('the section $NodeData');
  });

  test('a repair changes the corners, in every copy, and nothing else', () => {
    const { bytes, warnings } = repairedFile('a.msh', msh({ ...variant, groups: [7, 9, 11] }));
    const faces = facesOf(read(bytes));
    expect(faces.map((face) => face.toSorted((a, b) => a - b)).sort()).toEqual(LEGAL);
    expect(Buffer.from(bytes)).toEqual(msh({ ...variant, groups: [7, 9, 11], faces }));
    expect(warnings).toEqual([expect.stringMatching(/\$ElementData "stress".*stale at 2 flipped/)]);
  });

  test('with nothing to flip it comes back as it was', () => {
    const content = msh({ ...variant, faces: LEGAL, surfaces: [1, 2] });
    const { bytes, warnings } = repairedFile('a.msh', content);
    expect([Buffer.from(bytes), warnings]).toEqual([content, []]);
  });

  test('a flip between two entities is told', () => {
    const { warnings } = repairedFile('a.msh', msh({ ...variant, surfaces: [1, 2] }));
    expect(warnings[0]).toContain('flips removed 1 edge between elementary entities');
  });

  test('binary keeps its winding, and text is turned with a word on the data at corners', () => {
    const faces = LEGAL.map((face) => face.toReversed());
    const content = msh({ ...variant, faces, view: 'ElementNodeData' });
    const { bytes, warnings } = repairedFile('a.msh', content);
    expect(content.equals(bytes)).toBe(variant.binary === true);
    expect(warnings).toEqual(variant.binary ? [] : [expect.stringContaining('2 triangles turned')]);
  });

  test('quadrilaterals are counted', () => {
    const faces = [
      [10, 13, 36, 2000],
      [13, 36, 2000, 10],
    ];
    expect(() => read(msh({ ...variant, faces, groups: [7, 9] }))).toThrow(
      /(line|byte) \d+.*: this face is a quadrilateral.*has 2 quadrilaterals/,
    );
  });

  test('a file cut within a section is refused', () => {
    const content = msh(variant);
    for (let end = 1; end < content.length; end++) {
      if (/\$End\w+\s*$/.test(content.toString('latin1', 0, end))) continue;
      expect(() => read(content.subarray(0, end))).toThrow(/^a\.msh: (line|byte) \d+/);
    }
  });
});

test('a flip between two partitions is told', () => {
  const text = `${msh({ version: 2.2 })}`
    .replace('3 2 2 7 1', '3 2 4 7 1 1 1')
    .replace('4 2 2 7 1', '4 2 4 7 1 1 2');
  expect(repairedFile('a.msh', text).warnings[0]).toContain(
    '1 edge between elementary entities or partitions',
  );
});

test.each([
  ['$MeshFormat\n4.1 1 8\n$EndMeshFormat\n', 'the number 1 does not follow'],
  ['$MeshFormat\n2.2 1 4\n', 'numbers of 4 bytes is not read'],
  ['$MeshFormat\n4.1 2 8\n', 'the file type is 2'],
])('%j is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test.each([[[0, 2, 1]], [[1, 2, 0]], [[2, 1, 0]]])(
  'a copy in the order %j is read once, and stays so',
  (order) => {
    const copies = /^(\d+ 2 2 9 1) (.*)$/gm;
    const reordered = (text) =>
      text.replace(
        copies,
        (_, head, corners) => `${head} ${order.map((i) => corners.split(' ')[i]).join(' ')}`,
      );
    const text = `${msh({ version: 2.2, groups: [7, 9] })}`;
    expect(reordered(text)).not.toBe(text);
    expect(plain(read(reordered(text)))).toEqual(plain(read(text)));
    expect(read(reordered(text)).regions.values.at(-1)).toEqual([7, 9]);
    expect(repairedFile('a.msh', reordered(text)).text).toBe(reordered(repairedFile('a.msh', text).text));
    expect(read(reordered(text).replaceAll(' 2 2 9 1 ', ' 2 2 7 1 ')).triangles).toHaveLength(12);
  },
);
