// DXF: the lines that bind a mesh, in blocks too, and what is said when a repair harms the others.
import { expect, test } from 'vitest';
import { check, repair } from '../../../certificates/index.js';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { A, B, block, C, D, drawing, entity, face, polyline, RHOMBUS } from './samples/dxf.js';

const read = (text, options) => readFiles({ 'a.dxf': text }, options);
const line = (layer, x, y, u, v) =>
  entity('LINE', layer, [
    [x, y],
    [u, v],
  ]);
const insert = (layer, name, at = [0, 0], ...rest) => entity('INSERT', layer, [at], 2, name, ...rest);
const said = ({ remarks = [] }, code) => remarks.find((remark) => remark.code === code);
const based = (name, x, y, ...entities) => block(name, [10, x, 20, y], ...entities);

test.each([
  ['a line', [entity('LINE', 'Crest', [A, C])]],
  ['a line in plan', [line('Crest', 8, 0, 0, 0)]],
  ['a rounded line', [line('Crest', 1e-8, 1e-8, 8, -1e-8)]],
  ['a polyline with more vertices', [polyline('Crest', [70, 8], [[A], [[1, 0]], [[4, 0]], [C], [B]])]],
  ['a block on its own layer', [insert('Other', 'b')], [block('B', line('Crest', 0, 0, 8, 0))]],
  [
    'a moved, scaled and turned block',
    [insert('Crest', 'b', [8, 0], 41, 4, 42, 4, 50, 135)],
    [based('b', 5, 5, line('0', 5, 5, 5 + Math.SQRT2, 5 + Math.SQRT2))],
  ],
  [
    'a mirrored block in a block',
    [insert('Crest', 'outer', [0, 3], 230, -1)],
    [block('outer', insert('0', 'inner', [0, -3], 50, 90)), block('inner', line('0', 0, 0, 0, 8))],
  ],
  ['a row of blocks', [insert('Crest', 'b', [0, 0], 70, 4, 44, 2)], [block('b', line('0', 0, 0, 2, 0))]],
  ['the block of model space', [], [block('*Model_Space', line('Crest', 0, 0, 8, 0))]],
])('an edge on %s is not lost in silence, and the way on keeps it', (_, entities, blocks) => {
  const text = drawing([...RHOMBUS, line('Contour', 4, -1, 4, 1), ...entities], blocks);
  const remark = said(repair(read(text)).report, 'removed-on-lines');
  expect(remark).toMatchObject({ level: 'warning', particulars: { count: 1, strays: 0 } });
  expect(remark.settledBy).toEqual([{ option: 'breaklines', value: ['Crest'] }]);
  expect(said(check(read(text)), 'illegal-on-lines').settledBy).toEqual(remark.settledBy);
  const breaklines = remark.settledBy[0].value;
  expect(plain(read(text, { breaklines }))).toMatchObject({ z: [1.5, 2, 3, 4] });
  expect(repairedFile('a.dxf', text, { breaklines })).toMatchObject({ flips: 0, text });
});

test('a line counts through vertices, and one that leaves the mesh is said to', () => {
  const beyond = [
    [12, -1],
    [16, 0],
    [12, 1],
  ];
  const faces = [
    ...RHOMBUS,
    face('Ground', [C, ...beyond.slice(0, 2)]),
    face('Ground', [C, ...beyond.slice(1)]),
  ];
  faces.push(face('Ground', [B, beyond[0], C]), face('Ground', [C, beyond[2], D]));
  const upTo = (x) => drawing([...faces, line('Crest', 0, 0, x, 0)]);
  expect(said(repair(read(upTo(16))).report, 'removed-on-lines').particulars).toMatchObject({
    count: 2,
    strays: 0,
  });
  expect(said(repair(read(upTo(99))).report, 'removed-on-lines').particulars).toMatchObject({
    count: 2,
    strays: 1,
  });
  expect(check(read(upTo(16), { breaklines: ['crest'] })).verdict).toBe('delaunay');
  expect(check(read(upTo(99), { breaklines: ['crest'] })).verdict).toBe('invalid');
});

test('nothing is said of lines that lose no edge, or that the user has set aside', () => {
  const beside = [entity('LINE', 'L', [A, B]), line('L', 0, 0.001, 8, 0.001), line('L', 8, 0, 20, 0)];
  expect(said(repair(read(drawing([...RHOMBUS, ...beside]))).report, 'removed-on-lines')).toBeUndefined();
  const text = drawing([...RHOMBUS, entity('LINE', 'L', [A, C])]);
  expect(said(repair(read(text, { lines: false })).report, 'removed-on-lines')).toBeUndefined();
  expect(structuredClone(read(text)).triangles).toHaveLength(6);
});

test('breaklines are named in any case, by patterns, and never in vain', () => {
  const text = drawing([...RHOMBUS, entity('LINE', 'Böschung.1', [A, C]), entity('LINE', 'Toe', [A, B])]);
  const constraints = (...breaklines) => plain(read(text, { breaklines })).constraints;
  expect(constraints('BÖ*.*')).toEqual([0, 2]);
  expect(constraints('toe', '*')).toEqual([0, 1, 0, 2]);
  for (const pattern of ['Ground', 'To', 'oe*', 'Toe*e', 'T.e'])
    expect(() => constraints('Toe', pattern)).toThrow('the layers with lines are "Böschung.1" and "Toe"');
});

test('to be triangulated, only the named lines count, and of blocks only breaklines', () => {
  const text = drawing(
    [entity('POINT', 'Spots', [[4, 1]]), line('Frame', 0, 9, 9, 9), insert('Crest', 'b', [1, 0])],
    [block('b', line('0', 0, 0, 8, 0))],
  );
  const points = (options) => plain(read(text, { purpose: 'points', ...options }));
  expect(points().coords).toEqual([4, 1, 0, 9, 9, 9]);
  for (const surface of [undefined, 'Spots'])
    expect(points({ surface, breaklines: ['crest'] })).toMatchObject({
      coords: [4, 1, 1, 0, 9, 0],
      constraints: [1, 2],
    });
});

test('a block on the companion layer binds, with a word on what it leaves out', () => {
  const blocks = [block('b', entity('LINE', '0', [A, C]), entity('ARC', '0'), insert('0', 'b'))];
  const file = read(drawing([...RHOMBUS, insert('Ground-Breaklines', 'b')], blocks));
  expect(plain(file).constraints).toEqual([0, 2]);
  expect(file.warnings.join()).toMatch(/leaves out 1 "ARC"$/);
});

test.each([
  [[insert('L', 'b', [0, 0], 70, 30000, 71, 30000)], [line('0', 0, 0, 1, 1)], 'more than 4,000,000'],
  [[insert('L', 'b', ['x', 0])], [line('0', 0, 0, 1, 1)], 'no finite place'],
  [[insert('L', 'b')], [entity('POLYLINE', '0'), entity('LINE', '0', [A])], 'no finite place'],
])('a block that cannot be drawn stops only those who need its lines: %#', (inserts, content, cause) => {
  const text = drawing([...RHOMBUS, ...inserts], [block('b', ...content)]);
  expect(check(read(text)).verdict).toBe('not-delaunay');
  expect(() => read(text, { breaklines: ['L'] })).toThrow(cause);
});

test.each([0, 30, 90, 180, 270, 300])('a rounded line is found on an edge at %i degrees', (degrees) => {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const turn = ([x, y]) => [5e5 + cos * x - sin * y, 4e6 + sin * x + cos * y];
  const faces = [B, D].map((apex) => face('G', [A, apex, C].map(turn)));
  for (const off of [4e-7, -4e-7]) {
    const text = drawing([...faces, line('L', ...turn([0, off]), ...turn([8, -off]))]);
    expect(said(repair(read(text)).report, 'removed-on-lines').particulars).toMatchObject({
      count: 1,
      strays: 0,
    });
  }
});

test('among many parallel edges, only those under a line are counted', () => {
  const at = (i, j) => [4 * (i + j), j - i];
  const faces = [];
  for (let i = 0; i < 10; i++)
    for (let j = 0; j < 10; j++)
      for (const apex of [at(i + 1, j), at(i, j + 1)])
        faces.push(face('G', [at(i, j), apex, at(i + 1, j + 1)]));
  const file = read(drawing([...faces, line('L', 8, 5e-7, 32, 5e-7)]));
  expect(said(check(file), 'illegal-on-lines').particulars).toMatchObject({ count: 3, strays: 0 });
});
