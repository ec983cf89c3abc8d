// Compares two meshes as geometry.

import { remarkOf } from '../base/errors.js';
import { optionsCheck } from '../base/option-checks.js';
import { OPTIONS } from '../base/option-table.js';
import type { CheckOptions, Numbering } from '../base/options.js';
import { isCut } from '../base/options.js';
import type { MeshLike } from '../base/shapes.js';
import type { Degrees } from '../base/sphere.js';
import { type Position, Subject } from '../diagnose/findings.js';
import { commonPoints, RowSet } from '../diagnose/geometry.js';
import type { Verdict } from '../diagnose/report.js';
import { EDGE_STATES, type EdgeState, edgeStates, skeletonOf } from '../diagnose/skeleton.js';
import { next } from '../engine/shared/halfedges.js';
import { admitMesh } from './steps/admit.js';
import { inspect } from './steps/inspect.js';

export interface DiffOptions extends Omit<CheckOptions, 'numbering' | 'tolerance'> {
  readonly numberings?: readonly [Numbering, Numbering];
}

export interface DifferingEdge {
  readonly points: number[];
  readonly coordinates: Position[];
  /** What the edge is in its own mesh. */
  readonly state: EdgeState;
}

/** One mesh, and what it has that the other lacks, in its own numbers. */
export interface Side {
  readonly verdict: Verdict;
  /** Only if its points have no other Delaunay triangulation. */
  readonly unique?: true;
  /** Exact, even when the lists are cut short. */
  readonly counts: { readonly points: number; readonly triangles: number; readonly edges: number };
  readonly points: { readonly point: number; readonly coordinates: Position }[];
  readonly triangles: number[];
  /** Illegal edges first, and ties last. */
  readonly edges: DifferingEdge[];
}

export interface Comparison {
  readonly outcome: 'same' | 'ties' | 'different' | 'different-points';
  readonly a: Side;
  readonly b: Side;
}

const checkOptions = optionsCheck(
  (own) =>
    [OPTIONS.domain, OPTIONS.plane, OPTIONS.sphere, OPTIONS.mixed, OPTIONS.maxFindings].some(
      (one) => one === own,
    ),
  'numberings',
  'numbering',
  'onProgress',
);

/**
 * Compares two meshes as geometry, allowing for ties.
 * @example
 * const kite = { coords: [0, 0, 8, 0, 8, 8, 1, 6.25], triangles: [0, 1, 2, 0, 2, 3] };
 * console.log(diff(kite, repair(kite).mesh).outcome); // different
 */
export function diff(a: MeshLike, b: MeshLike, options: DiffOptions = {}): Comparison {
  checkOptions(options);
  try {
    return compared(a, b, options);
  } catch (error) {
    if (remarkOf(error).code !== 'no-pole') throw error;
  }
  // On the sphere, one's pole does not serve the other. Each is judged from its own, and their lists are compared as they stand.
  const [first, second] = [a, b].map((mesh) => compared(mesh, mesh, options).a.verdict);
  const flat = compared(a, b, { ...options, sphere: false, domain: 'outline' });
  const sideOf = ({ counts, points, triangles }: Side, verdict: Verdict): Side => ({
    verdict,
    counts,
    points,
    triangles,
    edges: [],
  });
  return {
    outcome: flat.outcome === 'ties' ? 'different' : flat.outcome,
    a: sideOf(flat.a, first),
    b: sideOf(flat.b, second),
  };
}

function compared(a: MeshLike, b: MeshLike, options: DiffOptions): Comparison {
  let pole: Degrees | undefined;
  const examined = [a, b].map((input, k) => {
    const asked = { ...options, require: 'valid', numbering: options.numberings?.[k] } as const;
    const { mesh, settings } = admitMesh(input, asked, pole);
    pole = settings.chart?.pole;
    return { settings, ...inspect(mesh, settings) };
  });
  const common = commonPoints(
    examined[0].submission.survey.mesh.coords,
    examined[1].submission.survey.mesh.coords,
  );
  const [first, second] = [common.first, common.second].map((numbers, k) => {
    const { settings, report, submission } = examined[k];
    const { survey } = submission;
    const states = edgeStates(submission);
    const ends = new Uint32Array(2 * states.length).map(
      (_, i) => survey.corners[i % 2 === 0 ? i / 2 : next((i - 1) / 2)],
    );
    return {
      report,
      states,
      subject: new Subject(survey, settings),
      points: new RowSet(numbers, 1),
      triangles: new RowSet(survey.corners, 3, numbers),
      cuts: new RowSet(
        ends.filter((_, i) => isCut(settings.pieces, survey.twins, i >> 1)),
        2,
        numbers,
      ),
      edges: new RowSet(ends, 2, numbers),
      skeleton: (): RowSet => new RowSet(skeletonOf(survey, states), 2, numbers, true),
    };
  });

  const sideOf = (own: typeof first, other: typeof first): Side => {
    const { subject, states } = own;
    const most = subject.settings.maxFindings;
    const points = own.points.without(other.points);
    const triangles = subject.onePerFace(own.triangles.without(other.triangles, true));
    const urgency = (h: number): number =>
      Number(EDGE_STATES[states[h]] === 'illegal') - Number(EDGE_STATES[states[h]] === 'tie');
    const edges = own.edges
      .without(other.edges)
      .filter((h) => !isCut(subject.settings.pieces, subject.survey.twins, h))
      .sort((g, h) => urgency(h) - urgency(g));
    const located = subject.locate(points.slice(0, most), triangles.slice(0, most));
    return {
      verdict: own.report.verdict,
      ...(own.report.unique && { unique: true }),
      counts: { points: points.length, triangles: triangles.length, edges: edges.length },
      points: located.points.map((point, k) => ({ point, coordinates: located.coordinates[k] })),
      triangles: located.triangles,
      edges: edges.slice(0, most).map((h) => {
        const at = subject.locate([subject.corner(h), subject.corner(next(h))], []);
        return { points: at.points, coordinates: at.coordinates, state: EDGE_STATES[states[h]] };
      }),
    };
  };

  const sides = { a: sideOf(first, second), b: sideOf(second, first) };
  if (sides.a.counts.points + sides.b.counts.points > 0) return { outcome: 'different-points', ...sides };
  // A face is not the triangles that we cut it into.
  if (first.cuts.count !== second.cuts.count || first.cuts.without(second.cuts).length > 0)
    return { outcome: 'different', ...sides };
  if (sides.a.counts.triangles + sides.b.counts.triangles === 0) return { outcome: 'same', ...sides };
  // Where triangles overlap, their edges do not tell what they are.
  if (first.report.faults.overlap || second.report.faults.overlap) return { outcome: 'different', ...sides };
  const [one, other] = [first.skeleton(), second.skeleton()];
  return {
    outcome: one.count === other.count && one.without(other, true).length === 0 ? 'ties' : 'different',
    ...sides,
  };
}
