// Finds each half-edge's opposite, in expected linear time.
import { IndexList } from '../lists.js';
import { NONE, next } from './halfedges.js';
import { scramble, tableSize } from './hash.js';

/** No more half-edges than this wait at one point, so a vertex of huge degree costs no long searches. */
const LONGEST_WAIT = 24;

/**
 * A half-edge waits in a list at its lesser end until its opposite comes. The lists are threaded through
 * the result itself: while h waits, twins[h] is ~(the next in its list, plus 1), which is negative.
 */
export function pairHalfEdges(corners: Uint32Array, pointCount: number): Int32Array {
  const twins = new Int32Array(corners.length);
  const first = new Int32Array(pointCount); // A half-edge plus 1; 0 ends a list.
  let crowded = false;
  for (let h = 0; h < corners.length; h++) {
    const from = corners[h];
    const to = corners[next(h)];
    const lesser = Math.min(from, to);
    let before = NONE;
    let other = first[lesser] - 1;
    let waiting = 0;
    while (other !== NONE && (corners[other] !== to || corners[next(other)] !== from)) {
      before = other;
      other = ~twins[other] - 1;
      waiting++;
    }
    if (other !== NONE) {
      if (before === NONE) first[lesser] = ~twins[other];
      else twins[before] = twins[other];
      twins[other] = h;
      twins[h] = other;
    } else if (waiting < LONGEST_WAIT) {
      twins[h] = ~first[lesser];
      first[lesser] = h + 1;
    } else {
      twins[h] = NONE;
      crowded = true;
    }
  }
  const left = new IndexList();
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] < 0) {
      twins[h] = NONE;
      left.push(h);
    }
  }
  if (crowded) pairByHash(corners, twins, left.view());
  return twins;
}

function pairByHash(corners: Uint32Array, twins: Int32Array, left: Uint32Array): void {
  const first = new Int32Array(tableSize(left.length)); // A position in `left` plus 1; 0 ends a list.
  const after = new Int32Array(left.length);
  const bucket = (from: number, to: number): number => scramble(scramble(from) ^ to) & (first.length - 1);
  for (let k = 0; k < left.length; k++) {
    const h = left[k];
    const from = corners[h];
    const to = corners[next(h)];
    const wanted = bucket(to, from);
    let before = 0;
    let at = first[wanted];
    while (at !== 0 && (corners[left[at - 1]] !== to || corners[next(left[at - 1])] !== from)) {
      before = at;
      at = after[at - 1];
    }
    if (at === 0) {
      after[k] = first[bucket(from, to)];
      first[bucket(from, to)] = k + 1;
    } else {
      if (before === 0) first[wanted] = after[at - 1];
      else after[before - 1] = after[at - 1];
      twins[h] = left[at - 1];
      twins[left[at - 1]] = h;
    }
  }
}
