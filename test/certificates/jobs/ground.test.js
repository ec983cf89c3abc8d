// What a terrain's owner is told: how a repair moves the ground, slivers on the hull, and degrees.
import { expect, test } from 'vitest';
import { check, repair, triangulate } from '../../../certificates/index.js';
import { seeded } from '../../support/generators.js';
import { judge, rowsOf } from '../../support/oracle.js';

test('flipping a ridge into a valley', () => {
  const points = [
    [0, 0, 103],
    [3, -1, 100],
    [6, 0, 103],
    [3, 1, 100],
  ];
  const { terrain, report } = repair({ points, triangles: [0, 1, 2, 0, 2, 3] });
  expect(terrain).toEqual({ maxHeightChange: 3, volumeChange: -6 });
  expect(report.notes.join()).toMatch(/by up to 3 in height.*breaklines/);
  expect(
    repair({ points: points.map((p) => p.slice(0, 2)), triangles: [0, 1, 2, 0, 2, 3] }),
  ).not.toHaveProperty('terrain');
});

test.each([1, 2, 3])('the change after many flips is that found by comparing every two edges: %i', (seed) => {
  const random = seeded(seed);
  const points = Array.from({ length: 40 }, () => [random(), random(), 50 * random()]);
  const { triangles } = triangulate({ points: points.map(([x, y]) => [16 * x, y]) }).mesh;
  const { terrain, mesh } = repair({ points, triangles });
  const cross = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const [before, after] = [triangles, mesh.triangles].map((list) =>
    rowsOf(list, 3).map((row) => row.map((p) => points[p])),
  );
  const edges = (faces) =>
    faces.flatMap(([a, b, c]) => [
      [a, b],
      [b, c],
      [c, a],
    ]);
  const heightOn = (a, b, p, q) =>
    a[2] + ((b[2] - a[2]) * cross(p, q, a)) / (cross(p, q, a) - cross(p, q, b));
  const gaps = edges(before).flatMap(([a, b]) =>
    edges(after)
      .filter(([p, q]) => cross(a, b, p) * cross(a, b, q) < 0 && cross(p, q, a) * cross(p, q, b) < 0)
      .map(([p, q]) => Math.abs(heightOn(a, b, p, q) - heightOn(p, q, a, b))),
  );
  const volume = (faces) =>
    faces.reduce((sum, [a, b, c]) => sum + (cross(a, b, c) * (a[2] + b[2] + c[2])) / 6, 0);
  expect(terrain.maxHeightChange).toBeCloseTo(Math.max(...gaps), 8);
  expect(terrain.volumeChange).toBeCloseTo(volume(after) - volume(before), 8);
});

test.each([0, 5e6])('peeling a turned grid at %d leaves two triangles for each cell', (offset) => {
  const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
  const at = (i, j) => [offset + cos * i - sin * j, offset + sin * i + cos * j];
  const points = Array.from({ length: 144 }, (_, k) => at(k % 12, Math.floor(k / 12)));
  expect(triangulate({ points }).report.notes.join()).toContain('peel: true');
  const { mesh, report, certificate } = triangulate({ points }, { peel: true });
  expect([report.counts.triangles, report.domain, certificate.domain]).toEqual([242, 'outline', 'outline']);
  expect(judge(mesh, 'outline').verdict).toBe('delaunay');
});

test('peeling keeps a sliver under a constraint, and one that is merely thin', () => {
  const points = (height) => [
    [0, 1],
    [4, 1],
    [2, 1 + height],
    [2, 3],
  ];
  const count = (input) => triangulate(input, { peel: true }).report.counts.triangles;
  expect([count({ points: points(1e-15) }), count({ points: points(1e-9) })]).toEqual([2, 3]);
  expect(count({ points: points(1e-15), constraints: [0, 1] })).toBe(3);
});

test('degrees get a note, and a unit square does not', () => {
  const notes = (x, y) =>
    check({ coords: [x, y, x + 0.1, y, x, y + 0.1], triangles: [0, 1, 2] }).notes.join();
  expect(notes(-70.3, -60)).toMatch(/unprojected plane: at latitude 60 .* 0.50/);
  expect([notes(0.3, 0.4), notes(4000.3, 60)]).toEqual(['', '']);
});
