// Triangulates one side of the cavity that a segment cuts. Its points are listed counter-clockwise from one end
// of the segment to the other, and all can see the segment. They are named here by their places in that list.
import { circleSide, orientation } from '../../../kernel/index.js';
import { scramble } from '../../base/hash.js';
import { flip, join, NONE } from '../shared/halfedges.js';

/** Up to this many points, searching is the quicker way. */
const SHORT = 32;

/** For the chord between two places, the place between them that completes its constrained Delaunay triangle. */
export type ApexOver = (from: number, to: number) => number;

export function apexesOf(coords: Float64Array, points: readonly number[]): ApexOver {
  return (points.length > SHORT ? inRandomOrder(coords, points) : undefined) ?? bySearch(coords, points);
}

/** Sure, but quadratic where the triangles fan out from one point, as they do along a row of a grid. */
export function bySearch(coords: Float64Array, points: readonly number[]): ApexOver {
  return (from, to) => {
    let best = (from + to) >> 1;
    for (let k = from + 1; k < to; k++) {
      if (k !== best && circleSide(coords, points[to], points[from], points[best], points[k]) > 0) best = k;
    }
    return best;
  };
}

/**
 * In expected linear time, after Shewchuk and Brown (2015): take the points out at random, and put them back with
 * flips. The polygon may cross itself on the way. Their repair for the rare case where that does harm is left
 * out; the result is tested instead, and is undefined if it is wrong.
 */
export function inRandomOrder(coords: Float64Array, points: readonly number[]): ApexOver | undefined {
  const polygon = new Polygon(coords, points);
  const { order, before, after } = takeOut(coords, points);
  for (const k of order) polygon.putBack(before[k], k, after[k]);
  return polygon.isDelaunay() ? polygon.apexes() : undefined;
}

/** Arrays in one buffer: to allocate a buffer takes as long as to triangulate several points. */
function zeros(count: number, length: number): Int32Array[] {
  const all = new Int32Array(count * length);
  const arrays: Int32Array[] = [];
  for (let k = 0; k < count; k++) arrays.push(all.subarray(k * length, (k + 1) * length));
  return arrays;
}

/** The order in which to put the points back, and the neighbours that each will then have. */
function takeOut(
  coords: Float64Array,
  points: readonly number[],
): Record<'order' | 'before' | 'after', Int32Array> {
  const [places, before, after] = zeros(3, points.length);
  const offset = (p: number, axis: number): number => coords[2 * p + axis] - coords[2 * points[0] + axis];
  const end = points[points.length - 1];
  const height: number[] = [];
  for (let k = 0; k < points.length; k++) {
    places[k] = k;
    before[k] = k - 1;
    after[k] = k + 1;
    height.push(Math.abs(offset(points[k], 0) * offset(end, 1) - offset(points[k], 1) * offset(end, 0)));
  }
  const order = places.subarray(1, -1);
  for (let left = order.length, draw = 0; left > 0; draw++) {
    const at = (scramble(draw) >>> 0) % left;
    const k = order[at];
    // One that is nearer the segment than both its neighbours must wait for one of them.
    if (left > 1 && height[k] < height[before[k]] && height[k] < height[after[k]]) continue;
    after[before[k]] = after[k];
    before[after[k]] = before[k];
    order[at] = order[--left];
    order[left] = k;
  }
  return { order, before, after };
}

/** Point k brings half-edges 3k to 3k + 2. Each keeps its number and its twin through every flip. */
class Polygon {
  private readonly start: Int32Array;
  private readonly following: Int32Array;
  private readonly twins: Int32Array;
  /** For each place, the half-edge that leaves it along the polygon. */
  private readonly rim: Int32Array;

  constructor(
    private readonly coords: Float64Array,
    private readonly points: readonly number[],
  ) {
    [this.start, this.following, this.twins, this.rim] = zeros(4, 3 * points.length - 3);
    this.twins.fill(NONE);
    this.rim.fill(NONE);
  }

  putBack(before: number, k: number, after: number): void {
    const { start, following, twins, rim } = this;
    const base = 3 * k + 2;
    start[3 * k] = before;
    start[3 * k + 1] = k;
    start[base] = after;
    following[3 * k] = 3 * k + 1;
    following[3 * k + 1] = base;
    following[base] = 3 * k;
    join(twins, base, rim[before]);
    rim[before] = 3 * k;
    rim[k] = 3 * k + 1;
    const facing = [base];
    for (let pq = facing.pop(); pq !== undefined; pq = facing.pop()) {
      const qp = twins[pq];
      if (qp === NONE || this.isSound(pq)) continue;
      facing.push(following[qp], following[following[qp]]);
      flip(start, following, pq, qp);
    }
  }

  /** Whether the triangle of h is counter-clockwise, and its circle does not hold the corner beyond h. */
  private isSound(h: number): boolean {
    const { coords, points, start, following, twins } = this;
    const p = points[start[h]];
    const q = points[start[following[h]]];
    const r = points[start[following[following[h]]]];
    if (orientation(coords, p, q, r) <= 0) return false;
    return (
      twins[h] === NONE || circleSide(coords, p, q, r, points[start[following[following[twins[h]]]]]) <= 0
    );
  }

  isDelaunay(): boolean {
    // One half-edge answers for its triangle's turn, and either of two twins for their circles.
    for (let h = 3; h < this.start.length; h++) {
      const isFirst = h < this.following[h] && h < this.following[this.following[h]];
      if ((isFirst || this.twins[h] > h) && !this.isSound(h)) return false;
    }
    return true;
  }

  apexes(): ApexOver {
    const { start, following } = this;
    // Each place is the middle corner of one triangle. These are the other two.
    const [least, greatest] = zeros(2, this.points.length);
    for (let h = 3; h < start.length; h++) {
      const [from, middle, to] = [start[h], start[following[h]], start[following[following[h]]]];
      if (from < middle && middle < to) [least[middle], greatest[middle]] = [from, to];
    }
    // Looking from both ends costs only as much as the smaller part, so n log n in all.
    return (from, to) => {
      for (let step = 1; ; step++) {
        if (greatest[from + step] === to && least[from + step] === from) return from + step;
        if (greatest[to - step] === to && least[to - step] === from) return to - step;
      }
    };
  }
}
