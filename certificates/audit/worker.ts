// Checks one mesh, on a thread of the pool.

import { inFile, NoMesh } from '../base/errors.js';
import type { Requirement } from '../base/options.js';
import { type AnyReport, passes, WINDING } from '../diagnose/report.js';
import { reportLines, warningLines } from '../diagnose/text.js';
import type { Fill } from '../engine/segments/fill.js';
import { type InputFlags, loadInput, loadMesh } from '../files/load.js';
import { messageOf } from '../files/system-errors.js';
import { WELDED } from '../formats/shared/soup.js';
import { SeveralSurfaces } from '../formats/shared/surfaces.js';
import { examine } from '../jobs/check.js';
import type { Entry } from './baseline.js';
import { digestsOf } from './digest.js';

export interface Task {
  /** Relative to the working folder. */
  readonly path: string;
  readonly flags: InputFlags & {
    readonly tolerance?: number;
    readonly require?: Requirement;
    readonly fill?: Fill;
  };
  readonly wantsDigests: boolean;
  readonly wantsPicture: boolean;
}

export interface Checked {
  readonly entry: Entry;
  /** What `check` would print, or why the file is unreadable. */
  readonly lines: string[];
  readonly findings: AnyReport['findings'];
  /** Those that bear on what the verdict means. */
  readonly notes: string[];
  readonly warnings: string[];
  /** The file is sound, and has no triangles. */
  readonly empty?: boolean;
  readonly picture?: string;
}

export function unreadable(error: unknown): Checked {
  return {
    entry: { verdict: 'unreadable' },
    lines: [messageOf(error)],
    findings: [],
    notes: [],
    warnings: [],
    empty: error instanceof NoMesh,
  };
}

/** Under an overlap, how many faults of some kinds are found depends on the order of the triangles. */
function steadyFaults({ faults }: AnyReport): AnyReport['faults'] {
  if (faults.overlap === undefined) return faults;
  const { 'illegal-edge': _illegal, 'hanging-vertex': _hanging, ...steady } = faults;
  return { ...steady, overlap: 1 };
}

/** One result for each surface of the file. */
export default async function checkFile(task: Task): Promise<Checked[]> {
  try {
    return [await checkOne(task)];
  } catch (error) {
    if (!(error instanceof SeveralSurfaces)) return [unreadable(error)];
    const all: Checked[] = [];
    for (const [k, name] of error.surfaces.entries()) {
      const checked = await checkOne({ ...task, flags: { ...task.flags, surface: k + 1 } }).catch(unreadable);
      const isUnique = name !== '' && error.surfaces.indexOf(name) === error.surfaces.lastIndexOf(name);
      all.push({ ...checked, entry: { surface: isUnique ? name : `${name}(${k + 1})`, ...checked.entry } });
    }
    return all;
  }
}

async function checkOne({ path, flags, wantsDigests, wantsPicture }: Task): Promise<Checked> {
  const { file } = await loadMesh(path, flags);
  const input = await loadInput(flags);
  const { report, submission } = inFile(path, () =>
    examine(file, { ...flags, against: input.against, numbering: file.numbering, maxFindings: 100 }),
  );
  const {
    verdict,
    counts: { points, triangles, constraints },
    findings,
  } = report;
  const digests = wantsDigests ? digestsOf(submission) : undefined;
  const entry: Entry = {
    verdict,
    ...(report.passes !== passes(verdict) && { passes: report.passes }),
    counts: { points, triangles, constraints },
    faults: steadyFaults(report),
    digests,
  };
  const notes = [...file.notes, ...input.notes, ...report.notes];
  const checked = {
    entry,
    lines: [...reportLines({ ...report, notes }, path), ...warningLines(report)],
    notes: notes.filter((note) => note !== WELDED && !note.endsWith(WINDING)),
    warnings: report.warnings ?? [],
    findings: findings.filter((finding, k) => finding.kind !== findings[k - 3]?.kind),
  };
  if (!wantsPicture || findings.length === 0) return checked;
  const [{ svgOf }, { sceneOf }] = await Promise.all([
    import('../pictures/svg.js'),
    import('../pictures/scene.js'),
  ]);
  return {
    ...checked,
    picture: svgOf({ name: path, report, scene: sceneOf(submission.survey, findings, [], 1500) }),
  };
}
