// Lawson's algorithm: flip illegal edges until none is left.
import { type circleSide, orientation } from '../../../kernel/index.js';
import { IndexList } from '../../base/lists.js';
import type { OnProgress } from '../../base/options.js';
import { sideOfCircle } from '../build/conflicts.js';
import { flip, type HalfEdges, NONE } from '../shared/halfedges.js';

/** So many half-edges are taken at a time, which keeps their neighbourhood in the cache. */
const STRETCH = 2 ** 13;

/**
 * The darts to flip; undefined if there are more than `budget`, or if a triangle is not counter-clockwise,
 * since only then must the paper's measure fall. As in the kernel, a half-edge keeps its number and its twin
 * through every flip; only its start and the order within faces change. If `clearly` is given, an illegal edge is
 * flipped only if that too is above 0.
 */
export function lawson(
  points: Float64Array,
  { corners, twins }: HalfEdges,
  fixed: Uint32Array,
  budget: number,
  onProgress: OnProgress,
  clearly?: typeof circleSide,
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
  const flipper = new Flipper(coords, start, after, across, flips, budget, clearly);
  for (let from = 0; from < after.length; from += STRETCH) {
    if (from % (8 * STRETCH) === 0) onProgress({ phase: 'flipping', fraction: from / after.length });
    if (!flipper.settle(from, Math.min(from + STRETCH, after.length))) return undefined;
  }
  return flips.view().slice();
}

/**
 * Works in waves: test every edge that is due, flip those found illegal, and make their neighbours due. Which edges
 * go on to a list cannot be predicted, so each is written there, and the length grows by 0 or 1 with no branch.
 * An edge is named by its greater half-edge.
 */
class Flipper {
  private due = new Int32Array(STRETCH);
  private illegal = new Int32Array(STRETCH);
  /** 1 for an edge that has been tested since its triangles last changed, and 0 for one that will be. */
  private readonly tested: Uint8Array;

  constructor(
    private readonly coords: Float64Array,
    private readonly start: Int32Array,
    private readonly after: Int32Array,
    private readonly twins: Int32Array,
    private readonly flips: IndexList,
    private readonly budget: number,
    private readonly clearly?: typeof circleSide,
  ) {
    this.tested = new Uint8Array(twins.length);
  }

  /** Makes legal every edge before `to`, given that those before `from` are. False if the budget runs out. */
  settle(from: number, to: number): boolean {
    const { due, twins } = this;
    let count = 0;
    for (let h = from | 0; h < to; h++) {
      due[count] = h;
      count += Number(twins[h] >= 0) & Number(twins[h] < h);
    }
    while (count > 0 && this.flips.length <= this.budget) count = this.flipAll(this.test(count));
    return this.flips.length <= this.budget;
  }

  /** From so many edges that are due, to how many are illegal. */
  private test(count: number): number {
    if (this.illegal.length < count) this.illegal = new Int32Array(this.due.length);
    const { coords, start, after, twins, due, illegal, tested } = this;
    let found = 0;
    for (let k = 0; k < count; k++) {
      const pq = due[k];
      const qp = twins[pq];
      const side = sideOfCircle(
        coords,
        start[pq],
        start[qp],
        start[after[after[pq]]],
        start[after[after[qp]]],
      );
      tested[pq] = 1;
      illegal[found] = pq;
      found += Number(side > 0);
    }
    return this.clearly ? this.sift(found, this.clearly) : found;
  }

  private sift(count: number, clearly: typeof circleSide): number {
    const { coords, start, after, twins, illegal } = this;
    let kept = 0;
    for (const pq of illegal.subarray(0, count)) {
      const qp = twins[pq];
      if (clearly(coords, start[pq], start[qp], start[after[after[pq]]], start[after[after[qp]]]) > 0)
        illegal[kept++] = pq;
    }
    return kept;
  }

  /** From so many edges that were illegal, to how many are due. */
  private flipAll(count: number): number {
    if (this.due.length < 4 * count) this.due = new Int32Array(8 * count);
    const { start, after, illegal, tested, flips } = this;
    let length = 0;
    for (let k = 0; k < count; k++) {
      const pq = illegal[k];
      if (tested[pq] === 0) continue;
      const qp = this.twins[pq];
      flips.push(pq + 1);
      length = this.revisit(after[after[pq]], this.revisit(after[pq], length));
      length = this.revisit(after[after[qp]], this.revisit(after[qp], length));
      flip(start, after, pq, qp);
    }
    return length;
  }

  /** The new length of the list of edges that are due. One of the boundary is never tested, and so never due. */
  private revisit(h: number, length: number): number {
    const ahead = this.twins[h] - h;
    const edge = h + (ahead & ~(ahead >> 31));
    const wasTested = this.tested[edge];
    this.tested[edge] = 0;
    this.due[length] = edge;
    return length + wasTested;
  }
}

/** A copy in which points are numbered as the triangles first use them, so that they are found in the cache. */
function byFirstUse(corners: Uint32Array, points: Float64Array): { start: Int32Array; coords: Float64Array } {
  const start = new Int32Array(corners.length);
  const numbers = new Int32Array(points.length / 2);
  for (let h = 0, count = 0; h < corners.length; h++) {
    const isNew = Number(numbers[corners[h]] === 0); // Not a branch, which could not be predicted.
    count += isNew;
    start[h] = numbers[corners[h]] += Math.imul(isNew, count);
  }
  const coords = new Float64Array(points.length + 2);
  for (let p = 0; p < numbers.length; p++) {
    coords[2 * numbers[p]] = points[2 * p];
    coords[2 * numbers[p] + 1] = points[2 * p + 1];
  }
  return { start, coords };
}
