// The cases for the repair command, which gives a terrain's file back with other corners.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Delaunator from 'delaunator';
import { toBytes, writeMesh } from 'flipcert/formats';
import { POINTS } from './inputs.js';

const COUNT = 300_000;
const FORMATS = { LandXML: '.xml', DXF: '.dxf', VTU: '.vtu', '2DM': '.2dm' };
const MAIN = fileURLToPath(new URL('../../dist/certificates/cli/main.js', import.meta.url));
const TELL_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** The words of both commands, on Delaunator's mesh stretched three times. */
function commands(extension) {
  const folder = mkdtempSync(join(tmpdir(), 'flipcert-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const [name, output] = ['mesh', 'repaired'].map((stem) => join(folder, stem + extension));
  const points = POINTS.uniform(COUNT);
  const mesh = {
    coords: points.map((value, k) => (k % 2 === 0 ? 3000 : 1000) * value),
    z: new Float64Array(COUNT).map((_, p) => Math.round(1e4 * points[2 * p] * points[2 * p + 1]) / 100),
    triangles: new Delaunator(points).triangles,
    constraints: new Uint32Array(0),
  };
  writeFileSync(name, toBytes(writeMesh(mesh, name).files[0].chunks));
  return { check: [MAIN, 'check', name], repair: [MAIN, 'repair', name, '-o', output] };
}

const running = (words, status) => () => assert.equal(spawnSync(process.execPath, words).status, status);

function time([name, extension]) {
  return {
    group: 'Time for a repair in place of 300,000 points, where the check of the same file is 1',
    name,
    limit: 4,
    runs: 3,
    make: () => {
      const { check, repair } = commands(extension);
      return { ours: running(repair, 0), unit: running(check, 1) };
    },
  };
}

function memory([name, extension]) {
  return {
    group: 'Peak memory of a repair in place in bytes a point, at 300,000 points and with a heap of 512 MB',
    name,
    limit: 1400,
    make: () => {
      const words = ['--max-old-space-size=512', '--import', TELL_PEAK, ...commands(extension).repair];
      // A shell comes between, since a child's peak would otherwise start from this process's size.
      const { stderr, status } = spawnSync('sh', ['-c', '"$@"; exit $?', 'sh', process.execPath, ...words]);
      assert.equal(status, 0);
      return { figure: (1024 * Number(/\d+\s*$/.exec(stderr))) / COUNT };
    },
  };
}

export const CASES = [time, memory].flatMap((row) => Object.entries(FORMATS).map(row));
