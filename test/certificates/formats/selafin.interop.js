// GDAL must open the Selafin files that we rewrite. Needs Debian's gdal-bin.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { readFiles, repairedFile } from '../../support/files.js';
import { KITE, selafin } from './samples/selafin.js';

test('GDAL finds the flipped triangles, the same origin and the same values at each step', () => {
  const before = selafin({ ...KITE, size: 4, origin: [1000, 2000] });
  const { bytes } = repairedFile('a.slf', before);
  const { path } = workspace({ 'old/a.slf': before, 'new/a.slf': bytes });
  const features = (folder, layer) =>
    JSON.parse(
      execFileSync('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', path(`${folder}/a.slf`), layer], {
        encoding: 'utf8',
        stdio: 'pipe',
      }),
    ).features;
  for (const step of [0, 1]) {
    const points = features('new', `a_p${step}`);
    expect(points).toEqual(features('old', `a_p${step}`));
    expect(Object.values(points[3].properties)).toContain(4.5 + 100 * step);
  }
  const { coords, triangles } = readFiles({ 'a.slf': bytes });
  expect([...triangles]).not.toEqual(KITE.triangles);
  expect(features('new', 'a_e0').flatMap(({ geometry }) => geometry.coordinates[0].slice(0, 3))).toEqual(
    Array.from(triangles, (p) => [coords[2 * p], coords[2 * p + 1]]),
  );
});
