// repair: flips a mesh until it is Delaunay, or rebuilds it.

import { Certified, Refusal } from '../../kernel/index.js';
import { FlipcertError, inputError } from '../base/errors.js';
import { typedConstraints } from '../base/mesh.js';
import { jobCheck } from '../base/option-checks.js';
import type { Requirement } from '../base/option-table.js';
import type { CheckOptions, RequireOptions, Settings } from '../base/options.js';
import { fault, option, spoken } from '../base/remarks.js';
import type { MeshLike } from '../base/shapes.js';
import { counted } from '../base/words.js';
import { beyondProjection } from '../diagnose/excess.js';
import {
  type AnyReport,
  type FullReport,
  hasCentres,
  InvalidMeshError,
  type Report,
} from '../diagnose/report.js';
import type { Terrain } from '../diagnose/terrain.js';
import { faultList } from '../diagnose/text.js';
import { lawson } from '../engine/flips/lawson.js';
import type { Submission } from '../engine/survey/submission.js';
import { type Admitted, admitMesh } from './steps/admit.js';
import { examine } from './steps/examine.js';
import type { SplitOptions } from './steps/fill-in.js';
import { finish, type Mended } from './steps/finish.js';
import { judge } from './steps/inspect.js';
import { otherGround } from './steps/other-ground.js';
import { type Rebuilt, rebuild } from './steps/rebuild.js';
import { type Result, refusedWork, resultOf } from './steps/result.js';
import { withTiesFixed } from './steps/ties.js';
import { submitInTurn } from './submit.js';

export interface RepairOptions extends Omit<CheckOptions, 'tolerance'>, SplitOptions {
  /** The flip budget: by default 10 for each triangle, and without `rebuild` 10 million more. */
  readonly maxFlips?: number;
  /** If the mesh is invalid or the budget runs out, triangulate its points and constraints afresh. */
  readonly rebuild?: boolean;
}

export interface Repaired<R extends FullReport = Report> extends Result<R> {
  /** What changed, if the mesh was rebuilt rather than flipped. */
  readonly rebuilt?: Rebuilt;
  /** What the repair does to the surface, if the mesh has z and was valid. */
  readonly terrain?: Terrain;
}

const checkOptions = jobCheck('repair');

/**
 * Flips illegal edges until the mesh is Delaunay. Throws InvalidMeshError if it is no triangulation. With `require`,
 * the report says whether the result meets that, and lists what is left.
 * @example
 * const kite = { coords: [0, 0, 8, 0, 8, 8, 1, 6.25], triangles: [0, 1, 2, 0, 2, 3] };
 * const { report, certificate } = repair(kite);
 * console.log(report.verdict, certificate.flips.length); // delaunay 1
 */
export function repair(
  input: MeshLike,
  options: RepairOptions & RequireOptions & { readonly require: Requirement },
): Repaired<AnyReport>;
export function repair(input: MeshLike, options?: RepairOptions): Repaired;
export function repair(input: MeshLike, options?: RepairOptions): Repaired<FullReport> {
  checkOptions(options);
  const admitted = admitMesh(input, options);
  const {
    riseAlong: _,
    compared: _compared,
    flips: _flips,
    flipCount: _count,
    ...made
  } = mend(admitted, options ?? {});
  made.report.remarks.push(...otherGround(input, options, admitted, () => examine(admitted).report));
  return { ...made, report: spoken(made.report) };
}

export function mend(admitted: Admitted, options: RepairOptions): Mended {
  const { maxFlips, rebuild: mayRebuild } = options;
  requireUsable(options, admitted.settings);
  // The tolerance is for what the result leaves of a requirement. The flips are exact.
  const settings = { ...admitted.settings, tolerance: undefined };
  const { chart } = settings;
  const budget = (offered: Submission): number =>
    maxFlips ?? 10 * offered.survey.reversed.length + (mayRebuild ? 0 : 10_000_000);
  const mesh = { ...admitted.mesh, constraints: typedConstraints(admitted.mesh) };
  // Flips are tried before validity is known, so that a valid mesh goes through the kernel only once.
  const { submission, flips, result } = submitInTurn(mesh, settings, (offered) =>
    lawson(
      offered.survey.mesh.coords,
      offered.survey,
      offered.chains,
      budget(offered),
      settings.onProgress,
      chart && beyondProjection,
    ),
  );
  const finished = (made: Mended, wasValid: boolean): Mended =>
    finish(made, admitted, submission, wasValid, options);
  if (flips && Certified.is(result))
    return finished(resultOf(result, mesh.constraints, submission, flips), true);
  if (flips && chart && result instanceof Refusal && result.precondition === 'no_dart_illegal')
    return finished({ ...withTiesFixed(mesh, settings, submission, flips), flips }, true);
  if (result instanceof Refusal && ['illegal', 'no_dart_illegal'].includes(result.precondition))
    throw refusedWork(result);

  const asked = { ...admitted, settings: mayRebuild ? { ...settings, require: undefined } : settings };
  const before = spoken(examine(asked, judge(mesh, settings, submission)).report) as Report;
  if (mayRebuild) {
    const made = finished(rebuild(mesh, submission, before, settings, options), before.verdict !== 'invalid');
    if (settings.pieces) requireWholeFaces(made, before);
    return made;
  }
  const afresh = option('rebuild', true);
  if (hasCentres(before))
    throw new InvalidMeshError(
      fault(
        'past-flips',
      )`flips cannot mend ${faultList(before)}; ${option('domain', 'outline')} leaves out the nodes that only point elements use`,
      before,
    );
  if (before.verdict === 'invalid')
    throw new InvalidMeshError(
      fault('past-flips')`flips cannot mend ${faultList(before)}; ${afresh} triangulates afresh`,
      before,
    );
  if (flips && result instanceof Refusal) throw refusedWork(result);
  const most = budget(submission);
  throw new FlipcertError(
    'limit',
    fault('flip-budget', {
      budget: most,
    })`the repair needs more than its budget of ${counted(most, 'flip')}: ${afresh} triangulates the same points afresh, and ${option('maxFlips')} raises the budget`,
  );
}

function requireUsable(
  { split, snap, rebuild: mayRebuild }: RepairOptions,
  { require, chart, pieces }: Settings,
): void {
  if (split && !mayRebuild && require !== 'conforming')
    throw inputError(
      fault(
        'split-needs',
      )`in a repair, ${option('split')} needs ${option('require', 'conforming')} or ${option('rebuild', true)}`,
    );
  if (snap !== undefined && !(split && mayRebuild))
    throw inputError(
      fault(
        'snap-needs-split',
      )`in a repair, ${option('snap')} needs ${option('rebuild')} and ${option('split')}`,
    );
  if (split && (chart || pieces))
    throw inputError(fault('split-needs-plane')`${option('split')} is for triangles alone, in the plane`);
}

/** A rebuild may cut through one of our pieces, and the face that is put back then overlaps its triangles. */
function requireWholeFaces({ mesh, report: { domain, pole } }: Mended, before: Report): void {
  if (examine(admitMesh(mesh, { require: 'valid', domain }, pole)).report.passes) return;
  const why = fault(
    'not-rebuilt',
  )`the mesh cannot be rebuilt: a fault is in a face of four or more corners, and those are never changed`;
  throw new InvalidMeshError(why, before);
}
