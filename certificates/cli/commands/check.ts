import { examine } from '../../check.js';
import { certificateOf, NOTHING } from '../../engine/submission.js';
import { inFile } from '../../errors.js';
import { readMesh } from '../../formats/index.js';
import { typedMesh } from '../../mesh.js';
import { settle } from '../../options.js';
import { passes } from '../../report/report.js';
import { reportLines } from '../../report/text.js';
import { certificateOutput, deliver } from '../deliver.js';
import { type ReportFlags, shellWord } from '../flags.js';
import { displayName, withFiles } from '../read-files.js';
import { checkTargets } from '../write-files.js';

export async function run(path: string, flags: ReportFlags): Promise<number> {
  checkTargets([flags.cert], [path]);
  const mesh = withFiles((open) => readMesh(open(path)));
  const { report, submission } = inFile(displayName(path), () => examine(typedMesh(mesh), settle(flags)));
  const lines = reportLines(report, displayName(path));
  if (report.verdict === 'not-delaunay')
    lines.push(`next: flipcert repair ${shellWord(path)} -o repaired.json`);
  const certifies = flags.cert !== undefined && report.verdict === 'delaunay';
  await deliver(
    certifies ? [certificateOutput(flags.cert, certificateOf(submission, NOTHING))] : [],
    flags.json && report,
    lines,
  );
  return passes(report.verdict) ? 0 : 1;
}
