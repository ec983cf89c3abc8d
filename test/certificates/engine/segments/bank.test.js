// The quick way to triangulate a segment's bank, against the sure one.
import { expect, test } from 'vitest';
import { bySearch, inRandomOrder } from '../../../../certificates/engine/segments/bank.js';
import { check, triangulate } from '../../../../certificates/index.js';
import { seeded } from '../../../support/generators.js';

/** A bank under the segment from (0, 0) to (count + 1, 0), with a point at each depth. */
function bankOf(depths) {
  const coords = Float64Array.from([0, ...depths, 0].flatMap((depth, k) => [k, -depth]));
  return [coords, [...Array(depths.length + 2).keys()]];
}

function trianglesOf(apexOver, from, to) {
  if (to === from + 1) return [];
  const apex = apexOver(from, to);
  return [[from, apex, to], ...trianglesOf(apexOver, from, apex), ...trianglesOf(apexOver, apex, to)];
}

test('in random order it gives the triangles that searching does, nearly always, and never others', () => {
  const random = seeded(1);
  let answers = 0;
  for (let round = 0; round < 400; round++) {
    const count = 1 + Math.floor(60 * random());
    const bank = bankOf(Array.from({ length: count }, () => 0.1 + 30 * random() ** (1 + (round % 4))));
    const quick = inRandomOrder(...bank);
    if (quick === undefined) continue;
    answers++;
    expect(trianglesOf(quick, 0, count + 1)).toEqual(trianglesOf(bySearch(...bank), 0, count + 1));
  }
  expect(answers).toBeGreaterThan(380);
});

test('it answers for points in a row, where searching is quadratic', () => {
  expect(trianglesOf(inRandomOrder(...bankOf(Array(500).fill(0.5))), 0, 501)).toHaveLength(500);
});

test('it tests its result, and gives none for a bank that has no triangulation', () => {
  expect(inRandomOrder(...bankOf([3, 3, -1, 3, 3]))).toBeUndefined();
});

test.each([1, 2 ** -1060, 2 ** 1000])('constraints between the rows of a grid, at a scale of %d', (scale) => {
  const rows = [0, 1, 2].map((y) => [-1, y + 0.5, 99, y + 0.5]);
  const grid = Array.from({ length: 4 * 99 }, (_, k) => [k % 99, Math.floor(k / 99)]);
  const coords = [...rows, ...grid].flat().map((value) => value * scale);
  expect(check(triangulate({ coords, constraints: [0, 1, 2, 3, 4, 5] }).mesh).verdict).toBe('delaunay');
});
