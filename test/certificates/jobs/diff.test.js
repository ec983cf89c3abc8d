// Comparing two meshes.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assertDelaunay, diff, NotDelaunayError, repair, triangulate } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { relisted, seeded, tally, validMeshes } from '../../support/generators.js';
import { KITE, meshOf, SQUARE, STAR } from '../../support/meshes.js';
import { judge, rowsOf } from '../../support/oracle.js';

const OTHER_DIAGONAL = [0, 1, 3, 1, 2, 3];

/** The same mesh with its points in the opposite order. */
function renumbered({ coords, triangles }) {
  const last = coords.length / 2 - 1;
  return { coords: rowsOf(coords, 2).reverse().flat(), triangles: Array.from(triangles, (p) => last - p) };
}

test('two Delaunay triangulations of one set differ at most across ties; any other differs really', () => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(validMeshes(), fc.integer(), (mesh, seed) => {
      expect(diff(mesh, relisted(renumbered(mesh), seeded(seed))).outcome).toBe('same');
      const built = triangulate({ coords: mesh.coords }).mesh;
      const { outcome } = diff(built, renumbered(repair(mesh).mesh));
      expect(outcome).toBeOneOf(['same', 'ties']);
      count(outcome);
      expect(diff(mesh, built).outcome === 'different').toBe(judge(mesh).verdict !== 'delaunay');
    }),
  );
  expect(counts.ties).toBeGreaterThan(10);
});

test('a real difference names the edges, and which side is Delaunay', () => {
  expect(diff(KITE, { ...KITE, triangles: OTHER_DIAGONAL })).toMatchObject({
    outcome: 'different',
    a: {
      verdict: 'not-delaunay',
      counts: { triangles: 2, edges: 1 },
      edges: [{ points: [2, 0], state: 'illegal' }],
    },
    b: { verdict: 'delaunay', edges: [{ points: [1, 3], state: 'legal' }] },
  });
});

test('what only looks like a tie is a difference', () => {
  const around = [
    [0, 1, 4],
    [0, 4, 3],
    [1, 2, 5],
    [1, 5, 4],
    [2, 0, 3],
    [2, 3, 5],
  ];
  const points = [
    [0, 0],
    [20, 0],
    [0, 20],
    [3, 3],
    [9, 3],
    [3, 9],
  ];
  const cases = [
    [
      { ...SQUARE, constraints: [0, 2] },
      { ...SQUARE, triangles: OTHER_DIAGONAL },
    ],
    [meshOf(points, around), meshOf(points, [...around, [3, 4, 5]])],
    [SQUARE, { ...SQUARE, triangles: [...SQUARE.triangles, ...SQUARE.triangles] }],
  ];
  expect(cases.map(([a, b]) => diff(a, b).outcome)).toEqual(['different', 'different', 'different']);
});

test('the command tells the four outcomes apart', () => {
  const { run } = workspace({
    'square.json': SQUARE,
    'tie.json': { ...SQUARE, triangles: OTHER_DIAGONAL },
    'kite.json': KITE,
    'kite.obj': 'v 0 0\nv 8 0\nv 8 8\nv 1 6.25\nf 1 2 4\nf 2 3 4\n',
  });
  const outcomes = [
    'square.json square.json',
    'square.json tie.json',
    'kite.json kite.obj',
    'kite.json square.json',
  ].map((files) => run(`diff ${files}`));
  expect(outcomes.map(({ status, stdout }) => `${status} ${stdout.split(':')[0]}`)).toEqual([
    '0 same',
    '0 ties',
    '1 different',
    '1 different-points',
  ]);
  expect(outcomes[2].stdout).toMatch(
    /kite.json is not-delaunay.*edge 2-0.*illegal.*kite.obj is delaunay.*edge 2-4/s,
  );
  expect(JSON.parse(run('diff kite.json square.json --json').stdout).a.points).toEqual([
    { point: 3, coordinates: [1, 6.25] },
  ]);
});

test('assertDelaunay throws the located findings', () => {
  expect([assertDelaunay(SQUARE).verdict, assertDelaunay(KITE, { tolerance: 1 }).verdict]).toEqual([
    'delaunay',
    'within-tolerance',
  ]);
  expect(() => assertDelaunay(KITE)).toThrow('point 3 (1, 6.25) is inside the circumcircle of triangle 0');
  expect(() => assertDelaunay(STAR)).toThrow(NotDelaunayError);
});
