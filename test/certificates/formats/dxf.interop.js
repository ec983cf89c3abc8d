// GDAL must open the DXF that we write and rewrite, and we what it writes. Needs Debian's gdal-bin.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { plain, readFiles, repairedFile, typed, writtenFiles } from '../../support/files.js';
import { A, B, C, D, drawing, entity, face, polyface } from './samples/dxf.js';

function converted(name, content, ...flags) {
  const { path } = workspace({ [name]: content });
  execFileSync('ogr2ogr', [...flags, path('out'), path(name)], { stdio: 'pipe' });
  return readFileSync(path('out'), 'utf8');
}
const features = (content) => JSON.parse(converted('a.dxf', content, '-f', 'GeoJSON')).features;

test('GDAL opens our DXF', () => {
  const mesh = typed({
    coords: [0, 0, 8, 0, 1, 6.25],
    z: [1, 2, 3],
    triangles: [0, 1, 2],
    constraints: [0, 2],
  });
  const [a, b, c] = [
    [0, 0, 1],
    [8, 0, 2],
    [1, 6.25, 3],
  ];
  const found = features(writtenFiles(mesh, 'a.dxf')['a.dxf']);
  expect(found.map(({ properties, geometry }) => [properties.Layer, geometry.coordinates])).toEqual([
    ['TIN', [[a, b, c, a]]],
    ['TIN-BREAKLINES', [a, c]],
    ...[a, b, c].map((point) => ['TIN-POINTS', point]),
  ]);
});

test.each([
  ['3DFACEs', [face('G', [A, B, C, C], 70, 3), face('G', [A, C, D, D])]],
  [
    'polyface',
    [
      polyface(
        'G',
        [A, B, C, D],
        [
          [1, 2, 3],
          [1, 3, 4],
        ],
      ),
    ],
  ],
])('GDAL finds the flipped triangles in repaired %s', (_, entities) => {
  const { path } = workspace({ 'a.dxf': repairedFile('a.dxf', drawing(entities)).bytes });
  const listing = execFileSync('ogrinfo', ['-al', '-q', path('a.dxf')], { encoding: 'utf8' });
  const rings = Array.from(listing.matchAll(/\(\(([^()]+)\)\)/g), ([, ring]) =>
    [...new Set(ring.split(','))].sort(),
  );
  expect(rings.sort()).toEqual([
    ['0 0 1.5', '4 -1 2', '4 1 4'],
    ['4 -1 2', '4 1 4', '8 0 3'],
  ]);
});

test('GDAL puts a tilted polyline where we do, and we read the polyline that it writes', () => {
  const text = drawing([
    entity('LWPOLYLINE', 'G', [], 90, 2, 38, 5, 10, 1, 20, 2, 10, 3, 20, 4, 210, 0.36, 220, 0.48, 230, 0.8),
  ]);
  const theirs = features(text)[0].geometry.coordinates;
  for (const content of [text, converted('a.dxf', text, '-f', 'DXF')]) {
    const { coords, z } = plain(readFiles({ 'a.dxf': content }, { purpose: 'points' }));
    expect(z.map((height, p) => [coords[2 * p], coords[2 * p + 1], height])).toEqual(
      theirs.map((point) => point.map((value) => expect.closeTo(value, 9))),
    );
  }
});
