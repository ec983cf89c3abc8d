// The engine's last stage of the in-circle test, against exact arithmetic.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sideOfCircle } from '../../../../certificates/engine/build/conflicts.js';
import {
  exactCircleSide,
  expansionCircle,
  inRange,
} from '../../../../certificates/engine/build/expansions.js';
import { around, nudged, roundedRectangles, tally } from '../../../support/generators.js';
import { circle, exactPoints, sign } from '../../../support/oracle.js';

test('expansions are exact across their whole range, and are not used beyond it', () => {
  const { counts, count } = tally();
  const value = fc.oneof(around(-178), around(0, 30, -60), around(237), around(-180, 240), fc.constant(0));
  fc.assert(
    fc.property(fc.array(value, { minLength: 8, maxLength: 8 }), (values) => {
      const coords = Float64Array.from(values);
      const safe = [0, 1, 2, 3].every((p) => inRange(coords, p));
      count(safe);
      if (!safe) return;
      expect(values.every((v) => v === 0 || (Math.abs(v) >= 2 ** -180 && Math.abs(v) <= 2 ** 240))).toBe(
        true,
      );
      const at = exactPoints(coords);
      expect(expansionCircle(coords, 0, 1, 2, 3) + 0).toBe(sign(circle(...at)));
    }),
    { numRuns: 2000 },
  );
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(400);
});

test('that range includes its ends', () => {
  const points = [
    [2 ** -180, 0],
    [0, -(2 ** -180)],
    [2 ** 239, 2 ** 239],
  ];
  expect(points.map((p) => inRange(Float64Array.from(p), 0))).toEqual([true, true, true]);
});

test('at and beside the ties of turned grids and of trapezoids', () => {
  const { counts, count } = tally();
  const trapezoids = fc
    .constantFrom([0, 20], [-178, 237], [-268], [509])
    .chain((powers) => fc.array(around(...powers), { minLength: 4, maxLength: 4 }))
    .map(([a, b, low, high]) => [-a, low, b, high, -b, high, a, low]);
  fc.assert(
    fc.property(
      fc.oneof(roundedRectangles(-90, 200), trapezoids),
      fc.integer({ min: -1, max: 1 }),
      (values, steps) => {
        const coords = Float64Array.from(values.with(4, nudged(values[4], steps)));
        const side = exactCircleSide(coords, 0, 1, 2, 3) + 0;
        count(side);
        expect(sideOfCircle(coords, 0, 1, 2, 3) + 0).toBe(side);
        expect(side).toBe(sign(circle(...exactPoints(coords))));
      },
    ),
    { numRuns: 6000 },
  );
  for (const side of [-1, 0, 1]) expect(counts[side]).toBeGreaterThan(200);
});
