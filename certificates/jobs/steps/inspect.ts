// Puts a mesh before the kernel, and has it diagnosed if the kernel refuses.

import { Certified, type Refusal } from '../../../kernel/index.js';
import { internalError } from '../../base/errors.js';
import type { Claimed } from '../../base/mesh.js';
import type { Settings } from '../../base/options.js';
import { note, option } from '../../base/remarks.js';
import { type Diagnosis, diagnose } from '../../diagnose/diagnose.js';
import { certifiedReport, inUsersTerms } from '../../diagnose/report.js';
import { type Submission, submissionOf } from '../../engine/survey/submission.js';
import { submit, submitInTurn } from '../submit.js';

/** The report, and the work that led to it. */
export interface Inspected extends Diagnosis {
  readonly submission: Submission;
  readonly certified?: Certified;
}

export function inspect(mesh: Claimed, settings: Settings): Inspected {
  const { submission, result } = submitInTurn(mesh, settings);
  return judge(mesh, settings, submission, result);
}

export function judge(
  mesh: Claimed,
  settings: Settings,
  submission: Submission,
  result: Certified | Refusal = submit(mesh, settings, submission),
): Inspected {
  if (Certified.is(result)) {
    const report = inUsersTerms(certifiedReport(result, submission.survey), settings);
    return { submission, report, ...(report.verdict === 'delaunay' && { certified: result }) };
  }
  const { report: claimed, illegal } = diagnose(submission, result, settings);
  if (claimed.verdict === 'delaunay' || claimed.unique)
    throw internalError('the diagnosis passed a mesh that the kernel refused');
  const report = inUsersTerms(claimed, settings);
  const found = { submission, report, illegal };
  // A point in a gap, such as the centre of a round hole, is no fault under outline.
  const excusable = Object.keys(report.faults).every((kind) =>
    ['gap', 'missing-point', 'illegal-edge'].includes(kind),
  );
  if (report.faults.gap === undefined || !excusable || settings.input !== undefined) return found;
  const asOutline = submissionOf(submission.survey, 'outline', settings.onProgress);
  const { verdict } = judge(mesh, { ...settings, domain: 'outline', maxFindings: 1 }, asOutline).report;
  if (verdict === 'invalid') return found;
  report.remarks.push(
    note('gaps-may-be-meant', {
      verdict,
    })`${option('domain', 'outline')} is for meshes with intended holes or notches; under it the verdict would be ${verdict}`,
  );
  return { ...found, report: { ...report, outlineVerdict: verdict } };
}
