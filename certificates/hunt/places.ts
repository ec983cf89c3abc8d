// Moves a shape to where rounding bites. Equal points stay equal.
import type { Dice } from './dice.js';
import type { Pair } from './input.js';

export type Place = (dice: Dice, points: Pair[]) => Pair[];

/** As measured coordinates are written down, some of the time. */
function written(dice: Dice, points: Pair[], decimals: number): Pair[] {
  if (dice.chance(0.4)) return points;
  return points.map(([x, y]) => [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))]);
}

function moved(points: Pair[], scale: number, [east, north]: Pair = [0, 0]): Pair[] {
  return points.map(([x, y]) => [east + scale * x, north + scale * y]);
}

export const spaced: Place = (dice, points) => moved(points, dice.pick([1, 1, 0.1, 0.3, 1 / 3, 25]));

export const tilted: Place = (dice, points) => {
  const degrees = dice.chance(0.6) ? dice.pick([30, 45, 60, 90, 1, 1e-6]) : dice.real(0, 360);
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return points.map(([x, y]) => [cos * x - sin * y, sin * x + cos * y]);
};

export const utm: Place = (dice, points) => {
  const origin: Pair = [dice.whole(200_000, 800_000), dice.whole(1_000_000, 9_000_000)];
  return written(dice, moved(points, dice.pick([0.01, 0.1, 1, 10]), origin), 3);
};

export const degrees: Place = (dice, points) => {
  const origin: Pair = [dice.whole(-17_000, 17_000) / 100, dice.whole(-8000, 8000) / 100];
  return written(dice, moved(points, dice.powerOfTen(-7, -4), origin), 8);
};

export const tiny: Place = (dice, points) =>
  moved(points, dice.chance(0.6) ? dice.powerOfTen(-20, -5) : dice.powerOfTen(-320, -21));

export const huge: Place = (dice, points) =>
  moved(points, dice.chance(0.5) ? dice.powerOfTen(6, 20) : dice.powerOfTen(21, 304));

/** Most often somewhere ordinary. */
export const anywhere: Place = (dice, points) => {
  const place = dice.pick([spaced, spaced, spaced, spaced, spaced, utm, utm, degrees, tiny, huge]);
  return place(dice, dice.chance(0.3) ? tilted(dice, points) : points);
};
