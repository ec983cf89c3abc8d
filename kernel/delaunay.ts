// Well-embedded triangulations, the Delaunay criterion (the paper's section 5) and the replay of flips.
import { BLOCK, blocks, type Dart, exd, type Fmap, type Hypermap, V } from './fmap.js';
import { requireInvariants } from './invariants.js';
import { Flip } from './operations.js';
import { circleSide } from './predicates.js';
import { attempt, Refusal } from './refusal.js';

declare const checked: unique symbol;
/** The paper's tri_map: a map with inv_Triangulation and isWellembed. Only `replay` changes it. */
export interface TriMap {
  readonly [checked]: true;
  readonly p_tri: Fmap;
  /** An edge with a 1 at either dart is never illegal: the outer face, filler and constraints. */
  readonly fixed: Uint8Array;
}

/** Takes the map over and leaves `source` empty, so that no operation on that can undo what was checked. */
export function tri_map(source: Hypermap, outer: Dart): TriMap {
  const fixed = attempt(() => requireInvariants(source, outer, true));
  if (fixed instanceof Refusal) {
    requireInvariants(source, outer, false); // A map that is no triangulation is refused as that.
    throw fixed;
  }
  const p_tri: Fmap = Object.assign(V(), source, { onePointPerVertex: true });
  Object.assign(source, V());
  return { p_tri, fixed } as TriMap;
}

/** Positive if x is illegal, zero if it is a tie. The faces of an edge that is not fixed are both ccw. */
function circleSideAt({ p_tri: m, fixed }: TriMap, x: number): number {
  const y = m.edge[x];
  if (fixed[x] !== 0 || fixed[y] !== 0) return -1;
  return circleSide(m.coords, m.site[x], m.site[y], m.site[m.face_1[x]], m.site[m.face_1[y]]);
}

export function illegal(t: TriMap, x: number): x is Dart {
  return exd(t.p_tri, x) && circleSideAt(t, x) > 0;
}

/** Flips each dart in turn. By the lemma `exchange`, flipping an illegal edge keeps both invariants. */
export function replay(t: TriMap, flips: ArrayLike<number>, count: number = flips.length): TriMap {
  for (let i = 0; i < count; i++) {
    const x = flips[i];
    if (!illegal(t, x)) throw new Refusal('illegal', x);
    Flip(t.p_tri as Hypermap, x);
  }
  return t;
}

const listed = new Int32Array(BLOCK);

/** The first illegal dart or else nil, and how many edges before it are ties. */
export function scan(t: TriMap): { illegalDart: number; ties: number } {
  let ties = 0;
  for (const [from, to] of blocks(t.p_tri.edge.length)) {
    for (let k = 0, count = listEdges(t.p_tri, from, to); k < count; k++) {
      const side = circleSideAt(t, listed[k]);
      if (side > 0) return { illegalDart: listed[k], ties };
      ties += Number(side === 0);
    }
  }
  return { illegalDart: 0, ties };
}

/** Each by its greater dart: the determinant is the same from both, and the lesser is then still in the cache. */
function listEdges({ edge }: Fmap, from: number, to: number): number {
  let count = 0;
  for (let x = from | 0; x !== to; x++) {
    listed[count] = x;
    // Stryker disable next-line EqualityOperator: no dart is its own twin.
    count += Number(edge[x] < x) - Number(edge[x] === 0); // Not a branch, which could not be predicted.
  }
  return count;
}

export function no_dart_illegal(t: TriMap): boolean {
  return scan(t).illegalDart === 0;
}
