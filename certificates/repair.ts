import { Certified } from '../kernel/index.js';
import { judge } from './check.js';
import { markEdges } from './engine/chains.js';
import { lawson } from './engine/lawson.js';
import { submissionOf, submit } from './engine/submission.js';
import { survey } from './engine/survey.js';
import { FlipcertError, inputError } from './errors.js';
import { type Mesh, typedMesh } from './mesh.js';
import { type CheckOptions, settle } from './options.js';
import { type Rebuilt, rebuild } from './rebuild.js';
import { InvalidMeshError } from './report/report.js';
import { faultList } from './report/text.js';
import { type Result, resultOf } from './result.js';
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
export function repair(input: Mesh, options: RepairOptions = {}): Repaired {
  const settings = { ...settle(options), tolerance: undefined };
  const { domain, onProgress } = settings;
  const given = typedMesh(input);
  const mesh = { ...given, coords: given.coords.slice(), triangles: given.triangles.slice() };
  const { maxFlips = 10 * (mesh.triangles.length / 3) + (options.rebuild ? 0 : 10_000_000) } = options;
  if (!(maxFlips >= 0)) throw inputError(`maxFlips must be 0 or more, not ${maxFlips}`);

  onProgress({ phase: 'pairing' });
  const surveyed = survey(mesh);
  const submission = submissionOf(surveyed, domain, onProgress);
  // Flips are tried before validity is known, so that a valid mesh goes through the kernel only once.
  // They end whenever every triangle has an area, since the paper's measure then falls.
  const fixed = markEdges(surveyed.twins, submission.chains);
  const flips =
    surveyed.degenerate.length > 0 ? undefined : lawson(mesh.coords, surveyed, fixed, maxFlips, onProgress);
  const certified = flips && submit(submission, flips, onProgress);
  const before = Certified.is(certified) ? undefined : judge(submission, settings);
  if (flips && certified && before?.verdict !== 'invalid') return resultOf(submission, flips, certified);

  if (before && options.rebuild) return rebuild(submission, before, settings);
  if (before?.verdict === 'invalid')
    throw new InvalidMeshError(
      `flips cannot mend ${faultList(before)}; --rebuild triangulates afresh`,
      before,
    );
  const remedy = '--rebuild triangulates the same points afresh, and --max-flips raises the budget';
  throw new FlipcertError(
    'limit',
    `the repair needs more than its budget of ${counted(maxFlips, 'flip')}: ${remedy}`,
  );
}
