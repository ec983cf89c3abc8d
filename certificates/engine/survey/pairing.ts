// Finds each half-edge's opposite, in linear time whatever the order of the triangles or the degree of a vertex.
//
// Triangulators list neighbours close together, so most opposites are still in a table of recent edges that is
// small enough to stay in the cache. A newer edge simply replaces an older one. Those that were replaced too soon
// are far closer together in the list of what is left, and get a second chance. The rest are sorted.

import { tableSize } from '../../base/hash.js';
import { int32s, uint32s } from '../../base/pool.js';
import { join, NONE, next } from '../shared/halfedges.js';

export function pairHalfEdges(corners: Uint32Array, pointCount: number): Int32Array {
  const twins = int32s(corners.length);
  findEarlier(corners, twins);
  const left = withoutTwins(twins, mirror(twins));
  pairByPoint(corners, twins, pairAgain(corners, twins, left), pointCount);
  return twins;
}

function recentSize(halfEdges: number): number {
  return tableSize(Math.min(24 * Math.sqrt(halfEdges), halfEdges / 3));
}

/** Gives the later half-edge of a pair its twin, and the others NONE. */
function findEarlier(corners: Uint32Array, twins: Int32Array): void {
  const size = recentSize(corners.length);
  const recent = int32s(3 * size);
  const shift = Math.clz32(size) + 1;
  for (let h = 0; h < corners.length; h += 3) {
    const a = corners[h] | 0;
    const b = corners[h + 1] | 0;
    const c = corners[h + 2] | 0;
    twins[h] = meet(recent, shift, h, a, b);
    twins[h + 1] = meet(recent, shift, h + 1, b, c);
    twins[h + 2] = meet(recent, shift, h + 2, c, a);
  }
}

/** Takes the opposite of h out of the table, or else puts h in. An entry is a half-edge plus 1, and its ends. */
function meet(recent: Int32Array, shift: number, h: number, from: number, to: number): number {
  const slot = 3 * ((Math.imul(from + to, 0x9e3779b1) + Math.imul(from ^ to, 0x7feb352d)) >>> shift);
  const other = recent[slot];
  // All ones if they are opposite, and otherwise 0. A branch here would be mispredicted every other time.
  const found = ((((recent[slot + 1] ^ to) | (recent[slot + 2] ^ from)) - 1) & (0 - other)) >> 31;
  recent[slot] = (h + 1) & ~found;
  recent[slot + 1] = from;
  recent[slot + 2] = to;
  return (other & found) - 1;
}

/**
 * Gives the earlier half-edges their twins too, and counts the pairs. In the loop that finds them, each look
 * at the table would have to wait until the place of this write was known.
 */
function mirror(twins: Int32Array): number {
  let pairs = 0;
  for (let h = 0; h < twins.length; h++) {
    const twin = twins[h];
    const none = twin >> 31;
    twins[(twin & ~none) | (h & none)] = h | none;
    pairs += 1 + none;
  }
  return pairs;
}

function withoutTwins(twins: Int32Array, pairs: number): Uint32Array {
  const left = uint32s(twins.length - 2 * pairs);
  // A call of indexOf pays only if it passes over many.
  if (32 * left.length < twins.length)
    for (let h = -1, k = 0; k < left.length; k++) left[k] = h = twins.indexOf(NONE, h + 1);
  else for (let h = 0, k = 0; k < left.length; k += twins[h++] >>> 31) left[k] = h;
  return left;
}

/** Takes the list over, and returns what is left of it. */
function pairAgain(corners: Uint32Array, twins: Int32Array, edges: Uint32Array): Uint32Array {
  const size = recentSize(edges.length);
  const recent = int32s(3 * size);
  const shift = Math.clz32(size) + 1;
  // The ends get other numbers, or else the edges that shared an entry would share one again.
  const renamed = (h: number): number => Math.imul(corners[h], 0x2c1b3c6d) & 0xfffffff;
  for (let k = 0; k < edges.length; k++) {
    const h = edges[k] | 0;
    join(twins, h, meet(recent, shift, h, renamed(h), renamed(next(h))));
  }
  let count = 0;
  for (let k = 0; k < edges.length; k++) if (twins[edges[k]] === NONE) edges[count++] = edges[k];
  return edges.subarray(0, count);
}

/** Sorts half-edges by their lesser ends. Those of one point are then matched by their greater ends. */
function pairByPoint(corners: Uint32Array, twins: Int32Array, edges: Uint32Array, pointCount: number): void {
  const starts = int32s(pointCount + 1);
  for (let k = 0; k < edges.length; k++) starts[Math.min(corners[edges[k]], corners[next(edges[k])])]++;
  for (let p = 0; p < pointCount; p++) starts[p + 1] += starts[p];
  // Pairs: a half-edge, and twice its greater end plus 1 if it leaves that end.
  const sorted = int32s(2 * edges.length);
  for (let k = 0; k < edges.length; k++) {
    const from = corners[edges[k]];
    const to = corners[next(edges[k])];
    const at = --starts[Math.min(from, to)];
    sorted[2 * at] = edges[k];
    sorted[2 * at + 1] = 2 * Math.max(from, to) + Number(from > to);
  }
  // For each greater end, a stack of the half-edges that wait there: positions plus 1, linked by `below`.
  const waiting = int32s(pointCount);
  const below = int32s(edges.length);
  for (let p = 0; p < pointCount; p++) {
    for (let at = starts[p]; at < starts[p + 1]; at++) {
      const end = sorted[2 * at + 1];
      const top = waiting[end >> 1] - 1;
      if (top >= starts[p] && sorted[2 * top + 1] !== end) {
        twins[sorted[2 * at]] = sorted[2 * top];
        twins[sorted[2 * top]] = sorted[2 * at];
        waiting[end >> 1] = below[top];
      } else {
        below[at] = top + 1;
        waiting[end >> 1] = at + 1;
      }
    }
  }
}
