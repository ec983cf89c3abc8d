// The generators: valid, repeatable, and with what their names promise.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraries, drawingOf, families } from '../../../certificates/hunt/index.js';
import { triangulate } from '../../../certificates/index.js';

const some = (arbitrary, numRuns = 25) => fc.sample(arbitrary, { seed: 7, numRuns });
const hasCopies = ({ points }) => new Set(points.map(String)).size < points.length;
const polygon = (...rings) => {
  let count = 0;
  const points = rings.flat().flatMap((x, k, all) => (k % 2 ? [] : [[x, all[k + 1]]]));
  return { points, rings: rings.map((ring) => ring.slice(ring.length / 2).map(() => count++)) };
};

test.each(['segments', 'polygons'])('triangulate takes every family of %s', (kind) => {
  for (const arbitrary of Object.values(families[kind]))
    for (const input of some(arbitrary, 10)) {
      expect((kind === 'segments' ? input.constraints : input.rings).length).toBeGreaterThan(0);
      const { report } = triangulate(drawingOf(input), { domain: input.rings ? 'outline' : 'hull' });
      expect(report.verdict).toBe('delaunay');
    }
});

test('inputs survive JSON, and are mostly small', () => {
  const inputs = some(arbitraries.points, 300);
  expect(JSON.parse(JSON.stringify(inputs))).toEqual(inputs);
  const sizes = inputs.map(({ points }) => points.length).sort((a, b) => a - b);
  expect(sizes[150]).toBeLessThan(20);
  expect(sizes.at(-1)).toBeGreaterThan(150);
});

test('families have what they are named for', () => {
  expect(some(families.points.copies).every(hasCopies)).toBe(true);
  expect(some(families.polygons['touching-holes'], 60).some(hasCopies)).toBe(true);
  expect(some(families.polygons.holes).every(({ rings }) => rings.length > 1)).toBe(true);
  expect(some(families.points.utm).every(({ points }) => points[0][1] > 9e5)).toBe(true);
});

const SHELL = [0, 0, 8, 0, 8, 8, 0, 8];
test.each([
  ['a hole that touches an edge', true, [SHELL, [4, 0, 3, 2, 5, 2]]],
  ['holes that meet at a corner', true, [SHELL, [4, 4, 2, 3, 2, 5], [4, 4, 6, 5, 6, 3]]],
  ['a bow tie', false, [[0, 0, 2, 2, 2, 0, 0, 2]]],
  ['a ring that touches itself', false, [[0, 0, 8, 0, 8, 8, 4, 0, 0, 8]]],
  ['a spike', false, [[0, 0, 9, 0, 8, 0, 8, 8]]],
  ['a hole along an edge', false, [SHELL, [2, 0, 3, 2, 5, 0]]],
  ['a hole outside', false, [SHELL, [2, 9, 3, 11, 5, 9]]],
  ['a hole around the shell', false, [[2, 2, 3, 4, 5, 2], SHELL]],
  ['a hole in a hole', false, [SHELL, [1, 1, 4, 7, 7, 1], [3, 2, 4, 3, 5, 2]]],
  ['holes that cut it in two', false, [SHELL, [0, 4, 2, 5, 4, 4], [4, 4, 6, 5, 8, 4]]],
])('%s is valid: %s', (_, valid, rings) => {
  expect(arbitraries.polygons.canShrinkWithoutContext(polygon(...rings))).toBe(valid);
});

test("a user's own property is shrunk", () => {
  const property = fc.property(arbitraries.polygons, ({ rings }) => rings.length < 2);
  const [{ rings }] = fc.check(property, { seed: 1 }).counterexample;
  expect(rings.length).toBe(2);
  expect(rings.flat().length).toBeLessThanOrEqual(7);
});
