// The ways to make an input simpler. A result may be invalid.
import { times } from './dice.js';
import type { HuntInput, Pair } from './input.js';

/** Put off until it is needed, since most are never tried. */
export type Step = () => HuntInput;

/** Halves, then quarters, down to single items: for each, whether an item is in it. */
function stretches(count: number): ((k: number) => boolean)[] {
  const all: ((k: number) => boolean)[] = [];
  for (let halved = count; halved > 1; ) {
    const length = Math.ceil(halved / 2);
    all.push(...times(Math.ceil(count / length), (part) => (k: number) => Math.floor(k / length) === part));
    halved = length;
  }
  return all;
}

/** A ring that is left with under three corners goes altogether. */
function without({ points, constraints, rings }: HuntInput, isDropped: (p: number) => boolean): HuntInput {
  const collapsed = new Set(rings?.filter((ring) => ring.filter((p) => !isDropped(p)).length < 3).flat());
  const stays = (p: number): boolean => !isDropped(p) && !collapsed.has(p);
  let count = 0;
  const index = points.map((_, p) => (stays(p) ? count++ : -1));
  return {
    points: points.filter((_, p) => stays(p)),
    ...(constraints && {
      constraints: constraints
        .filter((ends) => ends.every(stays))
        .map(([p, q]): Pair => [index[p], index[q]]),
    }),
    ...(rings && {
      rings: rings.map((ring) => ring.filter(stays).map((p) => index[p])).filter((ring) => ring.length > 0),
    }),
  };
}

export function fewerPoints(input: HuntInput): Step[] {
  const { points, constraints = [], rings = [] } = input;
  return [
    ...rings.slice(1).map((hole) => () => without(input, (p) => hole.includes(p))),
    ...stretches(points.length).map((isIn) => () => without(input, isIn)),
    ...stretches(constraints.length).map((isIn) => () => ({
      ...input,
      constraints: constraints.filter((_, c) => !isIn(c)),
    })),
  ];
}

/** Every step of `fewerDigits` must lower this, so that shrinking ends. */
export function complexity({ points }: HuntInput): number {
  return points.flat().reduce((sum, value) => sum + (value === 0 ? 0 : String(value).length), 0);
}

const PRECISIONS = [1, 2, 3, 4, 6, 8, 10, 12, 14, 15];

export function fewerDigits(input: HuntInput): Step[] {
  const { points } = input;
  const each =
    (change: (value: number, axis: number) => number): Step =>
    () => ({ ...input, points: points.map(([x, y]) => [change(x, 0) + 0, change(y, 1) + 0]) });
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
  const values = [0, 1].map((axis) => [...new Set(points.map((point) => point[axis]))].sort((a, b) => a - b));
  const power = Math.floor(Math.log10(Math.max(...values.flat().map(Math.abs)) || 1));
  // In the text, since a product would be rounded to many more digits.
  const shifted = (value: number, places: number): number => {
    const [digits, exponent] = value.toExponential().split('e');
    return Number(`${digits}e${Number(exponent) + places}`);
  };
  return [
    // Whole numbers in the same order: a fault that survives this has nothing to do with rounding.
    ...[1, 2, 3].map((exponent) => each((value, axis) => values[axis].indexOf(value) ** exponent)),
    ...[0, 1, 2].map((places) => each((value) => shifted(value, places - power))),
    ...[3, 8, 17].map((digits) => each((value, axis) => rounded(value - values[axis][0], digits))),
    each(Math.round),
    ...PRECISIONS.map((digits) => each((value) => rounded(value, digits))),
    // Equal values change together, which keeps copies, rows and columns.
    ...values.flatMap((list, along) =>
      list.flatMap((old) =>
        [...new Set([0, 1, ...PRECISIONS.map((digits) => rounded(old, digits))])].map((simple) =>
          each((value, axis) => (axis === along && value === old ? simple : value)),
        ),
      ),
    ),
  ];
}
