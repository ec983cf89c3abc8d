// The engine's own stage of the circle test, against BigInt.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latticeCircle } from '../../../../certificates/engine/build/lattice.js';
import { nudged, pointSets, tally } from '../../../support/generators.js';
import { circle, exactPoints, sign } from '../../../support/oracle.js';

/** What the stage answers, which must be the exact sign or undefined. */
function answer(values) {
  const coords = Float64Array.from(values);
  const side = latticeCircle(coords, 0, 1, 2, 3);
  if (side !== undefined) expect(side).toBe(sign(circle(...exactPoints(coords))));
  return side;
}

/** Whole numbers whose digits in base 2^25 are as large as they can be, or are any. */
const whole = (bits) =>
  fc.oneof(
    fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)).map(Number),
    fc
      .tuple(fc.constantFrom(-1, 1), fc.constantFrom(0, 2 ** 24, 2 ** 25), fc.integer({ min: -1, max: 1 }))
      .map(([side, low, off]) => side * (2 ** bits - low + off)),
  );

test('it is right or silent on any points', () => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(pointSets(4, 4), (coords) => count(answer(coords))),
    { numRuns: 4000 },
  );
  for (const side of [-1, 0, 1, undefined]) expect(counts[side]).toBeGreaterThan(100);
});

test.each([46, 47])('it decides every trapezoid of %i bits, and each with one corner moved by 1', (bits) => {
  const scale = fc.constantFrom(1, 2 ** -46, 2 ** -500, 2 ** -1000);
  const corners = fc.array(whole(bits), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(corners, scale, fc.nat(7), fc.nat(3), ([a, b, low, high, x, y], unit, moved, first) => {
      fc.pre(Math.abs(a) + Math.abs(b) > 2 ** 40);
      const ring = [x - a, y + low, x + a, y + low, x + b, y + high, x - b, y + high];
      const tie = ring.map((_, k) => ring[(k + 2 * first) % 8]);
      expect(answer(tie.map((value) => value * unit))).toBe(0);
      expect(answer(tie.with(moved, tie[moved] + 1).map((value) => value * unit))).toBeDefined();
    }),
    { numRuns: 1500 },
  );
});

test('around the largest differences that it takes, it is right or silent', () => {
  const { counts, count } = tally();
  const value = fc.oneof(whole(48), whole(49), whole(50));
  fc.assert(
    fc.property(value, value, value, fc.nat(7), fc.integer({ min: -1, max: 1 }), (a, b, c, moved, step) => {
      const tie = [-a / 2, 0, a / 2, 0, b / 2, c, -b / 2, c].map(Math.trunc);
      count(answer(tie.with(moved, tie[moved] + step)) === undefined);
    }),
    { numRuns: 4000 },
  );
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(400);
});

test.each([
  ['a bit below the lattice', [0, nudged(0, 1), 4, 0, 4, 4, 0, 4]],
  ['a bit that scaling down would lose', [0, nudged(0, 1), 2 ** 60, 0, 2 ** 60, 2 ** 60, 0, 2 ** 60]],
  ['differences that overflow', [-1e308, 0, 1e308, 0, 0, 1e308, 0, -1e308]],
  ['coordinates that overflow when scaled', [1e300, 0, 1e300, 1, 1e300, 2, 1e300, 3]],
  ['differences too small to scale', [0, 0, 5e-324, 0, 5e-324, 5e-324, 0, 5e-324]],
  ['one point four times', [1, 1, 1, 1, 1, 1, 1, 1]],
])('it is silent on %s', (_, values) => {
  expect(answer(values)).toBeUndefined();
});
