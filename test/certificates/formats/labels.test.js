// What an output keeps of a survey: its point numbers, its unit and its coordinate system.
import { expect, test } from 'vitest';
import { withMesh, writeMesh } from '../../../certificates/formats/index.js';
import { triangulate } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { plain, readFiles, writtenFiles } from '../../support/files.js';
import { landXml, surface } from './samples/landxml.js';

const PLACES = ['0,0,1', '4,-1,2', '8,0,1', '4,1,5'];
function made(files, options) {
  const file = readFiles(files, { ...options, purpose: 'points' });
  return withMesh(file, triangulate(file).mesh);
}
const survey = (ids) => made({ 'p.csv': `id,x,y,z\n${ids.map((id, k) => `${id},${PLACES[k]}\n`).join('')}` });
const land = (before) => readFiles({ 'a.xml': landXml(surface(), before) });
const textOf = ({ files }) => [...files[0].chunks].join('');
const again = (mesh, name) => readFiles(writtenFiles(mesh, name));

test.each(['a.xml', 'a.msh', 'a.2dm', 'a.csv', 'a.tsv', 'a.txt'])('%s keeps point numbers', (name) => {
  for (const ids of [
    [70, 2, 31, 1],
    [4, 3, 1, 2],
    [501, 502, 503, 504],
  ]) {
    const mesh = { ...survey(ids), constraints: Uint32Array.of(1, 3) };
    const back = again(mesh, name);
    expect([plain(back), [...back.numbering.points], back.warnings]).toEqual([plain(mesh), ids, undefined]);
    expect(writeMesh(mesh, name).warnings).toEqual([]);
  }
});

test('numbers that are lost are named, unless the order tells them', () => {
  const lost = (ids, name) => writeMesh(survey(ids), name).warnings.join();
  expect(lost([501, 502, 503, 504], 'a.obj')).toContain('the point numbers');
  expect(lost([0, 1, 2, 3], 'a.xml')).toContain('the point numbers');
  expect([lost([1, 2, 3, 4], 'a.obj'), lost([3, 0, 1, 2], 'a.csv')]).toEqual(['', '']);
  expect(plain(again(survey([3, 0, 1, 2]), 'a.csv'))).toEqual(plain(survey([3, 0, 1, 2])));
});

test('the names of CgPoints are their numbers', () => {
  const pegs = PLACES.map((at, k) => `<CgPoint name="${90 - k}">${at.replaceAll(',', ' ')}</CgPoint>`);
  const mesh = made({ 'a.xml': landXml('', `<CgPoints>${pegs.join('')}</CgPoints>`) });
  expect([...again(mesh, 'b.xml').numbering.points]).toEqual([90, 89, 88, 87]);
});

test.each([
  ['m', 'meter'],
  ['ft', 'foot'],
  ['us-ft', 'USSurveyFoot'],
])('the unit %s is declared, and read', (units, word) => {
  const written = writeMesh(survey([1, 2, 3, 4]), 'a.xml', undefined, { units });
  const text = textOf(written);
  expect([text, written.remarks]).toEqual([expect.stringContaining(`linearUnit="${word}"`), []]);
  expect(readFiles({ 'a.xml': text }).units).toBe(units);
});

test('a unit is not assumed, contradicted or ignored in silence', () => {
  const codes = (mesh, name, units) =>
    writeMesh(mesh, name, undefined, { units }).remarks.map(({ code }) => code);
  const bare = survey([1, 2, 3, 4]);
  expect([codes(bare, 'a.xml'), codes(bare, 'a.dxf')]).toEqual([['assumed-units'], ['assumed-units']]);
  expect(codes(bare, 'a.obj', 'm')).toEqual(['units-not-written']);
  expect(() => codes(bare, 'a.xml', 'yd')).toThrow('"units" must be');
  const whole = readFiles({ 'a.xml': landXml(surface()) }, { keepOriginal: true });
  expect([codes(whole, 'b.xml'), codes(whole, 'b.xml', 'm')]).toEqual([[], ['units-not-written']]);
  const [feet, small] = ['<Imperial linearUnit="foot"/>', '<Metric linearUnit="millimeter"/>'].map((own) =>
    land(`<Units>${own}</Units>`),
  );
  expect([codes(feet, 'b.xml', 'ft'), codes(small, 'b.xml')]).toEqual([[], []]);
  expect(codes(small, 'b.dxf')).toContain('unit-not-carried');
  expect(() => codes(feet, 'b.xml', 'us-ft')).toThrow('is international feet, not US survey feet');
  expect(() => codes(small, 'b.xml', 'm')).toThrow('"millimeter"');
});

const RING = [
  [0, 0],
  [4, 0],
  [0, 3],
  [0, 0],
];
const named = (name) =>
  JSON.stringify({ type: 'Polygon', coordinates: [RING], crs: { type: 'name', properties: { name } } });
const ewkt = (srid) => `SRID=${srid};POLYGON((0 0,4 0,0 3,0 0))\n`;

test.each([
  ['a.xml', landXml(surface(), '<CoordinateSystem name="grid" epsgCode="25832"/>')],
  ['a.geojson', named('urn:ogc:def:crs:EPSG::25832')],
  ['a.geojson', named('EPSG:25832')],
  ['a.geojson', named('http://www.opengis.net/def/crs/EPSG/0/25832')],
  ['a.wkt', ewkt(25832)],
  ['a.csv', `id,geom\n1,"${ewkt(25832).trim()}"\n`],
  ['a.hex', `0101000020e8640000${'0'.repeat(32)}`],
])('the coordinate system of %s is carried, or named', (name, text) => {
  const { crs } = readFiles({ [name]: text }, { purpose: 'points' });
  const mesh = { ...survey([1, 2, 3, 4]), crs };
  expect(textOf(writeMesh(mesh, 'b.xml'))).toContain('<CoordinateSystem epsgCode="25832"/>');
  expect(JSON.parse(textOf(writeMesh(mesh, 'b.geojson'))).crs.properties.name).toBe(
    'urn:ogc:def:crs:EPSG::25832',
  );
  expect(writeMesh(mesh, 'b.wkt').warnings).toEqual([
    'the output does not carry the coordinate system EPSG:25832',
  ]);
});

test('a coordinate system without a code goes as far as it can', () => {
  const local = land('<CoordinateSystem name="Quarry" verticalDatum="pit"/>');
  expect(textOf(writeMesh(local, 'b.xml'))).toContain(
    '<CoordinateSystem name="Quarry" verticalDatum="pit"/>',
  );
  expect(writeMesh(local, 'b.geojson').warnings[0]).toContain('the coordinate system "Quarry"');
  const defined = land(`<CoordinateSystem ogcWktCode='LOCAL_CS["Quarry"]'/>`);
  expect(again(again(defined, 'b.geojson'), 'c.xml').crs.definition).toBe('LOCAL_CS["Quarry"]');
  expect(readFiles({ 'a.wkt': ewkt(0) }).crs).toBeUndefined();
  const mixed = readFiles({ 'a.wkt': ewkt(4326) + ewkt(3857) });
  expect([mixed.crs, mixed.warnings[0]]).toEqual([undefined, expect.stringMatching(/EPSG:4326.*EPSG:3857/)]);
});

test('the command passes them on, to findings too, and verify says what it leaves out', () => {
  const { run, read } = workspace({
    'a.xml': landXml(surface(), '<CoordinateSystem epsgCode="27700"/>'),
    'flat.wkt': ewkt(0),
  });
  run('check a.xml --findings f.geojson');
  expect(JSON.parse(read('f.geojson')).crs.properties.name).toBe('urn:ogc:def:crs:EPSG::27700');
  expect(run('check a.xml --findings f.csv').stdout).toContain(
    'do not carry the coordinate system EPSG:27700',
  );
  run('triangulate a.xml -o b.xml --units ft --cert b.flipcert');
  expect(read('b.xml')).toMatch(/"foot".*"27700".*<P id="40"/s);
  expect(run('verify b.flipcert b.xml').stdout).toContain('heights are not certified');
  run('check flat.wkt --cert flat.flipcert');
  expect(run('verify flat.flipcert flat.wkt').stdout).toMatch(/^accepted(?!.*heights)/s);
});
