import { Certified } from '../kernel/index.js';
import { judge, submissionOf } from './check.js';
import { markEdges } from './engine/chains.js';
import { lawson } from './engine/lawson.js';
import { submit } from './engine/submission.js';
import { FlipcertError, inputError } from './errors.js';
import { type Mesh, typedMesh } from './mesh.js';
import { type CheckOptions, settle } from './options.js';
import { InvalidMeshError } from './report/report.js';
import { type Result, resultOf } from './result.js';
import { counted } from './words.js';

export interface RepairOptions extends Omit<CheckOptions, 'tolerance'> {
  /** The flip budget. By default 10 million, and 10 more for each triangle. */
  readonly maxFlips?: number;
}

/** Flips illegal edges until the mesh is Delaunay. Throws InvalidMeshError if it is no triangulation. */
export function repair(input: Mesh, options: RepairOptions = {}): Result {
  const settings = settle(options);
  const given = typedMesh(input);
  const mesh = { ...given, coords: given.coords.slice(), triangles: given.triangles.slice() };
  const { maxFlips = 10_000_000 + (10 * mesh.triangles.length) / 3 } = options;
  if (!(maxFlips >= 0)) throw inputError(`maxFlips must be 0 or more, not ${maxFlips}`);
  const submission = submissionOf(mesh, settings);
  const { survey, chains } = submission;
  const flips =
    survey.degenerate.length > 0
      ? undefined
      : lawson(mesh.coords, survey, markEdges(survey.twins, chains), maxFlips, settings.onProgress);
  const certified = flips && submit(submission, flips, settings.onProgress);
  if (flips && Certified.is(certified)) return resultOf(submission, flips, certified);
  const report = judge(submission, settings);
  if (report.verdict === 'invalid') throw new InvalidMeshError('the mesh is no triangulation', report);
  if (flips && certified) return resultOf(submission, flips, certified);
  throw new FlipcertError('limit', `the repair needs more than its budget of ${counted(maxFlips, 'flip')}`);
}
