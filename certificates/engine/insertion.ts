// The starter that the paper leaves open: a Delaunay triangulation by incremental insertion.
//
// Points go in by rounds, each a sample about eight times the last and in Hilbert order, so that walks are
// short and no order of the input is a bad one. Each hull edge has a ghost triangle outside it, whose third
// corner is at infinity: there is no enclosing triangle whose size could distort the hull.
import { circleSide, compare, orientation } from '../../kernel/index.js';
import type { OnProgress } from '../options.js';
import { type HalfEdges, join, NONE, next, previous, triangleOf } from './halfedges.js';
import { rounds } from './rounds.js';
import type { SortedPoints } from './sorted-points.js';

// The quick tests, after which the kernel's predicates decide what is left. A term is rounded at most 11
// times, which QUICK covers; in the circle test the terms' sizes sum to at most aa bb + bb cc + cc aa. TINY
// covers underflow, and on overflow the bound is infinite.
const QUICK = 2 ** -49;
const TINY = 2 ** -1000;

/** Undefined if the points are all on one line. */
export function delaunayOf(
  { coords: sorted, points }: SortedPoints,
  onProgress: OnProgress,
): HalfEdges | undefined {
  const order = rounds(points.length);
  const third = order.findIndex((p, k) => k > 1 && orientation(sorted, order[0], order[1], p) !== 0);
  if (third === -1) return undefined;
  const builder = new Builder(sorted, order[0], order[1], order[third]);
  for (let k = 2; k < order.length; k++) {
    if ((k & 0xffff) === 2) onProgress({ phase: 'inserting', fraction: k / order.length });
    if (k !== third) builder.insert(order[k]);
  }
  return builder.finish(points);
}

class Builder {
  private readonly corners: Int32Array;
  private readonly twins: Int32Array;
  /** Triples: a half-edge that faces the cavity from outside, its start, and a free triangle to build on it. */
  private readonly stack: Int32Array;
  /** The point at infinity. Its coordinates are NaN, so every quick test that involves it is undecided. */
  private readonly ghost: number;
  /** The places of triangles that the first three points did not need. */
  private readonly unused: number[];
  /** A half-edge of a finite triangle at the last point inserted, where the next walk starts. */
  private recent: number;

  constructor(
    private readonly coords: Float64Array,
    a: number,
    second: number,
    third: number,
  ) {
    const ghost = coords.length / 2 - 1;
    this.ghost = ghost | 0;
    // Point p adds two triangles, and they go at 2p and 2p + 1, so the triangles are in Hilbert order too.
    this.corners = new Int32Array(6 * ghost);
    this.twins = new Int32Array(6 * ghost);
    this.stack = new Int32Array(3 * ghost + 9);
    const [b, c] = orientation(coords, a, second, third) > 0 ? [second, third] : [third, second];
    const places = [6 * a, 6 * a + 3, 6 * b, 6 * b + 3];
    const at = (h: number): number => places[triangleOf(h)] + (h % 3);
    for (const [h, p] of [a, b, c, b, a, ghost, c, b, ghost, a, c, ghost].entries()) this.corners[at(h)] = p;
    for (const [h, twin] of [3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4].entries()) this.twins[at(h)] = at(twin);
    this.recent = 6 * a;
    this.unused = [6 * c, 6 * c + 3];
  }

  /**
   * Bowyer and Watson's step: remove the triangles whose circles hold p, and join p to the rim. No vertex
   * is inside the cavity, so its triangles form a tree, and a depth-first search meets the rim in order.
   *
   * The search is at the edge from a to b, and keeps both relative to p, so that a test loads one new point.
   */
  insert(p: number): void {
    const { coords, corners, twins, stack, ghost } = this;
    const home = this.locate(p);
    const px = coords[2 * p];
    const py = coords[2 * p + 1];
    let a = corners[home];
    let b = corners[home + 1];
    stack[0] = twins[home + 2];
    stack[1] = a;
    stack[2] = 6 * p + 3;
    stack[3] = twins[home + 1];
    stack[4] = corners[home + 2];
    stack[5] = 6 * p;
    let top = 6;
    let outside = twins[home];
    let free = home;
    let last = home;
    let ax = coords[2 * a] - px;
    let ay = coords[2 * a + 1] - py;
    let bx = coords[2 * b] - px;
    let by = coords[2 * b + 1] - py;
    for (;;) {
      const i = outside % 3;
      const preceding = outside - 1 + 3 * ((2 - i) >> 1);
      const c = corners[preceding];
      const cx = coords[2 * c] - px;
      const cy = coords[2 * c + 1] - py;
      const aa = ax * ax + ay * ay;
      const bb = bx * bx + by * by;
      const cc = cx * cx + cy * cy;
      const determinant = aa * (cx * by - cy * bx) + bb * (ax * cy - ay * cx) + cc * (bx * ay - by * ax);
      const bound = QUICK * (aa * bb + (aa + bb) * cc) + TINY * (aa + bb + cc + 1);
      if (determinant > bound || (!(determinant < -bound) && this.conflicts(b, a, c, p))) {
        stack[top] = twins[preceding];
        stack[top + 1] = b;
        stack[top + 2] = outside - i;
        top += 3;
        outside = twins[outside + 1 - 3 * (i >> 1)];
        b = c;
        bx = cx;
        by = cy;
        continue;
      }
      corners[free] = a;
      corners[free + 1] = b;
      corners[free + 2] = p;
      twins[free] = outside;
      twins[outside] = free;
      twins[free + 2] = last + 1;
      twins[last + 1] = free + 2;
      last = free;
      if (a !== ghost && b !== ghost) this.recent = free;
      if (top === 0) break;
      top -= 3;
      outside = stack[top];
      free = stack[top + 2];
      a = b;
      ax = bx;
      ay = by;
      b = stack[top + 1];
      bx = coords[2 * b] - px;
      by = coords[2 * b + 1] - py;
    }
    join(twins, last + 1, home + 2);
  }

  /** The first half-edge of a triangle that holds p, or of a ghost whose hull edge p is strictly beyond. */
  private locate(p: number): number {
    const { coords, corners, twins, ghost } = this;
    let h = this.recent;
    if (orientation(coords, corners[h], corners[h + 1], p) < 0) h = twins[h];
    const px = coords[2 * p];
    const py = coords[2 * p + 1];
    let a = corners[h];
    let b = corners[next(h)];
    let ax = coords[2 * a] - px;
    let ay = coords[2 * a + 1] - py;
    let bx = coords[2 * b] - px;
    let by = coords[2 * b + 1] - py;
    for (let c = corners[previous(h)]; c !== ghost; c = corners[previous(h)]) {
      const cx = coords[2 * c] - px;
      const cy = coords[2 * c + 1] - py;
      if (this.passes(bx * cy, by * cx, b, c, p)) {
        h = twins[next(h)];
        a = c;
        ax = cx;
        ay = cy;
      } else if (this.passes(cx * ay, cy * ax, c, a, p)) {
        h = twins[previous(h)];
        b = c;
        bx = cx;
        by = cy;
      } else break;
    }
    return h - (h % 3);
  }

  /** Whether p is strictly right of the edge from a to b, given the two terms of that determinant. */
  private passes(left: number, right: number, a: number, b: number, p: number): boolean {
    const bound = QUICK * (Math.abs(left) + Math.abs(right)) + TINY;
    return right - left > bound || (!(left - right > bound) && orientation(this.coords, a, b, p) < 0);
  }

  private conflicts(a: number, b: number, c: number, p: number): boolean {
    const { ghost } = this;
    if (c === ghost) return this.beyond(a, b, p);
    if (a === ghost) return this.beyond(b, c, p);
    return b === ghost ? this.beyond(c, a, p) : circleSide(this.coords, a, b, c, p) > 0;
  }

  /** A ghost's circle is the open half-plane beyond its edge, with the open edge itself. */
  private beyond(a: number, b: number, p: number): boolean {
    const turn = orientation(this.coords, a, b, p);
    return turn > 0 || (turn === 0 && compare(this.coords, a, p) === compare(this.coords, p, b));
  }

  /** Moves the last triangles into the ghosts' places, and gives the points their own numbers again. */
  finish(points: Uint32Array): HalfEdges {
    const { corners, twins } = this;
    const ghosts = [...this.unused];
    for (let h = corners.indexOf(this.ghost); h !== -1; h = corners.indexOf(this.ghost, h + 1)) {
      twins[twins[next(h)]] = NONE;
      ghosts.push(h - (h % 3));
    }
    let size = corners.length;
    for (const ghost of ghosts.sort((a, b) => b - a)) {
      size -= 3;
      for (let i = 0; i < 3 && ghost < size; i++) {
        corners[ghost + i] = corners[size + i];
        join(twins, ghost + i, twins[size + i]);
      }
    }
    for (let h = 0; h < size; h++) corners[h] = points[corners[h]];
    return { corners: new Uint32Array(corners.buffer, 0, size), twins: twins.subarray(0, size) };
  }
}
