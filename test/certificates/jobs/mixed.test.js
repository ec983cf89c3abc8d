// Meshes with faces of four or more corners among their triangles.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, diff, repair, verify } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { rowsOf } from '../../support/oracle.js';

const asked = { mixed: true, domain: 'outline' };
const points = [
  [0, 0],
  [6, -1],
  [12, 0],
  [6, 1],
  [12, 7],
  [6, 8],
  [8, 3],
];
const [WRONG, RIGHT] = [
  [
    [0, 1, 2],
    [0, 2, 3],
  ],
  [
    [0, 1, 3],
    [1, 2, 3],
  ],
];
const QUAD = [3, 2, 4, 5];
const meshOf = (...faces) => ({
  points: faces.flat().includes(6) ? points : points.slice(0, 6),
  triangles: faces,
});

test('they are counted, held and given back, and findings go by the rows', () => {
  const mesh = meshOf(QUAD, ...WRONG);
  const { counts, findings } = check(mesh, asked);
  expect(counts).toMatchObject({ triangles: 2, otherFaces: 1, constraints: 0, illegalEdges: 1 });
  expect(findings[0].triangles.toSorted()).toEqual([1, 2]);
  for (const rebuild of [false, true]) {
    const made = repair(rebuild ? meshOf(QUAD, ...WRONG, WRONG[0].toReversed()) : mesh, {
      ...asked,
      domain: 'hull',
      rebuild: true,
    });
    expect([[...made.mesh.otherFaces.corners], made.mesh.constraints.length]).toEqual([QUAD, 0]);
    expect(
      rowsOf(made.mesh.triangles, 3)
        .map((row) => row.toSorted().join(''))
        .sort(),
    ).toEqual(['013', '035', '123']);
  }
  const made = repair(mesh, asked);
  expect(verify(made.certificate, meshOf(...RIGHT, [2, 3, 5, 4]), asked)).toMatchObject({
    ok: true,
    counts: { triangles: 2, otherFaces: 1 },
  });
  expect(() => check(mesh)).toThrow('mixed: true');
});

test('a face is valid just if it is a simple polygon', () => {
  const side = ([ax, ay], [bx, by], [cx, cy]) => Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
  const isOn = (p, a, b) =>
    side(a, b, p) === 0 && (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]) <= 0;
  const isSimple = (ring) =>
    ring.every((a, i) => {
      const b = ring[(i + 1) % ring.length];
      return ring.every((c, j) => {
        const d = ring[(j + 1) % ring.length];
        const crosses = side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
        return !crosses && (j === i || j === (i + 1) % ring.length || !isOn(c, a, b));
      });
    });
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 4, maxLength: 7 }), (ring) => {
      const { passes, verdict, findings } = check(
        { points: ring, triangles: [[...ring.keys()]] },
        { ...asked, require: 'valid' },
      );
      seen.add(`${passes} ${ring.length > 4}`);
      expect([passes, verdict === 'delaunay']).toEqual([isSimple(ring), false]);
      for (const { triangles } of findings) expect(triangles.filter((t) => t !== 0)).toEqual([]);
    }),
    { numRuns: 3000 },
  );
  expect(seen.size).toBe(4);
});

test('faults are of the faces, and never of their pieces', () => {
  expect(check(meshOf(...RIGHT, [3, 4, 2, 5]), asked).findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^face 2 \(points 3, 4, 2 and 5\) is no simple polygon/),
  ]);
  const { faults, findings } = check(meshOf(...RIGHT, QUAD, QUAD.toReversed()), asked);
  expect([faults, findings[0].triangles, findings[0].rings]).toEqual([{ overlap: 1 }, [2, 3], [4, 4]]);
  expect(check({ points, triangles: [...RIGHT, QUAD] }, asked).faults).toEqual({ 'missing-point': 1 });
});

test('a rebuild that would have to change a face is refused', () => {
  const hanging = {
    points: [
      [0, 0],
      [8, 0],
      [8, 8],
      [0, 8],
      [12, 4],
      [8, 4],
    ],
    triangles: [
      [0, 1, 2, 3],
      [1, 4, 5],
      [5, 4, 2],
    ],
  };
  const inside = { points, triangles: [...RIGHT, QUAD] };
  for (const mesh of [hanging, inside, meshOf(...RIGHT, QUAD, QUAD), meshOf(...RIGHT, [3, 4, 2, 5])])
    expect(() => repair(mesh, { ...asked, rebuild: true })).toThrow('cannot be rebuilt');
});

test('a rebuild beside a face gives a mesh or a reason, wherever a point is missing', () => {
  const outcomes = new Set();
  for (let x = -1; x <= 13; x++) {
    for (const y of [-1, 2, 5]) {
      const mesh = {
        coords: [0, 0, x, y, 8, 8, 1, 6.25, 16, 0, 20, 8, 8, 0],
        triangles: [
          [0, 6, 2],
          [0, 2, 3],
          [6, 4, 5, 2],
        ],
        constraints: [6, 2],
      };
      try {
        outcomes.add(check(repair(mesh, { ...asked, rebuild: true }).mesh, asked).verdict);
      } catch (error) {
        outcomes.add(/cannot be rebuilt/.exec(error.message)?.[0] ?? error.message);
      }
    }
  }
  expect([...outcomes].sort()).toEqual(['cannot be rebuilt', 'delaunay']);
});

test('neither diagonal of a face is an edge', () => {
  for (const constraint of [
    [3, 4],
    [2, 5],
  ]) {
    const mesh = { ...meshOf(...RIGHT, QUAD), constraints: [constraint] };
    expect(check(mesh, asked).faults).toEqual({ 'missing-constraint': 1 });
    expect(() => repair(mesh, asked)).toThrow('missing constraint');
  }
  expect(check({ ...meshOf(...RIGHT, QUAD), constraints: [[4, 5]] }, asked).verdict).toBe('delaunay');
  for (const halves of [
    [
      [3, 2, 4],
      [3, 4, 5],
    ],
    [
      [3, 2, 5],
      [2, 4, 5],
    ],
  ])
    expect(diff(meshOf(...RIGHT, QUAD), meshOf(...RIGHT, ...halves), asked).outcome).toBe('different');
});

test('against an input, and on the sphere', () => {
  const mesh = meshOf(...RIGHT, QUAD, [0, 3, 5]);
  expect(check(mesh, { mixed: true, against: { points: mesh.points }, strict: true }).verdict).toBe(
    'delaunay',
  );
  const moved = {
    points: mesh.points.map(([x, y]) => [x > 4 ? x - 185 : x + 175, y + 20]),
    triangles: [QUAD, ...WRONG],
  };
  const made = repair(moved, { mixed: true, sphere: true });
  expect([made.certificate.flips.length, check(made.mesh).verdict]).toEqual([1, 'delaunay']);
});

test('only validity can be asked of faces alone, and conformity never', () => {
  const { run } = workspace({ 'a.14': 'a\n1 4\n1 0 0 0\n2 900 0 0\n3 900 900 0\n4 0 900 0\n1 4 1 2 3 4\n' });
  expect(run('check a.14')).toMatchObject({ status: 2, stderr: expect.stringContaining('--require valid') });
  expect(run('check a.14 --require valid --cert c.json').stdout).toMatch(
    /^within-tolerance: a.14 \(0 triangles and 1 other face\).*no certificate/s,
  );
  expect(() => check(meshOf(...RIGHT, QUAD), { ...asked, require: 'conforming' })).toThrow('triangles alone');
});
