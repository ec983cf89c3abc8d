// Regions of differently tagged triangles. The edges between them count as constraints.

import { withinDegrees } from '../../base/degrees.js';
import { coordsOf, joined, type Provenance, type TypedMesh } from '../../base/mesh.js';
import { RowSet } from '../../diagnose/geometry.js';
import { components } from '../../engine/segments/overlay.js';
import { type HalfEdges, NONE, next, triangleOf } from '../../engine/shared/halfedges.js';
import { Incidence, markEdges } from '../../engine/survey/chains.js';
import { surveyOn } from '../../engine/survey/on-sphere.js';
import { survey } from '../../engine/survey/survey.js';
import type { Tags } from './mesh-file.js';

/** The half-edges with no triangle of the same region on their other side. */
function rimsOf({ twins }: HalfEdges, { of }: Tags): number[] {
  const rims: number[] = [];
  for (let h = 0; h < twins.length; h++)
    if (twins[h] === NONE || of[triangleOf(h)] !== of[triangleOf(twins[h])]) rims.push(h);
  return rims;
}

/** The mesh's constraints, then each edge between two regions that is not one of them already. */
export function withRegionBoundaries(mesh: TypedMesh, regions: Tags): Uint32Array {
  const surveyed = survey(mesh);
  const { corners, twins, same } = surveyed;
  // Neighbours across the date line seem folded in the plane, and so are not paired.
  const unpaired = new Map<number, number>();
  const between = rimsOf(surveyed, regions).filter((h) => {
    if (twins[h] !== NONE) return twins[h] > h;
    const [key, tag] = [corners[h] * same.length + corners[next(h)], regions.of[triangleOf(h)]];
    const other = unpaired.get(key) ?? tag;
    unpaired.set(key, tag);
    return other !== tag && withinDegrees(coordsOf(mesh.coords, corners.subarray(h, h + 1)));
  });
  const edges = new RowSet(
    between.flatMap((h) => [corners[h], corners[next(h)]]),
    2,
  );
  return joined(
    mesh.constraints,
    edges.without(new RowSet(mesh.constraints, 2, same)).flatMap((k) => edges.row(k)),
  );
}

/**
 * The tags of a new mesh on the same points: each spreads inward from the rims that the two meshes share.
 * Undefined if two tags meet, as they can when a rebuild has removed a rim.
 */
export function carriedRegions(
  before: TypedMesh,
  regions: Tags,
  after: TypedMesh & Provenance,
): Tags | undefined {
  if (regions.values.length === 1) return { ...regions, of: new Uint32Array(after.triangles.length / 3) };
  const [old, fresh] = [surveyOn(after, before), surveyOn(after, after)];
  const incidence = new Incidence(fresh, fresh.same.length);
  const seeds = rimsOf(old, regions).flatMap((h) => {
    const found = incidence.between(old.corners[h], old.corners[next(h)]);
    const alike = found === NONE || fresh.corners[found] === old.corners[h] ? found : fresh.twins[found];
    return alike === NONE ? [] : [{ h: alike, tag: regions.of[triangleOf(h)] }];
  });
  const parts = components(
    fresh.twins,
    markEdges(
      fresh.twins,
      seeds.map(({ h }) => h),
    ),
  );
  // What a rebuild adds in a gap belongs to no region.
  const untagged = regions.values.length;
  const tagOf = new Uint32Array(parts.count).fill(untagged);
  for (const { h, tag } of seeds) {
    const part = parts.of[triangleOf(h)];
    if (tagOf[part] !== untagged && tagOf[part] !== tag) return undefined;
    tagOf[part] = tag;
  }
  return { ...regions, of: parts.of.map((part) => tagOf[part]), values: [...regions.values, []] };
}
