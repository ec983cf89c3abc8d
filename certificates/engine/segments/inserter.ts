// Forces segments into a triangulation of a convex hull, keeping it constrained Delaunay.
import { orientation } from '../../../kernel/index.js';
import { IndexList } from '../../base/lists.js';
import { int32s, uint32s } from '../../base/pool.js';
import { type HalfEdges, join, NONE, next, previous } from '../shared/halfedges.js';
import { HUB, Tracks } from '../shared/tracks.js';
import { strictlyBetween } from '../survey/chains.js';
import { apexesOf } from './bank.js';

/** One side of the cavity that a segment cuts: its points in order, and the half-edges between them. */
interface Bank {
  readonly points: number[];
  readonly edges: number[];
}

export class SegmentInserter {
  readonly tracks: Tracks;
  /** For each half-edge that lies on a segment, the number of its edge in the tracks; otherwise 0. */
  private readonly edgeOf: Int32Array;
  /** For each edge of the tracks, less one, the first segment to take it. */
  private readonly owners: IndexList;
  /** While a cavity is refilled, what each half-edge of its rim has become, plus 1; otherwise 0. */
  private readonly movedTo: Int32Array;
  private readonly leaving: Int32Array;
  /** The number of triangles at each point. */
  private readonly degree: Int32Array;
  /** The segment that is going in, and the last that one was found to cross. */
  private segment = NONE;
  private crossed = NONE;

  constructor(
    private readonly coords: Float64Array,
    private readonly mesh: HalfEdges,
    segments: number,
  ) {
    this.tracks = new Tracks(
      coords,
      {
        degree: (p) => this.degree[p],
        search: (here, goal) => this.force(here, goal),
      },
      segments,
    );
    this.owners = new IndexList(uint32s(segments + 1));
    this.edgeOf = int32s(mesh.corners.length);
    this.movedTo = int32s(mesh.corners.length);
    this.leaving = int32s(coords.length / 2);
    this.degree = int32s(coords.length / 2);
    const { leaving, degree } = this;
    const { corners } = mesh;
    for (let h = 0; h < corners.length; h++) {
      leaving[corners[h]] = h;
      degree[corners[h]]++;
    }
  }

  /**
   * Adds the edges that the segment becomes to the tracks. If it would cross an earlier segment it stops there, and
   * returns that one's number; otherwise NONE.
   */
  insert(segment: number, from: number, to: number): number {
    this.segment = segment;
    return this.tracks.follow(from, to) ? NONE : this.crossed;
  }

  /** The same for a segment that is an edge. False, with nothing done, if it is none or if both its ends are hubs. */
  takeEdge(segment: number, from: number, to: number): boolean {
    const { degree } = this;
    const near = degree[from] <= degree[to] ? from : to;
    const h = degree[near] > HUB ? NONE : this.joining(near, from + to - near);
    if (h === NONE) return false;
    this.segment = segment;
    this.tracks.take(this.linkOf(h, from));
    return true;
  }

  /** For each edge of the tracks, one of its half-edges. They move as segments go in. */
  halfEdges(): Uint32Array {
    const { edgeOf } = this;
    const found = uint32s(this.owners.length + 1);
    for (let h = 0; h < edgeOf.length; h++) found[edgeOf[h]] = h;
    return found;
  }

  /** Makes an edge from a to the next point on the way to b, and returns its link; or NONE if a segment is in the way. */
  private force(a: number, b: number): number {
    const { corners } = this.mesh;
    let h = this.joining(a, b);
    if (h === NONE) h = this.toward(a, b);
    if (corners[h] !== a && corners[next(h)] !== a) {
      const cut = this.cut(h, a, b);
      if (typeof cut === 'number') {
        this.crossed = cut;
        return NONE;
      }
      h = this.refill(cut);
    }
    return this.linkOf(h, a);
  }

  /** The link that leaves a along the edge of h, which is added to the tracks if it is new to them. */
  private linkOf(h: number, a: number): number {
    const { corners, twins } = this.mesh;
    if (this.edgeOf[h] === 0) {
      this.edgeOf[h] = this.tracks.addEdge(corners[h], corners[next(h)]);
      if (twins[h] !== NONE) this.edgeOf[twins[h]] = this.edgeOf[h];
      this.owners.push(this.segment);
    }
    return this.tracks.leaving(this.edgeOf[h], a);
  }

  /** A half-edge between a and b, or NONE. This takes no arithmetic. */
  private joining(a: number, b: number): number {
    const { corners } = this.mesh;
    for (let h = this.leaving[a], left = this.degree[a]; left > 0; left--, h = this.around(h)) {
      if (corners[next(h)] === b) return h;
      if (corners[previous(h)] === b) return previous(h);
    }
    return NONE;
  }

  /** With no edge from a to b: the edge at a that runs toward b; or else the first that the way to b crosses. */
  private toward(a: number, b: number): number {
    const { coords } = this;
    const { corners } = this.mesh;
    for (let h = this.leaving[a]; ; h = this.around(h)) {
      const right = corners[next(h)];
      const fromRight = orientation(coords, a, right, b);
      if (fromRight < 0) continue;
      if (fromRight === 0 && strictlyBetween(coords, a, right, b)) return h;
      const fromLeft = orientation(coords, a, corners[previous(h)], b);
      if (fromRight > 0 && fromLeft <= 0) return fromLeft === 0 ? previous(h) : next(h);
    }
  }

  /** The next half-edge counter-clockwise that leaves the same point; after the last on the hull, the first. */
  private around(h: number): number {
    const { twins } = this.mesh;
    if (twins[previous(h)] !== NONE) return twins[previous(h)];
    let first = h;
    while (twins[first] !== NONE) first = next(twins[first]);
    return first;
  }

  /** Walks from a toward b as far as the next point on the way. Changes nothing. */
  private cut(first: number, a: number, b: number): { free: number[]; banks: Bank[] } | number {
    const { corners, twins } = this.mesh;
    const right: Bank = { points: [a, corners[first]], edges: [previous(first)] };
    const left: Bank = { points: [a, corners[next(first)]], edges: [next(first)] };
    const free = [first - (first % 3)];
    for (let h = first, side = 1; side !== 0; ) {
      if (this.edgeOf[h] !== 0) return this.owners.at(this.edgeOf[h] - 1);
      const entered = twins[h];
      const apex = corners[previous(entered)];
      free.push(entered - (entered % 3));
      side = apex === b ? 0 : orientation(this.coords, a, b, apex);
      if (side <= 0) {
        right.points.push(apex);
        right.edges.push(next(entered));
      }
      if (side >= 0) {
        left.points.push(apex);
        left.edges.push(previous(entered));
      }
      h = side < 0 ? previous(entered) : next(entered);
    }
    // Each bank runs counter-clockwise around its side of the cavity, as its half-edges do.
    return { free, banks: [right, { points: left.points.reverse(), edges: left.edges.reverse() }] };
  }

  /** Triangulates both banks in the freed triangles, and returns a half-edge of the new edge between them. */
  private refill({ free, banks: [right, left] }: { free: number[]; banks: Bank[] }): number {
    const { edgeOf, movedTo } = this;
    const { twins } = this.mesh;
    const rim = right.edges.concat(left.edges);
    const beyond = rim.map((h) => twins[h]);
    const edges = rim.map((h) => edgeOf[h]);
    const base = this.fillBank(right, free);
    join(twins, base, this.fillBank(left, free));
    for (let k = 0; k < rim.length; k++) {
      // An edge that dangles into the cavity has both its sides on the rim.
      const dangles = beyond[k] !== NONE && movedTo[beyond[k]] !== 0;
      join(twins, movedTo[rim[k]] - 1, dangles ? movedTo[beyond[k]] - 1 : beyond[k]);
      edgeOf[movedTo[rim[k]] - 1] = edges[k];
    }
    for (const h of rim) movedTo[h] = 0;
    return base;
  }

  /** Takes its triangles from `free`, and returns the half-edge that joins the bank's ends. */
  private fillBank({ points, edges }: Bank, free: number[]): number {
    const base = free[free.length - 1];
    const apexOver = apexesOf(this.coords, points);
    // In threes: two places on the bank, and the half-edge that faces the stretch between them.
    const stretches = [0, points.length - 1, NONE];
    while (stretches.length > 0) {
      const side = stretches.pop() as number;
      const to = stretches.pop() as number;
      const from = stretches.pop() as number;
      if (to === from + 1) {
        this.movedTo[edges[from]] = side + 1;
        continue;
      }
      const apex = apexOver(from, to);
      const h = free.pop() as number;
      this.setCorner(h, points[to]);
      this.setCorner(h + 1, points[from]);
      this.setCorner(h + 2, points[apex]);
      join(this.mesh.twins, h, side);
      stretches.push(from, apex, h + 1, apex, to, h + 2);
    }
    return base;
  }

  private setCorner(h: number, p: number): void {
    const { corners } = this.mesh;
    this.degree[corners[h]]--;
    this.degree[p]++;
    corners[h] = p;
    this.leaving[p] = h;
    this.edgeOf[h] = 0;
  }
}
