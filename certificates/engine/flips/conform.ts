// Splits the fixed edges that face an obtuse angle, and flips as it goes, until none is left.
import { angleSide, circleSide, orientation } from '../../../kernel/index.js';
import { FlipcertError } from '../../base/errors.js';
import type { Growth } from '../../base/growth.js';
import { NumberList } from '../../base/lists.js';
import { pointAt } from '../../base/mesh.js';
import { place } from '../../base/words.js';
import { apart } from '../segments/near.js';
import { MAX_ADDED_POINTS, tooManyPoints } from '../segments/uncross.js';
import { type HalfEdges, NONE, next, previous } from '../shared/halfedges.js';

/** A fixed half-edge, as a stretch of the given edge from `a` to `b`, with `a` the lesser. */
interface Stretch {
  readonly a: number;
  readonly b: number;
}

export interface Conformed {
  readonly coords: Float64Array;
  readonly triangles: Uint32Array;
  readonly growth: Growth;
  readonly flips: number;
}

/** For a constrained Delaunay mesh. `marks` has 1 for the half-edges of its constraints. */
export function conformed(coords: Float64Array, mesh: HalfEdges, marks: Uint8Array): Conformed {
  return new Splitter(coords, mesh, marks).run();
}

class Splitter {
  private coords: Float64Array;
  private readonly points = new NumberList();
  private readonly corners: number[];
  private readonly twins: number[];
  /** For each half-edge that is fixed, the given edge that it is part of. */
  private readonly fixed = new Map<number, Stretch>();
  private readonly due: number[] = [];
  private readonly sharp: ReadonlySet<number>;
  private readonly given: number;
  private readonly between: number[] = [];
  private readonly shares: number[] = [];
  private flips = 0;

  constructor(coords: Float64Array, { corners, twins }: HalfEdges, marks: Uint8Array) {
    for (const value of coords) this.points.push(value);
    [this.coords, this.given] = [coords, coords.length / 2];
    [this.corners, this.twins] = [Array.from(corners), Array.from(twins)];
    for (let h = 0; h < corners.length; h++) {
      if (twins[h] !== NONE && marks[h] === 0) continue;
      this.fixed.set(h, {
        a: Math.min(corners[h], corners[next(h)]),
        b: Math.max(corners[h], corners[next(h)]),
      });
      this.due.push(h);
    }
    this.sharp = this.sharpCorners();
  }

  run(): Conformed {
    const { corners, due } = this;
    for (let h = due.pop(); h !== undefined; h = due.pop()) {
      const stretch = this.fixed.get(h);
      if (stretch && angleSide(this.coords, corners[h], corners[next(h)], corners[previous(h)]) < 0)
        this.split(h, stretch);
    }
    const growth = {
      given: this.given,
      between: Uint32Array.from(this.between),
      shares: Float64Array.from(this.shares),
    };
    return { coords: this.coords.slice(), triangles: Uint32Array.from(corners), growth, flips: this.flips };
  }

  /** Where two fixed edges meet inside the mesh at under a right angle. Halving those would go on for ever. */
  private sharpCorners(): Set<number> {
    const { corners, twins, fixed } = this;
    const sharp = new Set<number>();
    for (const h of fixed.keys()) {
      let last = previous(h);
      while (!fixed.has(last)) last = previous(twins[last]);
      const [p, from, to] = [corners[h], corners[next(h)], corners[last]];
      if (orientation(this.coords, p, from, to) > 0 && angleSide(this.coords, from, to, p) > 0) sharp.add(p);
    }
    return sharp;
  }

  /** At the middle; but beside a sharp corner at a power of two from it, so that both its sides are split alike (Ruppert's shells). */
  private pointOn(p: number, q: number, { a, b }: Stretch): number {
    const { coords, given, shares } = this;
    if (shares.length === MAX_ADDED_POINTS) throw tooManyPoints('making the mesh conforming');
    const [from, to] = [p, q].map((end) => (end < given ? Number(end === b) : shares[end - given]));
    const length = apart(coords, p, q);
    const shell = 2 ** Math.round(Math.log2(length / 2)) / length;
    const part = this.sharp.has(p) === this.sharp.has(q) ? 0.5 : this.sharp.has(p) ? shell : 1 - shell;
    const share = from + part * (to - from);
    for (const axis of [0, 1]) {
      const [start, end] = [coords[2 * a + axis], coords[2 * b + axis]];
      this.points.push(start + 2 * (share * (end / 2 - start / 2)));
    }
    this.coords = this.points.view();
    this.between.push(a, b);
    return given + shares.push(share) - 1;
  }

  private split(h: number, stretch: Stretch): void {
    const twin = this.twins[h];
    const m = this.pointOn(this.corners[h], this.corners[next(h)], stretch);
    const own = this.halve(h, m, stretch);
    const other = twin === NONE ? NONE : this.halve(twin, m, stretch);
    this.join(h, other);
    this.join(own, twin);
    this.legalize([previous(h), next(own), ...(twin === NONE ? [] : [previous(twin), next(other)])]);
  }

  /** The triangle pqr at h becomes pmr, and mqr is added. Returns the half-edge mq. */
  private halve(h: number, m: number, stretch: Stretch): number {
    const { corners, twins, coords } = this;
    const [p, q, r] = [corners[h], corners[next(h)], corners[previous(h)]];
    if (orientation(coords, p, m, r) <= 0 || orientation(coords, m, q, r) <= 0)
      throw new FlipcertError(
        'limit',
        `the mesh cannot be made conforming near ${place(pointAt(coords, m))}: a point lies within rounding of an edge there, so that doubles are too coarse to split it`,
      );
    const added = corners.push(m, q, r) - 3;
    twins.push(NONE, NONE, NONE);
    this.move(next(h), added + 1);
    corners[next(h)] = m;
    this.join(next(h), added + 2);
    this.fixed.set(added, stretch);
    this.due.push(h, previous(h), added, added + 1);
    return added;
  }

  /** Each of these half-edges faces the new point. */
  private legalize(edges: number[]): void {
    const { corners, twins } = this;
    for (let h = edges.pop(); h !== undefined; h = edges.pop()) {
      const g = twins[h];
      if (this.fixed.has(h)) continue;
      const [r, s] = [corners[previous(h)], corners[previous(g)]];
      if (circleSide(this.coords, corners[h], corners[g], r, s) <= 0) continue;
      // The triangles pqr and qps become sqr and rps.
      this.move(previous(g), h);
      this.move(previous(h), g);
      [corners[h], corners[g]] = [s, r];
      this.join(previous(h), previous(g));
      this.flips++;
      edges.push(h, next(g));
      this.due.push(h, next(h), g, next(g));
    }
  }

  /** One half-edge takes over another's twin, and whether it is fixed. */
  private move(from: number, to: number): void {
    const stretch = this.fixed.get(from);
    this.join(to, this.twins[from]);
    if (stretch) this.fixed.set(to, stretch).delete(from);
  }

  private join(h: number, twin: number): void {
    this.twins[h] = twin;
    if (twin !== NONE) this.twins[twin] = h;
  }
}
