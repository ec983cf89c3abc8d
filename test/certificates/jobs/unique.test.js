// When a report says that the points have no other Delaunay triangulation, and what `diff` makes of that.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparisonLines } from '../../../certificates/cli/diff-text.js';
import { reportLines } from '../../../certificates/diagnose/text.js';
import { check, diff, repair, triangulate } from '../../../certificates/index.js';
import { tally, validMeshes } from '../../support/generators.js';
import { KITE, SQUARE } from '../../support/meshes.js';
import { judge } from '../../support/oracle.js';
import { globeOf } from '../../support/sphere.js';

const RIGHT = { ...KITE, triangles: [0, 1, 3, 1, 2, 3] };
const POINTS = { coords: KITE.coords };

test('a report says so just when the oracle finds no tie, and then a triangulation afresh is the same', () => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(validMeshes(), (given) => {
      const { mesh, report } = repair(given);
      const built = triangulate({ coords: mesh.coords });
      const unique = judge(mesh).ties === 0 || undefined;
      expect([report.unique, check(mesh).unique, built.report.unique]).toEqual([unique, unique, unique]);
      if (unique) expect(diff(mesh, built.mesh).outcome).toBe('same');
      count(String(unique));
    }),
  );
  expect(Object.keys(counts).sort()).toEqual(['true', 'undefined']);
});

test('it is said in words, and of a mesh that has just the points of its input', () => {
  expect(reportLines(check(RIGHT), 'm')[1]).toBe(
    '  4 points, 2 triangles; the only Delaunay triangulation of these points',
  );
  expect(reportLines(check(SQUARE), 'm')[1]).toBe('  4 points, 2 triangles, 1 tie');
  expect(check(RIGHT, { against: POINTS }).unique).toBe(true);
});

const GLOBE = [
  [3, 80],
  [10, -20],
  [130, -25],
  [-110, -15],
  [65, 20],
];
const WITH_CENTRE = triangulate({ coords: [...KITE.coords, 5, 3] }).mesh;
const WITH_QUADRILATERAL = {
  points: [...[0, 2, 4, 6].map((k) => KITE.coords.slice(k, k + 2)), [20, 4]],
  triangles: [
    [0, 1, 2, 3],
    [1, 4, 2],
  ],
};

test.each([
  ['an illegal edge', 'not-delaunay', KITE, {}],
  ['a tolerance', 'within-tolerance', KITE, { tolerance: 3 }],
  ['a tie', 'delaunay', SQUARE, {}],
  ['a constraint', 'delaunay', { ...KITE, constraints: [0, 2] }, {}],
  ['an outline', 'delaunay', RIGHT, { domain: 'outline' }],
  ['the sphere', 'delaunay', { points: GLOBE, triangles: globeOf(GLOBE) }, { sphere: true }],
  ['another face', 'delaunay', WITH_QUADRILATERAL, { mixed: true }],
  ['a region', 'delaunay', RIGHT, { domain: 'outline', against: { ...POINTS, polygons: [[[0, 1, 2, 3]]] } }],
  ['an added point', 'delaunay', WITH_CENTRE, { against: POINTS }],
  ['snapping', 'delaunay', RIGHT, { against: POINTS, snap: 0.001 }],
  [
    'a fault under strict',
    'invalid',
    { ...KITE, triangles: [0, 3, 1, 1, 2, 3] },
    { against: POINTS, strict: true },
  ],
])('it is not said with %s', (_, verdict, mesh, options) => {
  const report = check(mesh, options);
  expect([report.verdict, 'unique' in report]).toEqual([verdict, false]);
});

test('diff says which answer is wrong', () => {
  const last = (a, b) => comparisonLines(diff(a, b), 'A', 'B').at(-1);
  expect(diff(KITE, RIGHT).b.unique).toBe(true);
  expect(diff(KITE, RIGHT).a).not.toHaveProperty('unique');
  expect(last(KITE, RIGHT)).toBe('  B is the only Delaunay triangulation of these points, so A is wrong');
  expect(last(RIGHT, KITE)).toBe('  A is the only Delaunay triangulation of these points, so B is wrong');
  expect(last(RIGHT, { ...KITE, constraints: [0, 2] })).toBe(
    '  A is the only Delaunay triangulation of these points with no constraints',
  );
  for (const other of [RIGHT, WITH_CENTRE]) expect(last(RIGHT, other)).not.toContain('only');
});
