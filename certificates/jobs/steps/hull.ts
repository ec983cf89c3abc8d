// The convex hull of an input's points, as the region that a mesh with further points is held to. The engine has no part in this.
import { compare, orientation } from '../../../kernel/index.js';

/** The corners, counter-clockwise, by Andrew's monotone chain. Points on one line have fewer than three. */
export function hullOf(coords: Float64Array, points: Uint32Array): number[] {
  const sorted = withoutInner(coords, points).sort((p, q) => compare(coords, p, q));
  const half = (list: readonly number[]): number[] => {
    const chain: number[] = [];
    for (const p of list) {
      while (
        chain.length > 1 &&
        orientation(coords, chain[chain.length - 2], chain[chain.length - 1], p) <= 0
      )
        chain.pop();
      chain.push(p);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.reverse())];
}

/** Spares the sort most points: one that is strictly left of each side of a loop of the others is no corner. */
function withoutInner(coords: Float64Array, points: Uint32Array): number[] {
  const farthest = (dx: number, dy: number): number => {
    const reach = (p: number): number => dx * coords[2 * p] + dy * coords[2 * p + 1];
    return points.reduce((best, p) => (reach(p) > reach(best) ? p : best), points[0]);
  };
  const loop = [farthest(-1, -1), farthest(1, -1), farthest(1, 1), farthest(-1, 1)];
  return [...points.filter((p) => loop.some((a, k) => orientation(coords, a, loop[(k + 1) % 4], p) <= 0))];
}

/** The hull of `given`, if one of `further` is beyond it. Otherwise the hull of all the points is that same region. */
export function smallerHull(
  coords: Float64Array,
  given: Uint32Array,
  further: Uint32Array,
): number[] | undefined {
  const hull = hullOf(coords, given);
  const corners = new Set(hull);
  const isSame = hullOf(coords, Uint32Array.from([...hull, ...further])).every((p) => corners.has(p));
  return isSame ? undefined : hull;
}
