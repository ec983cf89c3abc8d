// Checks one mesh, on a thread of the pool.

import { inFile, inputError, messageOf, NoMesh, remarkOf } from '../base/errors.js';
import type { Requirement } from '../base/options.js';
import { extensionOf } from '../bytes/source.js';
import { roundingExcess } from '../diagnose/excess.js';
import { type AnyReport, passes, WINDING } from '../diagnose/report.js';
import { reportLines, warningLines } from '../diagnose/text.js';
import type { Fill } from '../engine/segments/fill.js';
import { besideOf, loadInput, loadMesh } from '../files/load.js';
import { withFiles } from '../files/read-files.js';
import { isFolder } from '../files/walk.js';
import type { InputFlags } from '../formats/flags.js';
import { WELDED } from '../formats/shared/soup.js';
import { SeveralSurfaces } from '../formats/shared/surfaces.js';
import { examine } from '../jobs/check.js';
import type { Entry } from './baseline.js';
import { bytesDigest, digestsOf } from './digest.js';

export interface Task {
  /** Relative to the working folder. */
  readonly path: string;
  readonly flags: InputFlags & {
    readonly tolerance?: number;
    readonly require?: Requirement;
    readonly fill?: Fill;
  };
  /** Why it is not to be checked, and fails. */
  readonly fault?: string;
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
  /** The cause is not in the file's bytes: time or memory ran out, or they could not be had. This is never recorded. */
  readonly unanswered?: boolean;
  /** The excess that rounding could cause at the worst edge. */
  readonly noise?: number;
  readonly picture?: string;
}

export function unanswered(message: string): Checked {
  return {
    entry: { verdict: 'unreadable' },
    lines: [message],
    findings: [],
    notes: [],
    warnings: [],
    unanswered: true,
  };
}

function unreadable(error: unknown, { path, flags }: Task): Checked {
  const failure = unanswered(messageOf(error));
  if (remarkOf(error).code === 'out-of-memory') return failure;
  const extension = extensionOf(path);
  const endings = ['.node', '.poly']
    .filter(() => extension === '.ele')
    .concat(`.triangles${extension}`, `.constraints${extension}`);
  const others = [...endings.map(besideOf(path, String)), flags.against].filter(
    (name) => name && !isFolder(name),
  ) as string[];
  try {
    const bytes = withFiles((open) => bytesDigest([path, ...others].map(open)));
    return {
      ...failure,
      entry: { verdict: 'unreadable', bytes },
      unanswered: false,
      empty: error instanceof NoMesh,
    };
  } catch {
    return failure;
  }
}

/** Under an overlap, how many faults of some kinds are found depends on the order of the triangles. */
function steadyFaults({ faults }: AnyReport): AnyReport['faults'] {
  if (faults.overlap === undefined) return faults;
  const { 'illegal-edge': _illegal, 'hanging-vertex': _hanging, ...steady } = faults;
  return { ...steady, overlap: 1 };
}

/** The kinds among the steady faults that were not counted to the end. */
function steadyBounds({ faults, atLeast }: AnyReport): AnyReport['atLeast'] {
  const unsteady = faults.overlap === undefined ? [] : ['overlap', 'hanging-vertex', 'illegal-edge'];
  const kinds = atLeast?.filter((kind) => !unsteady.includes(kind));
  return kinds?.length ? kinds : undefined;
}

/** One result for each surface of the file. */
export default async function checkFile(task: Task): Promise<Checked[]> {
  try {
    return [await checkOne(task)];
  } catch (error) {
    if (!(error instanceof SeveralSurfaces)) return [unreadable(error, task)];
    const all: Checked[] = [];
    for (const [k, name] of error.surfaces.entries()) {
      const checked = await checkOne({ ...task, flags: { ...task.flags, surface: k + 1 } }).catch((cause) =>
        unreadable(cause, task),
      );
      const isUnique = name !== '' && error.surfaces.indexOf(name) === error.surfaces.lastIndexOf(name);
      all.push({ ...checked, entry: { surface: isUnique ? name : `${name}(${k + 1})`, ...checked.entry } });
    }
    return all;
  }
}

async function checkOne({ path, flags, fault, wantsDigests, wantsPicture }: Task): Promise<Checked> {
  if (fault !== undefined) throw inputError(`${path}: ${fault}`);
  const { file } = await loadMesh(path, { ...flags, mayBeEmpty: true });
  const input = await loadInput(flags);
  // With no triangles and no input, the question is whether the mesh's own points have any.
  const empty = file.triangles.length === 0 && input.against === undefined;
  const options = { ...flags, numbering: file.numbering, maxFindings: 100 };
  const asked = empty
    ? { ...options, domain: undefined, against: { coords: file.coords } }
    : { ...options, against: input.against };
  const { report, submission } = inFile(path, () => examine(file, asked));
  if (empty && (!report.passes || file.coords.length === 0))
    throw new NoMesh(`${path}: the mesh has no triangles: make some with flipcert triangulate`);
  const {
    verdict,
    counts: { points, triangles, constraints },
    findings,
  } = report;
  const overlaps = report.faults.overlap !== undefined;
  const digests = wantsDigests ? digestsOf(submission, overlaps) : undefined;
  const worst = overlaps ? undefined : findings.find((finding) => finding.kind === 'illegal-edge');
  const entry: Entry = {
    verdict,
    ...(report.passes !== passes(verdict) && { passes: report.passes }),
    counts: { points, triangles, constraints },
    faults: steadyFaults(report),
    atLeast: steadyBounds(report),
    worstExcess: worst?.excess,
    gapArea: report.gapArea && Number(report.gapArea.toPrecision(10)),
    digests,
  };
  const notes = [...file.notes, ...input.notes, ...report.notes];
  const checked = {
    entry,
    empty,
    noise: worst && roundingExcess(Float64Array.from(worst.coordinates.flat()), 0, 1, 2, 3),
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
