// The points on each of many segments, against trying every point; and what the search costs, counted in steps.
import { expect, test } from 'vitest';
import { PointsAlong } from '../../../../certificates/engine/segments/along.js';
import { equalPoints } from '../../../../certificates/engine/shared/equal-points.js';
import { check, triangulate } from '../../../../certificates/index.js';
import { DRAWINGS } from '../../../bench/constrained.js';
import { seeded } from '../../../support/generators.js';

const alongOf = (coords, segments) =>
  new PointsAlong(coords, equalPoints(coords), Uint32Array.from(segments));

/** Exact for small integers. */
function byTrying(coords, same, a, b) {
  const offset = (p) => [coords[2 * p] - coords[2 * a], coords[2 * p + 1] - coords[2 * a + 1]];
  const [x, y] = offset(b);
  if (x === 0 && y === 0) return [same[a]];
  const way = (p) => x * offset(p)[0] + y * offset(p)[1];
  const isOn = (p) => x * offset(p)[1] === y * offset(p)[0] && way(p) >= 0 && way(p) <= way(b);
  return [...same.keys()].filter((p) => same[p] === p && isOn(p)).sort((p, q) => way(p) - way(q));
}

test.each([
  ['spokes', () => 0],
  ['spokes, a few crossed', (k, any) => (k % 50 === 0 ? any : 0)],
  ['segments that mostly cross', (_, any) => any],
])('%s, among points with copies', (_, otherEnd) => {
  const random = seeded(1);
  const coords = Float64Array.from({ length: 4000 }, () => Math.floor(70 * random())).fill(0, 0, 2);
  const { same } = equalPoints(coords);
  const pairs = Array.from({ length: 1500 }, (_, k) => {
    const pair = [k, otherEnd(k, Math.floor(2000 * random()))];
    return k % 2 === 0 ? pair : pair.reverse();
  });
  const along = alongOf(coords, pairs.flat());
  along.lay();
  expect(pairs.map((_, k) => along.of(k))).toEqual(pairs.map(([a, b]) => byTrying(coords, same, a, b)));
});

test('points on one line have no triangulation, and are still found', () => {
  const along = alongOf(Float64Array.of(0, 0, 2, 2, 1, 1, 3, 3), [1, 0]);
  along.lay();
  expect(along.of(0)).toEqual([1, 2, 0]);
});

test('long segments take few steps of the tree', () => {
  const { coords, constraints } = DRAWINGS['constraints from a hub on the hull'](8000);
  const along = alongOf(Float64Array.from(coords), constraints);
  for (let s = 0; s < 8000; s++) expect(along.of(s).join()).toBe(`0,${s + 1}`);
  expect(along.steps).toBeLessThan(20 * 8000);
});

test('a mesh that lacks many long constraints is told of them all', () => {
  const drawing = DRAWINGS['constraints from a hub on the hull'](8000);
  const { triangles } = triangulate({ coords: drawing.coords }).mesh;
  // The hub is on the hull, so it has one more edge than it has triangles.
  const present = triangles.filter((p) => p === 0).length + 1;
  const report = check({ ...drawing, triangles });
  expect(report.faults['missing-constraint']).toBe(8000 - present);
  expect(report.atLeast).toBeUndefined();
});
