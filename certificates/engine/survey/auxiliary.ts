// Finds which of a file's auxiliary points, such as the centres of arcs, lie under its triangles.
import type { TypedMesh } from '../../base/mesh.js';
import { equalPoints } from '../shared/equal-points.js';
import { coveredBy } from './covered.js';

/** Those that are in or on a triangle, and equal to no corner and no end of a constraint. */
export function coveredAuxiliary(mesh: TypedMesh, auxiliary: Uint32Array): Set<number> {
  const { coords, triangles, constraints } = mesh;
  const { same } = equalPoints(coords);
  const used = new Uint8Array(same.length);
  for (const list of [triangles, constraints]) for (const p of list) used[same[p]] = 1;
  const unused = auxiliary.filter((p) => used[same[p]] === 0);
  const { covered } = coveredBy(coords, triangles, unused);
  return new Set(unused.filter((p) => covered[p] === 1));
}
