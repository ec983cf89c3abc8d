import { Certified, type Refusal } from '../kernel/index.js';
import { diagnose } from './diagnose/diagnose.js';
import { guessSubmission, NOTHING, type Submission, submissionOf, submit } from './engine/submission.js';
import { survey } from './engine/survey.js';
import { type Mesh, type TypedMesh, typedMesh } from './mesh.js';
import { type CheckOptions, type Settings, settle } from './options.js';
import { certifiedReport, type Report } from './report/report.js';

/** Tells, exactly, whether a mesh is a Delaunay triangulation of its points, and if not, where and why. */
export function check(mesh: Mesh, options?: CheckOptions): Report {
  return examine(typedMesh(mesh), settle(options)).report;
}

export function examine(mesh: TypedMesh, settings: Settings): { report: Report; submission: Submission } {
  settings.onProgress({ phase: 'pairing' });
  const guess = guessSubmission(mesh, settings.domain);
  const result = guess && submit(guess, NOTHING, settings.onProgress);
  // Either of these shows that the guess was right.
  if (guess && (Certified.is(result) || result?.precondition === 'no_dart_illegal'))
    return { submission: guess, report: judge(guess, settings, result) };
  const submission = submissionOf(survey(mesh), settings.domain, settings.onProgress);
  return { submission, report: judge(submission, settings) };
}

export function judge(
  submission: Submission,
  settings: Settings,
  result: Certified | Refusal = submit(submission, NOTHING, settings.onProgress),
): Report {
  if (Certified.is(result)) return certifiedReport(result, submission.survey);
  const report = diagnose(submission, result, settings);
  if (!hasOnlyGaps(report)) return report;
  const asOutline = submissionOf(submission.survey, 'outline', settings.onProgress);
  const { verdict } = judge(asOutline, { ...settings, domain: 'outline', maxFindings: 1 });
  report.notes.push(
    `--domain outline is for meshes with intended holes or notches; under it the verdict would be ${verdict}`,
  );
  return report;
}

/** Whether gaps are all that makes a mesh invalid. */
export function hasOnlyGaps({ faults }: Report): boolean {
  return 'gap' in faults && Object.keys(faults).every((kind) => kind === 'gap' || kind === 'illegal-edge');
}
