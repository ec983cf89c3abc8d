// Makes an overlay constrained Delaunay again when some of its edges have ceased to be segments.
import { circleSide } from '../../../kernel/index.js';
import { int32s } from '../../base/pool.js';
import { join, NONE, next, previous } from '../shared/halfedges.js';
import type { Overlay } from './overlay.js';

/**
 * Lawson's flips in place, from those `seams` that no piece is on. The pieces follow their edges.
 * False if that takes more flips than there are triangles: to lay the pieces afresh is then quicker.
 */
export function releaseSeams(
  coords: Float64Array,
  { corners, twins, pieces: { halfEdge } }: Overlay,
  seams: readonly number[],
): boolean {
  const isIllegal = (h: number): boolean =>
    twins[h] !== NONE &&
    circleSide(coords, corners[h], corners[next(h)], corners[previous(h)], corners[previous(twins[h])]) > 0;
  const due = seams.filter(isIllegal);
  if (due.length === 0) return true;
  // For each half-edge that a piece is on, the piece's half-edge before any flip, plus 1.
  const was = int32s(twins.length);
  for (let k = 0; k < halfEdge.length; k++) {
    const h = halfEdge[k];
    was[h] = h + 1;
    if (twins[h] !== NONE) was[twins[h]] = h + 1;
  }
  const now = new Map<number, number>();
  const move = (from: number, to: number): void => {
    join(twins, to, twins[from]);
    was[to] = was[from];
    was[from] = 0;
    if (was[to] !== 0) now.set(was[to] - 1, to);
  };
  let flipsLeft = twins.length / 3;
  for (let pq = due.pop(); pq !== undefined; pq = due.pop()) {
    if (was[pq] !== 0 || !isIllegal(pq)) continue;
    if (flipsLeft-- === 0) return false;
    const qp = twins[pq];
    const [rp, sq] = [previous(pq), previous(qp)];
    corners[pq] = corners[sq];
    corners[qp] = corners[rp];
    move(sq, pq);
    move(rp, qp);
    join(twins, rp, sq);
    due.push(pq, next(pq), qp, next(qp));
  }
  for (let k = 0; k < halfEdge.length && now.size > 0; k++) halfEdge[k] = now.get(halfEdge[k]) ?? halfEdge[k];
  return true;
}
