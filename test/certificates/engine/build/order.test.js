// The two steps that bring neighbours together: pairing half-edges, and sorting points.
import { expect, test } from 'vitest';
import { sortedPoints } from '../../../../certificates/engine/build/sorted-points.js';
import { allDistinct, equalPoints } from '../../../../certificates/engine/shared/equal-points.js';
import { next } from '../../../../certificates/engine/shared/halfedges.js';
import { pairHalfEdges } from '../../../../certificates/engine/survey/pairing.js';
import { seeded } from '../../../support/generators.js';

// The larger soups overflow both tables of recent edges; the smaller have many half-edges on each edge.
test.each([
  [4, 30],
  [12, 300],
  [150, 30_000],
])('among %i points and %i random triangles, pairs are opposite and none is missed', (points, count) => {
  const random = seeded(points);
  const corners = Uint32Array.from({ length: 3 * count }, () => Math.floor(points * random()));
  const twins = pairHalfEdges(corners, points);
  const name = (h) => `${corners[h]} ${corners[next(h)]}`;
  const opposite = (h) => `${corners[next(h)]} ${corners[h]}`;
  const all = [...twins.keys()];
  const paired = all.filter((h) => twins[h] !== -1);
  expect(
    paired.filter((h) => twins[h] === h || twins[twins[h]] !== h || name(twins[h]) !== opposite(h)),
  ).toEqual([]);
  const open = all.filter((h) => twins[h] === -1 && corners[h] !== corners[next(h)]);
  const names = new Set(open.map(name));
  expect(open.filter((h) => names.has(opposite(h)))).toEqual([]);
});

test.each([
  ['a coarse grid, with many copies', (random) => Math.floor(9 * random())],
  [
    'clusters within clusters',
    (random) => Math.floor(3 * random()) * 1e-6 ** Math.floor(4 * random()) + 1e-30 * random(),
  ],
  [
    'the whole range of doubles',
    (random) => (random() - 0.5) * 2 ** (1024 - 100 * Math.floor(21 * random() + 0.01) - 1),
  ],
  ['subnormals and both zeros', (random) => Math.round(40 * random() - 20) * 5e-324],
])('sorting %s keeps the first of each point, with its own coordinates', (_, draw) => {
  const random = seeded(2);
  const given = Float64Array.from({ length: 6000 }, () => draw(random));
  const { points, coords, equal } = sortedPoints(given, allDistinct(3000).same);
  expect(equal).toEqual(equalPoints(given));
  expect([...points.toSorted()]).toEqual([...new Set(equal.same)]);
  expect([...coords]).toEqual([
    ...[...points].flatMap((p) => [given[2 * p], given[2 * p + 1]]),
    Number.NaN,
    Number.NaN,
  ]);
});
