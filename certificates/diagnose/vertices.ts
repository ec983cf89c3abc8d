// Faults at single points: corners that hang on an edge, and points left out.

import { place } from '../base/words.js';
import { next, triangleOf } from '../engine/shared/halfedges.js';
import { type Covered, coveredBy } from '../engine/survey/covered.js';
import type { Outline } from '../engine/survey/outline.js';
import type { Found, MissingPoint, Subject } from './findings.js';

/** 1 for each point that is a corner, of a degenerate triangle too. */
export function usedPoints({ survey }: Subject): Uint8Array {
  const { corners } = survey;
  const used = new Uint8Array(survey.same.length);
  for (let h = 0; h < corners.length; h++) used[corners[h]] = 1;
  return used;
}

/** Unless triangles overlap, a corner can hang only on an unpaired edge, and the overlay has split those. */
export function hangingVertices(
  subject: Subject,
  { solid, open, overlay }: Outline,
  used: Uint8Array,
): Found {
  if (overlay === undefined) return { listed: [], count: 0 };
  const hanging: [point: number, halfEdge: number][] = [];
  for (const [k, p] of overlay.pieces.from.entries()) {
    const h = open[overlay.pieces.segment[k]];
    if (p !== solid.corners[h] && used[p] === 1) hanging.push([p, h]);
  }
  hanging.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return subject.found(hanging, ([p, h]) => {
    const at = subject.locate([p, subject.corner(h), subject.corner(next(h))], [triangleOf(h)]);
    const [vertex, a, b] = at.points;
    const message = `point ${vertex} ${place(at.coordinates[0])} lies inside edge ${a}-${b} of ${subject.nounFor(triangleOf(h))} ${at.triangles[0]}`;
    return { kind: 'hanging-vertex', ...at, message };
  });
}

/** `wanted` has 1 for the points of a region that the mesh is to cover. */
export function missingPoints(
  subject: Subject,
  outline: Outline,
  used: Uint8Array,
  wanted?: Uint8Array,
): Found {
  const { same } = subject.survey;
  let missing: number[] = [];
  for (let p = 0; p < same.length; p++) if (same[p] === p && used[p] === 0) missing.push(p);
  const atLeast: Found['atLeast'] = [];
  if (subject.settings.domain === 'outline' && missing.length > 0) {
    const { covered, cutShort } = coveredPoints(subject, outline, missing);
    if (cutShort) atLeast.push('missing-point');
    missing = missing.filter((p) => covered[p] === 1 || wanted?.[p] === 1);
  }
  return { ...subject.found(missing, (p) => missingPoint(subject, p)), atLeast };
}

export function missingPoint(subject: Subject, p: number): MissingPoint {
  const at = subject.locate([p], [], 'input');
  return {
    kind: 'missing-point',
    ...at,
    message: `point ${at.points[0]} ${place(at.coordinates[0])} is the corner of no triangle`,
  };
}

/** The unused points that lie in or on a triangle. The search can stop early only where triangles overlap. */
function coveredPoints(subject: Subject, { solid, overlay, cover }: Outline, unused: number[]): Covered {
  const { coords } = subject;
  if (overlay === undefined || cover === undefined)
    return coveredBy(coords, solid.corners, Uint32Array.from(unused), subject.mostSteps());
  const covered = new Uint8Array(coords.length / 2);
  for (const [h, p] of overlay.corners.entries()) if (cover[triangleOf(h)] > 0) covered[p] = 1;
  return { covered };
}
