// Follows a list of flips without judging them, for what shows or exports a certificate.
import { type HalfEdges, previous } from '../shared/halfedges.js';

export class Replay {
  readonly start: Uint32Array;
  private readonly before: Uint32Array;
  private readonly twins: Int32Array;

  constructor({ corners, twins }: HalfEdges) {
    this.start = corners.slice();
    this.before = corners.map((_, h) => previous(h));
    this.twins = twins;
  }

  /** A dart that is not on an inner edge is passed over. */
  flip(dart: number): void {
    const { start, before } = this;
    const pq = dart - 1;
    const qp = this.twins[pq];
    if (!(qp >= 0)) return;
    const [rp, sq] = [before[pq], before[qp]];
    const [qr, ps] = [before[rp], before[sq]];
    [start[pq], start[qp]] = [start[rp], start[sq]];
    [before[pq], before[qr], before[sq]] = [qr, sq, pq];
    [before[qp], before[ps], before[rp]] = [ps, rp, qp];
  }

  /** In the kernel's order: each from its least dart, and by that dart. */
  triangles(): number[][] {
    const { start, before } = this;
    const least = [...before.keys()].filter((h) => h < before[h] && h < before[before[h]]);
    return least.map((h) => [start[h], start[before[before[h]]], start[before[h]]]);
  }
}
