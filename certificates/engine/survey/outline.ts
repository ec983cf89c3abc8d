// What a mesh covers, and how often, found from its unpaired edges alone.
//
// Paired edges cancel, so the number of triangles over a point is the winding number of the unpaired ones.
// Those are triangulated afresh, with the points that no triangle uses; the interior is never looked at.
import { IndexList } from '../../base/lists.js';
import type { OnProgress } from '../../base/options.js';
import { int32s, uint8s, uint32s } from '../../base/pool.js';
import { delaunayOf } from '../build/insertion.js';
import { sortedPoints } from '../build/sorted-points.js';
import { type Overlay, overlay, windingNumbers } from '../segments/overlay.js';
import { FLAT, type HalfEdges, join, NONE, next, triangleOf, unpaired } from '../shared/halfedges.js';
import { pairHalfEdges } from './pairing.js';
import type { Survey } from './survey.js';

const MOST_CROSSINGS = 1000;
const SPARE_PIECES = 50_000;

export interface Outline {
  /** The mesh without its degenerate triangles, which keep their places and have FLAT for twins. */
  readonly solid: HalfEdges;
  /** The unpaired half-edges. Segment k of the overlay is open[k]. */
  readonly open: readonly number[];
  /** Undefined if all points are on one line. */
  readonly overlay: Overlay | undefined;
  /** How many of the mesh's triangles lie over each of the overlay's. Undefined if unpaired edges cross, or if `cutShort`. */
  readonly cover: Int32Array | undefined;
  /** The overlay lacks some segments, since those that it has cross or lie on each other so often. Triangles overlap. */
  readonly cutShort: boolean;
}

/** The overlay has the points of `also` too, even if they are inside the mesh. */
export function outlineOf(survey: Survey, onProgress: OnProgress, also: Iterable<number> = []): Outline {
  const { corners, same, mesh } = survey;
  const solid = withoutDegenerate(survey);
  const open = unpaired(solid.twins);
  const interior = uint8s(same.length);
  for (let h = 0; h < corners.length; h++) if (solid.twins[h] !== FLAT) interior[corners[h]] = 1;
  const segments = uint32s(2 * open.length);
  for (let k = 0; k < open.length; k++) {
    const h = open[k];
    interior[corners[h]] = 0;
    segments[2 * k] = corners[h];
    segments[2 * k + 1] = corners[next(h)];
  }
  for (const p of also) interior[p] = 0;
  const points = new IndexList(uint32s(open.length + 1));
  for (let p = 0; p < same.length; p++) if (interior[p] === 0 && same[p] === p) points.push(p);
  const base = delaunayOf(sortedPoints(mesh.coords, points.view()), onProgress);
  // The overlay has under six directed edges a point. Two pieces on one of those have overlapping triangles on their left.
  const mostPieces = 6 * points.length + open.length + SPARE_PIECES;
  const laid = base && overlay(mesh.coords, base, segments, MOST_CROSSINGS, mostPieces);
  const cutShort =
    laid !== undefined && (laid.crossings.length >= MOST_CROSSINGS || laid.pieces.from.length >= mostPieces);
  const cover = laid?.crossings.length === 0 && !cutShort ? windingNumbers(laid, open.length) : undefined;
  return { solid, open, overlay: laid, cover, cutShort };
}

/**
 * The triangles that complete a valid mesh to the hull of its points. If each unpaired edge is an edge of the overlay,
 * as in a valid mesh, the `twins` of both together follow from those of each.
 */
export function fillerOf(
  { overlay: laid, cover, open }: Outline,
  survey: Survey,
): { filler: Uint32Array; twins?: Int32Array } {
  if (!laid || !cover) return { filler: new Uint32Array(0) };
  const start = survey.twins.length;
  const places = int32s(cover.length);
  let size = start;
  for (let t = 0; t < cover.length; t++) {
    places[t] = cover[t] === 0 ? size : NONE;
    if (cover[t] === 0) size += 3;
  }
  if (size === start) return { filler: new Uint32Array(0) };
  const placeOf = (h: number): number =>
    h === NONE || places[triangleOf(h)] === NONE ? NONE : places[triangleOf(h)] + (h % 3);
  const [filler, twins] = [uint32s(size - start), int32s(size)];
  twins.set(survey.twins);
  for (let t = 0; t < cover.length; t++) {
    for (let i = 0; i < 3 && cover[t] === 0; i++) {
      filler[places[t] + i - start] = laid.corners[3 * t + i];
      twins[places[t] + i] = placeOf(laid.twins[3 * t + i]);
    }
  }
  const { segment, from, halfEdge } = laid.pieces;
  if (survey.degenerate.length > 0 || segment.length !== open.length) return { filler };
  for (let k = 0; k < segment.length; k++) {
    const h = halfEdge[k];
    const right = placeOf(laid.corners[h] === from[k] ? laid.twins[h] : h);
    if (right !== NONE && twins[right] === NONE) join(twins, open[segment[k]], right);
  }
  return { filler, twins };
}

export function withoutDegenerate(survey: Survey): HalfEdges {
  const { corners, degenerate, same } = survey;
  if (degenerate.length === 0) return survey;
  const twins = new Int32Array(corners.length);
  for (const t of degenerate) twins.fill(FLAT, 3 * t, 3 * t + 3);
  const kept = corners.map((_, h) => h).filter((h) => twins[h] !== FLAT);
  const paired = pairHalfEdges(
    kept.map((h) => corners[h]),
    same.length,
  );
  for (const [k, h] of kept.entries()) twins[h] = paired[k] < 0 ? paired[k] : kept[paired[k]];
  return { corners, twins };
}
