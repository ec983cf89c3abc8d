// Where a mesh and the region of its input differ: gaps in the region, and triangles outside it.
import { listed, place } from '../base/words.js';
import { overlay, trianglesWhere, windingNumbers } from '../engine/segments/overlay.js';
import { boundsOf } from '../engine/shared/bounds.js';
import { FLAT, NONE, triangleOf } from '../engine/shared/halfedges.js';
import { someNear, triangleTree } from '../engine/shared/triangle-tree.js';
import { Incidence } from '../engine/survey/chains.js';
import { type Outline, outlineOf } from '../engine/survey/outline.js';
import type { Found, Subject } from './findings.js';
import { gaps } from './gaps.js';
import { separates } from './overlaps.js';

/** Comparing two triangles is about so much dearer than testing a box. */
const STEPS_A_PAIR = 2;

export interface RegionFaults {
  readonly found: Found[];
  /** 1 for each unused point that is in the region or on its boundary. */
  readonly wanted?: Uint8Array;
}

/** For a mesh with no overlap. `boundary` has the region on its left. */
export function regionFaults(subject: Subject, boundary: Uint32Array): RegionFaults {
  const { coords, survey } = subject;
  const edges = boundary.map((p) => survey.same[p]);
  const { solid, overlay: before, cover } = outlineOf(survey, () => {}, edges);
  if (before === undefined || cover === undefined) return { found: [] };
  // A copy takes the region's edges by force. A triangle that changes was crossed by one, so it is on both sides.
  const laid = overlay(coords, { corners: before.corners.slice(), twins: before.twins.slice() }, edges, 1);
  const winding = windingNumbers(laid, edges.length / 2);
  const changed = (t: number): boolean =>
    [0, 1, 2].some((i) => laid.corners[3 * t + i] !== before.corners[3 * t + i]);
  const incidence = new Incidence(laid, survey.same.length);
  const { from, to } = before.pieces;
  // Unless the two boundaries cross, each new triangle is covered just if the one that had its place was.
  const exact = from.every((p, k) => incidence.between(p, to[k]) !== NONE);

  const uncovered = exact
    ? gaps(subject, laid, (t) => cover[t] === 0 && winding[t] > 0)
    : gaps(subject, before, (t) => cover[t] === 0 && (changed(t) || winding[t] > 0), false);
  const beyond = trianglesWhere(
    laid.corners,
    (t) => winding[t] === 0 && (cover[t] > 0 || (!exact && changed(t))),
  );
  const wanted = new Uint8Array(survey.same.length);
  for (const [h, p] of laid.corners.entries()) if (winding[triangleOf(h)] > 0) wanted[p] = 1;
  return { found: [uncovered, outside(subject, solid, beyond)], wanted };
}

/** The mesh's triangles whose interiors meet those of `beyond`. */
function outside(subject: Subject, { corners, twins }: Outline['solid'], beyond: Uint32Array): Found {
  const { coords } = subject;
  const tree = triangleTree(coords, beyond);
  const found: number[] = [];
  let stepsLeft = subject.mostSteps();
  const meets = (h: number, [a, b, c]: Uint32Array): boolean => {
    stepsLeft -= STEPS_A_PAIR;
    const own = [corners[h], corners[h + 1], corners[h + 2]];
    return !separates(coords, own, [a, b, c]) && !separates(coords, [a, b, c], own);
  };
  let h = 0;
  for (; h < corners.length && beyond.length > 0 && stepsLeft > 0; h += 3) {
    const [start, box] = [h, boundsOf(coords, corners.subarray(h, h + 3))];
    if (twins[h] !== FLAT && someNear(tree, box, (other) => meets(start, other))) found.push(h / 3);
  }
  const cutShort = beyond.length > 0 && h < corners.length;
  // A report must name a fault. Nearly any triangle of `beyond` is under one, which a single pass finds.
  for (let k = 0; cutShort && found.length === 0 && k < beyond.length; k += 3) {
    const other = beyond.subarray(k, k + 3);
    for (let g = h; g < corners.length; g += 3) if (twins[g] !== FLAT && meets(g, other)) found.push(g / 3);
  }
  const described = subject.found(subject.onePerFace(found), (t) => {
    const at = subject.locate(subject.cornersOf(t), [t]);
    const message = `${subject.nounFor(t)} ${at.triangles[0]} (points ${listed(at.points)}) reaches beyond the input's region, near ${place(at.coordinates[0])}`;
    return { kind: 'outside', ...at, message };
  });
  return { ...described, atLeast: cutShort ? ['outside'] : [] };
}
