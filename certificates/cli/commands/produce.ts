// repair and triangulate: read, make a certified mesh, write it.
import { inFile } from '../../errors.js';
import { readMesh, writeMesh } from '../../formats/index.js';
import { repair } from '../../repair.js';
import { InvalidMeshError } from '../../report/report.js';
import { reportLines } from '../../report/text.js';
import { triangulate } from '../../triangulate.js';
import { certificateOutput, deliver } from '../deliver.js';
import type { ProduceFlags } from '../flags.js';
import { displayName, withFiles } from '../read-files.js';
import { checkTargets } from '../write-files.js';

export async function run(job: 'repair' | 'triangulate', path: string, flags: ProduceFlags): Promise<number> {
  checkTargets([flags.output, flags.cert], [path]);
  const input = withFiles((open) => readMesh(open(path)));
  try {
    const { mesh, certificate, report } = inFile(displayName(path), () =>
      (job === 'repair' ? repair : triangulate)(input, flags),
    );
    const outputs = [{ path: flags.output, chunks: writeMesh(mesh) }];
    if (flags.cert !== undefined) outputs.push(certificateOutput(flags.cert, certificate));
    await deliver(outputs, flags.json && report, reportLines(report, flags.output));
    return 0;
  } catch (error) {
    if (!(error instanceof InvalidMeshError)) throw error;
    await deliver([], flags.json && error.report, reportLines(error.report, displayName(path)));
    return 1;
  }
}
