// Constraints from a second file, which has them as lines by coordinates.
import { expect, test } from 'vitest';
import { check, repair } from '../../../certificates/index.js';
import { plain, readFiles } from '../../support/files.js';
import { drawing, entity } from './samples/dxf.js';
import { breakline, landXml, surface } from './samples/landxml.js';

/** On the plane z = 10 + x. */
const SURVEY = 'id,x,y,z\n7,0,0,10\n3,8,0,18\n9,8,8,18\n4,0,8,10\n';
const KITE = '{"points": [[0,0],[4,-1],[8,0],[4,1]], "triangles": [[0,1,2],[0,2,3]]}';
const read = (main, name, text, options) =>
  readFiles({ ...main, [name]: text }, { ...options, constraints: name });
const survey = (name, text, options) =>
  read({ 'p.csv': SURVEY }, name, text, { purpose: 'points', ...options });
const codes = ({ remarks }) => remarks.filter(({ level }) => level === 'warning').map(({ code }) => code);
const LINE = [
  [0, 0, 10],
  [2, 4, 5],
];
const geoJson = JSON.stringify({ type: 'LineString', coordinates: LINE });

test.each([
  ['l.wkt', 'LINESTRING Z (0 0 10, 2 4 5)'],
  ['l.geojson', geoJson],
  ['l.json', geoJson],
  ['l.dxf', drawing([entity('POINT', 'TREE', [[5, 5, 5]]), entity('LINE', 'BRK', LINE)])],
  ['l.xml', landXml(surface({ points: '', faces: '', source: breakline('0 0 10 4 2 5', 'PntList3D') }))],
])('the vertices of %s follow the points', (name, text) => {
  const file = survey(name, text);
  expect(plain(file)).toEqual({
    coords: [0, 0, 8, 0, 8, 8, 0, 8, 2, 4],
    z: [10, 18, 18, 10, 5],
    triangles: [],
    constraints: [0, 4],
  });
  expect([...file.numbering.points]).toEqual([7, 3, 9, 4, 10]);
  expect(codes(file)).toEqual([]);
});

test('a 2D line is draped on the points, even beside a 3D one, and a stated 0 is a height', () => {
  const { z } = survey('l.wkt', 'LINESTRING (2 1, 6 1)\nLINESTRING Z (0 8 10, 0 9 10)');
  expect([z[4], z[5]].map(Math.round)).toEqual([12, 16]);
  expect([...survey('l.wkt', 'LINESTRING Z (2 1 0, 6 1 0)').z].slice(4)).toEqual([0, 0]);
});

test('a point keeps its height, with a warning', () => {
  const file = survey('l.wkt', 'LINESTRING Z (0 0 11, 8 8 18)');
  expect([plain(file).z, codes(file)]).toEqual([[10, 18, 18, 10], ['heights-differ']]);
});

test('rings are lines, even those of triangles, and bound nothing', () => {
  const file = survey('l.wkt', 'POLYGON((1 1,2 1,1 2,1 1))\nPOLYGON((5 5,6 5,5 6,5 5))');
  expect([file.constraints.length / 2, file.polygons]).toEqual([6, undefined]);
});

test('layers are chosen', () => {
  const text = drawing([
    entity('LINE', 'BRK', LINE),
    entity('LINE', 'FENCE', [
      [1, 1],
      [2, 1],
    ]),
  ]);
  expect(plain(survey('l.dxf', text, { breaklines: ['B*'] })).constraints).toEqual([0, 4]);
  expect(() => survey('l.dxf', text, { breaklines: ['KERB'] })).toThrow(/l\.dxf.*matches no line/);
  expect(() => survey('l.wkt', 'POINT(1 1)')).toThrow(/l\.wkt.*no lines/);
});

test('a rounded line binds its edge, and one along no edges is missing', () => {
  const kite = (line) => read({ 'm.json': KITE }, 'l.wkt', `LINESTRING(${line})`);
  expect(check(kite('0 1e-8, 3 0, 8 0')).verdict).toBe('delaunay');
  expect(repair(kite('0 1e-8, 8 0')).certificate.flips).toHaveLength(0);
  expect(check(kite('0 0, 4 1')).verdict).toBe('not-delaunay');
  for (const line of ['4 -1, 4 1', '0 0, 7 1e-5'])
    expect(check(kite(line)).faults).toHaveProperty('missing-constraint');
});

test('units and coordinate systems that differ warn', () => {
  const xml = (units) => landXml(surface({ source: breakline('0 0 0 8') }), `<Units>${units}</Units>`);
  const [metres, feet] = ['<Metric linearUnit="meter"/>', '<Imperial linearUnit="foot"/>'].map(xml);
  expect(codes(read({ 'm.xml': metres }, 'l.xml', feet))).toEqual(['units-differ']);
  expect(codes(read({ 'm.xml': metres }, 'l.xml', metres))).toEqual([]);
  const points = { 'p.wkt': 'SRID=27700;MULTIPOINT(0 0, 8 0, 0 8)' };
  const inSystem = (srid) =>
    codes(read(points, 'l.wkt', `SRID=${srid};LINESTRING(0 0, 1 1)`, { purpose: 'points' }));
  expect([inSystem(27700), inSystem(3857)]).toEqual([[], ['systems-differ']]);
});

test('a 2D vertex that a terrain lacks is draped, for a rebuild', () => {
  const mesh = '{"points": [[0,0,5],[8,0,5],[0,8,5]], "triangles": [[0,1,2]]}';
  expect(read({ 'm.json': mesh }, 'l.wkt', 'LINESTRING(0 0, 2 2)').z[3]).toBeCloseTo(5);
});
