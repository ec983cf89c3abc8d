// Sorts points for insertion, and drops their copies.
import { coordsOf } from '../../base/mesh.js';
import { allDistinct, type EqualPoints } from '../shared/equal-points.js';
import { hilbertSort } from './hilbert.js';

/** Points as insertion takes them: distinct, and in Hilbert order. */
export interface SortedPoints {
  /** Their indices in the caller's list. */
  readonly points: Uint32Array;
  /** Their coordinates in that order, and then NaN twice, for the point at infinity. */
  readonly coords: Float64Array;
  /** The sort finds these on the way. */
  readonly equal: EqualPoints;
}

/** Takes the list over. It must be rising, so that the first of some equal points stands for them. */
export function sortedPoints(given: Float64Array, points: Uint32Array): SortedPoints {
  const { coords, begins } = hilbertSort(
    2 * points.length === given.length ? given : coordsOf(given, points),
    points,
  );
  const { same } = allDistinct(given.length / 2);
  const distinct = dropCopies(coords, points, begins, same);
  const kept = coords.subarray(0, 2 * distinct + 2).fill(Number.NaN, -2);
  return { points: points.subarray(0, distinct), coords: kept, equal: { same, distinct } };
}

/** Closes up the two lists, records each copy in `same`, and returns how many points are left. */
function dropCopies(
  coords: Float64Array,
  points: Uint32Array,
  begins: Uint8Array,
  same: Uint32Array,
): number {
  let distinct = 0;
  for (let k = 0, run = 0; k < points.length; k++) {
    const x = coords[2 * k];
    const y = coords[2 * k + 1];
    if (begins[k] === 1) run = distinct;
    let at = run;
    while (at < distinct && (coords[2 * at] !== x || coords[2 * at + 1] !== y)) at++;
    if (at < distinct) {
      same[points[k]] = points[at];
      continue;
    }
    coords[2 * at] = x;
    coords[2 * at + 1] = y;
    points[distinct++] = points[k];
  }
  return distinct;
}
