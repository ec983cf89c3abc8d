// What a region means for the segments that bound it, lie in it or leave it.
import { scramble } from '../../base/hash.js';
import { IndexList } from '../../base/lists.js';
import { uint8s } from '../../base/pool.js';
import { NONE, next, triangleOf } from '../shared/halfedges.js';
import type { Overlay } from './overlay.js';

/** Loops less the edges that they run along in both directions, as neighbouring polygons do. */
export function withoutSeams(loops: Uint32Array, same: Uint32Array): Uint32Array {
  const ends = loops.map((p) => same[p]);
  // An edge is counted at one of its copies: the last that found the count at 0. The table holds where that starts.
  const net = new Int32Array(ends.length / 2);
  const table = new Int32Array(2 ** (32 - Math.clz32(ends.length))).fill(NONE);
  const mask = table.length - 1;
  for (let k = 0; k < ends.length; k += 2) {
    const low = Math.min(ends[k], ends[k + 1]);
    const high = Math.max(ends[k], ends[k + 1]);
    if (low === high) continue;
    let slot = scramble(scramble(low + 1) ^ high) & mask;
    for (; table[slot] !== NONE; slot = (slot + 1) & mask) {
      const at = table[slot];
      if (Math.min(ends[at], ends[at + 1]) === low && Math.max(ends[at], ends[at + 1]) === high) break;
    }
    if (table[slot] === NONE || net[table[slot] / 2] === 0) table[slot] = k;
    net[table[slot] / 2] += ends[table[slot]] === ends[k] ? 1 : -1;
  }
  const edges = new IndexList();
  for (let k = 0; k < ends.length; k += 2) {
    for (let copies = net[k / 2]; copies > 0; copies--) {
      edges.push(ends[k]);
      edges.push(ends[k + 1]);
    }
  }
  return edges.view().slice();
}

/** The edges of the overlay's first `count` segments that have the region on both sides, and are no constraint. */
export function innerOutline({ twins, pieces }: Overlay, kept: ArrayLike<number>, count: number): number[] {
  const constrained = uint8s(twins.length);
  for (let k = 0; k < pieces.halfEdge.length; k++)
    if (pieces.segment[k] >= count) constrained[pieces.halfEdge[k]] = 1;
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
  if (constraints.length === 0) return { constraints, sources: [], dropped: [] };
  const inside = (h: number): boolean =>
    kept[triangleOf(h)] > 0 || (twins[h] >= 0 && kept[triangleOf(twins[h])] > 0);
  const remains = new Map<number, number[]>();
  const { segment, halfEdge } = pieces;
  for (let k = 0; k < segment.length; k++) {
    if (segment[k] >= first && !inside(halfEdge[k])) remains.set(segment[k] - first, []);
  }
  for (let k = 0; k < segment.length && remains.size > 0; k++) {
    if (inside(halfEdge[k])) remains.get(segment[k] - first)?.push(pieces.from[k], pieces.to[k]);
  }
  const ends = new IndexList();
  const sources: number[] = [];
  for (let c = 0; 2 * c < constraints.length; c++) {
    for (const p of remains.get(c) ?? [constraints[2 * c], constraints[2 * c + 1]]) ends.push(p);
    while (2 * sources.length < ends.length) sources.push(c);
  }
  return { constraints: ends.view().slice(), sources, dropped: [...remains.keys()].sort((a, b) => a - b) };
}

/** The edges that have kept triangles on their left and none on their right. */
export function rimOf({ corners, twins }: Overlay, kept: ArrayLike<number>): Uint32Array {
  const ends: number[] = [];
  for (let h = 0; h < twins.length; h++)
    if (kept[triangleOf(h)] > 0 && !(twins[h] >= 0 && kept[triangleOf(twins[h])] > 0))
      ends.push(corners[h], corners[next(h)]);
  return Uint32Array.from(ends);
}
