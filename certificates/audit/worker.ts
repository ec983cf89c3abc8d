// Checks one mesh, in a process of the pool.
import { inputError, messageOf, NoMesh, remarkOf } from '../base/errors.js';
import type { Values } from '../base/option-table.js';
import type { Remark } from '../base/remarks.js';
import { extensionOf } from '../bytes/source.js';
import { roundingExcess } from '../diagnose/excess.js';
import { firstOfEach, KINDS } from '../diagnose/kinds.js';
import { type FullReport, passes } from '../diagnose/report.js';
import { faultsOf, reportLines, warningLines } from '../diagnose/text.js';
import { besideOf, Disk } from '../files/disk.js';
import { withFiles } from '../files/read-files.js';
import { isFolder } from '../files/walk.js';
import { SeveralSurfaces } from '../formats/shared/surfaces.js';
import { pictureOf } from '../run/outputs.js';
import { runJob } from '../run/run.js';
import type { Entry } from './baseline.js';
import { bytesDigest, digestsOf } from './digest.js';

export interface Task {
  /** Relative to the working folder. */
  readonly path: string;
  /** The question. */
  readonly flags: Values;
  /** Why it is not to be checked, and fails. */
  readonly fault?: string;
  readonly wantsDigests: boolean;
  readonly wantsPicture: boolean;
}

export interface Checked {
  readonly entry: Entry;
  /** What `check` would print, or why the file is unreadable. */
  readonly lines: string[];
  readonly findings: FullReport['findings'];
  /** Those that bear on what the verdict means. */
  readonly remarks: readonly Remark[];
  /** The file is sound, and has no triangles. */
  readonly empty?: boolean;
  /** The cause is not in the file's bytes: time or memory ran out, or they could not be had. This is never recorded. */
  readonly unanswered?: boolean;
  /** The excess that rounding could cause at the worst edge. */
  readonly noise?: number;
  /** The pieces of the mesh's own constraints that keep an edge from being illegal. */
  readonly excuses?: readonly string[];
  readonly picture?: string;
}

export function unanswered(message: string): Checked {
  return { entry: { verdict: 'unreadable' }, lines: [message], findings: [], remarks: [], unanswered: true };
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
function steadyFaults({ faults }: FullReport): FullReport['faults'] {
  if (faults.overlap === undefined) return faults;
  return {
    ...Object.fromEntries(faultsOf({ faults }).filter(([kind]) => !KINDS[kind].unsteady)),
    overlap: 1,
  };
}

/** The kinds among the steady faults that were not counted to the end. */
function steadyBounds({ faults, atLeast }: FullReport): FullReport['atLeast'] {
  const kinds = atLeast?.filter((kind) => faults.overlap === undefined || !KINDS[kind].unsteady);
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
  const [files, values] = [new Disk([path]), { ...flags, maxFindings: 100 }];
  const request = { job: 'check', path, values, files, mayBeEmpty: true } as const;
  const outcome = await runJob(request).finally(() => files.close());
  const { report, judged } = outcome;
  const { verdict, counts, findings, remarks = [] } = report;
  const { points, triangles, constraints } = counts;
  const overlaps = report.faults.overlap !== undefined;
  const { digests, excuses } =
    wantsDigests && judged ? digestsOf(judged.submission, judged.admitted, overlaps) : {};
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
  return {
    entry,
    excuses,
    empty: triangles === 0 && !counts.otherFaces && flags.against === undefined,
    noise: worst && roundingExcess(Float64Array.from(worst.coordinates.flat()), 0, 1, 2, 3),
    lines: [...reportLines(report, path), ...warningLines(report)],
    remarks: remarks.filter(({ code }) => code !== 'welded' && code !== 'winding'),
    findings: firstOfEach(findings, 3),
    ...(wantsPicture && findings.length > 0 && { picture: await pictureOf(outcome, 1500) }),
  };
}
