import { Certified, Refusal } from '../kernel/index.js';
import { type Admitted, admitMesh } from './admit.js';
import { withCaveats } from './caveats.js';
import { lawson } from './engine/lawson.js';
import { guessSubmission, type Submission, submissionOf } from './engine/submission.js';
import { survey } from './engine/survey.js';
import { FlipcertError, inputError } from './errors.js';
import { judge } from './inspect.js';
import { typedMesh } from './mesh.js';
import type { CheckOptions } from './options.js';
import { axesOf } from './planes.js';
import { type Rebuilt, rebuild } from './rebuild.js';
import { InvalidMeshError } from './report/report.js';
import { faultList } from './report/text.js';
import { copyOf, type Result, refusedWork, resultOf } from './result.js';
import type { MeshLike } from './shapes.js';
import { submit } from './submit.js';
import { counted } from './words.js';

export interface RepairOptions extends Omit<CheckOptions, 'tolerance'> {
  /** The flip budget: by default 10 for each triangle, and without `rebuild` 10 million more. */
  readonly maxFlips?: number;
  /** If the mesh is invalid or the budget runs out, triangulate its points and constraints afresh. */
  readonly rebuild?: boolean;
}

export interface Repaired extends Result {
  /** What changed, if the mesh was rebuilt rather than flipped. */
  readonly rebuilt?: Rebuilt;
}

/** Flips illegal edges until the mesh is Delaunay. Throws InvalidMeshError if it is no triangulation. */
export function repair(input: MeshLike, options?: RepairOptions): Repaired {
  const admitted = admitMesh(input, { ...options, tolerance: undefined });
  const { submission, ...result } = mend(admitted, options);
  const report = withCaveats(result.report, admitted, submission, result.mesh);
  return { ...result, report, mesh: admitted.restore(result.mesh) };
}

type Mended = Repaired & { readonly submission: Submission };

function mend(admitted: Admitted, options?: RepairOptions): Mended {
  const { mesh: input, settings } = admitted;
  const { domain, onProgress } = settings;
  const budget = ({ survey }: Submission): number =>
    options?.maxFlips ?? 10 * survey.reversed.length + (options?.rebuild ? 0 : 10_000_000);
  if (!((options?.maxFlips ?? 0) >= 0))
    throw inputError(`maxFlips must be 0 or more, not ${options?.maxFlips}`);

  onProgress({ phase: 'pairing' });
  // Flips are tried before validity is known, so that a valid mesh goes through the kernel only once.
  const byFlips = (submission: Submission): Mended | undefined => {
    const flips = lawson(
      submission.survey.mesh.coords,
      submission.survey,
      submission.chains,
      budget(submission),
      onProgress,
    );
    const claimed = {
      coords: input.coords,
      triangles: input.triangles,
      constraints: copyOf(input.constraints),
    };
    const certified = flips && submit(claimed, settings, submission, flips);
    if (certified instanceof Refusal && ['illegal', 'no_dart_illegal'].includes(certified.precondition))
      throw refusedWork(certified);
    return flips && Certified.is(certified)
      ? { ...resultOf(certified, claimed.constraints, submission, flips), submission }
      : undefined;
  };
  const guess = guessSubmission(input, domain);
  const quickly = guess && byFlips(guess);
  if (quickly) return quickly;
  const submission = submissionOf(survey(typedMesh(input)), domain, onProgress);
  const { distinct, same, clockwise } = submission.survey;
  const guessedRight =
    guess !== undefined && distinct === same.length && clockwise === guess.survey.clockwise;
  const surely = guessedRight ? undefined : byFlips(submission);
  if (surely) return surely;

  const before = withCaveats(judge(input, settings, submission), admitted, submission);
  if (options?.rebuild) {
    const { otherPlane } = before;
    const doubt =
      otherPlane &&
      `in x and y the mesh was invalid, but in ${axesOf(otherPlane.plane)} it was a triangulation: --plane ${otherPlane.plane} judges those`;
    const result = rebuild(input, submission, before, settings);
    return { ...result, report: { ...result.report, ...(doubt && { warnings: [doubt] }) }, submission };
  }
  if (before.verdict === 'invalid')
    throw new InvalidMeshError(
      `flips cannot mend ${faultList(before)}; --rebuild triangulates afresh`,
      before,
    );
  const remedy = '--rebuild triangulates the same points afresh, and --max-flips raises the budget';
  throw new FlipcertError(
    'limit',
    `the repair needs more than its budget of ${counted(budget(submission), 'flip')}: ${remedy}`,
  );
}
