// A file's mesh with the points that a repair has added on its edges, in the form that a writer needs.
import { chainsOf, type Growth, subdivided } from '../../base/growth.js';
import type { TypedMesh } from '../../base/mesh.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import type { MeshData } from './mesh-file.js';
import type { Change } from './original.js';

interface Cut extends TypedMesh {
  readonly growth: Growth;
  /** For each triangle, one of the file's that has its region. The file's own come first, each in its place. */
  readonly sourceOf: Uint32Array;
  /** The points of one of the file's edges in order, its own two ends included. */
  along(a: number, b: number): number[];
}

/** In the file's own axes. */
export interface Grown extends Omit<Cut, 'constraints'> {
  readonly z?: Float64Array;
}

/** With no edge flipped. */
export function cutAt(before: TypedMesh, coords: Float64Array, growth: Growth): Cut {
  const along = chainsOf(growth, equalPoints(coords).same);
  const constraints = Array.from({ length: before.constraints.length / 2 }, (_, c) =>
    along(before.constraints[2 * c], before.constraints[2 * c + 1]).flatMap((p, k, chain) =>
      k === 0 ? [] : [chain[k - 1], p],
    ),
  );
  return {
    coords,
    growth,
    along,
    constraints: Uint32Array.from(constraints.flat()),
    ...subdivided(before.triangles, along),
  };
}

export function grownFrom(cut: Cut, changes: readonly Change[], { coords, z }: MeshData): Grown {
  const triangles = cut.triangles.slice();
  for (const { triangle, corners } of changes) triangles.set(corners, 3 * triangle);
  return { ...cut, coords, z, triangles };
}
