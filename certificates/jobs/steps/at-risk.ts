// Asks a mesh's file what it has to say of the edges that are illegal, or that a repair has taken away.

import { IndexList } from '../../base/lists.js';
import { AT_RISK, coordsOf, type Provenance, type TypedMesh } from '../../base/mesh.js';
import type { Remark } from '../../base/remarks.js';
import { type Compared, compare } from '../../diagnose/kept-edges.js';
import { endsOf, NONE } from '../../engine/shared/halfedges.js';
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

/** `known` compares these two meshes, if that has been done. */
export function onRemovedEdges(
  file: Provenance,
  before: Survey,
  made: TypedMesh,
  degrees?: Float64Array,
  known?: Compared,
): Remark[] {
  const ask = file[AT_RISK];
  if (ask === undefined) return [];
  const { kept } = known ?? compareWelded(before, survey(made));
  const removed = new IndexList();
  for (let h = 0; h < kept.length; h++) if (before.twins[h] < h && kept[h] === NONE) removed.push(h);
  return removed.length > 0 ? ask(placesOf(before, removed.view(), degrees), 'removed') : [];
}

/** A rebuild may have made points equal that were not. */
function compareWelded(before: Survey, after: Survey): Compared {
  return compare({ ...before, corners: before.corners.map((p) => after.same[p]) }, after);
}
