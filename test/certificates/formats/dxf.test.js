// DXF: what is read of a drawing, what is said of the rest, and what is written.
import { expect, test } from 'vitest';
import { plain, readFiles, repairedFile, typed, writtenFiles } from '../../support/files.js';
import { A, B, block, C, D, drawing, entity, face, polyface, polyline, RHOMBUS } from './samples/dxf.js';

const read = (text, options) => readFiles({ 'a.dxf': text }, options);
const points = (entities, options) => read(drawing(entities), { purpose: 'points', ...options });
const MESH = {
  coords: [0, 0, 4, -1, 8, 0, 4, 1],
  z: [1.5, 2, 3, 4],
  triangles: [0, 1, 2, 0, 2, 3],
  constraints: [],
};
const SHAPES = [
  [0, 1, 2],
  [0, 1, 2, 2],
  [0, 1, 2, 0],
  [0, 1, 2, 1],
  [0, 0, 1, 2],
  [0, 1, 1, 2],
];

test.each(SHAPES.map((slots) => [slots]))('faces with corners %j are triangles, and stay so', (slots) => {
  const shaped = (corners) => slots.map((k) => corners[k]);
  for (const entities of [
    [face('G', shaped([A, B, C])), face('g', shaped([A, C, D]))],
    [polyface('G', [A, B, C, D], [shaped([1, -2, 3]), shaped([1, 3, 4])])],
  ]) {
    const text = drawing(entities);
    expect(plain(read(text))).toEqual(MESH);
    const repaired = repairedFile('a.dxf', text);
    expect(repaired).toMatchObject({ flips: 1, keepsInput: true, warnings: [] });
    expect(repaired.text.split('\n').length).toBe(text.split('\n').length);
    expect(repairedFile('a.dxf', repaired.text)).toMatchObject({ flips: 0, text: repaired.text });
  }
});

test('a drawing is told by its start, with comments and any line ending', () => {
  const text = `999\nmade by hand\n999\n\n${drawing(RHOMBUS)}`.replaceAll('\n', '\r\n');
  expect(readFiles({ a: text })).toMatchObject({ format: 'dxf', domain: 'outline' });
  expect(repairedFile('a.dxf', Buffer.from(`\ufeff${text}`, 'utf16le')).keepsInput).toBe(true);
});

test('a surface is a layer that has faces in model space', () => {
  const text = drawing([
    ...RHOMBUS,
    face('Gel\\U+00E4nde', [A, B, D]),
    face('Roof', [A, B, C, D]),
    face('Roof', [B, C, D, A]),
    face('Ground', [A, B, D], 67, 1),
    entity('TEXT', 'Names', [['x', 'y']]),
  ]);
  expect(() => read(text)).toThrow('there are 3 layers');
  expect(plain(read(text, { surface: 'GROUND' }))).toEqual(MESH);
  expect(read(text, { surface: 'Gelände' }).triangles).toHaveLength(3);
  expect(read(text, { surface: 3 }).otherFaces.ends).toHaveLength(2);
});

test('lines and points count only on the layers named for them', () => {
  const beside = read(
    drawing([...RHOMBUS, entity('LINE', 'Ground', [A, C]), entity('POINT', 'Ground', [[1, 1]])]),
  );
  expect(plain(beside)).toEqual(MESH);
  expect(beside.notes.join()).toMatch(/1 line or polyline is left out.*1 POINT is left out/);
  const text = drawing([...RHOMBUS, polyline('ground-breaklines', [70, 8], [[A], [C]])]);
  expect(plain(read(text)).constraints).toEqual([0, 2]);
  expect(repairedFile('a.dxf', text)).toMatchObject({ flips: 0, text });
});

test('faces that are not read stop the judging of their layer, and are a warning on another', () => {
  const blocks = [
    block('outer', entity('INSERT', '0', [A], 2, 'Inner')),
    block('inner', face('0', [A, B, D]), entity('INSERT', '0', [A], 2, 'outer')),
  ];
  expect(read(drawing(RHOMBUS, blocks)).warnings).toBeUndefined();
  for (const unread of [
    (layer) => entity('INSERT', layer, [A], 2, 'outer'),
    (layer) => entity('MESH', layer),
    (layer) => polyline(layer, [70, 16], [[A], [B], [C], [D]]),
  ]) {
    expect(() => read(drawing([...RHOMBUS, unread('Ground')], blocks))).toThrow('are not read: explode');
    expect(() => read(drawing([unread('Other')], blocks))).toThrow('are not read: explode');
    expect(read(drawing([...RHOMBUS, unread('Other')], blocks)).warnings.join()).toContain(
      'on another layer',
    );
  }
});

test.each([
  ['AutoCAD Binary DXF\r\n\x1a\0', 'binary DXF'],
  ['AC1032\0\0\0\0\0', 'dwg2dxf'],
  [drawing(RHOMBUS).replace('0\nENDSEC\n0\nEOF\n', ''), 'truncated'],
  [drawing(RHOMBUS).repeat(2), 'after its EOF'],
  [drawing([face('G', [A, B])]), 'line 6: this 3DFACE lacks a coordinate'],
  [drawing([face('G', [A, B, ['1,5', 0]])]), 'line 22: expected a coordinate'],
  [drawing([face('G', [A, B, C], 10, 7)]), 'two values for group 10'],
  [drawing([polyface('G', [A, B, C], [[1, 2, -4]])]), 'point 4 is out of range'],
  [drawing([polyface('G', [A, B, C, D], [[1, 2]])]), 'has 2 corners'],
  [drawing([entity('POLYLINE', 'G'), ...RHOMBUS]), 'no SEQEND'],
  [drawing([entity('AECC_TIN_SURFACE', 'G')]), 'LandXML'],
  [drawing([entity('POINT', 'G', [A])]), 'has no triangles'],
])('a drawing that cannot be judged is refused: %#', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('points, lines and polylines are read to be triangulated', () => {
  const entities = [
    entity('POINT', 'Spots', [[9, 9, 1]]),
    entity(
      'LINE',
      'Banks',
      [
        [0, 5, 2],
        [1, 5, 3],
      ],
      230,
      -1,
    ),
    entity('LWPOLYLINE', 'Contours', [], 70, 1, 38, 4, 10, 1, 20, 0, 10, 2, 20, 0, 10, 2, 20, 1, 230, -1),
    polyline('Flat', [30, 7], [[[3, 3, 0]], [[8, 8, 0], 70, 16], [[4, 3, 0], 42, 0.5]]),
    entity('CIRCLE', 'Banks', [A]),
  ];
  const all = points(entities);
  expect(plain(all)).toMatchObject({
    coords: [9, 9, 0, 5, 1, 5, -1, 0, -2, 0, -2, 1, 3, 3, 4, 3],
    z: [1, 2, 3, -4, -4, -4, 7, 7],
    constraints: [1, 2, 3, 4, 4, 5, 5, 3, 6, 7],
  });
  expect(all.warnings.join()).toMatch(/1 polyline has arcs.*1 "CIRCLE"/);
  expect(plain(points(entities, { surface: 'Banks' })).coords).toEqual([0, 5, 1, 5]);
});

test('a polyline lies in the plane that its extrusion direction gives', () => {
  const upright = entity('LWPOLYLINE', 'G', [], 38, 5, 10, 1, 20, 2, 10, 3, 20, 4, 210, 1, 220, 0, 230, 0);
  expect(plain(points([upright]))).toMatchObject({ coords: [5, 1, 5, 3], z: [2, 4] });
  const flat = entity('LWPOLYLINE', 'G', [], 10, 1, 20, 2, 10, 3, 20, 4);
  expect(points([flat, entity('POINT', 'G', [A])]).warnings.join()).toContain('at elevation 0');
});

/** The hidden sides of a drawing's faces, by the z of their ends. */
function hiddenSides(text) {
  return text
    .split('3DFACE\n')
    .slice(1)
    .flatMap((part) => {
      const lines = part.split('\n');
      const value = (code) =>
        Number(lines[lines.findIndex((line, k) => k % 2 === 0 && Number(line) === code) + 1]);
      return [0, 1, 2, 3]
        .filter((k) => value(70) & (1 << k))
        .map((k) => [value(30 + k), value(30 + ((k + 1) % 4))].join());
    })
    .sort();
}

test('a repair copies the text of coordinates, and hidden edges stay hidden', () => {
  const before = drawing([face('G', [A, B, C, C], 70, 3), face('G', [A, C, D, D])]);
  const { text } = repairedFile('a.dxf', before);
  for (const spelling of [A, B, C, D].flat()) expect(text).toContain(`\n${spelling}\n`);
  expect(hiddenSides(text)).toEqual(['1.5,2', '2,3']);
  const diagonal = drawing([face('G', [A, B, C, C], 70, 8), face('G', [A, C, D, D], 70, 1)]);
  expect(hiddenSides(repairedFile('a.dxf', diagonal).text)).toEqual(['2,4', '4,2']);
});

test('a repair adds a z where a face had left it out', () => {
  const [a, c] = [A, C].map((corner) => corner.slice(0, 2));
  const { text } = repairedFile('a.dxf', drawing([face('G', [a, B, c, c]), face('G', [a, c, D, D])]));
  expect([...read(text).z].sort()).toEqual([0, 0, 2, 4]);
});

test('a flip across two polyfaces is written afresh, with a warning', () => {
  const text = drawing([polyface('G', [A, B, C], [[1, 2, 3]]), polyface('G', [A, C, D], [[1, 2, 3]])]);
  expect(repairedFile('a.dxf', text).warnings.join()).toContain('border of a polyface');
});

test('what is written reads back with its numbering, constraints and unused points', () => {
  const mesh = {
    coords: [0.1 + 0.2, -0, 5e-324, 1e21, 1 / 3, 7, 9, 9],
    z: [1, 2, 3, Math.PI],
    triangles: [2, 0, 1],
    constraints: [1, 2],
  };
  expect(plain(readFiles(writtenFiles(typed(mesh), 'a.dxf')))).toEqual(mesh);
});

test.each(['SOLID', 'TRACE', 'HATCH'])('a %s on the layer of the surface is not passed over', (type) => {
  const area = (layer) => entity(type, layer, [A, C, D, D]);
  const warnings = (extra) => read(drawing([RHOMBUS[0], extra], [block('b', area('0'))])).warnings;
  expect(warnings(area('ground')).join()).toContain(`leaves out 1 "${type}"`);
  expect(warnings(entity('INSERT', 'Ground', [A], 2, 'b')).join()).toContain(type);
  expect(warnings(area('Arrows'))).toBeUndefined();
  expect(() => read(drawing([area('Ground')]))).toThrow('export them as 3DFACEs');
});

test.each([
  [[62, 1], [62, 2], 'colours'],
  [[420, 255], [], 'colours'],
  [[60, 1], [], 'styles'],
  [[1001, 'APP', 1040, 0.5], [1001, 'APP', 1040, 0.7], 'XDATA'],
  [[62, 3], [62, '  3'], undefined],
])('faces with %j and %j have stale %s after a flip', (first, second, stale) => {
  const text = drawing([face('G', [A, B, C], ...first), face('G', [A, C, D], ...second)]);
  expect(repairedFile('a.dxf', text).warnings).toEqual(stale ? [expect.stringContaining(`(${stale})`)] : []);
});

const headed = (text, ...groups) =>
  `${[0, 'SECTION', 2, 'HEADER', ...groups, 0, 'ENDSEC'].join('\n')}\n${text}`;

test.each([
  ['ANSI_1251', '\xc2\xe0\xeb', 'вал'],
  ['ANSI_1251', '\xd0\x92\xd0\xb0\xd0\xbb', 'ВАЛ'],
  ['dos866', '\xa0\xa1', 'аб'],
  ['ANSI_932', '\x92\x6e\x8c\x60', '地形'],
  ['ANSI_936', '\xcd\xbc', '图'],
  ['ANSI_1252', '\\M+1926E\\U+00e4', '地Ä'],
  ['unknown', '\xe4', 'ä'],
])('under the code page %s, the layer %j is %s', (page, bytes, surface) => {
  const text = headed(drawing([...RHOMBUS, face(bytes, [A, B, D])]), 9, '$DWGCODEPAGE', 3, page);
  expect(read(Buffer.from(text, 'latin1'), { surface }).triangles).toHaveLength(3);
});

test.each([
  [6, 'm'],
  [2, 'ft'],
  [21, 'us-ft'],
  [0, undefined],
])('$INSUNITS %i is read and written as %s', (code, units) => {
  expect(read(headed(drawing(RHOMBUS), 9, '$INSUNITS', 70, code, 9, '$LUNITS', 70, 2)).units).toBe(units);
  expect(readFiles(writtenFiles(typed({ ...MESH, units }), 'a.dxf')).units).toBe(units);
});
