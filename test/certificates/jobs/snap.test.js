// A mesher's rounded output against its input, and the points that we add ourselves.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { measured } from '../../../certificates/base/distance.js';
import { crossingFamilies } from '../../../certificates/hunt/arbitraries.js';
import { hunt } from '../../../certificates/hunt/index.js';
import { CROSSING_FAMILIES } from '../../../certificates/hunt/segment-families.js';
import { check, repair, triangulate } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { encroachedEdges, judge } from '../../support/oracle.js';

const SHAPE = {
  points: [
    [0, 0],
    [6, 2],
    [2, 6],
  ],
  polygons: [[[0, 1, 2]]],
};
const halved = (y) => ({
  points: [...SHAPE.points, [2, y]],
  triangles: [
    [0, 3, 2],
    [3, 1, 2],
  ],
});
const areaOf = ({ coords: c, triangles: t }) =>
  t.reduce(
    (sum, p, h) =>
      sum +
      (c[2 * p] * c[2 * t[h % 3 === 2 ? h - 2 : h + 1] + 1] -
        c[2 * t[h % 3 === 2 ? h - 2 : h + 1]] * c[2 * p + 1]) /
        2,
    0,
  );

describe('snap', () => {
  test('a distance is exact at its limit, and at any scale', () => {
    for (const scale of [1, 2 ** 900, 2 ** -1000]) {
      const coords = Float64Array.from([0, 0, 8, 6, 1, 7, 11, 10], (value) => value * scale);
      for (const p of [2, 3]) {
        expect(measured(coords, p, 0, 1, 5 * scale)).toEqual({ isWithin: true, distance: 5 * scale });
        expect(measured(coords, p, 0, 1, (5 - 2 ** -50) * scale).isWithin).toBe(false);
      }
    }
  });

  test.each([SHAPE, { points: SHAPE.points }])(
    'a point beside a side passes within the distance, and not beyond it',
    (against) => {
      for (const off of [1e-7, -1e-7]) {
        const verdicts = [undefined, 9e-8, 1e-7].map(
          (snap) => check(halved(2 / 3 + off), { against, snap }).verdict,
        );
        expect(verdicts).toEqual(['invalid', 'invalid', 'delaunay']);
      }
      const { snapped } = check(halved(2 / 3 + 1e-7), { against, snap: 1 });
      expect([snapped.points, snapped.greatest.toPrecision(4)]).toEqual([1, '9.487e-8']);
      expect(check({ ...halved(2 / 3), triangles: [[0, 3, 2]] }, { against, snap: 1e-9 }).passes).toBe(false);
    },
  );

  test.each([undefined, SHAPE.polygons])(
    'a point that a bent side passes by is still missing',
    (polygons) => {
      const against = { points: [...SHAPE.points, [4.5, 1.5]], polygons };
      expect(check(halved(2 / 3 + 1e-9), { against, snap: 1e-6 }).faults).toEqual({ 'missing-point': 1 });
    },
  );

  test('segments that cross, and that the mesh does not split, fail it', () => {
    const square = {
      points: [
        [0, 0],
        [4, 0],
        [4, 4],
        [0, 4],
      ],
      constraints: [
        [0, 2],
        [1, 3],
      ],
    };
    const mesh = {
      points: square.points,
      triangles: [
        [0, 1, 2],
        [0, 2, 3],
      ],
    };
    for (const against of [square, { ...square, polygons: [[[0, 1, 2, 3]]] }])
      expect(check(mesh, { against, snap: 1e-9 }).faults).toEqual({ 'missing-constraint': 1 });
  });

  test('the command suggests a distance that passes', () => {
    const { run } = workspace({
      'm.json': JSON.stringify(halved(0.666667)),
      'in.wkt': 'POLYGON((0 0,6 2,2 6,0 0))',
    });
    const [, line] = /next: flipcert (.*--snap 0.000001)$/m.exec(run('check m.json --against in.wkt').stdout);
    expect(run(line)).toMatchObject({ status: 0, stdout: expect.stringContaining('to within 3.16e-7') });
  });
});

describe('crossings', () => {
  const lines = {
    points: [
      [0, 1, 1],
      [9, 2, 1],
      [0, 5, 1],
      [9, 7, 1],
      [2, 0, 3],
      [3, 9, 3],
    ],
    constraints: [
      [0, 1],
      [2, 3],
      [4, 5],
    ],
  };

  test('all are named, but not where lines meet at a given point', () => {
    expect(() => triangulate(lines)).toThrow(/2 crossings, and split: true/);
    const met = {
      points: [
        [0, 0],
        [4, 4],
        [0, 4],
        [4, 0],
        [2, 2],
        [3, -1],
        [3, 2],
      ],
      constraints: [
        [0, 1],
        [2, 3],
        [5, 6],
      ],
    };
    expect(() => triangulate(met)).toThrow(/cross at \(3, 1\); the lines have 1 crossing/);
  });

  test('a new point has the mean height, and a given one nearby may serve instead', () => {
    const { mesh, report } = triangulate(lines, { split: true });
    expect([[...mesh.z.slice(6)], report.counts.addedPoints, report.warnings.length]).toEqual([[2, 2], 2, 1]);
    const near = { ...lines, points: [...lines.points, [2.14, 1.24, 1]] };
    expect(triangulate(near, { split: true, snap: 0.01 }).report.counts.addedPoints).toBe(1);
  });

  test.each(Object.keys(CROSSING_FAMILIES))(
    '%s: the result is right for its input, to within what it says',
    (name) => {
      let added = 0;
      fc.assert(
        fc.property(crossingFamilies[name], (input) => {
          const { mesh, report } = triangulate(input, { split: true });
          const size = Math.max(...input.points.flat().map(Math.abs), 1e-300);
          const greatest = report.snapped?.greatest ?? 0;
          added += report.counts.addedPoints ?? 0;
          expect(greatest).toBeLessThanOrEqual(1e-14 * size);
          expect([...mesh.coords.subarray(0, 2 * input.points.length)]).toEqual(input.points.flat());
          expect(report.counts.addedPoints ?? 0).toBeLessThanOrEqual(input.constraints.length ** 2);
          expect(check(mesh, { against: input, snap: 1.001 * greatest }).verdict).toBe('delaunay');
        }),
        { numRuns: 60 },
      );
      expect(added).toBeGreaterThan(0);
    },
  );

  test('a ring that crosses itself is filled by parity, and a rebuild splits too', () => {
    const bow = {
      points: [
        [0, 0],
        [6, 2],
        [6, -2],
        [0, 2],
      ],
      polygons: [[[0, 1, 2, 3]]],
    };
    expect(areaOf(triangulate(bow, { domain: 'outline', split: true }).mesh)).toBeCloseTo(10, 12);
    const mesh = {
      points: bow.points,
      triangles: [
        [0, 2, 1],
        [0, 1, 3],
      ],
      constraints: [
        [0, 1],
        [2, 3],
      ],
    };
    expect(() => repair(mesh, { rebuild: true })).toThrow('split: true');
    expect(repair(mesh, { rebuild: true, split: true }).report.counts).toMatchObject({
      points: 5,
      addedPoints: 1,
    });
  });

  test('only a hunt with snap makes them', async () => {
    const plain = (input) => triangulate(input).mesh;
    const asked = { kind: 'segments', runs: 8, seed: 1 };
    expect((await hunt(plain, asked)).faults).toEqual([]);
    expect((await hunt(plain, { ...asked, snap: 1e-9 })).faults[0].message).toContain('cross');
  });
});

test('any mesh with no point on the brink of an edge is made conforming, over the same ground', () => {
  const point = fc.tuple(fc.nat(40), fc.nat(40)).map(([x, y]) => [0.3 * x + 100, 0.7 * y + x / 16]);
  let split = 0;
  fc.assert(
    fc.property(fc.uniqueArray(point, { minLength: 4, maxLength: 10, selector: String }), (points) => {
      const isFlat = (a, b, c) =>
        Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) < 0.3;
      fc.pre(
        !points.some((a, i) =>
          points.some((b, j) => j < i && points.some((c, k) => k < j && isFlat(a, b, c))),
        ),
      );
      const { mesh: given } = triangulate({
        points,
        constraints: [
          [0, 1],
          [0, 2],
        ],
      });
      const sloping = {
        points: points.map(([x, y]) => [x, y, x + 2 * y]),
        triangles: given.triangles,
        constraints: given.constraints,
      };
      const { mesh, report, terrain } = repair(sloping, { require: 'conforming', split: true });
      expect([report.passes, check(mesh, { domain: report.domain, require: 'conforming' }).passes]).toEqual([
        true,
        true,
      ]);
      if (mesh.coords.length < 60)
        expect([judge(mesh, 'outline').verdict, encroachedEdges(mesh)]).toEqual(['delaunay', 0]);
      expect(
        [areaOf(mesh) / areaOf(given), 1 + terrain.maxHeightChange].map((ratio) => ratio.toFixed(8)),
      ).toEqual(['1.00000000', '1.00000000']);
      expect(check(mesh, { against: { points, constraints: given.constraints }, snap: 1e-12 }).passes).toBe(
        true,
      );
      split += report.counts.addedPoints ?? 0;
    }),
    { numRuns: 40 },
  );
  expect(split).toBeGreaterThan(0);
});
