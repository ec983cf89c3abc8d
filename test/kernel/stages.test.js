// Each predicate stops at the cheapest stage that can decide it.
import { expect, test, vi } from 'vitest';
import * as expansions from '../../kernel/expansions.js';
import * as integers from '../../kernel/integers.js';
import { angleSide, circleSide, orientation } from '../../kernel/predicates.js';

vi.mock('../../kernel/expansions.js', { spy: true });
vi.mock('../../kernel/integers.js', { spy: true });

function stageOf(predicate, coords) {
  vi.clearAllMocks();
  const sign = predicate(Float64Array.from(coords), 0, 1, 2, 3) + 0;
  const reached = (...spies) => spies.some((spy) => spy.mock.calls.length > 0);
  if (reached(integers.integerOrientation, integers.integerCircle, integers.integerAngle))
    return [sign, 'BigInt'];
  return [
    sign,
    reached(expansions.expansionOrientation, expansions.expansionCircle) ? 'expansions' : 'doubles',
  ];
}

test.each([
  [[1, 2, 5, 3, 2, 7], 1, 'doubles'],
  [[5, 3, 1, 2, 2, 7], -1, 'doubles'],
  [[1, 1, 1, 0, 0, 0], -1, 'doubles'],
  [[1, 1, 0, 1, 0, 0], 1, 'doubles'],
  [[1, 2, 1, 3, 1, 7], 0, 'doubles'],
  [[2, 1, 3, 1, 7, 1], 0, 'doubles'],
  [[1, 1, 2, 2, 3, 3], 0, 'expansions'],
  [[1, 1, 2, 2, 1e300, 1e300], 0, 'BigInt'],
])('orientation of %j is %i, by %s', (coords, sign, stage) => {
  expect(stageOf(orientation, coords)).toEqual([sign, stage]);
});

test.each([
  [[-1, 0, 1, 0, 0, 1, 0, -1 + 2 ** -46], 1, 'doubles'],
  [[-1, 0, 1, 0, 0, 1, 0, -1 - 2 ** -46], -1, 'doubles'],
  [[1, 2, 5, 7, 1, 7, 5, 2], 0, 'doubles'],
  [[1, 7, 5, 2, 5, 7, 1, 2], 0, 'doubles'],
  [[-1, 0, 1, 0, 0, 1, 0, -1 + 2 ** -53], 1, 'expansions'],
  [[-1e300, 0, 1e300, 0, 0, 1e300, 0, -1e300], 0, 'BigInt'],
])('the circle test of %j is %i, by %s', (coords, sign, stage) => {
  expect(stageOf(circleSide, coords)).toEqual([sign, stage]);
});

test.each([
  [[1, 2, 5, 3, 2, 7], 1, 'doubles'],
  [[0, 0, 4, 0, 1, 1], -1, 'doubles'],
  [[-1, 0, 1, 0, 0, 1], 0, 'BigInt'],
  [[-1e300, 0, 1e300, 0, 0, 1e300], 0, 'BigInt'],
])('the angle of %j is %i, by %s', (coords, sign, stage) => {
  expect(stageOf(angleSide, coords)).toEqual([sign, stage]);
});
