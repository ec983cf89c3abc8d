// The report that `check` returns and `--json` prints.

import type { Certified, Domain } from '../../kernel/index.js';
import { FlipcertError } from '../base/errors.js';
import type { Plane, Requirement } from '../base/option-table.js';
import type { Settings, Snapped } from '../base/options.js';
import { note, type Remark, type Remarked } from '../base/remarks.js';
import type { Degrees } from '../base/sphere.js';
import { counted } from '../base/words.js';
import type { Survey } from '../engine/survey/survey.js';
import type { AnyFinding, Finding, FullFinding } from './findings.js';

export type Verdict = 'delaunay' | 'within-tolerance' | 'not-delaunay' | 'invalid';

/** Of distinct points and undirected edges. They stay exact when the list of findings is cut short. */
export interface Counts {
  readonly points: number;
  readonly triangles: number;
  readonly constraints: number;
  readonly illegalEdges: number;
  readonly ties: number;
  readonly missingPoints: number;
  /** Only if there are any: the faces of four or more corners. */
  readonly otherFaces?: number;
  /** Under `against`: the mesh's points that the input lacks. Under `split`: those that were added. */
  readonly addedPoints?: number;
  /** Under `against`: the mesh's constraints and borders of regions that lie along none of the input's. */
  readonly addedConstraints?: number;
  /** Under the requirement `conforming`. */
  readonly encroachedEdges?: number;
}

export interface Report<F extends FullFinding = Finding> extends Remarked {
  readonly verdict: Verdict;
  /** Whether the mesh meets the requirement. Every report that flipcert makes has this. */
  readonly passes?: boolean;
  /** If one was given. */
  readonly require?: Requirement;
  readonly domain: Domain;
  /** Only if it is proved that the points have no other Delaunay triangulation: under `hull`, with no constraints or ties. */
  readonly unique?: true;
  /** Only on the sphere: the longitude and latitude that the mesh was projected from. */
  readonly pole?: Degrees;
  /** With `snap`, or where `split` added points. */
  readonly snapped?: Snapped;
  readonly counts: Counts;
  /** How many faults of each kind were found, listed or not. Of overlaps there may be more. */
  readonly faults: Partial<Record<F['kind'], number>>;
  /** Only if a search stopped early, on an invalid mesh: the kinds whose counts, here and in `counts`, are lower bounds. */
  readonly atLeast?: F['kind'][];
  readonly findings: F[];
  /** The area of all the gaps, listed or not, if there are any. */
  readonly gapArea?: number;
  /** Under `hull`, if the mesh has gaps or arcs' centres and is valid under `outline`: its verdict there. */
  readonly outlineVerdict?: Verdict;
  /** If the mesh is invalid in x and y, and a triangulation of this domain in another plane: its verdict there. */
  readonly otherPlane?: { readonly plane: Plane; readonly domain: Domain; readonly verdict: Verdict };
  readonly notes: string[];
  /** Only if there are any: where the verdict may be of another mesh than the one meant, or says little. */
  readonly warnings?: string[];
}

/** A report under `against` or `require`, which may have further kinds of finding. */
export type AnyReport = Report<AnyFinding>;

/** A report under `strict`, which may have any kind of finding. */
export type FullReport = Report<FullFinding>;

/** A report whose remarks are not yet put in words. */
export type Draft = Omit<FullReport, 'notes' | 'warnings' | 'remarks'> & { readonly remarks: Remark[] };

export function passes(verdict: Verdict): boolean {
  return verdict === 'delaunay' || verdict === 'within-tolerance';
}

/** Thrown by `repair` for a mesh that flips cannot mend. */
export class InvalidMeshError extends FlipcertError {
  override readonly name: string = 'InvalidMeshError';

  constructor(
    message: string | Remark,
    readonly report: Report,
    { cause }: ErrorOptions = {},
  ) {
    super('invalid-mesh', message);
    if (cause !== undefined) this.cause = cause;
  }
}

/** The counts of a mesh before any fault is found. */
export function countsOf({ mesh, distinct }: Survey): Counts {
  return {
    points: distinct,
    triangles: mesh.triangles.length / 3,
    constraints: mesh.constraints.length / 2,
    illegalEdges: 0,
    ties: 0,
    missingPoints: 0,
  };
}

export function notesOn({ same, distinct, clockwise, reversed }: Survey): Remark[] {
  const notes: Remark[] = [];
  const count = same.length - distinct;
  if (count > 0)
    notes.push(
      note('repeated-points', {
        count,
      })`${counted(count, 'point repeats', 'points repeat')} an earlier one; equal points count as one`,
    );
  if (clockwise === 0) return notes;
  const which =
    clockwise === reversed.length
      ? 'the triangles are listed clockwise (with y up)'
      : `${counted(clockwise, 'triangle is', 'triangles are')} listed clockwise and the rest are not`;
  return [...notes, note('winding', { clockwise })`${which}; winding is not judged`];
}

/** The one place where the verdict "delaunay" is made, and it takes the kernel's word to make it. */
export function certifiedReport(certified: Certified, survey: Survey): Draft {
  const counts = { ...countsOf(survey), ties: certified.ties };
  return {
    verdict: 'delaunay',
    passes: true,
    domain: certified.domain,
    ...(certified.unique && certified.region() === undefined && { unique: true }),
    counts,
    faults: {},
    findings: [],
    remarks: notesOn(survey),
  };
}

/** Whether it is sound under `outline`, with nodes that are no part of the mesh. A rebuild would put those into it. */
export function hasCentres({ remarks }: Remarked): boolean {
  return remarks?.some(({ code }) => code === 'arc-centres') === true;
}

/** For a report on another question than that of the Delaunay triangulation of given points in the plane. */
export function withoutUnique({ unique: _, ...report }: Draft): Draft {
  return report;
}

/** A report on what was claimed, as one on the user's mesh: with its triangles at the pole, and without our pieces. */
export function inUsersTerms(report: Draft, { chart, pieces }: Settings): Draft {
  if (chart === undefined && pieces === undefined) return report;
  const triangles = (pieces?.triangles ?? report.counts.triangles) + (chart?.fan.length ?? 0) / 3;
  const faces = pieces && { constraints: pieces.constraints, otherFaces: pieces.faces.ends.length };
  // Where no edge could be judged, that word would say nothing.
  const verdict = triangles === 0 && report.verdict === 'delaunay' ? 'within-tolerance' : report.verdict;
  return {
    ...withoutUnique(report),
    verdict,
    ...(chart && { pole: chart.pole }),
    counts: { ...report.counts, triangles, ...faces },
  };
}
