// Asks a mesh's file what it has to say of the edges that are illegal, or that a repair has taken away.
import { AT_RISK, coordsOf, type Provenance, type TypedMesh } from '../../base/mesh.js';
import type { Remark } from '../../base/remarks.js';
import { NONE, next } from '../../engine/shared/halfedges.js';
import { Incidence } from '../../engine/survey/chains.js';
import { type Survey, survey } from '../../engine/survey/survey.js';

function placesOf({ mesh, corners }: Survey, halfEdges: ArrayLike<number>): Float64Array {
  const ends = new Uint32Array(2 * halfEdges.length);
  for (let k = 0; k < halfEdges.length; k++) {
    ends[2 * k] = corners[halfEdges[k]];
    ends[2 * k + 1] = corners[next(halfEdges[k])];
  }
  return coordsOf(mesh.coords, ends);
}

export function onIllegalEdges(file: Provenance, judged: Survey, illegal?: Uint32Array): Remark[] {
  return (illegal?.length && file[AT_RISK]?.(placesOf(judged, illegal), 'illegal')) || [];
}

export function onRemovedEdges(file: Provenance, before: Survey, made: TypedMesh): Remark[] {
  const ask = file[AT_RISK];
  if (ask === undefined) return [];
  const after = survey(made);
  const incidence = new Incidence(after, after.same.length);
  const { corners, twins } = before;
  const removed: number[] = [];
  for (let h = 0; h < corners.length; h++)
    if (twins[h] < h && incidence.between(after.same[corners[h]], after.same[corners[next(h)]]) === NONE)
      removed.push(h);
  return removed.length > 0 ? ask(placesOf(before, removed), 'removed') : [];
}
