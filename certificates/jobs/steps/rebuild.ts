// Triangulates a mesh's points and constraints afresh, for what flips cannot mend.

import { FlipcertError, inputError } from '../../base/errors.js';
import { type Mesh, type Provenance, sameList } from '../../base/mesh.js';
import { numberOf, type Settings } from '../../base/options.js';
import { axesOf } from '../../base/planes.js';
import { fault, note, option, warning } from '../../base/remarks.js';
import { counted, thousands } from '../../base/words.js';
import { RowSet } from '../../diagnose/geometry.js';
import { InvalidMeshError, type Report } from '../../diagnose/report.js';
import { faultList } from '../../diagnose/text.js';
import { endsOf, NONE, next, triangleOf } from '../../engine/shared/halfedges.js';
import type { Outline } from '../../engine/survey/outline.js';
import type { Submission } from '../../engine/survey/submission.js';
import type { Survey } from '../../engine/survey/survey.js';
import { filledIn, type SplitOptions } from './fill-in.js';
import type { Made } from './result.js';
import { oddSegments, sidesOf, trianglesAsRings } from './rings.js';

export interface Rebuilt {
  /** Triangles, compared as geometry. */
  readonly kept: number;
  readonly removed: number;
  readonly added: number;
}

/** `before` is the report on the mesh as it was given. */
export function rebuild(
  { coords, triangles, constraints, z }: Mesh & Provenance,
  { survey, outline }: Submission,
  before: Report,
  settings: Settings,
  { split, snap }: SplitOptions,
): Made & { rebuilt: Rebuilt } {
  // Triangles that do not overlap cover just where a ray crosses their sides an odd number of times.
  const ownSides = (): Uint32Array | undefined => {
    if (before.faults.overlap) return undefined;
    return oddSegments(sidesOf(trianglesAsRings(triangles)), coords.length / 2);
  };
  let result: Made;
  try {
    result = filledIn(
      { coords, z, constraints, outline: outline && edgesOfUnion(survey, outline, settings, split) },
      settings,
      { split, snap },
      ownSides,
    );
    const { growth } = result.mesh;
    if (growth ? growth.constraintOf === undefined : !sameList(result.mesh.constraints, constraints ?? [])) {
      throw inputError('a constraint lies outside its outline, and a repair changes neither');
    }
  } catch (error) {
    if (!(error instanceof FlipcertError && error.code === 'input')) throw error;
    throw new InvalidMeshError(
      fault('not-rebuilt')`the mesh cannot be rebuilt: ${error.remark.words}`,
      before,
      { cause: error },
    );
  }

  const [old, fresh] = [new RowSet(survey.corners, 3), new RowSet(result.mesh.triangles, 3)];
  const added = fresh.without(old).length;
  const rebuilt = { kept: fresh.count - added, removed: old.count - fresh.count + added, added };
  const change = `${counted(rebuilt.kept, 'triangle')} kept, ${thousands(rebuilt.removed)} removed, ${thousands(added)} added`;
  result.report.remarks.unshift(note('rebuilt', rebuilt)`rebuilt to mend ${faultList(before)}: ${change}`);
  const plane = before.otherPlane?.plane;
  if (plane !== undefined)
    result.report.remarks.push(
      warning('other-plane', {
        plane,
      })`in x and y the mesh was invalid, but in ${axesOf(plane)} it was a triangulation: ${option('plane', plane)} judges those`,
    );
  return { ...result, rebuilt };
}

/** The boundary of what the triangles cover, with that on its left. */
function edgesOfUnion(
  survey: Survey,
  { overlay, cover, open, cutShort }: Outline,
  { numbering }: Settings,
  split?: boolean,
): number[] {
  if (overlay !== undefined && cover === undefined) {
    // The unpaired edges wind round each place once for each triangle over it.
    if (split && !cutShort) return [...endsOf(survey, open)];
    const ends = (h: number): number[] =>
      [h, next(h)].map((g) => numberOf(numbering.points, survey.corners[g]));
    const [first, second] = overlay.crossings[0].map((segment) => ends(open[segment]).join('-'));
    throw inputError(
      fault(
        'crossing-outline',
      )`its outline is not well defined, because the unpaired edges ${first} and ${second} cross; ${option('domain', 'hull')} needs no outline, and ${option('split', true)} adds points where they do`,
    );
  }
  const edges: number[] = [];
  const covered = (h: number): boolean => h !== NONE && cover !== undefined && cover[triangleOf(h)] > 0;
  const { corners, twins } = overlay ?? { corners: [], twins: [] };
  for (let h = 0; h < corners.length; h++)
    if (covered(h) && !covered(twins[h])) edges.push(corners[h], corners[next(h)]);
  if (edges.length === 0) throw inputError('it has no outline, because no triangle has an area');
  return edges;
}
