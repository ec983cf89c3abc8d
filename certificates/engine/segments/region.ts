// What a region means for the segments that bound it, lie in it or leave it.

import { next, triangleOf } from '../shared/halfedges.js';
import { markEdges } from '../survey/chains.js';
import type { Overlay } from './overlay.js';

/** Loops less the edges that they run along in both directions, as neighbouring polygons do. */
export function withoutSeams(loops: Uint32Array, same: Uint32Array): Uint32Array {
  const net = new Map<number, number>();
  for (let k = 0; k < loops.length; k += 2) {
    const [from, to] = [same[loops[k]], same[loops[k + 1]]];
    const key = Math.min(from, to) * same.length + Math.max(from, to);
    const count = (net.get(key) ?? 0) + Math.sign(to - from);
    if (count === 0) net.delete(key);
    else net.set(key, count);
  }
  const edges = Array.from(net, ([key, count]) => {
    const ends = [Math.floor(key / same.length), key % same.length];
    return Array<number[]>(Math.abs(count)).fill(count > 0 ? ends : ends.reverse());
  });
  return Uint32Array.from(edges.flat(2));
}

/** The edges of the overlay's first `count` segments that have the region on both sides, and are no constraint. */
export function innerOutline({ twins, pieces }: Overlay, kept: ArrayLike<number>, count: number): number[] {
  const constrained = markEdges(
    twins,
    pieces.halfEdge.filter((_, k) => pieces.segment[k] >= count),
  );
  const inner = (h: number): boolean =>
    constrained[h] === 0 && twins[h] >= 0 && kept[triangleOf(h)] > 0 && kept[triangleOf(twins[h])] > 0;
  const ends: number[] = [];
  for (let k = 0; k < pieces.halfEdge.length; k++)
    if (inner(pieces.halfEdge[k])) ends.push(pieces.from[k], pieces.to[k]);
  return ends;
}

/** The constraints less what lies outside the kept triangles. They are the overlay's segments from `first` on. */
export function clipped(
  { twins, pieces }: Overlay,
  kept: ArrayLike<number>,
  constraints: Uint32Array,
  first: number,
): { constraints: Uint32Array; sources: number[]; dropped: number[] } {
  const inside = (h: number): boolean =>
    kept[triangleOf(h)] > 0 || (twins[h] >= 0 && kept[triangleOf(twins[h])] > 0);
  const remains = new Map<number, number[]>();
  for (const [k, h] of pieces.halfEdge.entries()) {
    if (pieces.segment[k] >= first && !inside(h)) remains.set(pieces.segment[k] - first, []);
  }
  for (const [k, h] of pieces.halfEdge.entries()) {
    if (inside(h)) remains.get(pieces.segment[k] - first)?.push(pieces.from[k], pieces.to[k]);
  }
  const lists = Array.from(
    { length: constraints.length / 2 },
    (_, c) => remains.get(c) ?? [constraints[2 * c], constraints[2 * c + 1]],
  );
  return {
    constraints: Uint32Array.from(lists.flat()),
    sources: lists.flatMap((list, c) => Array<number>(list.length / 2).fill(c)),
    dropped: [...remains.keys()].sort((a, b) => a - b),
  };
}

/** The edges that have kept triangles on their left and none on their right. */
export function rimOf({ corners, twins }: Overlay, kept: ArrayLike<number>): Uint32Array {
  const ends: number[] = [];
  for (let h = 0; h < twins.length; h++)
    if (kept[triangleOf(h)] > 0 && !(twins[h] >= 0 && kept[triangleOf(twins[h])] > 0))
      ends.push(corners[h], corners[next(h)]);
  return Uint32Array.from(ends);
}
