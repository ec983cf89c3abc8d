// Well-embedded triangulations, illegal edges (the paper's section 5) and the replay of flips, on any Fmap.
import * as unchecked from './flips.js';
import { cA, cF, type Dart, exd, type Fmap, type Hypermap, V, zero } from './fmap.js';
import { fs_darts } from './fset.js';
import { type Darts, requireWellembedded } from './invariants.js';
import { type Evidence, judgeTriangulation, type Question } from './judgement.js';
import { byFaces, faceOf, fmapOf } from './numbering.js';
import { attempt, inOldNumbers, Refusal } from './refusal.js';

function requireTriangulation(m: Fmap, outer: Dart): void {
  if (!exd(m, outer)) throw new Refusal('index', outer);
  const isOuter = faceOf(m, outer);
  for (const x of fs_darts(m).fs_enum()) {
    const y = cA(m, zero, x);
    if (y === x || cA(m, zero, y) !== x) throw new Refusal('isMap', x);
    if (cF(m, x) === y) throw new Refusal('isPoly', y); // Then y is alone in its vertex.
    if (!isOuter[x] && (cF(m, x) === x || cF(m, cF(m, cF(m, x))) !== x))
      throw new Refusal('isTriangulation', x);
  }
}

declare const triangular: unique symbol;
export type Triangular = { readonly [triangular]: true };

export function inv_Triangulation<M extends Fmap>(m: M, outer: Dart): m is M & Triangular {
  return !(attempt(() => requireTriangulation(m, outer)) instanceof Refusal);
}

export function isWellembed(m: Fmap & Triangular, outer: Dart): boolean {
  return !(attempt(() => tri_map(Object.assign(V(), m), outer)) instanceof Refusal);
}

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
  requireTriangulation(source, outer);
  const [darts, numbers] = byFaces(source, outer);
  inOldNumbers(numbers, () => requireWellembedded(darts));
  const p_tri: Fmap = Object.assign(V(), source, { onePointPerVertex: true });
  Object.assign(source, V());
  return { p_tri, fixed: faceOf(p_tri, outer) } as TriMap;
}

/** The same for a claim's map, whose arrays it takes over. Here the judgement checks both invariants. */
export function tri_mapOf(darts: Darts, q: Question, e: Evidence): TriMap {
  // This clears the twin of nil, so it comes first: the theorem is about the arrays as they are judged.
  const p_tri: Fmap = fmapOf(darts);
  const links = judgeTriangulation(darts, q, e);
  const fixed = new Uint8Array(darts.edge.length);
  fixed.fill(1, q.corners.length + 1);
  for (const x of e.chains.subarray(0, links)) fixed[x] = 1;
  p_tri.onePointPerVertex = true;
  return { p_tri, fixed } as TriMap;
}

export function illegal(t: TriMap, x: number): x is Dart {
  return unchecked.illegal(t.p_tri, t.fixed, x);
}

export function no_dart_illegal(t: TriMap): boolean {
  return !t.fixed.some((_, x) => illegal(t, x));
}

/** Flips each dart in turn, or refuses the first that is not illegal. */
export function replay(t: TriMap, flips: ArrayLike<number>, count: number = flips.length): TriMap {
  t.p_tri.succ = null;
  unchecked.replay(t.p_tri, t.fixed, flips, count);
  return t;
}
