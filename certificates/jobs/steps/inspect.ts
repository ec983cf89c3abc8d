// Puts a mesh before the kernel, and has it diagnosed if the kernel refuses.
import { Certified, type Refusal } from '../../../kernel/index.js';
import type { Claimed } from '../../base/mesh.js';
import type { Settings } from '../../base/options.js';
import { diagnose } from '../../diagnose/diagnose.js';
import { type AnyReport, certifiedReport } from '../../diagnose/report.js';
import { type Submission, submissionOf } from '../../engine/survey/submission.js';
import { submit, submitInTurn } from '../submit.js';

/** The report, and the engine's work that led to it. */
export function inspect(
  mesh: Claimed,
  settings: Settings,
): { report: AnyReport; submission: Submission; certified?: Certified } {
  const { submission, result } = submitInTurn(mesh, settings);
  return {
    submission,
    report: judge(mesh, settings, submission, result),
    certified: Certified.is(result) ? result : undefined,
  };
}

export function judge(
  mesh: Claimed,
  settings: Settings,
  submission: Submission,
  result: Certified | Refusal = submit(mesh, settings, submission),
): AnyReport {
  if (Certified.is(result)) return certifiedReport(result, submission.survey);
  const report = diagnose(submission, result, settings);
  // A point in a gap, such as the centre of a round hole, is no fault under outline.
  const excusable = Object.keys(report.faults).every((kind) =>
    ['gap', 'missing-point', 'illegal-edge'].includes(kind),
  );
  if (report.faults.gap === undefined || !excusable || settings.input !== undefined) return report;
  const asOutline = submissionOf(submission.survey, 'outline', settings.onProgress);
  const { verdict } = judge(mesh, { ...settings, domain: 'outline', maxFindings: 1 }, asOutline);
  if (verdict === 'invalid') return report;
  report.notes.push(
    `--domain outline is for meshes with intended holes or notches; under it the verdict would be ${verdict}`,
  );
  return { ...report, outlineVerdict: verdict };
}
