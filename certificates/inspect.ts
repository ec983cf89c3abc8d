// Puts a mesh before the kernel, and has it diagnosed if the kernel refuses.
import { Certified, type Refusal } from '../kernel/index.js';
import { diagnose } from './diagnose/diagnose.js';
import { guessSubmission, type Submission, submissionOf } from './engine/submission.js';
import { survey } from './engine/survey.js';
import { type Mesh, typedMesh } from './mesh.js';
import type { Settings } from './options.js';
import { certifiedReport, type Report } from './report/report.js';
import { submit } from './submit.js';

/** The report, and the engine's work that led to it. */
export function inspect(mesh: Mesh, settings: Settings): { report: Report; submission: Submission } {
  settings.onProgress({ phase: 'pairing' });
  const guess = guessSubmission(mesh, settings.domain);
  const result = guess && submit(mesh, settings, guess);
  // Either of these shows that the guess was right.
  if (guess && (Certified.is(result) || result?.precondition === 'no_dart_illegal')) {
    return { submission: guess, report: judge(mesh, settings, guess, result) };
  }
  const submission = submissionOf(survey(typedMesh(mesh)), settings.domain, settings.onProgress);
  return { submission, report: judge(mesh, settings, submission) };
}

export function judge(
  mesh: Mesh,
  settings: Settings,
  submission: Submission,
  result: Certified | Refusal = submit(mesh, settings, submission),
): Report {
  if (Certified.is(result)) return certifiedReport(result, submission.survey);
  const report = diagnose(submission, result, settings);
  // A point in a gap, such as the centre of a round hole, is no fault under outline.
  const excusable = Object.keys(report.faults).every((kind) =>
    ['gap', 'missing-point', 'illegal-edge'].includes(kind),
  );
  if (report.faults.gap === undefined || !excusable) return report;
  const asOutline = submissionOf(submission.survey, 'outline', settings.onProgress);
  const { verdict } = judge(mesh, { ...settings, domain: 'outline', maxFindings: 1 }, asOutline);
  if (verdict === 'invalid') return report;
  report.notes.push(
    `--domain outline is for meshes with intended holes or notches; under it the verdict would be ${verdict}`,
  );
  return { ...report, outlineVerdict: verdict };
}
