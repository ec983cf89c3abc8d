// Split, Merge and Flip (the paper's section 4) and the replay of flips (its section 5), on arrays. Proved.
// As in the paper, the operations' preconditions stand apart: operations.ts tests them, and replay has no need to.
import { circleSide, type Index } from './predicates.js';
import { Refusal } from './refusal.js';

/** It shares no memory with any other array that a function is given. */
export type Writable = Int32Array;

/** cA and cA_1 at zero, cF and cF_1, and which point of `coords` a dart is at. An absent dart has nil in each. */
export interface Links {
  readonly edge: Writable;
  readonly edge_1: Writable;
  readonly face: Writable;
  readonly face_1: Writable;
  readonly site: Writable;
  readonly coords: Float64Array;
}

const zero = 0;
const one = 1;

export function exd(m: Links, x: Index): boolean {
  return Number.isInteger(x) && 0 <= x && x < m.edge.length && m.edge[x] !== 0;
}

export function cA(m: Links, k: Index, x: Index): Index {
  return k === zero ? m.edge[x] : m.edge_1[m.face_1[x]];
}

export function cA_1(m: Links, k: Index, x: Index): Index {
  return k === zero ? m.edge_1[x] : m.face[m.edge[x]];
}

export function cF(m: Links, x: Index): Index {
  return m.face[x];
}

function swapInFaces(m: Links, x: Index, y: Index): Links {
  const afterX = m.face[x];
  const afterY = m.face[y];
  m.face[x] = afterY;
  m.face[y] = afterX;
  m.face_1[afterY] = x;
  m.face_1[afterX] = y;
  return m;
}

/** Cuts the k-orbit after x and after y: they exchange their successors. */
export function Split(m: Links, k: Index, x: Index, y: Index): Links {
  if (k !== zero) return swapInFaces(m, m.face_1[x], m.face_1[y]);
  const afterX = m.edge[x];
  const afterY = m.edge[y];
  m.edge[x] = afterY;
  m.edge[y] = afterX;
  m.edge_1[afterY] = x;
  m.edge_1[afterX] = y;
  return swapInFaces(m, afterX, afterY);
}

/** Joins two k-orbits so that y follows x. The exchange that cuts one orbit joins two. */
export function Merge(m: Links, k: Index, x: Index, y: Index): Links {
  return Split(m, k, x, cA_1(m, k, y));
}

/**
 *        r                 r        x ran from p to q, and its twin y from q to p.
 *      /   \             / | \      Now x runs from r to s, and y from s to r.
 *     p--x->q     =>    p  x  q     xff is the dart at r in x's face; yff the one at s in y's.
 *      \   /             \ v /
 *        s                 s
 */
export function Flip(m: Links, x: Index): Links {
  const y = cA(m, zero, x);
  const x_1 = cA_1(m, one, x);
  const y_1 = cA_1(m, one, y);
  const xff = cF(m, y_1);
  const yff = cF(m, x_1);
  const r = m.site[xff];
  const s = m.site[yff];
  Split(m, one, x, x_1);
  Split(m, one, y, y_1);
  Merge(m, one, xff, x);
  Merge(m, one, yff, y);
  m.site[x] = r;
  m.site[y] = s;
  return m;
}

/** The faces of an edge that is not fixed are both ccw. */
export function illegal(m: Links, fixed: Uint8Array, x: Index): boolean {
  if (!exd(m, x)) return false;
  const y = cA(m, zero, x);
  if (fixed[x] !== 0 || fixed[y] !== 0) return false;
  return circleSide(m.coords, m.site[x], m.site[y], m.site[m.face_1[x]], m.site[m.face_1[y]]) > 0;
}

/** Flips each dart in turn. By the lemma `exchange`, flipping an illegal edge keeps both invariants. */
export function replay(m: Links, fixed: Uint8Array, flips: ArrayLike<Index>, count: Index): Links {
  for (let i = 0; i < count; i++) {
    const x = flips[i];
    if (!illegal(m, fixed, x)) throw new Refusal('illegal', x);
    Flip(m, x);
  }
  return m;
}
