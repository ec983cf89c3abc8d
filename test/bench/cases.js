// Each case makes two jobs, `ours` and `unit`. Its figure is the ratio of their median times.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Delaunator from 'delaunator';
import { check, repair, triangulate } from 'flipcert';
import { toBytes, writeMesh } from 'flipcert/formats';
import { selafinOf } from '../certificates/formats/samples/selafin.js';
import * as cgal from './cgal.js';
import * as coastlines from './coastlines.js';
import { DRAWINGS, nested, optionsFor } from './constrained.js';
import * as ground from './ground.js';
import * as inPlace from './in-place.js';
import { POINTS, shuffled, shuffledRows, withHoles, withOverlap } from './inputs.js';
import * as sizes from './sizes.js';
import * as start from './start.js';
import { TANGLED } from './tangled.js';

const MILLION = 1_000_000;
const MAIN = fileURLToPath(new URL('../../dist/certificates/cli/main.js', import.meta.url));

const ownMesh = (coords) => triangulate({ coords }).mesh;
const theirMesh = (coords) => ({ coords, triangles: new Delaunator(coords).triangles });
const checking =
  (mesh, verdict = 'delaunay', options = {}) =>
  () =>
    assert.equal(check(mesh, options).verdict, verdict);
const triangulating = (coords) => () => triangulate({ coords });
const repairing = (coords) => {
  const mesh = { ...theirMesh(coords), coords: coords.map((value, k) => (k % 2 === 0 ? 3 * value : value)) };
  return () => repair(mesh);
};

/** A file of Delaunator's mesh, with heights if it is to be a terrain. */
function meshFile(coords, extension, isTerrain) {
  const folder = mkdtempSync(join(tmpdir(), 'flipcert-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const name = join(folder, `mesh${extension}`);
  const z = isTerrain
    ? coords.filter((_, k) => k % 2 === 0).map((x) => Math.round(1e3 * x) / 1e5)
    : undefined;
  const mesh = { ...theirMesh(coords), z, constraints: new Uint32Array(0) };
  writeFileSync(
    name,
    extension === '.slf' ? selafinOf(mesh) : toBytes(writeMesh(mesh, name).files[0].chunks),
  );
  return name;
}

function command(coords, extension = '.obj', isTerrain = false) {
  const name = meshFile(coords, extension, isTerrain);
  return () => assert.equal(spawnSync(process.execPath, [MAIN, 'check', name]).status, 0);
}

const TERRAINS = { LandXML: '.xml', VTU: '.vtu', Selafin: '.slf' };
const TELL_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

function reading([name, extension]) {
  return {
    group: 'Time for the check command on a million points, where the same mesh as OBJ is 1',
    name,
    limit: 2.8,
    runs: 3,
    make: () => {
      const coords = POINTS.uniform(MILLION);
      return { ours: command(coords, extension, true), unit: command(coords, '.obj', true) };
    },
  };
}

function readingMemory([name, extension]) {
  return {
    group: 'Peak memory of the check command in bytes a point, at a million points',
    name,
    limit: 600,
    make: () => {
      const words = [
        '--import',
        TELL_PEAK,
        MAIN,
        'check',
        meshFile(POINTS.uniform(MILLION), extension, true),
      ];
      // A shell comes between, since a child's peak would otherwise start from this process's size.
      const { stderr } = spawnSync('sh', ['-c', '"$@"; true', 'sh', process.execPath, ...words]);
      return { figure: (1024 * Number(stderr)) / MILLION };
    },
  };
}

function againstDelaunator(job, points, limit, make) {
  return {
    group: 'Time on other points, where Delaunator building them is 1',
    name: `${job}: ${points}`,
    limit,
    make: () => {
      const coords = POINTS[points](MILLION);
      return { ours: make(coords), unit: () => new Delaunator(coords) };
    },
  };
}

function diagnosing(name, limit, make) {
  return {
    group: 'Time to check a million uniform points, where triangulating them is 1',
    name,
    limit,
    make: () => {
      const coords = POINTS.uniform(MILLION);
      return { ours: make(coords), unit: triangulating(coords) };
    },
  };
}

/** `make` gives a mesh and the options that ask more of it. */
function asking(name, make) {
  return {
    group: 'Time to check a million uniform points with more asked, where a plain check is 1',
    name,
    limit: 1.8,
    processes: 3,
    make: () => {
      const [mesh, options] = make(POINTS.uniform(MILLION));
      return {
        ours: checking(mesh, 'delaunay', options),
        unit: checking(mesh, 'delaunay', { domain: options.domain }),
      };
    },
  };
}

function growing(group, name, [small, large], limit, make) {
  return { group, name, limit, runs: 3, make: () => ({ ours: make(large), unit: make(small) }) };
}

const HARD = [
  'sorted',
  'circle',
  'parabola',
  'two parallel lines',
  'one vertex joined to all',
  'copies of one point',
  'one far outlier',
];
const FOURFOLD = [
  'Time for 1,000,000 points, where 250,000 is 1; quadratic growth would give 16',
  [250_000, MILLION],
  13,
];
const TENFOLD = ['Time for ten million points, where one million is 1', [MILLION, 10 * MILLION], 20];
const scaled = ([group, counts, limit], name, make) => growing(group, name, counts, limit, make);

function memory(name, make) {
  return {
    group: 'Peak memory in bytes a point, of the whole process with its input, at a million points',
    name,
    limit: 620,
    points: MILLION,
    make: () => ({ ours: make(POINTS.uniform(MILLION)) }),
  };
}

/** `make` gives the job for a number of points. */
const bounded = (name, make) => [
  growing('Time for a drawing of 100,000 points, where 10,000 is 1', name, [10_000, 100_000], 35, make),
  {
    group: 'Peak memory in bytes a point for a drawing of 100,000 points, where 5,000 is 500 MB',
    name,
    limit: 5000,
    points: 100_000,
    make: () => ({ ours: make(100_000) }),
  },
];
const DRAWN = [
  ...Object.entries(DRAWINGS).flatMap(([name, draw]) => [
    bounded(`triangulate: ${name}`, (count) => {
      const drawing = draw(count);
      return () => triangulate(drawing, optionsFor(drawing));
    }),
    bounded(`check: ${name}`, (count) => {
      const drawing = draw(count);
      return checking(triangulate(drawing, optionsFor(drawing)).mesh, 'delaunay', optionsFor(drawing));
    }),
  ]),
  bounded('refuse: nested constraints', (count) => {
    const drawing = nested(count);
    return () => assert.throws(() => triangulate(drawing), { code: 'limit' });
  }),
];

function tangled([name, make]) {
  const job = (count) => {
    const [mesh, options] = make(count);
    return checking(mesh, 'invalid', options);
  };
  return growing(
    'Time to check a tangled mesh of 100,000 points, where 10,000 is 1',
    name,
    [10_000, 100_000],
    35,
    job,
  );
}

function tangledMemory([name, make]) {
  return {
    group: 'Peak memory in bytes a point to check a tangled mesh of 100,000 points; 5,000 is 500 MB',
    name,
    limit: 5000,
    points: 100_000,
    make: () => {
      const [mesh, options] = make(100_000);
      return { ours: checking(mesh, 'invalid', options) };
    },
  };
}

export const CASES = [
  ...sizes.CASES,
  againstDelaunator("check Delaunator's mesh", 'Gaussian', 0.7, (coords) => checking(theirMesh(coords))),
  againstDelaunator('check our mesh', 'upright grid', 1, (coords) => checking(ownMesh(coords))),
  ...['Gaussian', 'tight clusters', 'UTM survey'].map((points) =>
    againstDelaunator('triangulate', points, 1.2, triangulating),
  ),
  againstDelaunator('triangulate', 'upright grid', 1, triangulating),
  againstDelaunator('repair, stretched three times', 'uniform', 2, repairing),
  againstDelaunator('the check command on OBJ', 'uniform', 2.6, command),
  againstDelaunator('triangulate', 'cities', 1.7, triangulating),
  againstDelaunator("check Delaunator's mesh", 'cities', 1.3, (coords) => checking(theirMesh(coords))),
  ...coastlines.CASES,
  ...cgal.CASES,
  ...ground.CASES,
  ...start.CASES,
  asking('against its points', (coords) => [theirMesh(coords), { against: { coords: coords.slice() } }]),
  asking('against its points in a random order', (coords) => [
    theirMesh(coords),
    { against: { coords: shuffledRows(coords, 2) } },
  ]),
  asking('against its points and a polygon', (coords) => {
    const against = { coords, polygons: [[new Delaunator(coords).hull]] };
    return [ownMesh(coords), { against, domain: 'outline' }];
  }),
  asking('conforming', (coords) => [theirMesh(coords), { require: 'conforming' }]),
  diagnosing('one overlap', 2.2, (coords) => checking(withOverlap(coords), 'invalid')),
  diagnosing('10,000 holes, under outline', 2.2, (coords) =>
    checking(withHoles(coords, 10_000), 'delaunay', { domain: 'outline' }),
  ),
  diagnosing('10,000 holes, under hull', 4, (coords) => checking(withHoles(coords, 10_000), 'invalid')),
  ...HARD.map((points) =>
    scaled(FOURFOLD, `triangulate: ${points}`, (count) => triangulating(POINTS[points](count))),
  ),
  scaled(FOURFOLD, 'triangulate: a constraint between two parallel lines', (count) => {
    const coords = POINTS['two parallel lines'](count);
    coords.set([-1, 0.5, count, 0.5]);
    return () => triangulate({ coords, constraints: [0, 1] });
  }),
  ...['points on a line but for rounding', 'points on two circles'].map((name) =>
    scaled(FOURFOLD, `triangulate: ${name}`, (count) =>
      triangulating(Float64Array.from(DRAWINGS[name](count).coords)),
    ),
  ),
  ...HARD.map((points) =>
    scaled(FOURFOLD, `check: ${points}`, (count) => checking(ownMesh(POINTS[points](count)))),
  ),
  scaled(FOURFOLD, 'check: shuffled triangles', (count) =>
    checking(shuffled(ownMesh(POINTS.uniform(count)))),
  ),
  scaled(FOURFOLD, 'check: half the triangles dropped', (count) =>
    checking(withHoles(POINTS.uniform(count), 0.99 * count), 'invalid'),
  ),
  ...DRAWN.map(([time]) => time),
  ...DRAWN.map(([, peak]) => peak),
  scaled(TENFOLD, 'triangulate', (count) => triangulating(POINTS.uniform(count))),
  scaled(TENFOLD, 'check', (count) => checking(ownMesh(POINTS.uniform(count)))),
  ...Object.entries(TANGLED).map(tangled),
  ...Object.entries(TANGLED).map(tangledMemory),
  ...Object.entries(TERRAINS).map(reading),
  ...Object.entries(TERRAINS).map(readingMemory),
  ...inPlace.CASES,
  memory('check', (coords) => checking(theirMesh(coords))),
  memory('triangulate', triangulating),
  memory('repair', repairing),
];
