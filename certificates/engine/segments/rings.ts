// What can be told of one ring by itself: whether it encloses anything, and which way it turns.
import { asIntegers, compare, orientation } from '../../../kernel/index.js';
import { pointAt } from '../../base/mesh.js';
import { firstFew, place } from '../../base/words.js';

/** Point indices. The last is joined to the first, which it may repeat. */
export type Ring = ArrayLike<number>;
export type Polygon = readonly Ring[];

/** The ring less each point that equals the next, so that no edge is of no length. */
export function cornersOf(coords: Float64Array, ring: Ring): number[] {
  const corners: number[] = [];
  for (let k = 0; k < ring.length; k++)
    if (compare(coords, ring[k], ring[(k + 1) % ring.length]) !== 0) corners.push(ring[k]);
  return corners;
}

/** Pairs of point indices, once round. */
export function edgesOf(corners: readonly number[]): number[] {
  const edges: number[] = [];
  for (let k = 0; k < corners.length; k++) edges.push(corners[k], corners[(k + 1) % corners.length]);
  return edges;
}

/** The turn at the least corner; 0 if the ring doubles back there, or comes there twice. */
function turnAtLeast(coords: Float64Array, corners: Ring): number {
  const count = corners.length;
  if (count < 3) return 0;
  let least = 0;
  let isTwice = false;
  for (let k = 1; k < count; k++) {
    const order = compare(coords, corners[k], corners[least]);
    if (order <= 0) isTwice = order === 0;
    if (order < 0) least = k;
  }
  if (isTwice) return 0;
  return orientation(
    coords,
    corners[(least + count - 1) % count],
    corners[least],
    corners[(least + 1) % count],
  );
}

/** Positive if a ring that does not cross itself runs counter-clockwise, whatever its spikes and touches. */
export function windingOf(coords: Float64Array, corners: readonly number[]): number {
  const turn = turnAtLeast(coords, corners);
  if (turn !== 0) return turn;
  // The point with the smallest coordinate goes into every term, so that all are scaled alike.
  const size = (p: number): number => Math.min(...pointAt(coords, p).map((v) => Math.abs(v) || Infinity));
  const finest = corners.reduce((best, p) => (size(p) < size(best) ? p : best));
  let area = 0n;
  for (const [k, p] of corners.entries()) {
    const [px, py, qx, qy] = asIntegers(coords, [p, corners[(k + 1) % corners.length], finest]);
    area += px * qy - py * qx;
  }
  return Math.sign(Number(area));
}

/** Whether every stretch is run along an even number of times: then the edges on each line end in pairs. */
export function enclosesNothing(coords: Float64Array, ring: Ring): boolean {
  if (turnAtLeast(coords, ring) !== 0) return false;
  const corners = cornersOf(coords, ring);
  if (turnAtLeast(coords, corners) !== 0) return false;
  const edges = edgesOf(corners);
  const byPlaceAndSlope = (i: number, j: number): number => {
    const [p, a, b] = [edges[i], edges[i ^ 1], edges[j ^ 1]];
    return (
      compare(coords, p, edges[j]) ||
      orientation(coords, p, a, b) * compare(coords, p, a) * compare(coords, p, b)
    );
  };
  const ends = Array.from(edges.keys()).sort(byPlaceAndSlope);
  return ends.every((end, k) => k % 2 === 0 || byPlaceAndSlope(ends[k - 1], end) === 0);
}

/** Keeps the rings that enclose something, and names the others. */
export class RingSieve {
  private readonly skipped: string[] = [];
  private polygons = 0;

  /** Takes the next polygon. */
  sift<R extends Ring>(coords: Float64Array, rings: readonly R[]): R[] {
    const polygon = this.polygons++;
    return rings.filter((ring, k) => {
      if (!enclosesNothing(coords, ring)) return true;
      const start = ring.length === 0 ? '' : ` at ${place(pointAt(coords, ring[0]))}`;
      this.skipped.push(`ring ${k} of polygon ${polygon}${start}`);
      return false;
    });
  }

  notes(): string[] {
    return this.skipped.length === 0 ? [] : [`skipped for enclosing nothing: ${firstFew(this.skipped)}`];
  }
}
