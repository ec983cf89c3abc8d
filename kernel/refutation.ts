// The only source of refusals that are a verdict: the claimed mesh is a triangulation, and it has an illegal edge.
import type { Darts } from './invariants.js';
import { type Evidence, isIllegal, judge, type Question } from './judgement.js';
import { attempt, isBelow, Refusal } from './refusal.js';

const refuted = new WeakMap<Refusal, symbol>();

/** `judge`, for a claim with no flips. */
export function judgeOrRefute(call: symbol, m: Darts, q: Question, e: Evidence): number {
  const result = attempt(() => judge(m, q, e));
  if (!(result instanceof Refusal)) return result;
  // No theorem says where a refusal is, and the one about isIllegal takes a whole number.
  const x = result.at as number;
  const isLast = result.precondition === 'no_dart_illegal';
  if (isLast && isBelow(x, m.outer) && isIllegal(m, q, e, x)) refuted.set(result, call);
  throw result;
}

/** Lets only this call's refutation through as it is, since a caller's getter can throw that of another. */
export function attemptClaim<T>(action: (call: symbol) => T): T | Refusal {
  const call = Symbol();
  return attempt(
    () => action(call),
    (refusal) => refuted.get(refusal) === call,
  );
}

/** Whether a refusal shows that the mesh is a triangulation as claimed, and that the dart `at` is illegal. */
export function isRefutation(refusal: Refusal): boolean {
  return refuted.has(refusal);
}
