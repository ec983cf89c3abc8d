// Brings a caller's mesh into the engine's form: equal points welded, triangles counter-clockwise, edges paired.
import { orientation } from '../../kernel/index.js';
import type { TypedMesh } from '../mesh.js';
import { allDistinct, type EqualPoints, equalPoints } from './equal-points.js';
import type { HalfEdges } from './halfedges.js';
import { pairHalfEdges } from './pairing.js';

export interface Survey extends HalfEdges, EqualPoints {
  readonly mesh: TypedMesh;
  /** 1 for each triangle that the mesh lists clockwise. */
  readonly reversed: Uint8Array;
  readonly clockwise: number;
  /** The triangles of no area. */
  readonly degenerate: readonly number[];
}

export function survey(mesh: TypedMesh): Survey {
  const { coords, triangles } = mesh;
  const { same, distinct } = equalPoints(coords);
  let corners = distinct === same.length ? triangles : triangles.map((p) => same[p]);
  const reversed = new Uint8Array(triangles.length / 3);
  const degenerate: number[] = [];
  let clockwise = 0;
  for (let t = 0; t < reversed.length; t++) {
    const b = corners[3 * t + 1];
    const c = corners[3 * t + 2];
    const turn = orientation(coords, corners[3 * t], b, c);
    if (turn === 0) degenerate.push(t);
    if (turn < 0) {
      if (corners === triangles) corners = triangles.slice();
      corners[3 * t + 1] = c;
      corners[3 * t + 2] = b;
      reversed[t] = 1;
      clockwise++;
    }
  }
  const twins = pairHalfEdges(corners, same.length);
  return { mesh, same, distinct, corners, twins, reversed, clockwise, degenerate };
}

/**
 * A guess at the survey, at a third of the cost: that no two points are equal, and that every triangle turns
 * as the first does. That is so of most meshes, and the kernel refuses any of which it is not.
 */
export function guessSurvey(mesh: TypedMesh): Survey {
  const { coords, triangles } = mesh;
  const reversed = new Uint8Array(triangles.length / 3);
  const clockwise =
    orientation(coords, triangles[0], triangles[1], triangles[2]) < 0 ? reversed.fill(1).length : 0;
  const corners = clockwise === 0 ? triangles : new Uint32Array(triangles.length);
  for (let h = 0; h < 3 * clockwise; h += 3) {
    corners[h] = triangles[h];
    corners[h + 1] = triangles[h + 2];
    corners[h + 2] = triangles[h + 1];
  }
  const equal = allDistinct(coords.length / 2);
  return {
    mesh,
    ...equal,
    corners,
    twins: pairHalfEdges(corners, equal.distinct),
    reversed,
    clockwise,
    degenerate: [],
  };
}

/** The index by which the caller's own triangle names the start of half-edge h. */
export function ownCorner({ mesh, reversed }: Survey, h: number): number {
  const i = h % 3;
  return mesh.triangles[reversed[(h - i) / 3] === 1 && i !== 0 ? h - i + 3 - i : h];
}
