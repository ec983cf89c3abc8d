// The region and the conforming test, under honest and forged hints.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { angleSide } from '../../kernel/index.js';
import { nudged, pointSets } from '../support/generators.js';
import { ask, outcome, placeOf } from '../support/hints.js';
import { KITE } from '../support/meshes.js';
import { exactPoints, sign } from '../support/oracle.js';

// The boundary's ends follow the region's, from outside: 1-0, 0-2 and 2-1. Point 3 is a copy of point 1.
const TRIANGLE = { coords: [0, 0, 4, 0, 0, 4, 4, 0], triangles: [0, 1, 2] };
const RING = [1, 0, 0, 2, 2, 1];
const within = (region, partners) => ask(TRIANGLE, { region }, { same: [0, 1, 2, 1], partners });
const HONEST = [6, 7, 8, 9, 10, 11, 0, 1, 2, 3, 4, 5];

test('the region is kept as a copy, and only if it was claimed', () => {
  const region = [...RING];
  const certified = within(region, HONEST);
  region[0] = certified.region()[1] = 9;
  expect([[...certified.region()], within().region()]).toEqual([RING, undefined]);
});

test.each([
  ['a ring in the other direction', 'accepted', [0, 1, 2, 0, 3, 2], [7, 6, 9, 8, 11, 10, 1, 0, 3, 2, 5, 4]],
  ['a segment of no length', 'accepted', [...RING, 1, 3], [8, 9, 10, 11, 12, 13, 7, 6, 0, 1, 2, 3, 4, 5]],
  ['no hint', 'index', RING, undefined],
  ['no segments', 'region', [], [5, 2, 1, 4, 3, 0]],
  ['half a segment', 'shape', [0], HONEST],
  ['a point that is not there', 'index', [0, 1, 1, 2, 2, 4], HONEST],
  ['a partner that is not there', 'index', RING, HONEST.with(0, 12)],
  ['ends that are their own partners', 'region', [], [0, 1, 2, 3, 4, 5]],
  ['the two ends of one edge', 'region', [], [1, 0, 3, 2, 5, 4]],
  [
    'one end as the partner of two',
    'region',
    [...RING, 1, 0],
    [8, 9, 10, 11, 12, 13, 8, 9, 0, 1, 2, 3, 4, 5],
  ],
  [
    'corners bridged by segments of no length',
    'region',
    [1, 1, 0, 0, 2, 2],
    [6, 11, 7, 8, 9, 10, 0, 2, 3, 4, 5, 1],
  ],
])('%s: %s', (_, expected, region, partners) => {
  expect(outcome(() => within(region, partners))).toBe(expected);
});

test('the refusal says which end', () => {
  expect(within([], [1, 0, 3, 2, 5, 4]).message).toBe(
    'region fails at entry 0: the mesh does not cover exactly the region',
  );
  expect(placeOf(within(RING))).toBe('index at entry 0');
});

test('an inner edge is no boundary, and one beside filler is', () => {
  const coords = [0, 0, 4, 0, 4, 4, 0, 4];
  const whole = { coords, triangles: [0, 1, 2, 2, 3, 0] };
  const partners = (count) => Array.from({ length: 2 * count }, (_, e) => (e + count) % (2 * count));
  expect(outcome(() => ask(whole, { region: [1, 0, 0, 3, 3, 2, 2, 1] }, { partners: partners(8) }))).toBe(
    'accepted',
  );
  const half = { domain: 'outline', filler: [2, 3, 0], region: [0, 2, 1, 0, 2, 1] };
  expect(outcome(() => ask({ coords, triangles: [0, 1, 2] }, half, { partners: partners(6) }))).toBe(
    'accepted',
  );
});

test('a region is judged, and kept, when there are flips too', () => {
  const flipped = (region, partners) => ask(KITE, { region, flips: [3] }, { partners });
  const ring = [1, 0, 0, 3, 3, 2, 2, 1];
  const partners = Array.from({ length: 16 }, (_, end) => (end + 8) % 16);
  expect([...flipped(ring, partners).region()]).toEqual(ring);
  expect(outcome(() => flipped([1, 0, 0, 2, 2, 2, 2, 1], partners))).toBe('region');
});

test('an obtuse angle spoils conforming just where it faces the boundary or a constraint', () => {
  const turns = [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
  ];
  const conforms = (y) =>
    turns.map((triangles) => ask({ coords: [-1, 0, 1, 0, 0, y], triangles }).conforms());
  expect([conforms(1), conforms(1 - 2 ** -53)]).toEqual([
    [true, true, true],
    [false, false, false],
  ]);
  // The angle at point 2 is obtuse, and faces the inner edge.
  const kite = { coords: [-2, 0, 2, 0, 0, 1.5, 0, -3], triangles: [0, 1, 2, 1, 0, 3] };
  expect(ask(kite).conforms()).toBe(true);
  for (const chains of [[0], [3]])
    expect(ask(kite, { constraints: [0, 1] }, { chains }).conforms()).toBe(false);
  // The same, with the inner edge at the mesh's last dart.
  expect(ask({ ...kite, triangles: [0, 1, 2, 0, 3, 1] }).conforms()).toBe(true);
  const last = { ...kite, triangles: [1, 0, 3, 1, 2, 0], constraints: [0, 1] };
  expect(ask(last, {}, { chains: [0] }).conforms()).toBe(false);
  const lower = { coords: kite.coords, triangles: [1, 0, 3] };
  expect(ask(lower, { domain: 'outline', filler: [0, 1, 2] }).conforms()).toBe(true);
});

test('the sign of the dot product is exact, for any doubles and near right angles', () => {
  const step = fc.integer({ min: -2, max: 2 });
  fc.assert(
    fc.property(pointSets(3, 3), fc.boolean(), step, step, ([px, py, qx, qy, rx, ry], square, i, j) => {
      const turned = [nudged(rx - (py - ry), i), nudged(ry + (px - rx), j)];
      const coords = Float64Array.of(
        px,
        py,
        ...(square && turned.every(Number.isFinite) ? turned : [qx, qy]),
        rx,
        ry,
      );
      const [p, q, r] = exactPoints(coords);
      expect(angleSide(coords, 0, 1, 2) + 0).toBe(
        sign((p[0] - r[0]) * (q[0] - r[0]) + (p[1] - r[1]) * (q[1] - r[1])),
      );
    }),
    { numRuns: 3000 },
  );
});

test.each([0, 1, 2])(
  'one point too far out for sums of doubles sends the dot product to integers: %i',
  (far) => {
    const tiny = 2 ** -1070;
    const coords = [
      [tiny, 1, 2 ** -100, 0, 0, 0],
      [2 ** -100, 0, tiny, 1, 0, 0],
      [0, 0, 0, 0, tiny, 0],
    ][far];
    expect(angleSide(Float64Array.from(coords), 0, 1, 2)).toBe(1);
  },
);
