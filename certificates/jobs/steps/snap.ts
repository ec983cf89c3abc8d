// Makes of an input the one that a mesher meant, on the mesh's own corners: its points moved a little, and its segments bent.
import { type Faces, fansOf } from '../../base/faces.js';
import { joined, type Mesh, typedMesh } from '../../base/mesh.js';
import type { Snapped } from '../../base/options.js';
import { Snapping } from '../../base/snapped.js';
import { ChainFinder, nearestAmong } from '../../engine/segments/near.js';
import { NONE } from '../../engine/shared/halfedges.js';
import { findChains, markEdges } from '../../engine/survey/chains.js';
import { withoutDegenerate } from '../../engine/survey/outline.js';
import { survey } from '../../engine/survey/survey.js';
import { type Bent, bent } from './bend.js';
import type { TypedDrawing } from './drawing.js';
import { hullOf } from './hull.js';

export interface SnappedInput {
  /** Its points are the mesh's, and then the input's as they were given. */
  readonly drawing: Bent;
  /** For each of the input's points, the one that stands for it. */
  readonly standsFor: Uint32Array;
  /** The ends of the segments that no chain stands for. */
  readonly unmatched: number[];
  readonly snapped: Snapped;
}

/** Under `hull` the drawing gets one polygon: the input's hull, bent likewise. */
export function snappedInput(
  given: Mesh & { readonly otherFaces?: Faces },
  input: TypedDrawing,
  limit: number,
  isHull: boolean,
): SnappedInput {
  const own = typedMesh(given, true);
  const count = own.coords.length / 2;
  const coords = new Float64Array(own.coords.length + input.coords.length);
  coords.set(own.coords);
  coords.set(input.coords, own.coords.length);
  const surveyed = survey({ ...own, coords, triangles: joined(own.triangles, fansOf(given.otherFaces)) });
  const { same, corners, twins } = surveyed;
  const snapping = new Snapping(coords, limit);

  const isCorner = new Uint8Array(count);
  for (const p of corners) isCorner[p] = 1;
  const nearest = nearestAmong(
    coords,
    same.subarray(0, count).filter((first, p) => first === p && isCorner[p] === 1),
    limit,
  );
  const standsFor = same.slice(count).map((first, q) => {
    const found = first < count ? first : nearest(count + q);
    return snapping.point(found === NONE ? first : found, count + q);
  });

  const marked = markEdges(twins, findChains(coords, surveyed, same, own.constraints));
  const finder = new ChainFinder(coords, withoutDegenerate(surveyed), limit, marked);
  const unmatched: number[] = [];
  const polygons = isHull
    ? [
        [
          hullOf(
            input.coords,
            standsFor.map((_, q) => q),
          ),
        ],
      ]
    : input.polygons;
  const drawing = isHull
    ? { ...input, polygons, outline: new Uint32Array(0), holes: new Float64Array(0) }
    : input;
  const result = bent(drawing, coords, (a, b, isSide) => {
    const [start, goal] = [standsFor[a], standsFor[b]];
    // Where loose segments give the region, any of them may be a side.
    const mayBeSide = isSide || (!isHull && input.polygons.length + input.outline.length === 0);
    const found = finder.chain(start, goal, count + a, count + b, mayBeSide);
    if (found === undefined) unmatched.push(start, goal);
    return snapping.chain(found ?? [start, goal], start, goal, count + a, count + b);
  });
  return { drawing: result, standsFor, unmatched, snapped: snapping.total() };
}
