// Matches a repaired mesh to the triangles of its file: each new triangle takes the place of an old one near it.

import type { Provenance, TypedMesh } from '../../base/mesh.js';
import { type Compared, compare, isOf } from '../../diagnose/kept-edges.js';
import { components } from '../../engine/segments/overlay.js';
import { NONE, triangleOf } from '../../engine/shared/halfedges.js';
import { findChains } from '../../engine/survey/chains.js';
import { surveyOn } from '../../engine/survey/on-sphere.js';
import type { Change, ChangeList } from './original.js';

export interface Changes {
  readonly list: ChangeList;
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
  known?: Compared,
): Changes | undefined {
  if (before.triangles.length !== after.triangles.length) return undefined;
  const {
    before: old,
    after: fresh,
    kept,
  } = known && !after.sphere && isOf(known, before, after)
    ? known
    : compare(surveyOn(after, before), surveyOn(after, after));
  if (old.degenerate.length > 0) return undefined;
  /** The half-edge of the new mesh that runs as h does. */
  const twinIn = (h: number): number =>
    kept[h] === NONE || fresh.corners[kept[h]] === old.corners[h] ? kept[h] : fresh.twins[kept[h]];
  const [oldWalls, freshWalls] = [new Uint8Array(kept.length), new Uint8Array(kept.length)];
  for (let h = 0; h < kept.length; h++) {
    const found = twinIn(h);
    if (found !== NONE) oldWalls[h] = freshWalls[found] = 1;
    else if (old.twins[h] === NONE) return undefined;
  }
  // A rebuilt mesh may have as many triangles, and yet have split an edge that parts two regions.
  if (findChains(before.coords, old, old.same, before.constraints).some((h) => oldWalls[h] === 0))
    return undefined;
  const [oldParts, freshParts] = [components(old.twins, oldWalls), components(fresh.twins, freshWalls)];
  const partner = new Int32Array(oldParts.count).fill(NONE);
  const taker = new Int32Array(freshParts.count).fill(NONE);
  for (let h = 0; h < kept.length; h++) {
    if (oldWalls[h] === 0) continue;
    const from = oldParts.of[triangleOf(h)];
    const to = freshParts.of[triangleOf(twinIn(h))];
    if (partner[from] === NONE && taker[to] === NONE) {
      partner[from] = to;
      taker[to] = from;
    }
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
  for (let h = 0; h < kept.length && old.distinct < old.same.length; h++) {
    if (isKept(triangleOf(h))) continue;
    const key = keyOf(triangleOf(h), old.corners[h]);
    if (!ownPoints.has(key)) ownPoints.set(key, old.mesh.triangles[h]);
    acrossSeam ||= ownPoints.get(key) !== old.mesh.triangles[h];
  }

  // Each change is a triangle and its corners.
  const rows = new Uint32Array(4 * following.length);
  let end = 0;
  let flipped = 0;
  for (let t = 0; t < following.length; t++) {
    const part = partner[oldParts.of[t]];
    const taken = first[part] ?? NONE;
    if (taken === NONE) return undefined;
    first[part] = following[taken];
    const clockwise = old.reversed[t] === 1;
    const stays = isKept(t);
    if (stays && !(clockwise && counterClockwise)) continue;
    const isBackwards = clockwise && !counterClockwise;
    rows[end++] = t;
    for (let i = 0; i < 3; i++) {
      const p = stays ? old.mesh.triangles[3 * t + i] : fresh.corners[3 * taken + (isBackwards ? 2 - i : i)];
      rows[end++] = stays || ownPoints.size === 0 ? p : (ownPoints.get(keyOf(t, p)) ?? p);
    }
    if (!stays) flipped++;
  }
  const turned = counterClockwise ? old.clockwise : 0;
  return { list: listOf(rows.subarray(0, end)), flipped, turned, acrossSeam };
}

function listOf(rows: Uint32Array): ChangeList {
  return {
    length: rows.length / 4,
    *[Symbol.iterator](): Generator<Change> {
      for (let k = 0; k < rows.length; k += 4)
        yield { triangle: rows[k], corners: [rows[k + 1], rows[k + 2], rows[k + 3]] };
    },
  };
}
