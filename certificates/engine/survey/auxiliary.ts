// Finds which of a file's auxiliary points, such as the centres of arcs, lie under its triangles.
import { orientation } from '../../../kernel/index.js';
import type { TypedMesh } from '../../base/mesh.js';
import { equalPoints } from '../shared/equal-points.js';
import { PointTree } from '../shared/point-tree.js';

/** Those that are in or on a triangle, and equal to no corner and no end of a constraint. */
export function coveredAuxiliary(mesh: TypedMesh, auxiliary: Uint32Array): Set<number> {
  const { coords, triangles, constraints } = mesh;
  const { same } = equalPoints(coords);
  const used = new Uint8Array(same.length);
  for (const list of [triangles, constraints]) for (const p of list) used[same[p]] = 1;
  const unused = auxiliary.filter((p) => used[same[p]] === 0);
  const covered = new Set<number>();
  if (unused.length === 0) return covered;
  const tree = new PointTree(coords, unused);
  for (let h = 0; h < triangles.length; h += 3) {
    const [a, b, c] = [triangles[h], triangles[h + 1], triangles[h + 2]];
    const turn = orientation(coords, a, b, c);
    if (turn !== 0)
      for (const p of tree.within(coords, a, turn > 0 ? b : c, turn > 0 ? c : b)) covered.add(p);
  }
  return covered;
}
