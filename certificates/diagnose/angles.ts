// The smallest angle of a mesh's triangles, which flips to Delaunay never lower in the plane.
import type { MadeMesh, TypedMesh } from '../base/mesh.js';
import { unitVectors } from '../base/sphere.js';

/** In radians, of two meshes on the same points. Undefined if there are no triangles. */
export function anglesOf(before: TypedMesh, after: MadeMesh): { before: number; after: number } | undefined {
  const [points, size] = after.sphere ? [unitVectors(after.coords), 3] : [after.coords, 2];
  const of = ({ triangles }: TypedMesh): number => smallestAngle(points, size, triangles);
  return after.triangles.length > 0 ? { before: of(before), after: of(after) } : undefined;
}

/** Each point has `size` coordinates: two, or three for a unit vector. */
function smallestAngle(points: ArrayLike<number>, size: number, triangles: ArrayLike<number>): number {
  let least = Number.POSITIVE_INFINITY;
  for (let h = 0; h < triangles.length; h += 3) {
    const a = size * triangles[h];
    const b = size * triangles[h + 1];
    const c = size * triangles[h + 2];
    // Halves do not overflow, and in units of the largest difference nothing underflows.
    let ux = points[b] / 2 - points[a] / 2;
    let uy = points[b + 1] / 2 - points[a + 1] / 2;
    let uz = size > 2 ? points[b + 2] / 2 - points[a + 2] / 2 : 0;
    let vx = points[c] / 2 - points[a] / 2;
    let vy = points[c + 1] / 2 - points[a + 1] / 2;
    let vz = size > 2 ? points[c + 2] / 2 - points[a + 2] / 2 : 0;
    const unit = Math.abs(ux) + Math.abs(uy) + Math.abs(uz) + Math.abs(vx) + Math.abs(vy) + Math.abs(vz);
    ux /= unit;
    uy /= unit;
    uz /= unit;
    vx /= unit;
    vy /= unit;
    vz /= unit;
    const area = Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
    const dot = ux * vx + uy * vy + uz * vz;
    const largest = Math.max(dot, ux * ux + uy * uy + uz * uz - dot, vx * vx + vy * vy + vz * vz - dot);
    // That is the tangent of the triangle's smallest angle.
    least = Math.min(least, area / largest || 0);
  }
  return Math.atan(least);
}
