// The kernel does no needless work: above all, each predicate stops at the cheapest stage that can decide it.
import { expect, test, vi } from 'vitest';
import { replay } from '../../kernel/delaunay.js';
import * as integers from '../../kernel/integers.js';
import { angleSide, circleSide, orientation } from '../../kernel/predicates.js';
import * as ties from '../../kernel/ties.js';
import { ask } from '../support/hints.js';
import { KITE, SQUARE } from '../support/meshes.js';

vi.mock('../../kernel/delaunay.js', { spy: true });
vi.mock('../../kernel/integers.js', { spy: true });
vi.mock('../../kernel/ties.js', { spy: true });

function stageOf(predicate, coords) {
  vi.clearAllMocks();
  const sign = predicate(Float64Array.from(coords), 0, 1, 2, 3) + 0;
  const reached = (...spies) => spies.some((spy) => spy.mock.calls.length > 0);
  if (reached(integers.integerOrientation, integers.integerCircle, integers.integerAngle))
    return [sign, 'BigInt'];
  return [sign, reached(ties.tiedOrientation, ties.tiedCircle) ? 'ties' : 'doubles'];
}

test.each([
  [[1, 2, 5, 3, 2, 7], 1, 'doubles'],
  [[5, 3, 1, 2, 2, 7], -1, 'doubles'],
  [[1, 1, 1, 0, 0, 0], -1, 'doubles'],
  [[1, 1, 0, 1, 0, 0], 1, 'doubles'],
  [[1, 2, 1, 3, 1, 7], 0, 'doubles'],
  [[2, 1, 3, 1, 7, 1], 0, 'doubles'],
  // A repeated point, with differences that are rounded.
  [[0.1, 0.3, 0.1, 0.3, 70, 90], 0, 'doubles'],
  [[0.1, 0.3, 70, 90, 0.1, 0.3], 0, 'doubles'],
  [[70, 90, 0.1, 0.3, 0.1, 0.3], 0, 'doubles'],
  [[1, 1, 2, 2, 3, 3], 0, 'ties'],
  [[1.1, 1.1, 1.3, 1.3, 1.7, 1.7], 0, 'ties'],
  [[1, 1, 2, 2, 3, 3 + 2 ** -51], 1, 'ties'],
  // The two products are rounded by different amounts.
  [[2 ** 30 + 1, 2 ** 30, 2 ** 30 + 2, 2 ** 30 + 1, 0, 0], 1, 'ties'],
  [[2 ** -400, 2 ** -400, 2 ** -399, 2 ** -399, 0, 0], 0, 'ties'],
  [[2 ** -401, 2 ** -401, 2 ** -399, 2 ** -399, 0, 0], 0, 'BigInt'],
  [[0.1, 0.1, 2, 2, 70, 70], 0, 'BigInt'],
  [[1, 1, 2, 2, 1e300, 1e300], 0, 'BigInt'],
  // A difference overflows, and the determinant is then infinite, with the wrong sign.
  [[1e308, 1, 0, 1e-300, -1e308, 0], -1, 'BigInt'],
])('orientation of %j is %i, by %s', (coords, sign, stage) => {
  expect(stageOf(orientation, coords)).toEqual([sign, stage]);
});

test.each([
  [[-1, 0, 1, 0, 0, 1, 0, -1 + 2 ** -46], 1, 'doubles'],
  [[-1, 0, 1, 0, 0, 1, 0, -1 - 2 ** -46], -1, 'doubles'],
  [[1, 2, 5, 7, 1, 7, 5, 2], 0, 'doubles'],
  [[1, 7, 5, 2, 5, 7, 1, 2], 0, 'doubles'],
  [[-1, 0, 1, 0, 0, 1, 0, -1 + 2 ** -53], 1, 'ties'],
  // A turned rectangle, and a trapezoid on a coarse lattice and on a fine one.
  [[0, 0, 1, 7, -3, 4, 4, 3], 0, 'ties'],
  [[-1, 1, 2, 4, -2, 4, 1, 1], 0, 'ties'],
  // Products that are no doubles: at two right angles, and at near ties.
  [[0, 0, 86638795, 144398003, -5, 144398000, 86638800, 3], 0, 'ties'],
  [[-30, 0, 30, 0, 503728496, 4, -503728496, 3], -1, 'ties'],
  [[0, 0, 6, 12, -3, 3, 9, 8.999999999999998], 1, 'ties'],
  [[1, -7, -1, 7, 5.000000000000001, -5, -1, -7], 1, 'ties'],
  [[1.9999999999999996, 0, 0, 2, 0, -2, -2, 0], 1, 'ties'],
  // Ties that would be missed if one factor were rounded.
  [[-6, 614408355, 70378300, 0, 6, 614408355, -70378300, 0], 0, 'BigInt'],
  [[-814028490, 4, -66, 0, 66, 0, 814028490, 4], 0, 'BigInt'],
  [[-1.1, 1.1, 1.7, 1.9, -1.7, 1.9, 1.1, 1.1], 0, 'BigInt'],
  [[-1e300, 0, 1e300, 0, 0, 1e300, 0, -1e300], 0, 'BigInt'],
])('the circle test of %j is %i, by %s', (coords, sign, stage) => {
  expect(stageOf(circleSide, coords)).toEqual([sign, stage]);
});

test.each([
  [[1, 2, 5, 3, 2, 7], 1, 'doubles'],
  [[0, 0, 4, 0, 1, 1], -1, 'doubles'],
  [[-1, 0, 1, 0, 0, 1], 0, 'BigInt'],
  [[-1e300, 0, 1e300, 0, 0, 1e300], 0, 'BigInt'],
  // The lesser of the two products is rounded up to infinity, and the greater down to a finite number.
  [[2 ** 512, 2 ** 511, 2 ** 512, 2 ** 460 - 2 ** 513, 2 ** 458, -(2 ** 457)], -1, 'BigInt'],
])('the angle of %j is %i, by %s', (coords, sign, stage) => {
  expect(stageOf(angleSide, coords)).toEqual([sign, stage]);
});

test('only a claim with flips is replayed, and then on a map in which no flip need walk round a vertex', () => {
  vi.clearAllMocks();
  expect([ask(SQUARE).flips, ask(KITE, { flips: [3] }).flips]).toEqual([0, 1]);
  expect(replay.mock.calls.map(([{ p_tri }]) => p_tri.onePointPerVertex)).toEqual([true]);
});

/** Whether the last stage took every coordinate times 2^128, and not the longer way. */
function takesShortIntegers(predicate, x, y) {
  const coords = Float64Array.of(x, y, 3, 5, 7, 2, 6, 9);
  const whole = vi.fn(BigInt);
  vi.stubGlobal('BigInt', whole);
  predicate(coords, 0, 1, 2, 3);
  vi.unstubAllGlobals();
  return whole.mock.calls.every(([value]) => coords.includes(value / 2 ** 128));
}

test.each([
  [0, true],
  [2 ** -76, true],
  [2 ** -77, false],
  [2 ** 799, true],
  [2 ** 800, false],
])('BigInt works on short numbers with a coordinate of %d: %s', (value, isShort) => {
  for (const predicate of [integers.integerOrientation, integers.integerAngle, integers.integerCircle]) {
    expect(takesShortIntegers(predicate, value, 1)).toBe(isShort);
    expect(takesShortIntegers(predicate, 1, value)).toBe(isShort);
  }
});
