// The starter that the paper leaves open: a Delaunay triangulation by incremental insertion.
//
// Points go in by rounds, each a sample about eight times the last and in Hilbert order, so that walks are
// short and no order of the input is a bad one. Each hull edge has a ghost triangle outside it, whose third
// corner is at infinity: there is no enclosing triangle whose size could distort the hull.
//
// A circle test goes either way, so a branch on it would be mispredicted half the time, which costs more than
// the test. Its result is added to an index instead.

import { orientation } from '../../../kernel/index.js';
import type { OnProgress } from '../../base/options.js';
import { int32s } from '../../base/pool.js';
import { type HalfEdges, join, NONE, next, previous, triangleOf } from '../shared/halfedges.js';
import { conflict, quickSide } from './conflicts.js';
import { rounds } from './rounds.js';
import type { SortedPoints } from './sorted-points.js';

/** `& INDEX` changes no index. It shows the compiler that one is small, which spares it many checks. */
const INDEX = 2 ** 29 - 1;
// With u = 2^-53, the cross product of two differences b and c errs by under 2.1u (b b + c c), and by TINY if it
// underflows. On overflow the bound is infinite.
const QUICK = 2 ** -51;
const TINY = 2 ** -1000;

const BATCH = 2 ** 12;
/** A walk of more steps than this is among slivers, where the first way out may lead far astray. */
const LONG_WALK = 8;
/** Of the first triangle and its three ghosts. */
const FIRST_TWINS = [3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4];

/** Undefined if the points are all on one line. */
export function delaunayOf(
  { coords: sorted, points }: SortedPoints,
  onProgress: OnProgress,
): HalfEdges | undefined {
  const order = rounds(points.length);
  const third = order.findIndex((p, k) => k > 1 && orientation(sorted, order[0], order[1], p) !== 0);
  if (third === -1) return undefined;
  const builder = new Builder(sorted, order[0], order[1], order[third]);
  const rest = order.copyWithin(3, 2, third).subarray(3);
  for (let k = 0; k < rest.length; k += BATCH) {
    if (k % (16 * BATCH) === 0) onProgress({ phase: 'inserting', fraction: k / rest.length });
    builder.insertAll(rest.subarray(k, k + BATCH));
  }
  return builder.finish(points);
}

/**
 * The triangles whose circles hold a new point are replaced by a fan around it. No vertex is inside them, so they
 * form a tree, and the fan can grow from any of them by flips, though its triangles may be inside out half way.
 * A triangle is named by its first half-edge. In the fan that is the one which faces the new point.
 */
class Builder {
  /** For each half-edge, the corner that it faces. */
  private readonly apexes: Int32Array;
  private readonly twins: Int32Array;
  /** The triangles of the fan whose outer edges are to be flipped. */
  private readonly queue: Int32Array;
  /** The point at infinity. Its coordinates are NaN, so every quick test that involves it is undecided. */
  private readonly ghost: number;
  /** The places of triangles that the first three points did not need. */
  private readonly unused: number[];
  /** A triangle at the last point inserted, where the next walk starts. */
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
    this.apexes = new Int32Array(6 * ghost);
    this.twins = int32s(6 * ghost);
    this.queue = int32s(ghost + 3);
    const [b, c] = orientation(coords, a, second, third) > 0 ? [second, third] : [third, second];
    const places = [6 * a, 6 * a + 3, 6 * b, 6 * b + 3];
    const at = (h: number): number => places[triangleOf(h)] + (h % 3);
    const apexes = [c, a, b, ghost, b, a, ghost, c, b, ghost, a, c];
    for (let h = 0; h < apexes.length; h++) {
      this.apexes[at(h)] = apexes[h];
      this.twins[at(h)] = at(FIRST_TWINS[h]);
    }
    this.recent = 6 * a;
    this.unused = [6 * c, 6 * c + 3];
  }

  insertAll(batch: Int32Array): void {
    const [first, last] = [batch[0], batch[batch.length - 1]];
    if (this.ghost > 8 * BATCH && Math.abs(last - first) < 12 * BATCH)
      this.fetch(Math.min(first, last), Math.max(first, last));
    for (let k = 0; k < batch.length; k++) this.insert(batch[k]);
  }

  /** Changes nothing. It brings some points and their triangles into the cache in order, which is quicker than on demand. */
  private fetch(from: number, to: number): void {
    const { coords, apexes, twins } = this;
    for (let i = 2 * from; i < 2 * to; i += 8) coords[i] *= 1;
    for (let h = 6 * from; h < 6 * to; h += 16) {
      apexes[h] |= 0;
      twins[h] |= 0;
    }
  }

  /**
   *         a              The triangle t = abc is split into t = pbc, u = pca and v = pab,
   *    f  / | \  e         and each is tested against the corner beyond it.
   *      /v p u\
   *     b---t---c
   *         d
   */
  private insert(point: number): void {
    const { coords, apexes, twins, queue } = this;
    const p = point & INDEX;
    const t = this.locate(p) & INDEX;
    const u = (6 * p) & INDEX;
    const v = u + 3;
    const a = apexes[t] & INDEX;
    const b = apexes[t + 1] & INDEX;
    const c = apexes[t + 2] & INDEX;
    const beyondU = twins[t + 1] & INDEX;
    const beyondV = twins[t + 2] & INDEX;
    const d = apexes[twins[t]] & INDEX;
    const e = apexes[beyondU] & INDEX;
    const f = apexes[beyondV] & INDEX;
    apexes[t] = apexes[u] = apexes[v] = p;
    apexes[u + 1] = c;
    apexes[u + 2] = apexes[v + 1] = a;
    apexes[v + 2] = b;
    twins[u] = beyondU;
    twins[beyondU] = u;
    twins[v] = beyondV;
    twins[beyondV] = v;
    twins[t + 1] = u + 2;
    twins[u + 2] = t + 1;
    twins[u + 1] = v + 2;
    twins[v + 2] = u + 1;
    twins[v + 1] = t + 2;
    twins[t + 2] = v + 1;

    const px = coords[2 * p];
    const py = coords[2 * p + 1];
    const ax = coords[2 * a];
    const ay = coords[2 * a + 1];
    const bx = coords[2 * b];
    const by = coords[2 * b + 1];
    const cx = coords[2 * c];
    const cy = coords[2 * c + 1];
    const atT = quickSide(cx, cy, bx, by, coords[2 * d], coords[2 * d + 1], px, py);
    const atU = quickSide(ax, ay, cx, cy, coords[2 * e], coords[2 * e + 1], px, py);
    const atV = quickSide(bx, by, ax, ay, coords[2 * f], coords[2 * f + 1], px, py);
    const flipT = atT === 0 ? conflict(coords, c, b, d, p) & 1 : Number(atT > 0);
    const flipU = atU === 0 ? conflict(coords, a, c, e, p) & 1 : Number(atU > 0);
    const flipV = atV === 0 ? conflict(coords, b, a, f, p) & 1 : Number(atV > 0);
    queue[0] = t;
    queue[flipT] = u;
    queue[flipT + flipU] = v;
    this.spread(p, flipT + flipU + flipV);
    this.recent = t;
  }

  /**
   *       p                p            Flips the first `count` triangles of the queue, and those that
   *     / t \            / | \          their flips add. Each of t = pac and u = pcb is tested against
   *    a-----b    =>    a t|u b         the corner beyond it.
   *     \ u /            \ | /
   *   d   c   e        d   c   e
   */
  private spread(point: number, count: number): void {
    const { coords, apexes, twins, queue } = this;
    const p = point & INDEX;
    const px = coords[2 * p];
    const py = coords[2 * p + 1];
    for (let head = 0, tail = count & INDEX; head < tail; head++) {
      const t = queue[head] & INDEX;
      const ba = twins[t] & INDEX;
      const i = ba % 3;
      const u = (ba - i) & INDEX;
      // Each number is a table, at two bits an entry, of the next and the previous after 0, 1 and 2.
      const beyondT = twins[u + ((0b00_10_01 >> (2 * i)) & 3)] & INDEX;
      const beyondU = twins[u + ((0b01_00_10 >> (2 * i)) & 3)] & INDEX;
      const pb = twins[t + 1] & INDEX;
      const a = apexes[t + 1] & INDEX;
      const b = apexes[t + 2] & INDEX;
      const c = apexes[ba] & INDEX;
      const d = apexes[beyondT] & INDEX;
      const e = apexes[beyondU] & INDEX;
      apexes[u] = p;
      apexes[t + 2] = apexes[u + 1] = c;
      apexes[u + 2] = b;
      twins[t] = beyondT;
      twins[beyondT] = t;
      twins[u] = beyondU;
      twins[beyondU] = u;
      twins[t + 1] = u + 2;
      twins[u + 2] = t + 1;
      twins[u + 1] = pb;
      twins[pb] = u + 1;

      const cx = coords[2 * c];
      const cy = coords[2 * c + 1];
      const atT = quickSide(
        cx,
        cy,
        coords[2 * a],
        coords[2 * a + 1],
        coords[2 * d],
        coords[2 * d + 1],
        px,
        py,
      );
      const atU = quickSide(
        coords[2 * b],
        coords[2 * b + 1],
        cx,
        cy,
        coords[2 * e],
        coords[2 * e + 1],
        px,
        py,
      );
      const flipT = atT === 0 ? conflict(coords, c, a, d, p) & 1 : Number(atT > 0);
      const flipU = atU === 0 ? conflict(coords, b, c, e, p) & 1 : Number(atU > 0);
      queue[tail] = t;
      queue[tail + flipT] = u;
      tail = (tail + flipT + flipU) & INDEX;
    }
  }

  /** Walks toward p, as far as a triangle whose circle holds it. */
  private locate(point: number): number {
    const { coords, apexes, twins } = this;
    const p = point & INDEX;
    const px = coords[2 * p];
    const py = coords[2 * p + 1];
    for (let t = this.recent & INDEX, steps = 0; ; steps++) {
      const a = apexes[t] & INDEX;
      const b = apexes[t + 1] & INDEX;
      const c = apexes[t + 2] & INDEX;
      let ax = coords[2 * a];
      let ay = coords[2 * a + 1];
      let bx = coords[2 * b];
      let by = coords[2 * b + 1];
      let cx = coords[2 * c];
      let cy = coords[2 * c + 1];
      const side = quickSide(ax, ay, bx, by, cx, cy, px, py);
      if (side > 0) return t;
      ax -= px;
      ay -= py;
      bx -= px;
      by -= py;
      cx -= px;
      cy -= py;
      const bound = QUICK * (ax * ax + ay * ay + (bx * bx + by * by) + (cx * cx + cy * cy)) + TINY;
      // Bit i says that p is surely beyond half-edge t + i.
      const ways =
        Number(by * cx - bx * cy > bound) |
        (Number(cy * ax - cx * ay > bound) << 1) |
        (Number(ay * bx - ax * by > bound) << 2);
      // A doubt about the circle is worth settling only when there is no sure way on.
      if (ways === 0 && side === 0 && conflict(coords, a, b, c, p) === 1) return t;
      const h =
        twins[ways === 0 || steps > LONG_WALK ? this.wayOut(t, p) : t + 31 - Math.clz32(ways)] & INDEX;
      t = (h - (h % 3)) & INDEX;
    }
  }

  /**
   * For a triangle that does not hold p: a ghost's hull edge, or a half-edge that p is strictly beyond. Of two, it is
   * the one that leaves the farther corner behind.
   */
  private wayOut(t: number, p: number): number {
    const { coords, apexes, ghost } = this;
    for (let h = t; h < t + 3; h++) if (apexes[h] === ghost) return h;
    let way = NONE;
    let farthest = -1;
    for (let h = t; h < t + 3; h++) {
      const corner = apexes[h];
      const distance =
        Math.abs(coords[2 * corner] - coords[2 * p]) + Math.abs(coords[2 * corner + 1] - coords[2 * p + 1]);
      if (distance <= farthest || orientation(coords, apexes[next(h)], apexes[previous(h)], p) >= 0) continue;
      way = h;
      farthest = distance;
    }
    return way;
  }

  /** Moves the last triangles into the ghosts' places, and turns apexes into corners under the caller's numbers. */
  finish(points: Uint32Array): HalfEdges {
    const { apexes, twins } = this;
    const ghosts = [...this.unused];
    for (let h = apexes.indexOf(this.ghost); h !== -1; h = apexes.indexOf(this.ghost, h + 1)) {
      twins[twins[h]] = NONE;
      ghosts.push(h - (h % 3));
    }
    let size = apexes.length;
    for (const ghost of ghosts.sort((a, b) => b - a)) {
      size -= 3;
      for (let i = 0; i < 3 && ghost < size; i++) {
        apexes[ghost + i] = apexes[size + i];
        join(twins, ghost + i, twins[size + i]);
      }
    }
    return {
      corners: toCorners(new Uint32Array(apexes.buffer, 0, size), points),
      twins: twins.subarray(0, size),
    };
  }
}

/** In place. A half-edge starts at the corner that the next one faces. */
function toCorners(apexes: Uint32Array, points: Uint32Array): Uint32Array {
  for (let t = 0; t < apexes.length; t += 3) {
    const first = apexes[t];
    apexes[t] = points[apexes[t + 1]];
    apexes[t + 1] = points[apexes[t + 2]];
    apexes[t + 2] = points[first];
  }
  return apexes;
}
