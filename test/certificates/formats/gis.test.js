// WKB, tables with a column of geometries, GeoJSON sequences and NumPy archives.
import { describe, expect, test } from 'vitest';
import { sourceOf } from '../../../certificates/formats/index.js';
import { hasPolygonColumn } from '../../../certificates/formats/table/geometry-layout.js';
import { plain, readFiles, typed, writtenFiles } from '../../support/files.js';
import { HEX, npy, npz, POINTS, RINGS, samples, TEXTS, TRIANGLES, WKT, wkb } from './samples/gis.js';

const MESH = {
  coords: [0, 0, 8, 0, 8, 8, 1, 6.25],
  z: [1, 2, 3, 4],
  triangles: [0, 1, 2, 0, 2, 3],
  constraints: [],
};
const read = (name, content, options) => readFiles({ [name]: content }, options);
const faces = (little, type, position = (p) => p) =>
  RINGS.map((ring) => wkb(little, type, 1, 4, ...ring.map(position)));

test.each(samples)('the sample %s is read, with or without its extension', (name, content) => {
  for (const as of [name, 'input']) expect(plain(read(as, content))).toEqual(MESH);
});

test.each(['a.wkb', 'a.hex', 'a.geojsonl', 'a.geojsons'])(
  '%s is written with all of a mesh, or only its triangles',
  (name) => {
    const mesh = { ...MESH, coords: [...MESH.coords, 0.1, 1e-300], z: [...MESH.z, 5], constraints: [0, 2] };
    expect(plain(readFiles(writtenFiles(typed(mesh), name)))).toEqual(mesh);
    expect(plain(readFiles(writtenFiles(typed({ ...mesh, onlyTriangles: true }), name)))).toEqual(MESH);
  },
);

describe('WKB', () => {
  test.each([true, false])('has measures, flags and empty points (little-endian: %s)', (little) => {
    const empty = wkb(little, 1, [Number.NaN, Number.NaN]);
    for (const content of [
      Buffer.concat(faces(little, 3003, (p) => [...p, 9])),
      wkb(little, 0xe000000f, 4326, 2, ...faces(little, 0xc0000003, (p) => [...p, 9])),
      wkb(little, 7, 2, empty, wkb(little, 1006, 2, ...faces(!little, 1003))),
    ])
      for (const spelled of [content, content.toString('hex')])
        expect(plain(read('a.wkb', spelled))).toEqual(MESH);
    expect(plain(read('a.wkb', Buffer.concat(faces(little, 2003))))).toEqual({ ...MESH, z: undefined });
  });

  const square = wkb(true, 3, 1, 5, [0, 0], [1, 0], [1, 1], [0, 1], [0, 0]);
  test.each([
    [wkb(true, 8, 0), 'byte 5: the type 8 is not'],
    [wkb(true, 2, 0xffffffff, [0, 0]), 'truncated'],
    [wkb(true, 4, 1, square), 'cannot be a member'],
    [wkb(true, 1, [1, Number.NaN]), 'not of finite numbers'],
    [Buffer.concat([square, square]), /byte 93: this polygon is a quadrilateral.*has 2 polygons/],
    [`${HEX[0]}\n${HEX[1].slice(0, -2)}\n${HEX[0]}`, 'line 2: the line ends'],
  ])('refuses fault %#', (content, message) => expect(() => read('a.wkb', content)).toThrow(message));
});

describe('a column of geometries', () => {
  test.each([
    `WKT,\n"${WKT[0]}"\n"${WKT[1]}"\n`,
    `wkt\r\n${WKT[0]}\r\n${WKT[1]}`,
    `id;geom;area\n1;SRID=1;${WKT[0]};2,5\n2;SRID=1;${WKT[1]};3,5\n`,
    `wkt_geom\tid\tarea\n${WKT[0]}\t1\t2\nPOLYGON EMPTY\t5\t5\n${WKT[1]}\t2\t3\n`,
    ` id | geom\n----+-----\n  1 | ${HEX[0]}\n  2 | \\x${HEX[1]}\n(2 rows)\n\n`,
    `x,y,centre,geometry\n5,3,POINT (5 3),"${WKT[0]}"\n3,5,POINT (3 5),"${WKT[1]}"\n`,
  ])('is found in table %#', (text) => {
    expect(plain(read('a.csv', text))).toEqual(MESH);
    expect(hasPolygonColumn(sourceOf(text, 'a.csv'))).toBe(true);
  });

  test('may be longer than the window', () => {
    const text = `WKT,id\n"MULTIPOLYGON Z (${Array(120_000).fill(WKT[0].slice(10))})",1\n"${WKT[1]}",2\n`;
    expect(read('a.csv', text).triangles.length).toBe(3 * 120_001);
  });

  test('gives way to an x and a y where points are wanted, unless it is asked for', () => {
    const text = 'x,y,WKT\n0,0,POINT (5 5)\n1,0,POINT (6 5)\n0,1,POINT (5 6)\n';
    const numbers = [0, 0, 1, 0, 0, 1];
    expect([...read('a.csv', text, { purpose: 'points' }).coords]).toEqual(numbers);
    expect([...readFiles({ 'a.csv': text, 'a.triangles.csv': '0,1,2\n' }).coords]).toEqual(numbers);
    expect([...read('a.csv', text, { purpose: 'points', columns: ['wkt'] }).coords]).toEqual([
      5, 5, 6, 5, 5, 6,
    ]);
    expect(hasPolygonColumn(sourceOf(text, 'a.csv'))).toBe(false);
  });

  test.each([
    [`a,b\n"${WKT[0]}","${WKT[1]}"\n`, 'column 1 (a) and column 2 (b) have geometries'],
    [`id,WKT\n1,"${WKT[0]}"\n2\n`, 'line 3: this row has 1 field'],
    [`id,WKT\n1,"${WKT[0]}"\n2,"${WKT[1]} 7"\n`, 'line 3: expected'],
    [`1,"POLYGN ((0 0,1 0,0 1,0 0))"\n2,"${WKT[1]}"\n`, 'line 1: "POLYGN" is not'],
  ])('refuses fault %#', (text, message) => expect(() => read('a.csv', text)).toThrow(message));
});

describe('a GeoJSON sequence', () => {
  test.each(['a.ndjson', 'a.geojson', 'input'])('is read as %s, in lines or spread out', (name) => {
    for (const texts of [TEXTS, TEXTS.map((text) => JSON.stringify(JSON.parse(text), null, 1))])
      expect(plain(read(name, texts.join('\r\n')))).toEqual(MESH);
  });

  test('may be longer than the window', () => {
    expect(read('a.jsonl', `${TEXTS[0]}\n`.repeat(40_000)).triangles.length).toBe(120_000);
  });

  test.each([
    [`${TEXTS[0]}\n\n{"type": "Point"}`, 'line 3: object.coordinates is missing'],
    [`${TEXTS[0]}\n{"type": NaN}`, 'line 2, column 10'],
    [`\x1e{"type": "Point"\x1e${TEXTS[0]}`, 'line 1, column 17: the JSON ends early'],
    [`${TEXTS[0]}\n[1, 2]`, 'line 2: expected a GeoJSON object'],
  ])('refuses fault %#', (text, message) => expect(() => read('a.geojsonl', text)).toThrow(message));
});

describe('a NumPy archive', () => {
  test('may have an array for each axis, and others that are never opened', () => {
    const [x, y, z] = [[0, 8, 8, 1], [0, 0, 8, 6.25], MESH.z].map((values) => npy('<f4', [4], values));
    const file = read(
      'a.npz',
      npz({ x, y, z, faces: TRIANGLES, segments: npy('<i4', [1, 2], [0, 2]), more: npy('|O', [1], [1]) }),
    );
    expect(plain(file)).toEqual({ ...MESH, constraints: [0, 2] });
    expect(file.precision).toBe('single');
    expect(file.notes).toContain('not read: the array "more"');
  });

  test('has no constraints that are not named so', () => {
    expect(
      plain(read('a.npz', npz({ arr_0: POINTS, arr_1: TRIANGLES, arr_2: npy('<i4', [1, 2], [0, 2]) }))),
    ).toEqual(MESH);
  });

  const whole = npz({ points: POINTS, triangles: TRIANGLES });
  test.each([
    [npz({ arr_0: POINTS, arr_1: TRIANGLES, arr_2: TRIANGLES }), 'has "arr_0", "arr_1" and "arr_2"'],
    [npz({ points: npy('|O', [4, 2], []), faces: TRIANGLES }), 'the type "|O" is not read'],
    [npz({ points: POINTS, faces: npy('<i4', [1, 4], [0, 1, 2, 3]) }), 'quadrilateral'],
    [npz({ points: POINTS, faces: npy('<i4', [1, 3], [1, 2, 4]) }), 'add indexBase: 1'],
    [whole.with(130, 7), 'checksum'],
    [whole.subarray(0, 200), 'truncated'],
  ])('refuses fault %#', (content, message) => expect(() => read('a.npz', content)).toThrow(message));
});
