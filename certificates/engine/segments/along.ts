// Finds the points that lie on each of many segments, whatever the state of the mesh that they belong to.
import { compare } from '../../../kernel/index.js';
import { delaunayOf } from '../build/insertion.js';
import { sortedPoints } from '../build/sorted-points.js';
import { type EqualPoints, representatives } from '../shared/equal-points.js';
import { PointTree } from '../shared/point-tree.js';
import { overlay, type Pieces } from './overlay.js';

/** The tree has had its chance once it has taken this many steps a search, and this many a point besides. */
const STEPS_A_SEARCH = 150;
const STEPS_A_POINT = 5;
const MOST_CROSSINGS = 1000;

/**
 * A tree of the points is quick for short segments, but a long one passes about the square root of its boxes. Where
 * that tells, all the segments are laid into a triangulation of the points, and the tree is left with those that cross.
 */
export class PointsAlong {
  private readonly tree: PointTree;
  private searches = 0;
  private hasLaid = false;
  private pieces: Pieces | undefined;
  /** For each segment, one more than the number of its first piece; 0 if it has none. */
  private firstPiece = new Uint32Array(0);

  constructor(
    private readonly coords: Float64Array,
    private readonly equal: EqualPoints,
    private readonly segments: Uint32Array,
  ) {
    this.tree = new PointTree(coords, representatives(equal));
  }

  /** How many boxes and points the tree has tested so far. */
  get steps(): number {
    return this.tree.steps;
  }

  /** In order from the segment's first end to its second, with one index for equal points. */
  of(segment: number): number[] {
    const { same, distinct } = this.equal;
    if (!this.hasLaid && this.steps > STEPS_A_SEARCH * this.searches + STEPS_A_POINT * distinct) this.lay();
    const [a, b] = [same[this.segments[2 * segment]], same[this.segments[2 * segment + 1]]];
    return this.fromPieces(segment, a, b) ?? this.fromTree(a, b);
  }

  private lay(): void {
    const { coords, equal } = this;
    this.hasLaid = true;
    const mesh = delaunayOf(sortedPoints(coords, representatives(equal)), () => {});
    if (mesh === undefined) return;
    const ends = this.segments.map((p) => equal.same[p]);
    // Segments that do not overlap have fewer pieces than the mesh has edges. Copies may add one each.
    const { pieces } = overlay(coords, mesh, ends, MOST_CROSSINGS, mesh.corners.length + ends.length / 2);
    this.pieces = pieces;
    this.firstPiece = new Uint32Array(ends.length / 2);
    for (let k = pieces.segment.length; k > 0; k--) this.firstPiece[pieces.segment[k - 1]] = k;
  }

  /** Undefined unless the segment's pieces join its ends. */
  private fromPieces(segment: number, a: number, b: number): number[] | undefined {
    const { pieces } = this;
    if (pieces === undefined || this.firstPiece[segment] === 0) return undefined;
    const points = [a];
    for (let k = this.firstPiece[segment] - 1; pieces.segment[k] === segment; k++) {
      if (pieces.from[k] !== points.at(-1)) return undefined;
      points.push(pieces.to[k]);
    }
    return points.at(-1) === b ? points : undefined;
  }

  private fromTree(a: number, b: number): number[] {
    const { coords } = this;
    const forward = compare(coords, b, a);
    this.searches++;
    return this.tree.within(coords, a, b, b).sort((p, q) => forward * compare(coords, p, q));
  }
}
