// The starter that the paper leaves open: a Delaunay triangulation by incremental insertion.
//
// Points go in by rounds, each a sample about eight times the last and in Hilbert order, so that walks are
// short and no order of the input is a bad one. Each hull edge has a ghost triangle outside it, whose third
// corner is at infinity: there is no enclosing triangle whose size could distort the hull.
import { circleSide, compare, orientation } from '../../kernel/index.js';
import type { OnProgress } from '../options.js';
import { gather } from './bounds.js';
import { type HalfEdges, join, NONE, next, previous } from './halfedges.js';
import { hilbertSort } from './hilbert.js';
import { rounds } from './rounds.js';

const GHOST = -1;

/** Triangulates the listed distinct points, and reorders the list. Undefined if they are all on one line. */
export function delaunayOf(
  coords: Float64Array,
  points: Uint32Array,
  onProgress: OnProgress,
): HalfEdges | undefined {
  onProgress({ phase: 'sorting' });
  const sorted = gather(coords, hilbertSort(coords, points));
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
  /** Pairs: a half-edge that faces the cavity from outside, and a free triangle to build on it. */
  private readonly stack: Int32Array;
  private size = 12;
  /** A half-edge of a finite triangle at the last point inserted, where the next walk starts. */
  private recent = 0;

  constructor(
    private readonly coords: Float64Array,
    a: number,
    second: number,
    third: number,
  ) {
    // With its ghosts, a triangulation of n points has 2n - 2 triangles.
    this.corners = new Int32Array(3 * (coords.length - 2));
    this.twins = new Int32Array(this.corners.length);
    this.stack = new Int32Array(coords.length + 8);
    const [b, c] = orientation(coords, a, second, third) > 0 ? [second, third] : [third, second];
    this.corners.set([a, b, c, b, a, GHOST, c, b, GHOST, a, c, GHOST]);
    this.twins.set([3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4]);
  }

  /**
   * Bowyer and Watson's step: remove the triangles whose circles hold p, and join p to the rim. No vertex
   * is inside the cavity, so its triangles form a tree, and a depth-first search meets the rim in order.
   */
  insert(p: number): void {
    const { corners, twins, stack } = this;
    const home = this.locate(p);
    stack[0] = twins[home + 2];
    stack[1] = this.size + 3;
    stack[2] = twins[home + 1];
    stack[3] = this.size;
    let top = 4;
    let outside = twins[home];
    let free = home;
    let first = NONE;
    let last = NONE;
    this.size += 6;
    for (;;) {
      const following = next(outside);
      const preceding = previous(outside);
      const b = corners[outside];
      const a = corners[following];
      if (this.conflicts(b, a, corners[preceding], p)) {
        stack[top++] = twins[preceding];
        stack[top++] = outside - (outside % 3);
        outside = twins[following];
        continue;
      }
      corners[free] = a;
      corners[free + 1] = b;
      corners[free + 2] = p;
      twins[free] = outside;
      twins[outside] = free;
      if (last === NONE) first = free;
      else join(twins, last + 1, free + 2);
      last = free;
      if ((a | b) >= 0) this.recent = free;
      if (top === 0) break;
      free = stack[--top];
      outside = stack[--top];
    }
    join(twins, last + 1, first + 2);
  }

  /** The first half-edge of a triangle that holds p, or of a ghost whose hull edge p is strictly beyond. */
  private locate(p: number): number {
    const { coords, corners, twins } = this;
    let h = this.recent;
    if (orientation(coords, corners[h], corners[h + 1], p) < 0) h = twins[h];
    for (;;) {
      const apex = corners[previous(h)];
      if (apex === GHOST) break;
      if (orientation(coords, corners[next(h)], apex, p) < 0) h = twins[next(h)];
      else if (orientation(coords, apex, corners[h], p) < 0) h = twins[previous(h)];
      else break;
    }
    return h - (h % 3);
  }

  private conflicts(a: number, b: number, c: number, p: number): boolean {
    if ((a | b | c) >= 0) return circleSide(this.coords, a, b, c, p) > 0;
    if (c === GHOST) return this.beyond(a, b, p);
    return a === GHOST ? this.beyond(b, c, p) : this.beyond(c, a, p);
  }

  /** A ghost's circle is the open half-plane beyond its edge, with the open edge itself. */
  private beyond(a: number, b: number, p: number): boolean {
    const turn = orientation(this.coords, a, b, p);
    return turn > 0 || (turn === 0 && compare(this.coords, a, p) === compare(this.coords, p, b));
  }

  /** Moves the last triangles into the ghosts' places, and gives the points their own numbers again. */
  finish(points: Uint32Array): HalfEdges {
    const { corners, twins } = this;
    const ghosts: number[] = [];
    for (let h = corners.indexOf(GHOST); h !== -1; h = corners.indexOf(GHOST, h + 1)) {
      twins[twins[next(h)]] = NONE;
      ghosts.push(h - (h % 3));
    }
    let size = this.size;
    for (const ghost of ghosts.reverse()) {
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
