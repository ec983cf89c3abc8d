// Edges of the boundary or of a constraint that face an obtuse angle, and so spoil a Voronoi cell.
import { angleSide } from '../../kernel/index.js';
import { place, roughly } from '../base/words.js';
import { FLAT, NONE, next, previous, triangleOf } from '../engine/shared/halfedges.js';
import { markEdges } from '../engine/survey/chains.js';
import { withoutDegenerate } from '../engine/survey/outline.js';
import { obtuseness } from './excess.js';
import type { EncroachedEdge, Found, Subject } from './findings.js';

interface Side {
  readonly h: number;
  readonly excess: number;
  /** How far along h the foot of its apex is, from 0 to 1. */
  readonly foot: number;
}

/** Worst first. `chains` has a half-edge of each constrained edge. */
export function encroachedEdges(subject: Subject, chains: Uint32Array): Found & { worst: number } {
  const { coords, survey } = subject;
  const { corners, twins } = withoutDegenerate(survey);
  const fixed = markEdges(survey.twins, chains);
  const sideOf = (h: number): Side[] => {
    if (h === NONE) return [];
    const [p, q, r] = [corners[h], corners[next(h)], corners[previous(h)]];
    return angleSide(coords, p, q, r) < 0 ? [{ h, ...obtuseness(coords, p, q, r) }] : [];
  };
  const byExcess = (a: Side, b: Side): number => b.excess - a.excess;
  const edges: Side[][] = [];
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] !== NONE && (fixed[h] === 0 || twins[h] > h || twins[h] === FLAT)) continue;
    const sides = [...sideOf(h), ...sideOf(twins[h])];
    if (sides.length > 0) edges.push(sides.sort(byExcess));
  }
  edges.sort(([a], [b]) => byExcess(a, b));
  return { ...subject.found(edges, (sides) => describe(subject, sides)), worst: edges[0]?.[0].excess ?? 0 };
}

function describe(subject: Subject, sides: Side[]): EncroachedEdge {
  const [{ h, excess, foot }] = sides;
  const points = [h, next(h), ...sides.map((side) => previous(side.h))].map((g) => subject.corner(g));
  const at = subject.locate(
    points,
    sides.map((side) => triangleOf(side.h)),
  );
  const [from, to] = at.coordinates;
  const along = (axis: number): number =>
    from[axis] === to[axis] ? from[axis] : (1 - foot) * from[axis] + foot * to[axis];
  const split: EncroachedEdge['split'] = [along(0), along(1)];
  const [p, q, r] = at.points;
  const message = `edge ${p}-${q} faces an angle at point ${r} that is ${roughly(excess)} rad over a right angle: split it at ${place(split)}`;
  return { kind: 'encroached-edge', ...at, excess, split, message };
}
