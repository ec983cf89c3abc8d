// What only Triangle's own files can carry: further attributes and markers of points, and the seeds of regions.
import { interpolated } from '../../base/growth.js';
import type { MeshData } from '../shared/mesh-file.js';

export const EXTRAS = {
  attributes: 'point attributes after the first',
  markers: 'point markers',
  seeds: 'the region seeds of the .poly file',
} as const;

export interface Carried {
  readonly pointCount: number;
  /** How many `attributes` each point has, after the one that is its z. */
  readonly width: number;
  readonly attributes: Float64Array;
  readonly markers?: Float64Array;
  /** Each as the file spells it, without its number. */
  readonly seeds: readonly string[];
}

/** None if the mesh no longer has the points that were read. */
function carriedBy({ carried, growth, coords }: MeshData): Carried | undefined {
  return carried?.pointCount === (growth?.given ?? coords.length / 2) ? carried : undefined;
}

/** With values for the points that were added. */
export function grownCarried(mesh: MeshData): Carried | undefined {
  const [carried, { growth }] = [carriedBy(mesh), mesh];
  if (carried === undefined || growth === undefined) return carried;
  const attributes = interpolated(growth, carried.attributes, carried.width);
  if (carried.markers === undefined) return { ...carried, attributes };

  const markers = new Float64Array(mesh.coords.length / 2);
  markers.set(carried.markers);
  // Around an inner point each neighbour is met twice, and cancels.
  const open = new Uint32Array(markers.length);
  for (const [h, p] of mesh.triangles.entries())
    for (const step of [1, 2]) open[p] ^= mesh.triangles[h - (h % 3) + ((h + step) % 3)];
  const ofSegment = new Map<number, number>();
  for (const [end, p] of mesh.constraints.entries()) {
    const marker = mesh.constraintTags?.values[mesh.constraintTags.of[end >> 1]]?.[0];
    if (marker && p >= growth.given) ofSegment.set(p, marker);
  }
  // As in Triangle, a segment's marker comes first, and 1 stands for a boundary that has none of its own.
  for (let k = 0, p = growth.given; p < markers.length; k++, p++) {
    const [from, to] = [markers[growth.between[2 * k]], markers[growth.between[2 * k + 1]]];
    const ofBoundary = from === to ? from : Number(from !== 0 && to !== 0);
    markers[p] = ofSegment.get(p) ?? (open[p] === 0 ? 0 : ofBoundary);
  }
  return { ...carried, attributes, markers };
}
