// repair: flips a mesh until it is Delaunay, or rebuilds it.

import { Certified, Refusal } from '../../kernel/index.js';
import { FlipcertError, inputError } from '../base/errors.js';
import { typedConstraints } from '../base/mesh.js';
import type { CheckOptions } from '../base/options.js';
import type { MeshLike } from '../base/shapes.js';
import { counted } from '../base/words.js';
import { InvalidMeshError, type Report } from '../diagnose/report.js';
import { type Terrain, terrainOf } from '../diagnose/terrain.js';
import { faultList } from '../diagnose/text.js';
import { lawson } from '../engine/flips/lawson.js';
import type { Submission } from '../engine/survey/submission.js';
import { survey } from '../engine/survey/survey.js';
import { admitMesh } from './steps/admit.js';
import { withCaveats } from './steps/caveats.js';
import { judge } from './steps/inspect.js';
import { type Rebuilt, rebuild } from './steps/rebuild.js';
import { type Result, refusedWork, resultOf } from './steps/result.js';
import { submitInTurn } from './submit.js';

export interface RepairOptions extends Omit<CheckOptions, 'tolerance'> {
  /** The flip budget: by default 10 for each triangle, and without `rebuild` 10 million more. */
  readonly maxFlips?: number;
  /** If the mesh is invalid or the budget runs out, triangulate its points and constraints afresh. */
  readonly rebuild?: boolean;
}

export interface Repaired extends Result {
  /** What changed, if the mesh was rebuilt rather than flipped. */
  readonly rebuilt?: Rebuilt;
  /** What the repair does to the surface, if the mesh has z and was valid. */
  readonly terrain?: Terrain;
}

/** Flips illegal edges until the mesh is Delaunay. Throws InvalidMeshError if it is no triangulation. */
export function repair(input: MeshLike, options?: RepairOptions): Repaired {
  const admitted = admitMesh(input, { ...options, tolerance: undefined });
  const { settings } = admitted;
  const budget = budgetOf(options);
  const mesh = { ...admitted.mesh, constraints: typedConstraints(admitted.mesh) };
  // Flips are tried before validity is known, so that a valid mesh goes through the kernel only once.
  const { submission, flips, result } = submitInTurn(mesh, settings, (offered) =>
    lawson(offered.survey.mesh.coords, offered.survey, offered.chains, budget(offered), settings.onProgress),
  );
  const finished = (made: Repaired, wasValid: boolean): Repaired => {
    const report = withCaveats(made.report, admitted, submission, made.mesh);
    const ground =
      wasValid && mesh.z && terrainOf(made.mesh.coords, mesh.z, submission.survey, survey(made.mesh));
    if (ground) report.notes.push(...ground.notes);
    return { ...made, report, mesh: admitted.restore(made.mesh), ...(ground && { terrain: ground.terrain }) };
  };
  if (flips && Certified.is(result))
    return finished(resultOf(result, mesh.constraints, submission, flips), true);
  if (result instanceof Refusal && ['illegal', 'no_dart_illegal'].includes(result.precondition))
    throw refusedWork(result);

  const before = withCaveats(judge(mesh, settings, submission) as Report, admitted, submission);
  if (options?.rebuild)
    return finished(rebuild(mesh, submission, before, settings), before.verdict !== 'invalid');
  if (before.verdict === 'invalid')
    throw new InvalidMeshError(
      `flips cannot mend ${faultList(before)}; --rebuild triangulates afresh`,
      before,
    );
  if (flips && result instanceof Refusal) throw refusedWork(result);
  const remedy = '--rebuild triangulates the same points afresh, and --max-flips raises the budget';
  throw new FlipcertError(
    'limit',
    `the repair needs more than its budget of ${counted(budget(submission), 'flip')}: ${remedy}`,
  );
}

function budgetOf(options: RepairOptions | undefined): (submission: Submission) => number {
  const { maxFlips, rebuild } = options ?? {};
  if (!((maxFlips ?? 0) >= 0)) throw inputError(`maxFlips must be 0 or more, not ${maxFlips}`);
  return (offered) => maxFlips ?? 10 * offered.survey.reversed.length + (rebuild ? 0 : 10_000_000);
}
