// Lawson's algorithm: flip illegal edges until none is left.
import { circleSide } from '../../kernel/index.js';
import { IndexList } from '../lists.js';
import type { OnProgress } from '../options.js';
import { type HalfEdges, next } from './halfedges.js';

/**
 * The darts to flip, or undefined if there are more than `budget`. As in the kernel, a half-edge keeps
 * its number and its twin through every flip; only its start and the order within faces change.
 */
export function lawson(
  coords: Float64Array,
  { corners, twins }: HalfEdges,
  fixed: Uint8Array,
  budget: number,
  onProgress: OnProgress,
): Uint32Array | undefined {
  const start = corners.slice();
  const after = new Int32Array(corners.length);
  for (let h = 0; h < after.length; h++) after[h] = next(h);
  const flips = new IndexList();
  const work = new IndexList();

  // An edge that the scan has yet to reach will be tested then.
  const revisit = (h: number, scanned: number): void => {
    if (h <= scanned && twins[h] <= scanned && twins[h] >= 0) work.push(h);
  };

  for (let scanned = 0; scanned < after.length; scanned++) {
    if ((scanned & 0x3ffff) === 0) onProgress({ phase: 'flipping', fraction: scanned / after.length });
    if (twins[scanned] < 0 || twins[scanned] > scanned) continue;
    work.push(scanned);
    while (work.length > 0) {
      const pq = work.pop();
      const qp = twins[pq];
      const qr = after[pq];
      const rp = after[qr];
      const ps = after[qp];
      const sq = after[ps];
      if (fixed[pq] === 1 || circleSide(coords, start[pq], start[qp], start[rp], start[sq]) <= 0) continue;
      if (flips.length >= budget) return undefined;
      flips.push(pq + 1);
      start[pq] = start[rp];
      start[qp] = start[sq];
      after[pq] = sq;
      after[sq] = qr;
      after[qr] = pq;
      after[qp] = rp;
      after[rp] = ps;
      after[ps] = qp;
      revisit(qr, scanned);
      revisit(rp, scanned);
      revisit(ps, scanned);
      revisit(sq, scanned);
    }
  }
  return flips.view().slice();
}
