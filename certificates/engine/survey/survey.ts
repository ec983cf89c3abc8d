// Brings a caller's mesh into the engine's form: equal points welded, triangles counter-clockwise, edges paired.
import { orientation } from '../../../kernel/index.js';
import type { TypedMesh } from '../../base/mesh.js';
import { uint8s } from '../../base/pool.js';
import { allDistinct, type EqualPoints, equalPoints } from '../shared/equal-points.js';
import type { HalfEdges } from '../shared/halfedges.js';
import { pairHalfEdges } from './pairing.js';

export interface Survey extends HalfEdges, EqualPoints {
  /** With its triangles counter-clockwise, and still with the caller's own index for each corner. */
  readonly mesh: TypedMesh;
  /** 1 for each triangle that the mesh lists clockwise. */
  readonly reversed: Uint8Array;
  readonly clockwise: number;
  /** The triangles of no area. */
  readonly degenerate: readonly number[];
}

/** Leaves `mesh` as it is. */
export function survey(mesh: TypedMesh, turnOf?: typeof orientation): Survey {
  const { coords } = mesh;
  let { triangles } = mesh;
  const reversed = uint8s(triangles.length / 3);
  const degenerate: number[] = [];
  let clockwise = 0;
  for (let t = 0; t < reversed.length; t++) {
    const a = triangles[3 * t];
    const b = triangles[3 * t + 1];
    const c = triangles[3 * t + 2];
    const turn = turnOf ? turnOf(coords, a, b, c) : orientation(coords, a, b, c);
    if (turn === 0) degenerate.push(t);
    if (turn >= 0) continue;
    if (clockwise++ === 0) triangles = triangles.slice();
    turnOver(triangles, t);
    reversed[t] = 1;
  }
  const { same, distinct, corners } = weld({ ...mesh, triangles });
  const twins = pairHalfEdges(corners, same.length);
  return { mesh: { ...mesh, triangles }, same, distinct, corners, twins, reversed, clockwise, degenerate };
}

/** The equal points, and the triangles with one index for each set of those. */
export function weld({ coords, triangles }: TypedMesh): EqualPoints & { corners: Uint32Array } {
  const { same, distinct } = equalPoints(coords);
  if (distinct === same.length) return { same, distinct, corners: triangles };
  const corners = new Uint32Array(triangles.length);
  for (let h = 0; h < corners.length; h++) corners[h] = same[triangles[h]];
  return { same, distinct, corners };
}

/**
 * A guess at the survey, at a third of the cost: that no two points are equal, and that every triangle turns
 * as the first does. That is so of most meshes, and the kernel refuses any of which it is not.
 * Takes `mesh` over, and turns its triangles in place if the first is clockwise.
 */
export function guessSurvey(mesh: TypedMesh): Survey {
  const { coords, triangles, constraints } = mesh;
  const reversed = uint8s(triangles.length / 3);
  const clockwise =
    orientation(coords, triangles[0], triangles[1], triangles[2]) < 0 ? reversed.fill(1).length : 0;
  for (let t = 0; t < clockwise; t++) turnOver(triangles, t);
  const equal = allDistinct(coords.length / 2);
  return {
    mesh: { coords, triangles, constraints },
    ...equal,
    corners: triangles,
    twins: pairHalfEdges(triangles, equal.distinct),
    reversed,
    clockwise,
    degenerate: [],
  };
}

function turnOver(triangles: Uint32Array, t: number): void {
  const second = triangles[3 * t + 1];
  triangles[3 * t + 1] = triangles[3 * t + 2];
  triangles[3 * t + 2] = second;
}
