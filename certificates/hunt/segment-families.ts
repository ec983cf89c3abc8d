// Points with constraints on which triangulators have been known to fail.
import { compare, orientation } from '../../kernel/index.js';
import { type Dice, type Family, times } from './dice.js';
import { coordsIn, type HuntInput, type Pair } from './input.js';
import { anywhere } from './places.js';
import { anyShape, POINT_FAMILIES, scatter } from './point-families.js';

/** Keeps each wanted segment that has a length and crosses none kept before it. */
function constrained(points: Pair[], wanted: readonly Pair[]): HuntInput {
  const coords = coordsIn(points);
  const parts = ([p, q]: Pair, [r, s]: Pair): boolean =>
    orientation(coords, p, q, r) * orientation(coords, p, q, s) < 0;
  const constraints: Pair[] = [];
  for (const segment of wanted) {
    const crosses = constraints.some((other) => parts(segment, other) && parts(other, segment));
    if (!crosses && compare(coords, ...segment) !== 0) constraints.push(segment);
  }
  return { points, constraints };
}

function pairs(dice: Dice, count: number, points: number): Pair[] {
  return times(count, () => [dice.whole(0, points - 1), dice.whole(0, points - 1)]);
}

/** The first `length` points are in a row, and the others lie about it. */
function row(dice: Dice, size: number): { points: Pair[]; length: number } {
  const length = dice.whole(3, Math.max(3, Math.floor(size / 2)));
  const [x, y] = dice.pick<Pair>([
    [1, 0],
    [0, 1],
    [1, 1],
    [2, 1],
  ]);
  const about = times(size - length, (): Pair => [dice.whole(-2, 2 * length), dice.whole(-2, length + 1)]);
  return { points: anywhere(dice, [...times(length, (k): Pair => [k * x, k * y]), ...about]), length };
}

export const SEGMENT_FAMILIES: Readonly<Record<string, Family>> = {
  dangling: (dice, size) => {
    const points = anywhere(dice, anyShape(dice, size));
    return constrained(points, pairs(dice, dice.whole(1, size), points.length));
  },
  'through-points': (dice, size) => {
    const { points, length } = row(dice, size);
    return constrained(points, [[0, length - 1], ...pairs(dice, dice.whole(0, 3), size)]);
  },
  overlapping: (dice, size) => {
    const { points, length } = row(dice, size);
    const again: Pair = dice.pick<Pair>([
      [1, length - 1],
      [length - 1, 0],
    ]);
    return constrained(points, [[0, length - 1], again, ...pairs(dice, dice.whole(0, 4), length)]);
  },
  strip: (dice, size) => {
    const width = dice.powerOfTen(-9, 0);
    const sides = scatter(dice, size - 2).map(
      ([x], k): Pair => [x, (k % 2 ? width : -width) * dice.pick([1, 1, 0.5, 0.01])],
    );
    const points = anywhere(dice, [[-1, 0], [11, 0], ...sides]);
    return constrained(points, [[0, 1], ...pairs(dice, dice.whole(0, 2), size)]);
  },
  'hard-points': (dice, size) => {
    const { points } = dice.pick(Object.values(POINT_FAMILIES))(dice, size);
    return constrained(points, pairs(dice, dice.whole(1, size), points.length));
  },
};

function lines(dice: Dice, size: number, ends: (k: number) => Pair[]): HuntInput {
  const count = Math.max(2, Math.min(12, size >> 1));
  return {
    points: anywhere(dice, times(count, ends).flat()),
    constraints: times(count, (k): Pair => [2 * k, 2 * k + 1]),
  };
}

export const CROSSING_FAMILIES: Readonly<Record<string, Family>> = {
  crossing: (dice, size) => lines(dice, size, () => scatter(dice, 2)),
  'through-one-point': (dice, size) =>
    lines(dice, size, () => {
      const angle = dice.real(0, Math.PI);
      return [-5, 6.5].map((reach): Pair => [0.1 + reach * Math.cos(angle), 0.7 + reach * Math.sin(angle)]);
    }),
  'nearly-parallel': (dice, size) => {
    const spread = dice.powerOfTen(-14, -3);
    return lines(dice, size, (k) =>
      k === 0
        ? [
            [5, -1],
            [5.1, 4],
          ]
        : [
            [0, dice.real(0, spread)],
            [10, 3.3 + dice.real(0, spread)],
          ],
    );
  },
};
