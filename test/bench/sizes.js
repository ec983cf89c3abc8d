// Against Delaunator at each size, on many point sets, since a processor soon learns the branches of one.
import assert from 'node:assert/strict';
import Delaunator from 'delaunator';
import { check, triangulate } from 'flipcert';
import { seeded } from '../support/generators.js';
import { tiltedGrid } from './inputs.js';

/** A turn takes at least so many points, in as many sets as that needs. */
const POINTS_A_TURN = 100_000;

const KINDS = {
  uniform: (count, seed) => {
    const random = seeded(seed);
    return Float64Array.from({ length: 2 * count }, () => random() + random() / 2 ** 32);
  },
  // The sets differ in the length of their rows.
  'tilted grid': (count, seed) =>
    tiltedGrid(count, Math.round(Math.sqrt(count) * (1 + ((seed - 1) % 20) / 40))),
};

const JOBS = {
  triangulate: (coords) => () => triangulate({ coords }),
  // Delaunator's mesh of a grid is not Delaunay, so there we check our own.
  check: (coords, kind) => {
    const { triangles } = kind === 'uniform' ? new Delaunator(coords) : triangulate({ coords }).mesh;
    return () => assert.equal(check({ coords, triangles }).verdict, 'delaunay');
  },
};

/** The kind, the size, and the limits of `triangulate` and `check`. */
const ROWS = [
  ['uniform', 100, 2.5, 1.9],
  ['uniform', 1000, 2, 1.3],
  ['uniform', 10_000, 1.4, 0.85],
  ['uniform', 100_000, 1.15, 0.85],
  ['uniform', 1_000_000, 0.8, 0.7],
  ['tilted grid', 1000, 3.6, 1.9],
  ['tilted grid', 10_000, 2.3, 1.2],
  ['tilted grid', 100_000, 1.9, 1.2],
  ['tilted grid', 1_000_000, 1.2, 0.85],
];

const all = (jobs) => () => {
  for (const job of jobs) job();
};

export const CASES = Object.keys(JOBS).flatMap((job, column) =>
  ROWS.map(([kind, count, ...limits]) => ({
    group: 'Time at each size, where Delaunator building the same points is 1',
    name: `${job}: ${count.toLocaleString('en')}, ${kind}`,
    limit: limits[column],
    runs: count < 1_000_000 ? 15 : 5,
    warmUps: count < 1_000_000 ? 3 : 1,
    processes: 3,
    make: () => {
      const length = count < 1_000_000 ? Math.max(POINTS_A_TURN / count, 3) : 1;
      const sets = Array.from({ length }, (_, k) => KINDS[kind](count, k + 1));
      return {
        ours: all(sets.map((coords) => JOBS[job](coords, kind))),
        unit: all(sets.map((coords) => () => new Delaunator(coords))),
      };
    },
  })),
);
