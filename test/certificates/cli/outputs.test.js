// Findings as files, GIS output, gzip, and files that are named and not read.
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { readFiles } from '../../support/files.js';
import { KITE, NOTCH, parabolaFan } from '../../support/meshes.js';
import { KITE_OBJ } from '../formats/samples/gzip.js';

test('--findings has every finding, however few the report lists', () => {
  const { run, read } = workspace({ 'fan.json': parabolaFan(30), 'notch.json': NOTCH });
  const report = JSON.parse(run('check fan.json --findings f.geojson --max-findings 2 --json').stdout);
  const { features } = JSON.parse(read('f.geojson'));
  expect([report.findings.length, features.length]).toEqual([2, report.counts.illegalEdges]);
  expect(features[0]).toMatchObject({
    properties: { kind: 'illegal-edge', excess: report.findings[0].excess },
    geometry: { type: 'LineString', coordinates: report.findings[0].coordinates.slice(0, 2) },
  });
  expect(run('repair notch.json -o out.json --findings f.csv').status).toBe(1);
  expect(read('f.csv')).toMatch(/^kind,.*,WKT\ngap,.*"POLYGON \(\(.*\)\)"\n/);
  expect(run('check fan.json --findings f.txt').stderr).toContain('.geojson or .csv');
});

test('the terminal lists three findings of a kind, or as many as are asked for', () => {
  const { run } = workspace({ 'fan.json': parabolaFan(30) });
  const listed = (flags) => run(`check fan.json${flags}`).stdout.match(/^ {2}illegal-edge: /gm).length;
  expect(['', ' --max-findings 2', ' --max-findings 9'].map(listed)).toEqual([3, 2, 9]);
});

test('a mesh that is sound but for its gaps is told so first', () => {
  const { run } = workspace({ 'notch.json': NOTCH });
  expect(run('check notch.json').stdout).toMatch(
    /^invalid: notch.json is sound but for 1 gap.*outline its verdict is \S+\n/,
  );
});

test.each(['geojson', 'wkt', 'wkb', 'geojsonl'])(
  '--only-triangles in %s reads back, and warns of what it leaves',
  (ending) => {
    const { run, read } = workspace({ 'kite.json': { ...KITE, constraints: [0, 1] } });
    const name = `out.${ending}`;
    expect(run(`triangulate kite.json --only-triangles -o ${name}`).stderr).toContain(
      'leaves out the 1 constraint',
    );
    const { triangles, constraints } = readFiles({ [name]: read(name, null) });
    expect([triangles.length, constraints.length, /point/i.test(read(name))]).toEqual([6, 0, false]);
  },
);

test('gzip is read and written, for sets of files too', () => {
  const { run, read, list } = workspace({ 'a.obj.gz': gzipSync(KITE_OBJ) });
  expect(run('check a.obj.gz').stdout).toContain('next: flipcert repair a.obj.gz -o a.repaired.obj.gz');
  expect(run('repair a.obj.gz -o b.csv.gz').status).toBe(0);
  expect(list()).toEqual(['a.obj.gz', 'b.csv.gz', 'b.triangles.csv.gz']);
  expect(String(gunzipSync(read('b.csv.gz', null)))).toMatch(/^x,y,z\n0,0,1\n/);
  expect(run('audit .').stdout).toContain('2 meshes: 1 failed, 1 passed');
});

test('a long gzip file of several members is read whole, and damage to one is refused', () => {
  const lines = Array.from({ length: 300_000 }, (_, k) => `v ${k} ${(k * k) % 977}\n`).join('');
  const members = [lines, KITE_OBJ].map((text) => gzipSync(text, { level: text === lines ? 1 : 0 }));
  const read = (bytes) => readFiles({ 'a.obj.gz': bytes });
  expect([...read(Buffer.concat(members)).coords.slice(599_998, 600_002)]).toEqual([
    299_999,
    299_999 ** 2 % 977,
    0,
    0,
  ]);
  members[1][members[1].indexOf('6.25')]++;
  for (const bytes of [
    Buffer.concat(members),
    Buffer.concat(members.toReversed()),
    members[0].subarray(0, -9),
  ])
    expect(() => read(bytes)).toThrow('a.obj.gz: the compressed data is damaged');
});

test.each([1, 3, 4, 512, 40_000])('gzip may be padded with %i zeros, which hide no damage', (count) => {
  const read = (...parts) => readFiles({ 'a.obj.gz': Buffer.concat([...parts, Buffer.alloc(count)]) });
  const whole = gzipSync(KITE_OBJ, { level: 0 });
  const { triangles } = readFiles({ 'a.obj': KITE_OBJ });
  expect(read(whole).triangles).toEqual(triangles);
  expect(read(whole, gzipSync('')).triangles).toEqual(triangles);
  expect(read(gzipSync(KITE_OBJ.padEnd(2 ** 16, '\n'))).triangles).toEqual(triangles);
  expect(() => read(whole.subarray(0, -8))).toThrow('damaged');
  for (const cut of [2, 3, 10, 20]) expect(() => read(whole, whole.subarray(0, cut))).toThrow('damaged');
  whole[whole.indexOf('6.25')]++;
  expect(() => read(whole)).toThrow('damaged');
});

test.each([
  ['inside', ['1 2 4', '2 3 4']],
  ['inside, beside a gap', ['1 2 4', '2 6 4']],
  ['outside', ['2 3 4']],
])('the centre of an arc %s leads to outline, and never to a rebuild', (where, faces) => {
  const nodes = ['1 0 0', '2 8 0', '3 8 8', '4 0 7', '5 2 2', '6 5 4'].filter((_, k) =>
    k === 5 ? where.includes('gap') : true,
  );
  const elements = ['15 2 0 1 5', ...faces.map((face) => `2 2 0 1 ${face}`)];
  const section = (name, lines) => `$${name}\n${lines.length}\n${lines.join('\n')}\n$End${name}\n`;
  const text = (listed) =>
    `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section(
      'Nodes',
      nodes.map((node) => `${node} 0`),
    )}${section(
      'Elements',
      listed.map((element, k) => `${k + 1} ${element}`),
    )}`;
  const { run } = workspace({ 'a.msh': text(elements), 'lost.msh': text(elements.slice(1)) });
  for (const command of ['check a.msh', 'repair a.msh -o b.msh']) {
    const { stdout, stderr, status } = run(command);
    expect(status).toBe(1);
    expect(stdout).toContain('next: flipcert check a.msh --domain outline');
    expect(stdout + stderr).not.toMatch(/--rebuild|0 gaps/);
  }
  expect(run('check lost.msh').stdout).toContain('--rebuild');
});

test.each([
  ['job.inp', '** model\n*Heading\n*Node\n1, 0, 0\n', /Abaqus.*meshio convert job.inp/],
  ['bay.dfsu', 'DHI_DFS_', /MIKE.*mdal_translate/],
  ['a b.grd', `CDF\x01${'\0'.repeat(28)}`, /netCDF.*'a b.grd'/],
  ['tin.shp', "\0\0'\n", /shapefile.*ogr2ogr mesh.geojson tin.shp/],
  ['duct.msh', '(0 "grid")\n(2 2)\n', /Fluent/],
  ['wing.nas', 'BEGIN BULK\n', /Nastran.*meshio convert wing.nas/],
  ['a.tec', 'VARIABLES = X, Y\nZONE N=3, E=1, ET=TRIANGLE\n', /Tecplot.*-i tecplot a.tec/],
  ['old.msh', '$NOD\n0\n$ENDNOD\n', /version 1 .*gmsh old.msh -save/],
  ['run.pvd', '<VTKFile type="Collection"/>', /ParaView collection/],
  ['a.odd', 'words', /^a.odd: files ending in .odd are not read: .{20,120}"format" with its name$/],
  ['pom.xml', '<project/>', /does not begin as LandXML/],
  ['quads.obj', `${KITE_OBJ}f 1 2 3 4\nf 4 3 2 1\n`, /line 7: .*the file has 2 quadrilaterals/],
])('%s is named for what it is', (name, text, message) => {
  expect(() => readFiles({ [name]: text })).toThrow(message);
});
