// Matches breaklines, which are given by coordinates, to the chains of a TIN's edges that run along them.
import { IndexList } from '../../base/lists.js';
import { Snapping } from '../../base/snapped.js';
import { ChainFinder, isNear, nearestAmong } from '../../engine/segments/near.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { NONE, next, triangleOf } from '../../engine/shared/halfedges.js';
import { FacesAround } from './faces-around.js';
import { OffSurface } from './off-surface.js';

/** In a face's flags, above a bit for each side that is marked as a breakline. */
export const INVISIBLE = 8;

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
  private readonly snapping: Snapping;
  private nearest?: (vertex: number) => number;
  private finder?: ChainFinder;

  constructor(private readonly lines: Lines) {
    const { same } = equalPoints(lines.coords);
    this.same = same;
    this.snapping = new Snapping(lines.coords, TOLERANCE);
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
    const { coords, starts } = this.lines;
    const first = starts[line];
    const stops = Array.from({ length: starts[line + 1] - first }, (_, k) => this.pointNear(first + k));
    if (stops.some((p, k) => p !== this.same[first + k])) this.inexact.add(line);
    for (let k = 0; k < stops.length; k++) this.offSurface.atPoint(line, first + k, stops[k]);
    for (let from = 0, to = 1; to < stops.length; from = to++) {
      // A vertex that the TIN lacks does no harm if the line goes straight through it.
      while (to + 1 < stops.length && this.faces.degree(stops[to]) === 0) to++;
      const [a, b] = [first + from, first + to];
      const straight = stops.slice(from + 1, to).every((p) => isNear(coords, p, a, b, TOLERANCE));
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
    const exact = this.faces.along(p, q).length > 0 ? [p, q] : this.chain(p, q);
    const chain = exact ?? this.chain(p, q, [a, b]);
    if (chain === undefined) return false;
    for (let k = a + 1; k < b; k++) this.snapping.point(this.pointNear(k), a, b);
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

  private chain(p: number, q: number, segment?: [a: number, b: number]): number[] | undefined {
    const { corners } = this;
    // A TIN need not be a valid mesh, so its edges are left unpaired.
    this.finder ??= new ChainFinder(
      this.lines.coords,
      { corners, twins: new Int32Array(corners.length).fill(NONE) },
      TOLERANCE,
    );
    const found = this.finder.onward(p, q, segment);
    return found && segment ? this.snapping.chain(found, p, q, ...segment) : found;
  }

  /** The surface's nearest point within the tolerance; failing that, the vertex itself. */
  private pointNear(vertex: number): number {
    const { coords, starts } = this.lines;
    const first = this.same[vertex];
    if (first < starts[0] || starts[0] === 0) return first;
    this.nearest ??= nearestAmong(
      coords,
      this.same.subarray(0, starts[0]).filter((q, p) => q === p),
      TOLERANCE,
    );
    const found = this.nearest(vertex);
    return found === NONE ? first : this.snapping.point(found, vertex);
  }
}
