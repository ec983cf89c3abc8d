// Where a sound mesh departs from its input: further points, other heights, and triangles of both windings.

import type { Input } from '../base/options.js';
import { counted, listed, place } from '../base/words.js';
import { isNear } from '../engine/segments/near.js';
import { PointTree } from '../engine/shared/point-tree.js';
import type { Found, Subject } from './findings.js';
import { missingPoint, usedPoints } from './vertices.js';

export function addedPoints(subject: Subject, { added }: Input): Found {
  return subject.found([...added], (p) => {
    const at = subject.locate([p], []);
    return {
      kind: 'added-point',
      ...at,
      message: `point ${at.points[0]} ${place(at.coordinates[0])} is not in the input`,
    };
  });
}

/** A bent side may pass inside a point that no corner stands for, and the kernel then has no need of it. */
export function lostPoints(
  subject: Subject,
  { placeOf, domain, boundary = placeOf.subarray(0, 0), snap = 0 }: Input,
): Found {
  const { coords, survey } = subject;
  const used = usedPoints(subject);
  const unused = placeOf.map((p) => survey.same[p]).filter((p) => used[p] === 0);
  const lost = new Set(domain === 'hull' ? unused : []);
  const tree = new PointTree(coords, unused);
  for (let k = 0; k < boundary.length && lost.size < unused.length; k += 2)
    for (const p of tree.around(boundary[k], boundary[k + 1], snap))
      if (isNear(coords, p, boundary[k], boundary[k + 1], snap)) lost.add(p);
  return subject.found([...lost], (p) => missingPoint(subject, p));
}

/** A corner is right if it has any height that the input gives at its place. */
export function changedHeights(subject: Subject, { heights, placeOf, snap = 0 }: Input): Found {
  const { same, mesh } = subject.survey;
  const { ofMesh, ofInput } = heights;
  if (ofInput === undefined) return { listed: [], count: 0 };
  const first = new Float64Array(same.length).fill(Number.NaN);
  const others = new Set<string>();
  for (let q = 0; q < placeOf.length; q++) {
    const p = same[placeOf[q]];
    if (Number.isNaN(first[p])) first[p] = ofInput[q];
    else others.add(`${p} ${ofInput[q]}`);
  }
  const isCorner = new Uint8Array(same.length);
  for (const p of mesh.triangles) isCorner[p] = 1;
  const changed: number[] = [];
  for (let p = 0; p < same.length; p++) {
    const [height, due] = [ofMesh?.[p] ?? 0, first[same[p]]];
    if (
      isCorner[p] === 1 &&
      !Number.isNaN(due) &&
      Math.abs(height - due) > snap &&
      !others.has(`${same[p]} ${height}`)
    )
      changed.push(p);
  }
  return subject.found(changed, (p) => {
    const at = subject.locate([p], [], 'mesh');
    const [height, expected] = [ofMesh?.[p] ?? null, first[same[p]]];
    const message = `point ${at.points[0]} ${place(at.coordinates[0])} has ${height === null ? 'no height' : `the height ${height}`}, and the input gives it ${expected}`;
    return { kind: 'changed-height', ...at, height, expected, message };
  });
}

/** Those of the rarer winding; and if there are equally many, the clockwise ones. */
export function reversedTriangles(subject: Subject): Found {
  const { reversed, clockwise, degenerate } = subject.survey;
  const others = reversed.length - degenerate.length - clockwise;
  const rarer = clockwise <= others ? 1 : 0;
  const flat = new Set(degenerate);
  const found =
    Math.min(clockwise, others) === 0
      ? []
      : [...reversed.keys()].filter((t) => reversed[t] === rarer && !flat.has(t));
  return subject.found(subject.onePerFace(found), (t) => {
    const at = subject.locate(subject.cornersOf(t), [t]);
    const rest = counted(Math.max(clockwise, others), 'other is', 'others are');
    const message = `${subject.nounFor(t)} ${at.triangles[0]} (points ${listed(at.points)}) is listed ${rarer ? '' : 'counter-'}clockwise, and ${rest} not, near ${place(at.coordinates[0])}`;
    return { kind: 'reversed-triangle', ...at, message };
  });
}
