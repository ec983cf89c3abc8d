// repair and triangulate: read, make a certified mesh, write it.

import { existsSync } from 'node:fs';
import { inFile, inputError } from '../../base/errors.js';
import { commandLine, pathWord } from '../../base/shell.js';
import { counted, listed } from '../../base/words.js';
import { partsOf } from '../../bytes/source.js';
import { InvalidMeshError } from '../../diagnose/report.js';
import { reportLines } from '../../diagnose/text.js';
import { loadMesh } from '../../files/load.js';
import { progress } from '../../files/progress.js';
import { displayName, OpenFiles } from '../../files/read-files.js';
import { checkTargets, type Output, writeAll } from '../../files/write-files.js';
import { loadFormat, outputFormat } from '../../formats/choose.js';
import { flagsToReread, inputWords } from '../../formats/flags.js';
import type { MeshFile } from '../../formats/shared/mesh-file.js';
import { withMesh, writeAs } from '../../formats/write.js';
import { check } from '../../jobs/check.js';
import { type Repaired, repair } from '../../jobs/repair.js';
import { required } from '../../jobs/steps/required.js';
import { triangulate } from '../../jobs/triangulate.js';
import { certificateOutput, deliver, tell } from '../deliver.js';
import { findingsOutput } from '../findings.js';
import { type ProduceFlags, wantsPictures } from '../flags.js';
import { nextSteps } from '../next-steps.js';

type Job = 'repair' | 'triangulate';

export async function run(job: Job, path: string, flags: ProduceFlags): Promise<number> {
  outputFormat(flags.output, flags.to);
  const { file, paths } = await loadMesh(
    path,
    flags,
    job === 'repair' ? 'mesh' : 'points',
    job === 'repair' ? new OpenFiles() : undefined,
  );
  checkTargets([flags.output, flags.cert, flags.svg, flags.html, flags.findings], paths);
  let result: Repaired;
  try {
    result = inFile(displayName(path), () =>
      (job === 'repair' ? repair : triangulate)(file, {
        ...flags,
        numbering: file.numbering,
        onProgress: progress.show,
      }),
    );
  } catch (error) {
    if (!(error instanceof InvalidMeshError)) throw error;
    return refuse(error, file, path, flags);
  }

  const { certificate, rebuilt, terrain } = result;
  const report = required(result, file, flags);
  const format = await loadFormat(outputFormat(flags.output, flags.to, file.format));
  const plain = writeAs(
    format,
    { ...withMesh(file, result.mesh), onlyTriangles: flags.onlyTriangles },
    flags.output,
  );
  const { files, warnings, faithful } = partsOf(flags.output).gz
    ? (await import('../../formats/gzip.js')).packed(plain)
    : plain;
  warnings.unshift(...(report.warnings ?? []));
  // The other files of a set are replaced only together with the one that was named.
  const bystander = existsSync(flags.output) ? undefined : files.find(({ name }) => existsSync(name));
  if (bystander !== undefined) {
    throw inputError(
      `cannot write ${flags.output}: ${bystander.name} would be replaced with it; move that, or choose another name`,
    );
  }
  if (flags.output === '-' && files.length > 1)
    throw inputError('this format is several files, so it cannot go to standard output');
  const outputs: Output[] = files
    .filter(({ empty, name }) => !empty || existsSync(name))
    .map(({ name, chunks }) => ({ path: name, chunks }));
  if (flags.cert !== undefined) outputs.push(certificateOutput(flags.cert, certificate));
  report.notes.unshift(...file.notes);
  if (flags.tolerance !== undefined && flags.require !== 'conforming')
    report.notes.push('--tolerance has no effect here: the result is exact');
  const subject = faithful && flags.output !== '-' ? flags.output : 'the result';
  if (wantsPictures(flags))
    outputs.push(...(await import('../pictures.js')).resultPictures(subject, file, result, report, flags));
  outputs.push(...findingsOf(file, flags));
  const written = outputs.map((output) => output.path);
  checkTargets(written, paths);

  const flips = certificate.flips.length;
  const lines = reportLines(report, subject);
  const work = job === 'repair' && rebuilt === undefined ? `${counted(flips, 'flip')}; ` : '';
  lines.splice(
    2,
    0,
    `  ${work}wrote ${listed(written.map((name) => (name === '-' ? 'standard output' : name)))}`,
  );
  if (flags.cert !== undefined && faithful && !written.includes('-')) {
    lines.push(
      `next: ${commandLine('verify', pathWord(flags.cert), pathWord(flags.output), ...inputWords(flagsToReread(flags, report.domain, format, plain)))}`,
    );
  }
  await deliver(
    outputs,
    flags.json && { ...report, flips, rebuilt, terrain, written, warnings },
    lines,
    warnings,
  );
  return report.passes ? 0 : 1;
}

/** Those of the input: the result has none. */
function findingsOf(file: MeshFile, flags: ProduceFlags): Output[] {
  if (flags.findings === undefined) return [];
  const options = { domain: flags.domain, numbering: file.numbering, maxFindings: Number.POSITIVE_INFINITY };
  return [findingsOutput(flags.findings, check(file, options).findings)];
}

async function refuse(
  { report, message }: InvalidMeshError,
  file: MeshFile,
  path: string,
  flags: ProduceFlags,
): Promise<number> {
  report.notes.unshift(...file.notes);
  report.notes.push(
    flags.rebuild
      ? `no mesh is written: ${message}`
      : 'no mesh is written, since flips cannot mend an invalid mesh',
  );
  const lines = [
    ...reportLines(report, displayName(path)),
    ...(flags.rebuild ? [] : nextSteps(report, path, flags)),
  ];
  await writeAll(findingsOf(file, flags));
  if (wantsPictures(flags))
    await writeAll((await import('../pictures.js')).refusalPictures(displayName(path), file, report, flags));
  // Whatever reads a mesh from the pipe must not be given a report instead.
  await tell(flags.output === '-' ? 'stderr' : 'stdout', flags.json && report, lines, report.warnings);
  return 1;
}
