// We read what GDAL and NumPy write, and GDAL opens what we write. Needs Debian's gdal-bin and python3-numpy.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { plain, readFiles, typed, writtenFiles } from '../../support/files.js';

const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const MESH = {
  coords: [0, 0, 8, 0, 8, 8, 1, 6.25, 9, 4],
  z: [1, 2, 3, 4, 5],
  triangles: [0, 1, 2, 0, 2, 3, 1, 4, 2],
  constraints: [0, 2],
};
const readBack = (path) => plain(readFiles({ [path]: readFileSync(path) }));

test.each([
  ['a.geojsonl', 'b.csv', '-lco', 'GEOMETRY=AS_WKT'],
  ['a.geojsons', 'b.csv', '-lco', 'GEOMETRY=AS_WKT', '-lco', 'SEPARATOR=TAB'],
  ['a.geojsonl', 'b.geojsons', '-f', 'GeoJSONSeq'],
  ['a.geojsons', 'b.geojsonl', '-f', 'GeoJSONSeq'],
  [
    'a.geojsonl',
    'b.csv',
    '-dialect',
    'sqlite',
    '-sql',
    'select 1 as id, hex(ST_AsBinary(geometry)) as shape from a',
  ],
])('ogr2ogr turns our %s into a %s that we read (%s %s)', (from, to, ...flags) => {
  const { path } = workspace(writtenFiles(typed(MESH), from));
  execFileSync('ogr2ogr', [...flags, path(to), path(from)]);
  expect(readBack(path(to))).toEqual(MESH);
});

test('ogr2ogr reads our WKB', () => {
  const hex = Buffer.from(writtenFiles(typed(MESH), 'a.hex')['a.hex']).toString();
  const { path } = workspace({ 'a.csv': `id,shape\n1,${hex}` });
  execFileSync('ogr2ogr', ['-oo', 'GEOM_POSSIBLE_NAMES=shape', path('b.geojson'), path('a.csv')]);
  expect(readBack(path('b.geojson'))).toEqual(MESH);
});

test.each([
  'np.savez(path, points=p, simplices=t, segments=s, more=np.array([{}]))',
  'np.savez_compressed(path, np.asfortranarray(t), p.astype(">f4"), np.zeros(2, "f8,i4"), constraints=s)',
  'np.savez(path, vertices=p.T, faces=t.ravel().astype("u2"), segments=s)',
  'zipfile.ZIP64_LIMIT = 8; np.savez(path, coords=p.T.copy(), triangles=t, segments=s)',
])('we read %s', (statement) => {
  const { path } = workspace({});
  const script = `import json, sys, zipfile, numpy as np
path, m = sys.argv[1], json.loads(sys.argv[2])
p = np.column_stack([np.reshape(m["coords"], (-1, 2)), m["z"]])
t, s = np.reshape(m["triangles"], (-1, 3)), np.reshape(m["constraints"], (-1, 2))
${statement}`;
  execFileSync(PYTHON, ['-c', script, path('a.npz'), JSON.stringify(MESH)]);
  expect(readBack(path('a.npz'))).toEqual(MESH);
});
