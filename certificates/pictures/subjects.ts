// What is drawn for each outcome of a job on a file.
import type { CheckOptions } from '../base/options.js';
import type { AnyReport } from '../diagnose/report.js';
import { survey } from '../engine/survey/survey.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import { withMesh } from '../formats/write.js';
import { type Examined, examine } from '../jobs/check.js';
import type { Result } from '../jobs/steps/result.js';
import type { Plotted } from './plot.js';

export function examinedSubject(file: MeshFile, { submission, report, z }: Examined): Plotted {
  return { survey: submission.survey, report, z, regions: file.regions };
}

/** A result that came by flips is shown as its input and those flips, unless it has findings of its own. */
export function resultSubject(
  file: MeshFile,
  { mesh, certificate: { flips } }: Result,
  report: AnyReport,
  { domain, maxFindings }: CheckOptions,
): Plotted {
  if (flips.length === 0 || report.findings.length > 0)
    return { survey: survey(mesh), report, z: file.z, regions: withMesh(file, mesh).regions };
  return {
    ...examinedSubject(file, examine(file, { domain, maxFindings, numbering: file.numbering })),
    flips,
  };
}
