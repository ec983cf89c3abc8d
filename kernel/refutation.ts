// The only source of refusals that are a verdict: the claimed mesh is a triangulation, and it has an illegal edge.
import type { Claim } from './claim.js';
import type { Darts } from './invariants.js';
import { type Evidence, isIllegal, judge, type Question } from './judgement.js';
import { attempt, Refusal } from './refusal.js';

const refuted = new WeakMap<Refusal, Claim>();

/** `judge`, for a claim with no flips. */
export function judgeOrRefute(claim: Claim, m: Darts, q: Question, e: Evidence): number {
  const result = attempt(() => judge(m, q, e));
  if (!(result instanceof Refusal)) return result;
  const isLast = result.precondition === 'no_dart_illegal';
  if (isLast && isIllegal(m, q, e, result.at as number)) refuted.set(result, claim);
  throw result;
}

/** Lets only this claim's refutation through as it is, since a caller's getter can throw that of another. */
export function attemptClaim<T>(claim: Claim, action: () => T): T | Refusal {
  return attempt(action, (refusal) => refuted.get(refusal) === claim);
}

/** Whether a refusal shows that the mesh is a triangulation as claimed, and that the dart `at` is illegal. */
export function isRefutation(refusal: Refusal): boolean {
  return refuted.has(refusal);
}
