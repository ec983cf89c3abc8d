// check: the verdict on a mesh, with its findings and caveats.
import { type Certified, compare, orientation } from '../../kernel/index.js';
import { typedMesh } from '../base/mesh.js';
import type { CheckOptions, Requirement } from '../base/options.js';
import type { MeshLike } from '../base/shapes.js';
import { type AnyReport, countsOf, type Report } from '../diagnose/report.js';
import { NOTHING, prepare, type Submission } from '../engine/survey/submission.js';
import { survey } from '../engine/survey/survey.js';
import { type Admitted, admitMesh } from './steps/admit.js';
import { type AgainstOptions, admitAgainst } from './steps/against.js';
import { withCaveats } from './steps/caveats.js';
import { inspect } from './steps/inspect.js';
import { withRequirement } from './steps/requirement.js';

interface Asks extends CheckOptions, Partial<AgainstOptions> {
  /** What passes. By default `delaunay`. */
  readonly require?: Requirement;
}

/** With `against` or `require`, a report may have further kinds of finding. */
export type AskOptions = Asks & (AgainstOptions | { readonly require: Requirement });

/** Tells, exactly, whether a mesh is a Delaunay triangulation of its points, and if not, where and why. */
export function check(mesh: MeshLike, options: AskOptions): AnyReport;
export function check(mesh: MeshLike, options?: CheckOptions): Report;
export function check(mesh: MeshLike, options?: Asks): AnyReport {
  return examine(mesh, options).report;
}

export interface Examined {
  readonly report: AnyReport;
  readonly submission: Submission;
  readonly certified?: Certified;
  /** The heights of the submission's points, or of the first of them. */
  readonly z?: ArrayLike<number>;
}

/** The report, and the work that led to it. */
export function examine(given: MeshLike, options?: Asks): Examined {
  const against =
    options?.against === undefined
      ? undefined
      : admitAgainst(given, { ...options, against: options.against });
  const admitted = against ?? admitMesh(given, options);
  const found = (against && rightlyEmpty(against)) ?? inspect(admitted.mesh, admitted.settings);
  const counts = { ...found.report.counts, ...(against && { addedPoints: against.addedPoints }) };
  const report = withCaveats({ ...found.report, counts }, admitted, found.submission);
  return {
    z: admitted.mesh.z,
    ...found,
    report: withRequirement(report, options?.require, found, admitted.settings),
  };
}

/** Points on one line have no triangulation, so no triangles is right for them, and there is nothing to certify. */
function rightlyEmpty({ mesh, settings: { domain } }: Admitted): Examined | undefined {
  if (mesh.triangles?.length !== 0) return undefined;
  const typed = typedMesh(mesh, true);
  const { coords } = typed;
  const points = [...Array(coords.length / 2).keys()];
  const other = points.find((p) => compare(coords, 0, p) !== 0) ?? 0;
  if (points.some((p) => orientation(coords, 0, other, p) !== 0)) return undefined;
  const submission = prepare(survey(typed), domain, NOTHING);
  const counts = countsOf(submission.survey);
  const report: AnyReport = {
    verdict: 'within-tolerance',
    passes: true,
    domain,
    counts,
    faults: {},
    findings: [],
    notes: [],
  };
  return { report, submission };
}
