// Asks a mesh's file what it has to say of the edges that are illegal, or that a repair has taken away.

import { AT_RISK, coordsOf, type Provenance, type TypedMesh } from '../../base/mesh.js';
import type { Remark } from '../../base/remarks.js';
import { endsOf, NONE, next } from '../../engine/shared/halfedges.js';
import { Incidence } from '../../engine/survey/chains.js';
import { type Survey, survey } from '../../engine/survey/survey.js';

function placesOf(survey: Survey, halfEdges: ArrayLike<number>, degrees?: Float64Array): Float64Array {
  return coordsOf(degrees ?? survey.mesh.coords, endsOf(survey, halfEdges));
}

export function onIllegalEdges(
  file: Provenance,
  judged: Survey,
  illegal?: Uint32Array,
  degrees?: Float64Array,
): Remark[] {
  return (illegal?.length && file[AT_RISK]?.(placesOf(judged, illegal, degrees), 'illegal')) || [];
}

export function onRemovedEdges(
  file: Provenance,
  before: Survey,
  made: TypedMesh,
  degrees?: Float64Array,
): Remark[] {
  const ask = file[AT_RISK];
  if (ask === undefined) return [];
  const after = survey(made);
  const incidence = new Incidence(after, after.same.length);
  const { corners, twins } = before;
  const removed: number[] = [];
  for (let h = 0; h < corners.length; h++)
    if (twins[h] < h && incidence.between(after.same[corners[h]], after.same[corners[next(h)]]) === NONE)
      removed.push(h);
  return removed.length > 0 ? ask(placesOf(before, removed, degrees), 'removed') : [];
}
