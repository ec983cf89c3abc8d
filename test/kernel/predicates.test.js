// The two determinants, against exact arithmetic.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asIntegers, ccw, circleSide, compare, inCircle, orientation, point } from '../../kernel/index.js';
import { integerCircle, integerOrientation } from '../../kernel/integers.js';
import { sureSide } from '../../kernel/predicates.js';
import { tiedCircle, tiedOrientation } from '../../kernel/ties.js';
import { around, nudged, pointSets, roundedRectangles, seeded, tally } from '../support/generators.js';
import { outcome } from '../support/hints.js';
import { circle, exactPoints, sign, turn } from '../support/oracle.js';

function agreesWithOracle(values) {
  const coords = Float64Array.from(values);
  const at = exactPoints(coords);
  const side = sign(circle(...at));
  expect(orientation(coords, 0, 1, 2) + 0).toBe(sign(turn(...at)));
  expect(circleSide(coords, 0, 1, 2, 3) + 0).toBe(side);
  return side;
}

test('both determinants have the exact sign, ties and extreme exponents included', () => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(pointSets(4, 4), (coords) => count(agreesWithOracle(coords))),
    { numRuns: 6000 },
  );
  for (const side of [-1, 0, 1]) expect(counts[side]).toBeGreaterThan(500);
});

test('a tie moved by one ulp is decided at every scale', () => {
  const ties = [
    [5, 0, 3, 4, -4, 3, -3, -4],
    [1.1, 1.3, 1.7, 1.3, 1.7, 1.9, 1.1, 1.9],
    [1, 1, 2, 2, 3, 3, 7, 7],
  ];
  for (let power = -1074; power <= 1020; power += 7) {
    for (const tie of ties) {
      const scaled = tie.map((value) => value * 2 ** power);
      expect(agreesWithOracle(scaled)).toBe(0);
      for (const steps of [-1, 1]) agreesWithOracle(scaled.with(power & 7, nudged(scaled[power & 7], steps)));
    }
  }
});

test('points of wildly different sizes, whose differences round, overflow or underflow', () => {
  const value = fc
    .tuple(
      fc.integer({ min: -7, max: 7 }),
      fc.constantFrom(-1074, -1040, -800, -537, -520, -270, -60, 0, 53, 260, 511, 1021),
    )
    .map(([n, power]) => n * 2 ** power);
  fc.assert(
    fc.property(fc.array(value, { minLength: 8, maxLength: 8 }), (values) => void agreesWithOracle(values)),
    { numRuns: 4000 },
  );
});

test('ccw is a left turn with y up, and both predicates are strict', () => {
  const [o, x, y] = [point(0, 0), point(2, 0), point(0, 2)];
  expect([ccw(o, x, y), ccw(o, y, x), ccw(o, x, point(5, 0))]).toEqual([true, false, false]);
  expect([point(1, 1), point(2, 2), point(3, 3)].map((s) => inCircle(o, x, y, s))).toEqual([
    true,
    false,
    false,
  ]);
});

test('a point is finite and frozen, even when JavaScript skips the constructor', () => {
  expect(outcome(() => point(Number.NaN, 0))).toBe('finite');
  expect(outcome(() => point(0, Number.POSITIVE_INFINITY))).toBe('finite');
  expect(outcome(() => ccw([0, 0], [1, 0], [0, '1']))).toBe('finite');
  expect(Object.isFrozen(point(1, 2))).toBe(true);
});

test('a coordinate that is not a number gets no sign', () => {
  const coords = Float64Array.of(Number.NaN, 1, 2, 3, 5, 4, 7, 9);
  expect(() => orientation(coords, 0, 1, 2)).toThrow(RangeError);
  expect(() => circleSide(coords, 0, 1, 2, 3)).toThrow(RangeError);
});

test('compare orders by x and then y, with 0 equal to -0', () => {
  const coords = Float64Array.of(0, 5, -0, 5, 0, 6, -1.7e308, 9, 1.7e308, 0, 5e-324, 0);
  expect(
    [
      [0, 1],
      [0, 2],
      [2, 0],
      [3, 4],
      [5, 2],
    ].map(([p, q]) => compare(coords, p, q) + 0),
  ).toEqual([0, -1, 1, -1, 1]);
});

test('asIntegers scales by the last place of the least coordinate that is not zero', () => {
  expect(asIntegers(Float64Array.of(0, -1, 2, 1.5), [1, 0])).toEqual([
    2n ** 53n,
    3n << 51n,
    0n,
    -(2n ** 52n),
  ]);
  expect(asIntegers(Float64Array.of(-1, 4), [0])).toEqual([-(2n ** 52n), 2n ** 54n]);
  expect(asIntegers(Float64Array.of(5e-324, 2 ** -1022), [0])).toEqual([1n, 2n ** 52n]);
});

describe('at the limits of each stage', () => {
  test('coordinates on both sides of each limit of size', () => {
    const sizes = [[-400], [-348], [-76], [-76, 0], [-128], [0, 30, -60], [240], [485], [800], [896]];
    const eight = (powers) =>
      fc.array(fc.oneof(around(...powers), fc.constant(0)), { minLength: 8, maxLength: 8 });
    fc.assert(
      fc.property(fc.constantFrom(...sizes).chain(eight), (values) => {
        const coords = Float64Array.from(values);
        const at = exactPoints(coords);
        const side = sign(circle(...at));
        for (const stage of [tiedOrientation, integerOrientation])
          expect(stage(coords, 0, 1, 2)).toBe(sign(turn(...at)));
        expect([tiedCircle(coords, 0, 1, 2, 3), integerCircle(coords, 0, 1, 2, 3)]).toEqual([side, side]);
      }),
      { numRuns: 4000 },
    );
  });

  test('whole points on a circle, and beside it, as their products outgrow a double', () => {
    const { counts, count } = tally();
    const random = seeded(6);
    for (let round = 0; round < 4000; round++) {
      const whole = () => 1 + Math.floor(random() * 2 ** (2 + (round % 24)));
      const [a, b, c, d] = [whole(), whole(), whole(), whole()];
      // Products of a + bi and c + di, or of their conjugates, are all of one size.
      const [x, y, v, w] = [a * c - b * d, a * d + b * c, a * c + b * d, a * d - b * c];
      count(agreesWithOracle([x, y, v, w, -y, x, w + Math.floor(3 * random()) - 1, v]));
    }
    for (const side of [-1, 0, 1]) expect(counts[side]).toBeGreaterThan(500);
  });

  test('the cells of turned grids, and those with a corner slid along the circle', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(
        roundedRectangles(-90, 200),
        fc.constantFrom(0, 2 ** -50, 2 ** -30, 2 ** -10),
        (cell, slide) => {
          // Along the tangent at r, to first order, so that the two dot products stay close and need not vanish.
          const [dx, dy] = [cell[4] - cell[6], cell[5] - cell[7]];
          const coords = Float64Array.from(cell.with(4, cell[4] - slide * dy).with(5, cell[5] + slide * dx));
          count(agreesWithOracle(coords));
        },
      ),
      { numRuns: 6000 },
    );
    for (const side of [-1, 0, 1]) expect(counts[side]).toBeGreaterThan(50);
  });

  test('the tie of a rectangle is 0 and not -0, from either side of its diagonal', () => {
    const coords = Float64Array.of(0, 0, 1, 7, 4, 3, -3, 4);
    expect([circleSide(coords, 0, 1, 2, 3), circleSide(coords, 0, 1, 3, 2)]).toEqual([0, 0]);
  });

  // An isosceles trapezoid is cocircular whatever its coordinates, so every bit of every product must cancel.
  test.each([
    [0],
    [0, 20],
    [-76],
    [-178, 237],
    [-400],
    [239],
    [800],
    [-255],
    [-268],
    [-536],
    [254],
    [509],
    [-1000, 1000],
  ])('exact ties with full mantissas near 2^%i, and their neighbours', (...powers) => {
    const value = around(...powers);
    fc.assert(
      fc.property(value, value, value, value, fc.nat(7), fc.nat(3), (a, b, low, high, moved, first) => {
        const corners = [
          [-a, low],
          [a, low],
          [b, high],
          [-b, high],
        ];
        const tie = [...corners.slice(first), ...corners.slice(0, first)].flat();
        expect(agreesWithOracle(tie)).toBe(0);
        agreesWithOracle(tie.with(moved, nudged(tie[moved], 1)));
        agreesWithOracle([a, low, 2 * a, 2 * low, -a, nudged(-low, moved - 3), b, high]);
      }),
    );
  });

  test('the circle filter believes a determinant only when it passes 16u atR atS', () => {
    // Both atR and atS are 2, so the bound is 2^-47, and the determinant is twice the step.
    const side = (step) => sureSide(1, 1, 1 + step, 1 - step);
    expect([1, -1, 1.125, -1.125].map((steps) => side(steps * 2 ** -48))).toEqual([0, 0, 1, -1]);
    // Products as small as these may have underflowed, at either corner.
    expect([sureSide(1, 2 ** -49, 2 ** -500, 0), sureSide(0, 2 ** -500, 2 ** -49, 1)]).toEqual([0, 0]);
    expect([sureSide(0, 0, 0, 0), sureSide(0, 2 ** -540, 2 ** -520, 0)]).toEqual([0, 0]);
  });

  test('thin triangles, whose cross or dot products cancel, on and next to a circle', () => {
    const random = seeded(5);
    for (let round = 0; round < 4000; round++) {
      const [start, gap] = [7 * random(), 2 ** -Math.floor(40 * random())];
      // Far apart, close together, or opposite, which makes a right angle.
      const angle = () => start + [7 * random(), gap * random(), Math.PI][Math.floor(3 * random())];
      agreesWithOracle([start, angle(), angle(), angle()].flatMap((a) => [Math.cos(a), Math.sin(a)]));
    }
  });

  test('the filters hold where rounding errors are largest: on points rounded onto a circle or a line', () => {
    const random = seeded(4);
    for (let round = 0; round < 6000; round++) {
      const scale = 2 ** [0, -250, -262, -268, -520, -530][round % 6];
      const [x, y, turning] = [random(), random(), 7 * random()];
      const onCircle = () => [7 * random()].flatMap((angle) => [x + Math.cos(angle), y + Math.sin(angle)]);
      const onLine = () =>
        [4 * random() - 2].flatMap((along) => [x + along * Math.cos(turning), y + along * Math.sin(turning)]);
      for (const make of [onCircle, onLine])
        agreesWithOracle([...make(), ...make(), ...make(), ...make()].map((value) => value * scale));
    }
  });
});
