// Counts illegal edges and ties, and describes the worst.

import { circleSide } from '../../kernel/index.js';
import { IndexList, NumberList } from '../base/lists.js';
import { place, roughly } from '../base/words.js';
import { next, previous, triangleOf } from '../engine/shared/halfedges.js';
import { beyondProjection, ESTIMATE_ERROR, estimateExcess, exactExcess, roundingExcess } from './excess.js';
import type { Found, IllegalEdge, Subject } from './findings.js';

export interface IllegalEdges extends Found {
  readonly listed: IllegalEdge[];
  /** A half-edge of each, listed or not. */
  readonly edges: Uint32Array;
  readonly ties: number;
  /** Those of the ties that are illegal in a projection, by no more than its rounding. */
  readonly nearTies: number;
  /** The largest excess, or 0. */
  readonly worst: number;
  /** Whether rounding the coordinates could account for every excess. */
  readonly roundingLevel: boolean;
}

/** `fixed` marks the half-edges that cannot be illegal; `twins` pairs only triangles that have an area. */
export function illegalEdges(subject: Subject, twins: Int32Array, fixed: Uint8Array): IllegalEdges {
  const { coords } = subject;
  const { corners } = subject.survey;
  const measure = (by: typeof circleSide, h: number): number =>
    by(coords, corners[h], corners[twins[h]], corners[previous(h)], corners[previous(twins[h])]);
  const edges = new IndexList();
  const estimates = new NumberList();
  let [ties, nearTies] = [0, 0];
  for (let h = 0; h < corners.length; h++) {
    const twin = twins[h];
    if (twin < h || fixed[h] === 1) continue;
    const side = circleSide(coords, corners[h], corners[twin], corners[previous(h)], corners[previous(twin)]);
    if (side === 0) ties++;
    if (side <= 0) continue;
    if (subject.settings.chart && measure(beyondProjection, h) <= 0) {
      nearTies++;
      continue;
    }
    edges.push(h);
    estimates.push(measure(estimateExcess, h));
  }

  // The exact worst is among those whose estimates come within the error of the cut.
  const all = estimates.view();
  const cut = all.slice().sort().at(-Math.min(subject.settings.maxFindings, all.length)) ?? 0;
  const ranked = [...edges.view().filter((_, k) => all[k] >= cut - 2 * ESTIMATE_ERROR)]
    .map((h) => ({ h, excess: measure(exactExcess, h) }))
    .sort((a, b) => b.excess - a.excess);
  const listed = ranked
    .slice(0, subject.settings.maxFindings)
    .map(({ h, excess }) => describe(subject, h, twins[h], excess));
  const roundingLevel = edges.view().every((h, k) => all[k] <= measure(roundingExcess, h));
  return {
    listed,
    count: edges.length,
    edges: edges.view(),
    ties: ties + nearTies,
    nearTies,
    worst: ranked[0]?.excess ?? 0,
    roundingLevel,
  };
}

function describe(subject: Subject, h: number, twin: number, excess: number): IllegalEdge {
  const corners = [h, next(h), previous(h), previous(twin)].map((g) => subject.corner(g));
  const at = subject.locate(corners, [triangleOf(h), triangleOf(twin)]);
  const [p, q, , s] = at.points;
  const intruder = `point ${s} ${place(at.coordinates[3])} is inside the circumcircle of triangle ${at.triangles[0]}`;
  return {
    kind: 'illegal-edge',
    ...at,
    excess,
    message: `edge ${p}-${q} has excess ${roughly(excess)} rad: ${intruder}`,
  };
}
