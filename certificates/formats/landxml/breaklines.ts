// Matches breaklines, which are given by coordinates, to the chains of a TIN's edges that run along them.
import { IndexList } from '../../base/lists.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { next, triangleOf } from '../../engine/shared/halfedges.js';
import { PointTree } from '../../engine/shared/point-tree.js';
import { strictlyBetween } from '../../engine/survey/chains.js';
import { FacesAround } from './faces.js';
import { OffSurface } from './off-surface.js';
import { INVISIBLE } from './surface.js';

/** Programs round a breakline and its TIN differently, by about 1e-9. */
const TOLERANCE = 1e-6;

export interface Lines {
  /** The surface's own points, then the vertices of every breakline. */
  readonly coords: Float64Array;
  /** For each of those, or NaN. */
  readonly z: Float64Array;
  /** Where in `coords` each breakline starts, and where the last ends. */
  readonly starts: readonly number[];
  readonly corners: Uint32Array;
  readonly flags: Uint32Array;
  /** A vertex that the TIN lacks is kept if it is off the surface, for a mesh that is yet to be made. */
  readonly keepsVertices?: boolean;
}

export class Matching {
  /** Pairs of places in `coords`. */
  readonly constraints: IndexList = new IndexList();
  /** For each constraint, the number of its breakline. */
  readonly numbers: IndexList = new IndexList();
  /** The breaklines that lie beside their edges; that cross invisible faces; and that lack edges. */
  readonly inexact: Set<number> = new Set();
  readonly hidden: Set<number> = new Set();
  readonly unmatched: Set<number> = new Set();
  /** How many edges the attribute b makes breaklines, beyond those that are listed. */
  marked = 0;
  readonly offSurface: OffSurface;
  private readonly same: Uint32Array;
  private readonly corners: Uint32Array;
  private readonly faces: FacesAround;
  /** For each face, a bit for each side that has been made a constraint. */
  private readonly done: Uint8Array;
  private tree?: PointTree;

  constructor(private readonly lines: Lines) {
    const { same } = equalPoints(lines.coords);
    this.same = same;
    this.offSurface = new OffSurface(lines.coords, lines.z, lines.starts);
    this.corners = lines.corners.map((p) => same[p]);
    this.faces = new FacesAround(this.corners, same.length);
    this.done = new Uint8Array(lines.flags.length);
    for (let line = 0; line + 1 < lines.starts.length; line++) this.follow(line);
    for (let h = 0; h < this.corners.length; h++) {
      const t = triangleOf(h);
      if (lines.flags[t] & INVISIBLE || !(lines.flags[t] & ~this.done[t] & (1 << (h % 3)))) continue;
      const [p, q] = [this.corners[h], this.corners[next(h)]];
      if (p === q) continue;
      this.claim(p, q);
      this.add(p, q, lines.starts.length - 1 + this.marked++);
    }
  }

  private add(p: number, q: number, line: number): void {
    this.constraints.push(p);
    this.constraints.push(q);
    this.numbers.push(line + 1);
  }

  private follow(line: number): void {
    const { starts } = this.lines;
    const first = starts[line];
    const stops = Array.from({ length: starts[line + 1] - first }, (_, k) => this.pointNear(first + k));
    if (stops.some((p, k) => p !== this.same[first + k])) this.inexact.add(line);
    for (let k = 0; k < stops.length; k++) this.offSurface.atPoint(line, first + k, stops[k]);
    for (let from = 0, to = 1; to < stops.length; from = to++) {
      // A vertex that the TIN lacks does no harm if the line goes straight through it.
      while (to + 1 < stops.length && this.faces.degree(stops[to]) === 0) to++;
      const [a, b] = [first + from, first + to];
      const straight = stops.slice(from + 1, to).every((p) => this.distance(p, a, b) <= TOLERANCE);
      if (straight && this.lay(stops[from], stops[to], a, b, line)) continue;
      for (let k = from; k < to; k++) {
        if (stops[k] === stops[k + 1]) continue;
        this.unmatched.add(line);
        this.add(stops[k], stops[k + 1], line);
      }
    }
  }

  /** Makes constraints of the edges from p to q along the segment ab, if there are such. */
  private lay(p: number, q: number, a: number, b: number, line: number): boolean {
    if (p === q) return true;
    const { coords } = this.lines;
    const exact = this.chain(p, q, (here, r, goal) => strictlyBetween(coords, here, r, goal));
    const chain =
      exact ??
      this.chain(
        p,
        q,
        (here, r, goal) => this.distance(r, a, b) <= TOLERANCE && this.gap(r, goal) < this.gap(here, goal),
      );
    if (chain === undefined) return false;
    if (exact === undefined) this.inexact.add(line);
    const visible = chain.slice(1).map((r, k) => this.claim(chain[k], r));
    if (visible.includes(false)) this.hidden.add(line);
    if (this.offSurface.along(line, a, b, chain) && this.lines.keepsVertices) {
      const stops = [p, ...Array.from({ length: b - a - 1 }, (_, k) => this.pointNear(a + 1 + k)), q];
      for (let k = 1; k < stops.length; k++)
        if (stops[k - 1] !== stops[k]) this.add(stops[k - 1], stops[k], line);
    } else if (exact !== undefined && !visible.includes(false)) this.add(p, q, line);
    else for (const [k, shows] of visible.entries()) if (shows) this.add(chain[k], chain[k + 1], line);
    return true;
  }

  /** Marks the edge as a constraint, and tells whether a visible face has it. */
  private claim(p: number, q: number): boolean {
    const faces = this.faces.along(p, q);
    for (const t of faces) {
      const opposite = this.corners.subarray(3 * t, 3 * t + 3).findIndex((r) => r !== p && r !== q);
      this.done[t] |= 1 << ((opposite + 1) % 3);
    }
    return faces.some((t) => !(this.lines.flags[t] & INVISIBLE));
  }

  /**
   * A path of edges by steps that `leads` allows. The longest step is tried first: flips may add a short edge
   * beside a long one, and the repaired file must match as this one does.
   */
  private chain(
    p: number,
    q: number,
    leads: (here: number, r: number, goal: number) => boolean,
  ): number[] | undefined {
    const { faces } = this;
    if (faces.along(p, q).length > 0) return [p, q];
    const [start, goal] = p < q ? [p, q] : [q, p];
    const cameFrom = new Map([[start, start]]);
    for (const pending = [start]; pending.length > 0; ) {
      const here = pending.pop() as number;
      if (faces.along(here, goal).length > 0) {
        const path = [goal, here];
        for (let r = here; r !== start; path.push(r)) r = cameFrom.get(r) as number;
        return start === p ? path.reverse() : path;
      }
      const steps = faces.neighbours(here).filter((r) => leads(here, r, goal));
      for (const r of steps.sort((r, s) => this.gap(s, goal) - this.gap(r, goal))) {
        if (cameFrom.has(r)) continue;
        cameFrom.set(r, here);
        pending.push(r);
      }
    }
    return undefined;
  }

  /** The surface's nearest point within the tolerance; failing that, the vertex itself. */
  private pointNear(vertex: number): number {
    const { coords, starts } = this.lines;
    const { same } = this;
    if (same[vertex] < starts[0] || starts[0] === 0) return same[vertex];
    this.tree ??= new PointTree(
      coords,
      same.slice(0, starts[0]).filter((first, p) => first === p),
    );
    const [x, y, r] = [coords[2 * vertex], coords[2 * vertex + 1], 2 * TOLERANCE];
    const around = Float64Array.of(x - 2 * r, y - r, x + 2 * r, y - r, x, y + 2 * r);
    let [nearest, least] = [same[vertex], TOLERANCE];
    for (const p of this.tree.within(around, 0, 1, 2))
      if (this.gap(p, vertex) <= least) [nearest, least] = [p, this.gap(p, vertex)];
    return nearest;
  }

  private gap(p: number, q: number): number {
    const { coords } = this.lines;
    return Math.hypot(coords[2 * p] - coords[2 * q], coords[2 * p + 1] - coords[2 * q + 1]);
  }

  /** From p to the segment ab. */
  private distance(p: number, a: number, b: number): number {
    const { coords } = this.lines;
    const [dx, dy] = [coords[2 * b] - coords[2 * a], coords[2 * b + 1] - coords[2 * a + 1]];
    const [x, y] = [coords[2 * p] - coords[2 * a], coords[2 * p + 1] - coords[2 * a + 1]];
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(x - along * dx, y - along * dy);
  }
}
