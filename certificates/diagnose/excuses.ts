// Constraints that a mesh has of its own accord, and the edges that only those keep from being illegal.
import { circleSide } from '../../kernel/index.js';
import { PointsAlong } from '../engine/segments/along.js';
import { NONE, previous } from '../engine/shared/halfedges.js';
import { Incidence } from '../engine/survey/chains.js';
import { withoutDegenerate } from '../engine/survey/outline.js';
import type { Survey } from '../engine/survey/survey.js';

export interface Excuses {
  /** How many of the mesh's constraints have an inner edge that lies along none of the input's. */
  readonly added: number;
  /** A half-edge of each such edge that would otherwise be illegal. */
  readonly excused: number[];
}

/** The first `own` constraints are the mesh's, and any others the input's. */
export function excusesOf(survey: Survey, own: number): Excuses {
  if (own === 0) return { added: 0, excused: [] };
  const { same, corners, mesh } = survey;
  const { coords, constraints } = mesh;
  const solid = withoutDegenerate(survey);
  const { twins } = solid;
  const incidence = new Incidence(solid, same.length);
  let along: PointsAlong | undefined;
  const innerEdgesOf = (c: number): number[] => {
    const whole = incidence.between(same[constraints[2 * c]], same[constraints[2 * c + 1]]);
    if (whole === NONE) along ??= new PointsAlong(coords, survey, constraints);
    const edges =
      whole === NONE
        ? (along?.of(c) ?? []).map((p, k, run) => (k === 0 ? NONE : incidence.between(run[k - 1], p)))
        : [whole];
    return edges.filter((h) => h !== NONE && twins[h] >= 0).map((h) => Math.min(h, twins[h]));
  };
  // Nested constraints would take quadratic time. What is counted by then is enough to speak of.
  const hasTime = (): boolean =>
    (along?.steps ?? 0) < 2_000_000 + 100 * (corners.length + constraints.length);

  const isGiven = new Uint8Array(twins.length);
  for (let c = own; 2 * c < constraints.length && hasTime(); c++)
    for (const h of innerEdgesOf(c)) isGiven[h] = 1;
  const excused = new Set<number>();
  let added = 0;
  for (let c = 0; c < own && hasTime(); c++) {
    const edges = innerEdgesOf(c).filter((h) => isGiven[h] === 0);
    if (edges.length > 0) added++;
    for (const h of edges)
      if (
        circleSide(coords, corners[h], corners[twins[h]], corners[previous(h)], corners[previous(twins[h])]) >
        0
      )
        excused.add(h);
  }
  return { added, excused: [...excused] };
}
