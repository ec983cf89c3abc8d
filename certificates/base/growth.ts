// How a mesh came to have more points than were given.
import type { Numbers } from './options.js';

export interface Growth {
  /** How many points were given. They keep their places, and the new ones follow. */
  readonly given: number;
  /** For each new point, the two earlier ones that it lies between, and how far it is from the first, from 0 to 1. */
  readonly between: Uint32Array;
  readonly shares: Float64Array;
  /** For each constraint, the given one that it is part of; if they are all such parts. */
  readonly constraintOf?: Uint32Array;
}

/** Values of the given points, `width` for each, followed by those of the new points. */
export function interpolated(
  { given, between, shares }: Growth,
  values: ArrayLike<number>,
  width = 1,
): Float64Array {
  const all = new Float64Array(width * (given + shares.length));
  all.set(values);
  for (const [k, share] of shares.entries()) {
    for (let i = 0; i < width; i++) {
      const [from, to] = [all[width * between[2 * k] + i], all[width * between[2 * k + 1] + i]];
      all[width * (given + k) + i] = from === to ? from : (1 - share) * from + share * to;
    }
  }
  return all;
}

/** The new points are numbered on from the greatest. */
export function grownNumbers(numbers: Numbers | undefined, { given, shares }: Growth): Numbers | undefined {
  if (typeof numbers !== 'object') return numbers;
  const greatest = Array.from(numbers).reduce((most, number) => Math.max(most, number), 0);
  return new Float64Array(given + shares.length).map((_, p) =>
    p < given ? numbers[p] : greatest + 1 + p - given,
  );
}

/** Gives the points of an old edge in order, with its own two ends. `same` has the first of each point's equals. */
export function chainsOf(
  { given, between, shares }: Growth,
  same: Uint32Array,
): (a: number, b: number) => number[] {
  const keyOf = (a: number, b: number): number =>
    Math.min(same[a], same[b]) * same.length + Math.max(same[a], same[b]);
  const on = new Map<number, number[]>();
  for (const k of [...shares.keys()].sort((i, j) => shares[i] - shares[j])) {
    const key = keyOf(between[2 * k], between[2 * k + 1]);
    on.set(key, on.get(key) ?? [])
      .get(key)
      ?.push(given + k);
  }
  return (a, b) => {
    const inner = on.get(keyOf(a, b));
    if (inner === undefined) return [a, b];
    return [a, ...(same[between[2 * (inner[0] - given)]] === same[a] ? inner : inner.toReversed()), b];
  };
}

/**
 * Old triangles, cut at the new points on their sides and with no edge flipped: the same surface. Each keeps its place in
 * the list for one of its parts, and the other parts follow.
 */
export function subdivided(
  triangles: Uint32Array,
  along: (a: number, b: number) => number[],
): { triangles: Uint32Array; sourceOf: Uint32Array } {
  const first = triangles.slice();
  const [rest, sources]: number[][] = [[], []];
  for (let t = 0; 3 * t < triangles.length; t++) {
    const sides = [0, 1, 2].map((i) => along(triangles[3 * t + i], triangles[3 * t + ((i + 1) % 3)]));
    if (sides.every(({ length }) => length === 2)) continue;
    const [own, ...others] = partsOf(sides);
    first.set(own, 3 * t);
    for (const part of others) rest.push(...part);
    for (const _ of others) sources.push(t);
  }
  const sourceOf = new Uint32Array(triangles.length / 3 + sources.length).map(
    (_, t) => sources[t - triangles.length / 3] ?? t,
  );
  return { triangles: Uint32Array.from([...first, ...rest]), sourceOf };
}

/** Halves a triangle, given by the chains of its sides, at the middle point of the side that has the most. */
function partsOf(sides: readonly number[][]): number[][] {
  const k = sides.findIndex(({ length }) => sides.every((other) => other.length <= length));
  const [base, right, left] = [0, 1, 2].map((i) => sides[(k + i) % 3]);
  if (base.length === 2) return [sides.map(([corner]) => corner)];
  const [middle, apex] = [base.length >> 1, left[0]];
  return [
    ...partsOf([base.slice(0, middle + 1), [base[middle], apex], left]),
    ...partsOf([base.slice(middle), right, [apex, base[middle]]]),
  ];
}
