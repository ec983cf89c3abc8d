// flipcert check, repair and triangulate: runs the job, writes its outputs and prints its report.

import { readFileSync } from 'node:fs';
import type { Values } from '../../base/option-table.js';
import { worded } from '../../base/remarks.js';
import { counted, listed } from '../../base/words.js';
import { angleChange, reportLines } from '../../diagnose/text.js';
import { Disk } from '../../files/disk.js';
import { progress } from '../../files/progress.js';
import { outputFormat } from '../../formats/choose.js';
import { type Request, runJob } from '../../run/run.js';
import { deliver } from '../deliver.js';

const VIEWER = new URL('../../pictures/viewer.bundle.js', import.meta.url);

export async function run([path]: string[], values: Values, job: Request['job']): Promise<number> {
  if (values.output !== undefined) outputFormat(values.output, values.to);
  const files = new Disk([path], values);
  const viewer = values.html === undefined ? undefined : readFileSync(VIEWER, 'utf8');
  const request = { job, path, values, files, viewer, onProgress: progress.show };
  const { name, report, outputs, next, made, refusal } = await runJob(request);
  const written = outputs.map((output) => output.path);
  files.checkTargets(written);
  if (refusal !== undefined) {
    await deliver(
      outputs,
      false,
      [`flipcert: ${worded(refusal.words, 'command')}`, ...next],
      report.warnings,
      true,
    );
    return 2;
  }
  const lines = reportLines(report, name, 'command', values.maxFindings);
  if (made !== undefined) {
    const work = job === 'repair' && made.rebuilt === undefined ? `${counted(made.flips, 'flip')}; ` : '';
    const names = written.map((one) => (one === '-' ? 'standard output' : one));
    const angles = made.smallestAngle ? [`  ${angleChange(made.smallestAngle)}`] : [];
    lines.splice(2, 0, `  ${work}wrote ${listed(names)}`, ...angles);
  }
  const json = made ? { ...report, ...made, written, warnings: report.warnings ?? [] } : report;
  // Whatever reads a mesh from the pipe must not be given a report instead.
  await deliver(outputs, values.json && json, [...lines, ...next], report.warnings, values.output === '-');
  return report.passes ? 0 : 1;
}
