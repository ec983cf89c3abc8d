// Checks one mesh, on a thread of the pool.
import { examine } from '../check.js';
import type { InputFlags } from '../cli/flags.js';
import { loadMesh } from '../cli/load.js';
import { messageOf } from '../cli/system-errors.js';
import { inFile } from '../errors.js';
import { settle } from '../options.js';
import type { Report } from '../report/report.js';
import { reportLines } from '../report/text.js';
import type { Entry } from './baseline.js';
import { digestsOf } from './digest.js';

export interface Task {
  /** Relative to the working folder. */
  readonly path: string;
  readonly flags: InputFlags & { readonly tolerance?: number };
  readonly wantsDigests: boolean;
  readonly wantsPicture: boolean;
}

export interface Checked {
  readonly entry: Entry;
  /** What `check` would print, or why the file is unreadable. */
  readonly lines: string[];
  readonly findings: Report['findings'];
  readonly picture?: string;
}

export function unreadable(error: unknown): Checked {
  return { entry: { verdict: 'unreadable' }, lines: [messageOf(error)], findings: [] };
}

/** Under an overlap, how many faults of some kinds are found depends on the order of the triangles. */
function steadyFaults({ faults }: Report): Report['faults'] {
  if (faults.overlap === undefined) return faults;
  const { 'illegal-edge': _illegal, 'hanging-vertex': _hanging, ...steady } = faults;
  return { ...steady, overlap: 1 };
}

export default async function checkOne({ path, flags, wantsDigests, wantsPicture }: Task): Promise<Checked> {
  try {
    const { file } = loadMesh(path, flags);
    const { report, submission } = inFile(path, () =>
      examine(file, settle({ ...flags, numbering: file.numbering, maxFindings: 100 })),
    );
    const {
      verdict,
      counts: { points, triangles, constraints },
      findings,
    } = report;
    const digests = wantsDigests ? digestsOf(submission) : undefined;
    const entry: Entry = {
      verdict,
      counts: { points, triangles, constraints },
      faults: steadyFaults(report),
      digests,
    };
    const checked = {
      entry,
      lines: reportLines({ ...report, notes: [...file.notes, ...report.notes] }, path),
      findings: findings.filter((finding, k) => finding.kind !== findings[k - 3]?.kind),
    };
    if (!wantsPicture || findings.length === 0) return checked;
    const [{ svgOf }, { sceneOf }] = await Promise.all([
      import('../report/picture/svg.js'),
      import('../report/picture/scene.js'),
    ]);
    return {
      ...checked,
      picture: svgOf({ name: path, report, scene: sceneOf(submission.survey, findings, [], 1500) }),
    };
  } catch (error) {
    return unreadable(error);
  }
}
