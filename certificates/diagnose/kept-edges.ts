// Which edges two meshes on the same points have in common.
import { sameList, type TypedMesh } from '../base/mesh.js';
import { next } from '../engine/shared/halfedges.js';
import { Incidence } from '../engine/survey/chains.js';
import type { Survey } from '../engine/survey/survey.js';

/** A repair's measure of the ground needs this, and so does the writing of its file. */
export interface Compared {
  readonly before: Survey;
  readonly after: Survey;
  /** For each half-edge of `before`, one of `after` between the same points, in either direction; or NONE. */
  readonly kept: Int32Array;
}

/** `incidence` is that of `after`. */
export function compare(
  before: Survey,
  after: Survey,
  incidence: Incidence = new Incidence(after, after.same.length),
): Compared {
  const { corners, twins } = before;
  const kept = new Int32Array(corners.length);
  for (let h = 0; h < kept.length; h++) {
    const twin = twins[h];
    kept[h] = twin >= 0 && twin < h ? kept[twin] : incidence.between(corners[h], corners[next(h)]);
  }
  return { before, after, kept };
}

/** Whether it is of these very meshes, and not of their projections or of the pieces of their faces. */
export function isOf(compared: Compared, before: TypedMesh, after: TypedMesh): boolean {
  return isSurveyOf(compared.before, before) && isSurveyOf(compared.after, after);
}

function isSurveyOf({ mesh, reversed }: Survey, { coords, triangles }: TypedMesh): boolean {
  const own = mesh.triangles;
  if (own.length !== triangles.length || !sameList(mesh.coords, coords)) return false;
  for (let t = 0, h = 0; h < own.length; t++, h += 3) {
    const turn = reversed[t];
    if (
      own[h] !== triangles[h] ||
      own[h + 1 + turn] !== triangles[h + 1] ||
      own[h + 2 - turn] !== triangles[h + 2]
    )
      return false;
  }
  return true;
}
