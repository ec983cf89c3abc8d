import { Certified, type Refusal } from '../kernel/index.js';
import { Subject } from './diagnose/findings.js';
import { illegalEdges } from './diagnose/illegal-edges.js';
import { markEdges } from './engine/chains.js';
import { NOTHING, prepare, type Submission, submit } from './engine/submission.js';
import { survey } from './engine/survey.js';
import { internalError } from './errors.js';
import { type Mesh, type TypedMesh, typedMesh } from './mesh.js';
import { type CheckOptions, type Settings, settle } from './options.js';
import { certifiedReport, countsOf, notesOn, type Report } from './report/report.js';

/** Tells, exactly, whether a mesh is a Delaunay triangulation of its points, and if not, where and why. */
export function check(mesh: Mesh, options?: CheckOptions): Report {
  return examine(typedMesh(mesh), settle(options)).report;
}

export interface Examination {
  readonly report: Report;
  readonly submission: Submission;
}

export function examine(mesh: TypedMesh, settings: Settings): Examination {
  const submission = submissionOf(mesh, settings);
  return { submission, report: judge(submission, settings) };
}

export function submissionOf(mesh: TypedMesh, { domain, onProgress }: Settings): Submission {
  onProgress({ phase: 'pairing' });
  return prepare(survey(mesh), domain, NOTHING);
}

export function judge(submission: Submission, settings: Settings): Report {
  const result = submit(submission, NOTHING, settings.onProgress);
  return Certified.is(result)
    ? certifiedReport(result, submission.survey)
    : explain(submission, result, settings);
}

/** The report on a mesh that the kernel has refused. */
export function explain({ survey, chains }: Submission, refusal: Refusal, settings: Settings): Report {
  const { domain } = settings;
  if (refusal.precondition !== 'no_dart_illegal') {
    return {
      verdict: 'invalid',
      domain,
      counts: countsOf(survey),
      faults: {},
      findings: [],
      notes: [refusal.message],
    };
  }
  const illegal = illegalEdges(new Subject(survey, settings), survey.twins, markEdges(survey.twins, chains));
  if (illegal.count === 0)
    throw internalError(`the kernel refused (${refusal.message}), but no fault was found`);
  const counts = { ...countsOf(survey), illegalEdges: illegal.count, ties: illegal.ties };
  return {
    verdict: 'not-delaunay',
    domain,
    counts,
    faults: { 'illegal-edge': illegal.count },
    findings: illegal.listed,
    notes: notesOn(survey),
  };
}
