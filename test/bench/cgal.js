// Cases with CGAL as the peer, if its headers and g++ are there (Debian: libcgal-dev). cgal.cpp times CGAL's side.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, triangulate } from 'flipcert';
import { landAt } from './coastlines.js';
import { POINTS, tiltedGrid } from './inputs.js';
import { median } from './median.js';

const SOURCE = fileURLToPath(new URL('cgal.cpp', import.meta.url));
const CACHE = fileURLToPath(new URL('../../node_modules/.cache/flipcert-bench', import.meta.url));
const FLAGS = ['-std=c++17', '-O2', '-DNDEBUG', '-lgmp', '-lmpfr'];
const TURNS = 5;
/** Small sets come in batches of this many points, so that the processor cannot learn one set's branches. */
const BATCH = 100_000;

const probe = spawnSync('g++', ['-E', '-P', '-x', 'c++', '-'], {
  input: '#include <CGAL/version_macros.h>\nCGAL_VERSION\n',
  encoding: 'utf8',
});
const version = probe.status === 0 ? probe.stdout.trim().split('\n').at(-1) : undefined;

/** Why there are no cases, or undefined. */
export const SKIPPED =
  version === undefined
    ? `CGAL is left out: ${probe.error?.code === 'ENOENT' ? 'there is no g++' : 'g++ does not find its headers (Debian: libcgal-dev)'}`
    : undefined;

function program() {
  const key = createHash('sha256').update(readFileSync(SOURCE)).update(`${version} ${FLAGS}`).digest('hex');
  const path = join(CACHE, `cgal-${key.slice(0, 16)}`);
  if (existsSync(path)) return path;
  mkdirSync(CACHE, { recursive: true });
  const unfinished = `${path}.${process.pid}`;
  execFileSync('g++', [SOURCE, '-o', unfinished, ...FLAGS]);
  renameSync(unfinished, path);
  return path;
}

/** Each gives some different sets of `count` points. */
const SETS = {
  uniform: (count, sets) => {
    const all = POINTS.uniform(count * sets);
    return Array.from({ length: sets }, (_, set) => all.slice(2 * count * set, 2 * count * (set + 1)));
  },
  'tilted grid': (count, sets) =>
    Array.from({ length: sets }, (_, set) => tiltedGrid(count, Math.round(Math.sqrt(count)) + (set % 20))),
};

/** Our job, CGAL's, and for each kind of set the limit at each size. */
const JOBS = [
  [
    'triangulate',
    'build',
    ({ coords }) => triangulate({ coords }),
    { uniform: [2, 1.6, 1.7], 'tilted grid': [1.8, 1.3, 1.3] },
  ],
  [
    'check',
    'is_valid',
    (mesh) => assert.equal(check(mesh).verdict, 'delaunay'),
    { uniform: [3.3, 1.8, 2.5], 'tilted grid': [2, 1.3, 1.5] },
  ],
];

/** The two sides take turns. Times are for one set. */
function race(sets, ours, theirs, constraints = []) {
  const path = program();
  const meshes = sets.map((coords) => triangulate({ coords, constraints }).mesh);
  const triangles = meshes.reduce((sum, mesh) => sum + mesh.triangles.length / 3, 0);
  const input = Buffer.concat(
    [...sets, Float64Array.from(constraints)].map((coords) => new Uint8Array(coords.buffer)),
  );
  const times = [[], []];
  for (let turn = 0; turn < 2; turn++) for (const mesh of meshes) ours(mesh);
  for (let turn = 0; turn < TURNS; turn++) {
    const start = performance.now();
    for (const mesh of meshes) ours(mesh);
    times[0].push((performance.now() - start) / sets.length);
    const printed = execFileSync(path, [theirs, sets[0].length / 2], { input, encoding: 'utf8' });
    const [time, theirTriangles] = printed.split(' ').map(Number);
    assert.equal(theirTriangles, triangles);
    times[1].push(time);
  }
  const [own, other] = times.map(median);
  return {
    figure: own / other,
    times: [own, other].map((time) => time.toFixed(time < 10 ? 2 : 0)).join(' / '),
  };
}

const casesOf = ([job, theirs, ours, limits]) =>
  Object.entries(SETS).flatMap(([kind, setsOf]) =>
    [1000, 100_000, 1_000_000].map((count, k) => ({
      group: `Time to ${job}, where CGAL ${version}'s ${theirs} on the same points is 1`,
      name: `${kind}, ${count.toLocaleString('en-US')} points`,
      limit: limits[kind][k],
      make: () => race(setsOf(count, Math.ceil(BATCH / count)), ours, theirs),
    })),
  );

const LINES = {
  group: `Time to triangulate coastlines, where CGAL ${version}'s constrained build and is_valid are 1`,
  name: 'lines, 405,000 points',
  limit: 1.7,
  make: () => {
    const { coords, constraints } = landAt('10m');
    return race([coords], () => triangulate({ coords, constraints }), 'lines', constraints);
  },
};

export const CASES = SKIPPED === undefined ? [...JOBS.flatMap(casesOf), LINES] : [];
