// Holds a report to what is required of the mesh: that it be valid, Delaunay or conforming.
import type { Certified } from '../../../kernel/index.js';
import { inputError, internalError } from '../../base/errors.js';
import { REQUIREMENTS, type Requirement, type Settings } from '../../base/options.js';
import { listed, quoted, shown } from '../../base/words.js';
import { encroachedEdges } from '../../diagnose/encroached-edges.js';
import { Subject } from '../../diagnose/findings.js';
import type { AnyReport } from '../../diagnose/report.js';
import type { Submission } from '../../engine/survey/submission.js';

const PAST_FLIPS =
  'flips cannot mend an encroached edge, so neither can repair: it needs a new point, where its finding says';

export function withRequirement(
  report: AnyReport,
  require: Requirement | undefined,
  { submission, certified }: { submission: Submission; certified?: Certified },
  settings: Settings,
): AnyReport {
  if (require === undefined) return report;
  if (!REQUIREMENTS.includes(require))
    throw inputError(
      `the requirement must be ${listed(REQUIREMENTS.map(quoted), 'or')}, not ${shown(require)}`,
    );
  if (require === 'delaunay') return { ...report, require };
  if (require === 'valid') return { ...report, require, passes: report.verdict !== 'invalid' };
  // An exact pass is the kernel's to give.
  if (certified?.conforms()) return { ...report, require, counts: { ...report.counts, encroachedEdges: 0 } };

  const {
    listed: findings,
    count,
    worst,
  } = encroachedEdges(new Subject(submission.survey, settings), submission.chains);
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
    notes: tolerated ? report.notes : [...report.notes, PAST_FLIPS],
  };
}
