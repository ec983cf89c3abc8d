// Well-embedded triangulations, the Delaunay criterion (the paper's section 5) and the replay of flips.
import { type Dart, exd, type Fmap, type Hypermap, V } from './fmap.js';
import { outerFace, requireTriangulation, requireWellembed } from './invariants.js';
import { Flip } from './operations.js';
import { circleSide } from './predicates.js';
import { Refusal } from './refusal.js';

declare const checked: unique symbol;
/** The paper's tri_map: a map with inv_Triangulation and isWellembed. Only `replay` changes it. */
export interface TriMap {
  readonly [checked]: true;
  readonly p_tri: Fmap;
  /** An edge with a 1 at either dart is never illegal: the outer face, filler and constraints. */
  readonly fixed: Uint8Array;
}

/** Takes the map over and leaves `source` empty, so that no older reference can undo what was checked. */
export function tri_map(source: Hypermap, outer: Dart): TriMap {
  const fixed = outerFace(source, outer);
  requireTriangulation(source, fixed);
  requireWellembed(source, outer, fixed);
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

/** The first illegal dart or else nil, and how many edges before it are ties. */
export function scan(t: TriMap): { illegalDart: number; ties: number } {
  const { edge } = t.p_tri;
  let ties = 0;
  // Stryker disable EqualityOperator: past the end `fixed` does not hold 0, and no dart is its own twin.
  for (let x = 1; x < edge.length; x++) {
    // The determinant is the same from both darts, and from the greater the other is still in the cache.
    if (edge[x] === 0 || edge[x] > x) continue;
    // Stryker restore EqualityOperator
    const side = circleSideAt(t, x);
    if (side > 0) return { illegalDart: x, ties };
    if (side === 0) ties++;
  }
  return { illegalDart: 0, ties };
}

export function no_dart_illegal(t: TriMap): boolean {
  return scan(t).illegalDart === 0;
}
