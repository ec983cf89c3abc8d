// flipcert check: reads a mesh, and reports on it.

import { inFile, inputError } from '../../base/errors.js';
import { settle } from '../../base/options.js';
import { reportLines } from '../../diagnose/text.js';
import { certificateOf, NOTHING } from '../../engine/survey/submission.js';
import { loadInput, loadMesh } from '../../files/load.js';
import { progress } from '../../files/progress.js';
import { displayName } from '../../files/read-files.js';
import { checkTargets, type Output } from '../../files/write-files.js';
import { examine } from '../../jobs/check.js';
import { certificateOutput, deliver } from '../deliver.js';
import { cutShort, findingsOutput } from '../findings.js';
import { type ReportFlags, wantsPictures } from '../flags.js';
import { nextSteps } from '../next-steps.js';

export async function run(path: string, flags: ReportFlags): Promise<number> {
  const name = displayName(path);
  const { file, paths } = await loadMesh(path, flags);
  if (flags.fill !== undefined && flags.against === undefined) throw inputError('--fill needs --against');
  const input = await loadInput(flags);
  checkTargets([flags.cert, flags.svg, flags.html, flags.findings], [...paths, ...input.paths]);
  const most = settle(flags).maxFindings;
  const maxFindings = flags.findings === undefined ? most : Number.POSITIVE_INFINITY;
  const options = {
    ...flags,
    against: input.against,
    maxFindings,
    numbering: file.numbering,
    onProgress: progress.show,
  };
  const { report: whole, submission, z } = inFile(name, () => examine(file, options));
  const report = { ...whole, findings: cutShort(whole.findings, most) };
  report.notes.unshift(...file.notes, ...input.notes);

  const outputs: Output[] =
    flags.findings === undefined ? [] : [findingsOutput(flags.findings, whole.findings)];
  if (flags.cert !== undefined) {
    if (report.verdict === 'delaunay')
      outputs.push(certificateOutput(flags.cert, certificateOf(submission, NOTHING)));
    else report.notes.push('no certificate is written, since the mesh is not certified');
  }
  if (wantsPictures(flags))
    outputs.push(
      ...(await import('../pictures.js')).reportPictures(name, file, { report, submission, z }, flags),
    );
  await deliver(
    outputs,
    flags.json && report,
    [...reportLines(report, name), ...nextSteps(report, path, flags)],
    report.warnings,
  );
  return report.passes ? 0 : 1;
}
