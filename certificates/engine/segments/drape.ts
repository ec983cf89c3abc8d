// Finds heights for some points on the surface through the others.
import { asIntegers, compare } from '../../../kernel/index.js';
import { pointAt } from '../../base/mesh.js';
import { delaunayOf } from '../build/insertion.js';
import { sortedPoints } from '../build/sorted-points.js';
import { type Bounds, boundsOf } from '../shared/bounds.js';
import { allDistinct } from '../shared/equal-points.js';
import { boundaryOf } from '../shared/halfedges.js';
import { PointTree } from '../shared/point-tree.js';
import { overlay } from './overlay.js';

/**
 * Replaces each NaN in `z`, which has some other value too. The surface keeps those of the `edges` that have a height
 * at both ends, and cross no other. Returns how many points were beyond it, and took the height of its nearest point.
 */
export function drape(coords: Float64Array, z: Float64Array, edges: Uint32Array): number {
  const all = allDistinct(z.length).same;
  const missing = all.filter((p) => Number.isNaN(z[p]));
  const sorted = sortedPoints(
    coords,
    all.filter((p) => !Number.isNaN(z[p])),
  );
  const surface = sorted.points.length < 3 ? undefined : delaunayOf(sorted, () => {});
  let rim: number[];
  if (surface === undefined) rim = Array.from(sorted.points).sort((p, q) => compare(coords, p, q));
  else {
    const breaklines = edges
      .filter((p, k) => !Number.isNaN(z[p]) && !Number.isNaN(z[edges[k ^ 1]]))
      .map((p) => sorted.equal.same[p]);
    const { corners } = overlay(coords, surface, breaklines, Infinity);
    const tree = new PointTree(coords, missing);
    for (let h = 0; h < corners.length; h += 3) {
      const [a, b, c] = [corners[h], corners[h + 1], corners[h + 2]];
      for (const p of tree.within(coords, a, b, c))
        if (Number.isNaN(z[p])) z[p] = heightIn(coords, z, [a, b, c], p);
    }
    rim = (boundaryOf(surface, z.length) ?? []).map((h) => corners[h]);
    rim.push(rim[0]);
  }
  const beyond = missing.filter((p) => Number.isNaN(z[p]));
  const stretch = stretchOf(coords, rim, 0, rim.length - 1);
  for (const p of beyond) z[p] = nearestHeight(coords, z, stretch, p);
  return beyond.length;
}

/** The weights are found in integers, because in a sliver the rounded ones could be anything. */
function heightIn(coords: Float64Array, z: Float64Array, [a, b, c]: number[], p: number): number {
  const [ax, ay, bx, by, cx, cy, x, y] = asIntegers(coords, [a, b, c, p]);
  const whole = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  const share = (part: bigint): number => Number((part << 80n) / whole) / 2 ** 80;
  const towardB = share((x - ax) * (cy - ay) - (y - ay) * (cx - ax));
  const towardC = share((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  return z[a] + (towardB * z[b] - towardB * z[a]) + (towardC * z[c] - towardC * z[a]);
}

/** Part of a path, in a box: one edge, or two halves. */
interface Stretch {
  readonly box: Bounds;
  readonly ends: [number, number];
  readonly halves?: [Stretch, Stretch];
}

function stretchOf(coords: Float64Array, path: number[], from: number, to: number): Stretch {
  const middle = (from + to) >> 1;
  return {
    box: boundsOf(coords, path.slice(from, to + 1)),
    ends: [path[from], path[to]],
    halves:
      to - from > 1
        ? [stretchOf(coords, path, from, middle), stretchOf(coords, path, middle, to)]
        : undefined,
  };
}

function nearestHeight(coords: Float64Array, z: Float64Array, whole: Stretch, p: number): number {
  const [x, y] = pointAt(coords, p);
  const gap = ({ box }: Stretch): number =>
    Math.hypot(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3]));
  let [least, height] = [Infinity, z[whole.ends[0]]];
  const search = ({ ends: [a, b], halves }: Stretch): void => {
    if (halves !== undefined) {
      for (const half of gap(halves[0]) <= gap(halves[1]) ? halves : halves.toReversed())
        if (gap(half) < least) search(half);
      return;
    }
    const [[ax, ay], [bx, by]] = [pointAt(coords, a), pointAt(coords, b)];
    const length = Math.hypot(bx - ax, by - ay);
    const along = ((x - ax) * ((bx - ax) / length) + (y - ay) * ((by - ay) / length)) / length;
    const share = Math.min(Math.max(along || 0, 0), 1);
    const distance = Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
    if (distance < least)
      [least, height] = [distance, share === 1 ? z[b] : z[a] + (share * z[b] - share * z[a])];
  };
  search(whole);
  return height;
}
