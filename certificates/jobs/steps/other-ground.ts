// Says when a model's grid, judged in the plane, looks like degrees and has fewer faults on the sphere.
import { withinDegrees } from '../../base/degrees.js';
import { FlipcertError } from '../../base/errors.js';
import type { Provenance } from '../../base/mesh.js';
import { option, type Remark, warning } from '../../base/remarks.js';
import type { MeshLike } from '../../base/shapes.js';
import { counted, thousands } from '../../base/words.js';
import type { Draft } from '../../diagnose/report.js';
import { faultsOf } from '../../diagnose/text.js';
import { type Admitted, admitMesh } from './admit.js';
import type { Asks } from './against.js';
import { inspect } from './inspect.js';

function faultsIn({ faults }: Pick<Draft, 'faults'>): number {
  return faultsOf({ faults }).reduce(
    (sum, [kind, count]) => sum + (kind === 'encroached-edge' ? 0 : count),
    0,
  );
}

/** `inPlane` gives the report on the mesh as it was admitted, and is called only if there is a doubt. */
export function otherGround(
  given: MeshLike,
  options: Asks | undefined,
  { mesh, settings }: Admitted,
  inPlane: () => Pick<Draft, 'faults'>,
): Remark[] {
  const isModel = 'format' in given && (given as Provenance).domain !== undefined;
  const isSettled =
    options?.sphere !== undefined || mesh.plane !== undefined || settings.chart || settings.input;
  if (!isModel || isSettled || options?.domain === 'hull' || !withinDegrees(mesh.coords)) return [];
  const plane = faultsIn(inPlane());
  let sphere = plane;
  try {
    const other =
      plane === 0 ? undefined : admitMesh(given, { sphere: true, require: 'valid', maxFindings: 1 });
    if (other) sphere = faultsIn(inspect(other.mesh, other.settings).report);
  } catch (error) {
    // No pole serves.
    if (!(error instanceof FlipcertError && error.code === 'input')) throw error;
  }
  if (sphere >= plane) return [];
  return [
    warning('better-on-sphere', {
      plane,
      sphere,
    })`the coordinates could be degrees, and as it was given the mesh has ${counted(plane, 'fault')} in the plane but ${sphere === 0 ? 'none' : thousands(sphere)} on the sphere: ${option('sphere', true)} judges it there, and ${option('plane', 'xy')} insists on the plane`,
  ];
}
