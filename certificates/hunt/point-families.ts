// Sets of points on which triangulators have been known to fail.
import { type Dice, type Family, times } from './dice.js';
import type { Pair } from './input.js';
import { degrees, huge, type Place, spaced, tilted, tiny, utm } from './places.js';

type Shape = (dice: Dice, size: number) => Pair[];

export const grid: Shape = (dice, size) => {
  const columns = dice.whole(2, Math.ceil(Math.sqrt(size)) + 1);
  const rows = Math.max(2, Math.round(size / columns));
  return times(columns * rows, (k) => [k % columns, Math.floor(k / columns)]);
};

export const scatter: Shape = (dice, size) => {
  const steps = dice.pick([1, 10, 1000, 2 ** 20]);
  const coordinate = (): number => dice.whole(0, 10 * steps) / steps;
  return times(size, () => [coordinate(), coordinate()]);
};

export function onCircle(radius: number, turns: number): Pair {
  return [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)];
}

const circle: Shape = (dice, size) => {
  const [isEven, count] = [dice.chance(0.7), dice.chance(0.3) && size > 7 ? Math.ceil(size / 2) : size];
  const points = times(size, (k) =>
    onCircle(1 + Math.floor(k / count), isEven ? (k % count) / count : dice.real()),
  );
  return dice.chance(0.3) ? [...points, [0, 0]] : points;
};

/** Whole numbers that are exactly on one circle: 1105 is the hypotenuse of many right triangles. */
const exactCircle: Shape = (dice, size) => {
  const radius = size <= 12 ? 5 : size <= 36 ? 65 : 1105;
  const half = times(2 * radius, (k): Pair => [k - radius, Math.sqrt(k * (2 * radius - k))]).filter(([, y]) =>
    Number.isInteger(y),
  );
  return dice.shuffled([...half, ...half.map(([x, y]): Pair => [-x, -y])]).slice(0, size);
};

export const anyShape: Shape = (dice, size) => dice.pick([grid, scatter, scatter, circle])(dice, size);

const flatHull: Shape = (dice, size) => {
  const [bulge, isArc] = [dice.pick([1, -1]) * dice.powerOfTen(-17, -6), dice.chance(0.5)];
  const above = scatter(dice, dice.whole(1, Math.ceil(size / 3))).map(([x, y]): Pair => [x, y + 1]);
  const side = times(size - above.length, (): Pair => {
    const x = dice.whole(0, 1000) / 100;
    return [x, bulge * (isArc ? x * (10 - x) : dice.real(-1, 1))];
  });
  return dice.chance(0.5) ? tilted(dice, [...side, ...above]) : [...side, ...above];
};

const slopedLine: Shape = (dice, size) => {
  const slope = dice.pick([1, 2, 0.1, 0.3, 1 / 3, -0.7, Math.SQRT2]);
  const [step, height] = [dice.pick([1, 0.1, 0.7]), dice.pick([0, 0.1, 7])];
  const beside = scatter(dice, dice.pick([0, 1, 1, 2]));
  return [...times(size, (k): Pair => [k * step, height + slope * k * step]), ...beside];
};

function withCopies(copy: (dice: Dice, value: number) => number): Shape {
  return (dice, size) => {
    const count = dice.whole(1, Math.ceil(size / 3));
    const points = anyShape(dice, Math.max(3, size - count));
    const originals = times(count, () => dice.pick(points));
    return [...points, ...originals.map(([x, y]): Pair => [copy(dice, x), copy(dice, y)])];
  };
}

function nudged(dice: Dice, value: number): number {
  const step = dice.chance(0.6) ? Number.EPSILON * (Math.abs(value) || 1) : dice.powerOfTen(-15, -8);
  return value + dice.whole(-2, 2) * step;
}

const outliers: Shape = (dice, size) => [
  ...anyShape(dice, size),
  ...times(dice.whole(1, 3), () => onCircle(dice.powerOfTen(4, 18), dice.whole(0, 23) / 24)),
];

function family(shape: Shape, ...places: Place[]): Family {
  return (dice, size) => {
    const points = places.reduce((moved, place) => place(dice, moved), shape(dice, size));
    return { points: dice.chance(0.5) ? dice.shuffled(points) : points };
  };
}

export const POINT_FAMILIES: Readonly<Record<string, Family>> = {
  scatter: family(scatter),
  grid: family(grid, spaced),
  utm: family(
    (dice, size) => (dice.chance(0.3) ? tilted(dice, grid(dice, size)) : anyShape(dice, size)),
    utm,
  ),
  copies: family(withCopies((_, value) => value)),
  'tilted-grid': family(grid, spaced, tilted),
  circle: family((dice, size) => (dice.chance(0.25) ? exactCircle : circle)(dice, size), spaced),
  degrees: family(anyShape, degrees),
  'flat-hull': family(flatHull),
  'sloped-line': family(slopedLine),
  'near-copies': family(withCopies(nudged)),
  outliers: family(outliers),
  tiny: family(anyShape, tiny),
  huge: family(anyShape, huge),
};
