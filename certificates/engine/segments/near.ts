// Finds the corners and the chains of edges that stand, within a distance, for points and segments that a mesh has rounded.
import { circleSide } from '../../../kernel/index.js';
import { measured } from '../../base/distance.js';
import { type HalfEdges, NONE, previous } from '../shared/halfedges.js';
import { PointTree } from '../shared/point-tree.js';
import { Incidence, strictlyBetween } from '../survey/chains.js';

export function apart(coords: Float64Array, p: number, q: number): number {
  return Math.hypot(coords[2 * p] - coords[2 * q], coords[2 * p + 1] - coords[2 * q + 1]);
}

/** Whether p is within `limit` of the segment ab. Floating point decides where it can. */
export function isNear(coords: Float64Array, p: number, a: number, b: number, limit: number): boolean {
  const [dx, dy] = [coords[2 * b] - coords[2 * a], coords[2 * b + 1] - coords[2 * a + 1]];
  const [x, y] = [coords[2 * p] - coords[2 * a], coords[2 * p + 1] - coords[2 * a + 1]];
  const size = Math.abs(dx) + Math.abs(dy) + Math.abs(x) + Math.abs(y);
  const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  const beyond = Math.hypot(x - along * dx, y - along * dy) - limit;
  const isClear = size > 1e-100 && size < 1e100 && Math.abs(beyond) > 1e-14 * size;
  return isClear ? beyond < 0 : measured(coords, p, a, b, limit).isWithin;
}

/** Makes the search for the nearest of `points` within `limit` of any point of `coords`. It gives NONE if there is none. */
export function nearestAmong(
  coords: Float64Array,
  points: Uint32Array,
  limit: number,
): (p: number) => number {
  let tree: PointTree | undefined;
  return (p) => {
    tree ??= new PointTree(coords, points.slice());
    const [x, y] = [coords[2 * p], coords[2 * p + 1]];
    const r = 2 * limit + 4 * Number.EPSILON * (Math.abs(x) + Math.abs(y));
    const around = Float64Array.of(x - 2 * r, y - r, x + 2 * r, y - r, x, y + 2 * r);
    let nearest = NONE;
    for (const q of around.every(Number.isFinite) ? tree.within(around, 0, 1, 2) : points)
      if (
        (nearest === NONE || apart(coords, p, q) <= apart(coords, p, nearest)) &&
        isNear(coords, p, q, q, limit)
      )
        nearest = q;
    return nearest;
  };
}

export class ChainFinder {
  private readonly incidence: Incidence;

  /** `marked` has 1 for the half-edges of the mesh's own constraints. */
  constructor(
    private readonly coords: Float64Array,
    private readonly mesh: HalfEdges,
    private readonly limit: number,
    private readonly marked: Uint8Array = new Uint8Array(0),
  ) {
    this.incidence = new Incidence(mesh, coords.length / 2);
  }

  /**
   * The points of a chain of edges from `start` to `goal`, all within the limit of the segment ab; or undefined.
   * Beside a sliver there are two, so it is the one that the mesher most likely meant: see `doubtOf`.
   */
  chain(start: number, goal: number, a: number, b: number, isSide: boolean): number[] | undefined {
    const { coords, incidence } = this;
    const direct = incidence.between(start, goal);
    if (start === goal) return [start];
    if (direct !== NONE && this.doubtOf(direct, isSide) === 1) return [start, goal];
    // A*, whose frontier stays small in so narrow a strip.
    const reached = new Map([[start, { from: start, cost: 0, bound: 0 }]]);
    const frontier = new Set([start]);
    const boundOf = (p: number): number => reached.get(p)?.bound ?? 0;
    while (frontier.size > 0) {
      const here = [...frontier].reduce((best, p) => (boundOf(p) < boundOf(best) ? p : best));
      frontier.delete(here);
      if (here === goal) break;
      for (const h of incidence.at(here)) {
        const p = incidence.farEnd(h, here);
        if (p !== goal && !reached.has(p) && !isNear(coords, p, a, b, this.limit)) continue;
        const cost = (reached.get(here)?.cost ?? 0) + this.doubtOf(h, isSide) * apart(coords, here, p);
        if (reached.has(p) && !(cost < (reached.get(p)?.cost ?? 0))) continue;
        reached.set(p, { from: here, cost, bound: cost + apart(coords, p, goal) });
        frontier.add(p);
      }
    }
    if (!reached.has(goal)) return undefined;
    const chain = [goal];
    for (let p = goal; p !== start; chain.push(p)) p = reached.get(p)?.from ?? start;
    return chain.reverse();
  }

  /**
   * A chain whose every step comes nearer to its end, within the limit of the segment ab; with no segment, exactly straight.
   * The longest step is tried first, and legality plays no part: flips may add a short edge beside a long one, and must not
   * change the answer.
   */
  onward(p: number, q: number, segment?: readonly [a: number, b: number]): number[] | undefined {
    const { coords, incidence } = this;
    const [start, goal] = p < q ? [p, q] : [q, p];
    const left = (r: number): number => apart(coords, r, goal);
    const cameFrom = new Map([[start, start]]);
    for (const pending = [start]; pending.length > 0; ) {
      const here = pending.pop() as number;
      if (incidence.between(here, goal) !== NONE) {
        const path = [goal, here];
        for (let r = here; r !== start; path.push(r)) r = cameFrom.get(r) as number;
        return start === p ? path.reverse() : path;
      }
      const steps: number[] = [];
      for (const h of incidence.at(here)) {
        const r = incidence.farEnd(h, here);
        const leads = segment
          ? left(r) < left(here) && isNear(coords, r, ...segment, this.limit)
          : strictlyBetween(coords, here, r, goal);
        if (!leads || cameFrom.has(r)) continue;
        cameFrom.set(r, here);
        steps.push(r);
      }
      pending.push(...steps.sort((r, s) => left(s) - left(r)));
    }
    return undefined;
  }

  /** A region's side is likely on the boundary. Any segment is likely on the mesh's constraints, or on edges that are otherwise illegal. */
  private doubtOf(h: number, isSide: boolean): number {
    const { corners, twins } = this.mesh;
    const twin = twins[h];
    if (twin < 0) return isSide ? 1 : 2;
    if (this.marked[h] === 1) return isSide ? 8 : 1;
    const isIllegal =
      circleSide(this.coords, corners[h], corners[twin], corners[previous(h)], corners[previous(twin)]) > 0;
    return (isSide ? 8 : 1) * (isIllegal ? 1.5 : 2);
  }
}
