// Admits a mesh that has faces of more corners: each is cut into triangles, all of whose edges are constraints.
//
// A face's pieces all turn as it does, and its corners are distinct. So if the kernel finds that the pieces do not
// overlap or hang on each other, the face is a simple polygon.

import { compare, orientation } from '../../../kernel/index.js';
import { inputError } from '../../base/errors.js';
import { cornersOfFace, type Faces } from '../../base/faces.js';
import { IndexList } from '../../base/lists.js';
import { joined, typedMesh } from '../../base/mesh.js';
import { fault, option } from '../../base/remarks.js';
import { counted } from '../../base/words.js';
import { RowSet } from '../../diagnose/geometry.js';
import { trianglesWhere } from '../../engine/segments/overlay.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { next } from '../../engine/shared/halfedges.js';
import type { Admitted } from './admit.js';

export function withPieces(admitted: Admitted, faces: Faces): Admitted {
  const { mesh, settings } = admitted;
  const others = counted(faces.ends.length, 'face of four or more corners', 'faces of four or more corners');
  if (settings.require === 'conforming')
    throw inputError(
      fault(
        'mixed-conforming',
      )`${option('require')} conforming is for triangles alone, and the mesh has ${others}`,
    );
  const { coords, triangles, constraints } = typedMesh(mesh, true);
  if (triangles.length === 0 && settings.require !== 'valid')
    throw inputError(
      fault(
        'only-faces',
      )`the mesh has ${others} and no triangle, so no edge can be judged: ${option('require', 'valid')} asks whether it is sound`,
    );

  const [corners, faceOf] = [new IndexList(), new IndexList()];
  for (let f = 0; f < faces.ends.length; f++) {
    const ring = cornersOfFace(faces, f);
    const pieces = piecesOf(coords, ring);
    // A face that cannot be cut stands as triangles of no area, which the kernel refuses.
    for (const p of pieces ?? [...ring].flatMap((corner) => [corner, corner, corner])) corners.push(p);
    while (3 * faceOf.length < corners.length) faceOf.push(f);
  }
  const pieces = corners.view();
  const sides = new Uint32Array(2 * pieces.length);
  for (let h = 0; h < pieces.length; h++) {
    sides[2 * h] = pieces[h];
    sides[2 * h + 1] = pieces[next(h)];
  }
  return {
    ...admitted,
    mesh: {
      ...mesh,
      coords,
      triangles: joined(triangles, pieces),
      constraints: joined(constraints, sides),
      otherFaces: undefined,
    },
    settings: {
      ...settings,
      pieces: {
        faces,
        faceOf: faceOf.view(),
        triangles: triangles.length / 3,
        constraints: constraints.length / 2,
      },
    },
    restore: (made) => {
      // A rebuild puts the pieces anywhere, and every result has one index for equal points.
      const isOwn = new Uint8Array(made.triangles.length / 3);
      const cut = new RowSet(pieces, 3, equalPoints(coords).same);
      for (const t of new RowSet(made.triangles, 3).without(cut)) isOwn[t] = 1;
      const kept = {
        triangles: trianglesWhere(made.triangles, (t) => isOwn[t] === 1),
        constraints: made.constraints.slice(0, constraints.length),
      };
      return admitted.restore({ ...made, ...kept });
    },
  };
}

/** Cuts off ears, from the least corner in the order of x and y, so that the cut does not depend on how the face is listed. */
function piecesOf(coords: Float64Array, given: Uint32Array): number[] | undefined {
  const count = given.length;
  let least = 0;
  for (let k = 1; k < count; k++) if (compare(coords, given[k], given[least]) < 0) least = k;
  const turn = Math.sign(
    orientation(coords, given[(least + count - 1) % count], given[least], given[(least + 1) % count]),
  );
  const ring: number[] = [];
  for (let k = 0; k < count; k++) ring.push(given[(least + count + turn * k) % count]);
  // In a quadrilateral the tests below see to this.
  if (
    turn === 0 ||
    (count > 4 && ring.some((p, k) => ring.some((q, j) => j < k && compare(coords, p, q) === 0)))
  )
    return undefined;
  const pieces: number[] = [];
  while (ring.length > 2) {
    const k = ring.findIndex((_, at) => isEar(coords, ring, at));
    if (k === -1) return undefined;
    const [a, c] = [ring[(k + ring.length - 1) % ring.length], ring[(k + 1) % ring.length]];
    pieces.push(turn > 0 ? a : c, ring[k], turn > 0 ? c : a);
    ring.splice(k, 1);
  }
  return pieces;
}

/** Whether a corner turns left, with no other corner in or on its triangle. */
function isEar(coords: Float64Array, ring: readonly number[], k: number): boolean {
  const [a, b, c] = [ring[(k + ring.length - 1) % ring.length], ring[k], ring[(k + 1) % ring.length]];
  if (orientation(coords, a, b, c) <= 0) return false;
  for (let j = 2; j < ring.length - 1; j++) {
    const p = ring[(k + j) % ring.length];
    if (
      orientation(coords, c, a, p) >= 0 &&
      orientation(coords, a, b, p) >= 0 &&
      orientation(coords, b, c, p) >= 0
    )
      return false;
  }
  return true;
}
