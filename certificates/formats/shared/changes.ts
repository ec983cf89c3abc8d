// Matches a repaired mesh to the triangles of its file: each new triangle takes the place of an old one near it.

import type { Provenance, TypedMesh } from '../../base/mesh.js';
import { components } from '../../engine/segments/overlay.js';
import { NONE, next, triangleOf } from '../../engine/shared/halfedges.js';
import { findChains, Incidence } from '../../engine/survey/chains.js';
import { surveyOn } from '../../engine/survey/on-sphere.js';
import type { Change } from './original.js';

export interface Changes {
  readonly list: Change[];
  /** How many of them are other triangles, and not merely turned over. */
  readonly flipped: number;
  /** How many of them have the other winding. */
  readonly turned: number;
  /** Whether a flip crossed an edge at which the file has two points at one place. */
  readonly acrossSeam: boolean;
}

/**
 * The edges that both meshes have cut each into the same patches, with equally many triangles. No constraint is
 * inside a patch, so a triangle's place has the right region. Undefined if `after` is not `before` with flips.
 */
export function changesOf(
  before: TypedMesh,
  after: TypedMesh & Provenance,
  counterClockwise: boolean,
): Changes | undefined {
  if (before.triangles.length !== after.triangles.length) return undefined;
  const [old, fresh] = [surveyOn(after, before), surveyOn(after, after)];
  if (old.degenerate.length > 0) return undefined;
  const incidence = new Incidence(fresh, fresh.same.length);
  const twinIn = new Int32Array(old.corners.length);
  const [oldWalls, freshWalls] = [new Uint8Array(twinIn.length), new Uint8Array(twinIn.length)];
  for (let h = 0; h < twinIn.length; h++) {
    const found = incidence.between(old.corners[h], old.corners[next(h)]);
    twinIn[h] = found === NONE || fresh.corners[found] === old.corners[h] ? found : fresh.twins[found];
    if (twinIn[h] !== NONE) oldWalls[h] = freshWalls[twinIn[h]] = 1;
    else if (old.twins[h] === NONE) return undefined;
  }
  // A rebuilt mesh may have as many triangles, and yet have split an edge that parts two regions.
  if (findChains(before.coords, old, old.same, before.constraints).some((h) => oldWalls[h] === 0))
    return undefined;
  const [oldParts, freshParts] = [components(old.twins, oldWalls), components(fresh.twins, freshWalls)];
  const partner = new Int32Array(oldParts.count).fill(NONE);
  const taker = new Int32Array(freshParts.count).fill(NONE);
  for (let h = 0; h < twinIn.length; h++) {
    if (oldWalls[h] === 0) continue;
    const [from, to] = [oldParts.of[triangleOf(h)], freshParts.of[triangleOf(twinIn[h])]];
    if (partner[from] === NONE && taker[to] === NONE) [partner[from], taker[to]] = [to, from];
    if (partner[from] !== to) return undefined;
  }

  // The new triangles of each patch, as a linked list.
  const first = new Int32Array(freshParts.count).fill(NONE);
  const following = new Int32Array(freshParts.of.length);
  for (let t = following.length - 1; t >= 0; t--) {
    following[t] = first[freshParts.of[t]];
    first[freshParts.of[t]] = t;
  }
  const isKept = (t: number): boolean => oldWalls[3 * t] + oldWalls[3 * t + 1] + oldWalls[3 * t + 2] === 3;
  // Of equal points, a patch goes on using the one that it had.
  const ownPoints = new Map<number, number>();
  const keyOf = (t: number, p: number): number => oldParts.of[t] * old.same.length + p;
  let acrossSeam = false;
  for (let h = 0; h < twinIn.length && old.distinct < old.same.length; h++) {
    if (isKept(triangleOf(h))) continue;
    const key = keyOf(triangleOf(h), old.corners[h]);
    if (!ownPoints.has(key)) ownPoints.set(key, old.mesh.triangles[h]);
    acrossSeam ||= ownPoints.get(key) !== old.mesh.triangles[h];
  }

  const list: Change[] = [];
  let flipped = 0;
  for (let t = 0; t < following.length; t++) {
    const part = partner[oldParts.of[t]];
    const taken = first[part] ?? NONE;
    if (taken === NONE) return undefined;
    first[part] = following[taken];
    const clockwise = old.reversed[t] === 1;
    if (isKept(t)) {
      if (clockwise && counterClockwise)
        list.push({ triangle: t, corners: [...old.mesh.triangles.subarray(3 * t, 3 * t + 3)] });
      continue;
    }
    const corners = Array.from(
      fresh.corners.subarray(3 * taken, 3 * taken + 3),
      (p) => ownPoints.get(keyOf(t, p)) ?? p,
    );
    list.push({ triangle: t, corners: clockwise && !counterClockwise ? corners.reverse() : corners });
    flipped++;
  }
  const turned = counterClockwise ? old.reversed.reduce((sum, flag) => sum + flag, 0) : 0;
  return { list, flipped, turned, acrossSeam };
}
