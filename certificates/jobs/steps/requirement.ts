// Holds a report to what is required of the mesh: that it be valid, Delaunay or conforming.

import type { Certified } from '../../../kernel/index.js';
import { internalError } from '../../base/errors.js';
import type { Settings } from '../../base/options.js';
import { note, option } from '../../base/remarks.js';
import { encroachedEdges } from '../../diagnose/encroached-edges.js';
import { Subject } from '../../diagnose/findings.js';
import type { Draft } from '../../diagnose/report.js';
import { NOTHING, prepare, type Submission } from '../../engine/survey/submission.js';
import { survey } from '../../engine/survey/survey.js';
import type { Made } from './result.js';

const PAST_FLIPS = note(
  'past-flips',
)`flips cannot mend an encroached edge: it needs a new point, which a repair adds with ${option('split', true)}`;

/** `submissionOf` gives the mesh that the report is on. It is called only if there are faults to find. */
export function withRequirement(
  report: Draft,
  settings: Settings,
  certified: Certified | undefined,
  submissionOf: () => Submission,
): Draft {
  const { require } = settings;
  if (require === undefined) return report;
  if (require === 'delaunay') return { ...report, require };
  if (require === 'valid') return { ...report, require, passes: report.verdict !== 'invalid' };
  // An exact pass is the kernel's to give.
  if (certified?.conforms()) return { ...report, require, counts: { ...report.counts, encroachedEdges: 0 } };

  const { survey, chains } = submissionOf();
  const { listed: findings, count, worst } = encroachedEdges(new Subject(survey, settings), chains);
  if (certified && count === 0)
    throw internalError('the kernel found an encroached edge, but the diagnosis found none');
  const tolerated = count === 0 || worst <= (settings.tolerance ?? -1);
  return {
    ...report,
    require,
    passes: report.passes && tolerated,
    counts: { ...report.counts, encroachedEdges: count },
    faults: { ...report.faults, ...(count > 0 && { 'encroached-edge': count }) },
    findings: [...report.findings, ...findings],
    remarks: tolerated ? report.remarks : [...report.remarks, PAST_FLIPS],
  };
}

/** For a mesh that we made, which flips alone may have left short of it. Its triangles and constraints count from 0. */
export function held<M extends Made>(made: M, settings: Settings): M {
  if (settings.require === undefined) return made;
  const own = { ...settings, numbering: { points: settings.numbering.points } };
  const submission = (): Submission => prepare(survey(made.mesh), made.report.domain, NOTHING);
  return { ...made, report: withRequirement(made.report, own, made.certified, submission) };
}
