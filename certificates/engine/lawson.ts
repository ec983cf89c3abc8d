// Lawson's algorithm: flip illegal edges until none is left.
import { circleSide, orientation } from '../../kernel/index.js';
import { doubled, IndexList } from '../lists.js';
import type { OnProgress } from '../options.js';
import { type HalfEdges, NONE } from './halfedges.js';

const STRETCH = 2 ** 16;

/**
 * The darts to flip; undefined if there are more than `budget`, or if a triangle is not counter-clockwise,
 * since only then must the paper's measure fall. As in the kernel, a half-edge keeps its number and its twin
 * through every flip; only its start and the order within faces change.
 */
export function lawson(
  points: Float64Array,
  { corners, twins }: HalfEdges,
  fixed: Uint32Array,
  budget: number,
  onProgress: OnProgress,
): Uint32Array | undefined {
  const { start, coords } = byFirstUse(corners, points);
  const after = new Int32Array(corners.length);
  for (let h = 0; h < after.length; h += 3) {
    if (orientation(coords, start[h], start[h + 1], start[h + 2]) <= 0) return undefined;
    after[h] = h + 1;
    after[h + 1] = h + 2;
    after[h + 2] = h;
  }
  // A fixed edge is treated as one of the boundary.
  const across = fixed.length === 0 ? twins : twins.slice();
  for (const h of fixed) if (twins[h] >= 0) across[h] = across[twins[h]] = NONE;

  const flips = new IndexList();
  const flipper = new Flipper(coords, start, after, across, flips, budget);
  for (let from = 0; from < after.length; from += STRETCH) {
    onProgress({ phase: 'flipping', fraction: from / after.length });
    if (!flipper.scan(from, Math.min(from + STRETCH, after.length))) return undefined;
  }
  return flips.view().slice();
}

class Flipper {
  /** Edges that flips have touched and that the scan has passed already. The rest will be tested when it comes. */
  private work = new Int32Array(1024);

  constructor(
    private readonly coords: Float64Array,
    private readonly start: Int32Array,
    private readonly after: Int32Array,
    private readonly twins: Int32Array,
    private readonly flips: IndexList,
    private readonly budget: number,
  ) {}

  /** Makes legal every edge whose greater half-edge comes before `to`. False if the budget runs out. */
  scan(from: number, to: number): boolean {
    const { coords, start, after, twins, flips } = this;
    for (let scanned = from; scanned < to; scanned++) {
      if (twins[scanned] < 0 || twins[scanned] > scanned) continue;
      for (let pq = scanned, top = 0; ; pq = this.work[--top]) {
        const qp = twins[pq];
        const qr = after[pq];
        const rp = after[qr];
        const ps = after[qp];
        const sq = after[ps];
        if (circleSide(coords, start[pq], start[qp], start[rp], start[sq]) > 0) {
          if (flips.length >= this.budget) return false;
          flips.push(pq + 1);
          start[pq] = start[rp];
          start[qp] = start[sq];
          after[pq] = sq;
          after[sq] = qr;
          after[qr] = pq;
          after[qp] = rp;
          after[rp] = ps;
          after[ps] = qp;
          if (top + 4 > this.work.length) this.work = doubled(this.work, Int32Array);
          top = this.revisit(
            sq,
            scanned,
            this.revisit(ps, scanned, this.revisit(rp, scanned, this.revisit(qr, scanned, top))),
          );
        }
        if (top === 0) break;
      }
    }
    return true;
  }

  /** The new height of the work list. The three tests are sign bits, since a branch could not be predicted. */
  private revisit(h: number, scanned: number, top: number): number {
    const twin = this.twins[h];
    this.work[top] = h;
    return top + 1 + (((scanned - h) | (scanned - twin) | twin) >> 31);
  }
}

/** A copy in which points are numbered as the triangles first use them, so that they are found in the cache. */
function byFirstUse(corners: Uint32Array, points: Float64Array): { start: Int32Array; coords: Float64Array } {
  const numbers = new Int32Array(points.length / 2);
  const start = new Int32Array(corners.length);
  for (let h = 0, count = 0; h < corners.length; h++) {
    const isNew = Number(numbers[corners[h]] === 0);
    count += isNew;
    start[h] = numbers[corners[h]] += isNew * count;
  }
  const coords = new Float64Array(points.length + 2);
  for (let p = 0; p < numbers.length; p++) {
    coords[2 * numbers[p]] = points[2 * p];
    coords[2 * numbers[p] + 1] = points[2 * p + 1];
  }
  return { start, coords };
}
