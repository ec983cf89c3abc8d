// The faces at each point of a TIN, which need not be a valid mesh.
import { next, triangleOf } from '../../engine/shared/halfedges.js';

export class FacesAround {
  private readonly start: Uint32Array;
  private readonly places: Uint32Array;

  constructor(
    private readonly corners: Uint32Array,
    pointCount: number,
  ) {
    this.start = new Uint32Array(pointCount + 1);
    this.places = new Uint32Array(corners.length);
    for (let h = 0; h < corners.length; h++) this.start[corners[h]]++;
    for (let p = 1; p <= pointCount; p++) this.start[p] += this.start[p - 1];
    for (let h = 0; h < corners.length; h++) this.places[--this.start[corners[h]]] = h;
  }

  degree(p: number): number {
    return this.start[p + 1] - this.start[p];
  }

  /** The faces that have the edge from p to q, in either direction. */
  along(p: number, q: number): number[] {
    if (this.degree(q) < this.degree(p)) return this.along(q, p);
    const found: number[] = [];
    for (let k = this.start[p]; k < this.start[p + 1]; k++) {
      const h = next(this.places[k]);
      if (this.corners[h] === q || this.corners[next(h)] === q) found.push(triangleOf(h));
    }
    return found;
  }
}

/** One key for an edge in either direction. Points are fewer than 2^26, so it is exact. */
export function edgeKey(p: number, q: number): number {
  return Math.min(p, q) * 2 ** 26 + Math.max(p, q);
}

/** Each side pq of each quadrilateral as a flat triangle pqq, so that it is found as a triangle's edge is. */
export function sidesOf(quadrilaterals: Uint32Array): Uint32Array {
  return new Uint32Array(3 * quadrilaterals.length).map((_, h) => {
    const side = triangleOf(h);
    return quadrilaterals[h % 3 === 0 ? side : side - (side % 4) + ((side + 1) % 4)];
  });
}
