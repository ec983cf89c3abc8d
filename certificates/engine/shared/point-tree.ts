// Finds, exactly, the points that lie in a triangle or on a segment: boxes over halves of the Hilbert order.
import { orientation } from '../../../kernel/index.js';
import { coordsOf } from '../../base/mesh.js';
import { hilbertSort } from '../build/hilbert.js';
import { boundsOf } from './bounds.js';

const LEAF = 8;

export class PointTree {
  /** How many boxes and points the searches have tested so far. */
  steps = 0;
  /** Left, bottom, right and top of node k, whose children are nodes 2k and 2k + 1. */
  private readonly boxes: Float64Array;
  /** The query's three corners, then the point being tested. */
  private readonly query = new Float64Array(8);

  /** Takes the list over. */
  constructor(
    private readonly coords: Float64Array,
    private readonly points: Uint32Array,
  ) {
    hilbertSort(coordsOf(coords, points), points);
    this.boxes = new Float64Array(4 * (4 * Math.ceil(points.length / LEAF) + 2));
    this.build(1, 0, points.length);
  }

  private build(node: number, from: number, to: number): void {
    const { boxes } = this;
    if (to - from <= LEAF) {
      boxes.set(boundsOf(this.coords, this.points.subarray(from, to)), 4 * node);
      return;
    }
    this.build(2 * node, from, (from + to) >> 1);
    this.build(2 * node + 1, (from + to) >> 1, to);
    for (let i = 0; i < 4; i++) {
      boxes[4 * node + i] = (i < 2 ? Math.min : Math.max)(boxes[8 * node + i], boxes[8 * node + 4 + i]);
    }
  }

  /** All the points within `margin` of the segment ab, and some others near it. */
  around(a: number, b: number, margin: number): number[] {
    const [left, bottom, right, top] = boundsOf(this.coords, [a, b]);
    const reach = 2 * margin + 4 * Number.EPSILON * Math.max(-left, -bottom, right, top);
    const [x, y, width, height] = [
      left - reach,
      bottom - reach,
      right - left + 2 * reach,
      top - bottom + 2 * reach,
    ];
    const corners = Float64Array.of(x, y, x + 2 * width, y, x, y + 2 * height);
    return corners.every(Number.isFinite) ? this.within(corners, 0, 1, 2) : [...this.points];
  }

  /** The points in or on the counter-clockwise triangle abc of `at`. With c equal to b, those on the segment ab. */
  within(at: Float64Array, a: number, b: number, c: number): number[] {
    const { query, boxes, coords, points } = this;
    for (const [i, p] of [a, b, c].entries()) {
      query[2 * i] = at[2 * p];
      query[2 * i + 1] = at[2 * p + 1];
    }
    const [minX, minY, maxX, maxY] = boundsOf(query, [0, 1, 2]);
    const meets = (left: number, bottom: number, right: number, top: number): boolean => {
      this.steps++;
      if (right < minX || left > maxX || top < minY || bottom > maxY) return false;
      for (let i = 0; i < 3; i++) {
        const j = (i + 1) % 3;
        // The corner of the box that is furthest to the left of this side.
        query[6] = query[2 * j + 1] > query[2 * i + 1] ? left : right;
        query[7] = query[2 * j] > query[2 * i] ? top : bottom;
        if ((i !== 1 || b !== c) && orientation(query, i, j, 3) < 0) return false;
      }
      return true;
    };
    const found: number[] = [];
    const search = (node: number, from: number, to: number): void => {
      if (!meets(boxes[4 * node], boxes[4 * node + 1], boxes[4 * node + 2], boxes[4 * node + 3])) return;
      if (to - from > LEAF) {
        search(2 * node, from, (from + to) >> 1);
        search(2 * node + 1, (from + to) >> 1, to);
        return;
      }
      for (let k = from; k < to; k++) {
        const p = points[k];
        if (meets(coords[2 * p], coords[2 * p + 1], coords[2 * p], coords[2 * p + 1])) found.push(p);
      }
    };
    search(1, 0, points.length);
    return found;
  }
}
