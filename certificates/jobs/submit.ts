// The one way from a caller's mesh to the kernel.

import { Certified, type Claim, certify, type Hints, Refusal } from '../../kernel/index.js';
import { type Claimed, type TypedMesh, typedMesh } from '../base/mesh.js';
import type { Settings } from '../base/options.js';
import { isCut, type Pieces } from '../base/options.js';
import { guessSubmission, type Submission, submissionOf, withRegion } from '../engine/survey/submission.js';
import { survey } from '../engine/survey/survey.js';

/**
 * `claimed` is the caller's own mesh. The engine works on a copy and never sees it, so that no bug there can
 * change what is claimed: of the engine's work the kernel gets only filler, flips and hints.
 */
export function submit(
  claimed: Claimed,
  { domain, onProgress, pieces }: Settings,
  { filler, hints }: Submission,
  flips: ArrayLike<number> = [],
): Certified | Refusal {
  onProgress({ phase: 'certifying' });
  if (pieces && runsThroughAFace(pieces, hints)) return new Refusal('constraint');
  const { coords, triangles, constraints, region } = claimed;
  return certify({ domain, coords, triangles, constraints: constraints ?? [], filler, flips, region }, hints);
}

/** Each cut is a constraint of ours, from either side. One that the chains take a third time lies on the user's too, and is no edge of theirs. */
function runsThroughAFace(pieces: Pieces, { chains, twins }: Submission['hints']): boolean {
  let cuts = 0;
  for (let k = 0; k < chains.length; k++) cuts += Number(isCut(pieces, twins as Int32Array, chains[k]));
  return cuts > 2 * (pieces.faceOf.length - pieces.faces.ends.length);
}

/** Darts are numbered by the order of a certificate's corners, so here no triangle may be turned over. */
export function submitCertificate(certificate: Claim, hints: Hints): Certified | Refusal {
  return certify(certificate, { ...hints, reversed: undefined });
}

export interface Attempt {
  readonly submission: Submission;
  /** Both are undefined if `flipsFor` gave up, so that the kernel was not asked. */
  readonly flips?: Uint32Array;
  readonly result?: Certified | Refusal;
}

/**
 * Offers the kernel a guessed submission, which costs a third and is right for most meshes; and then, unless the
 * answer has shown the guess to be right, one that is sure. The attempt returned is fit to be diagnosed.
 */
export function submitInTurn(
  claimed: Claimed,
  settings: Settings,
  flipsFor: (submission: Submission) => Uint32Array | undefined = () => new Uint32Array(0),
): Attempt {
  const { domain, onProgress } = settings;
  const offer = (submission: Submission): Attempt => {
    const flips = flipsFor(submission);
    return { submission, flips, result: flips && submit(claimed, settings, submission, flips) };
  };
  onProgress({ phase: 'pairing' });
  const copy = (): TypedMesh => typedMesh(claimed, settings.input !== undefined);
  // Making filler needs points that are known to be distinct.
  const guess = domain === 'hull' ? guessSubmission(copy()) : undefined;
  const first = guess && offer(guess);
  if (first && (Certified.is(first.result) || first.result?.precondition === 'no_dart_illegal')) return first;

  const sure = withRegion(submissionOf(survey(copy()), domain, onProgress), claimed.region);
  const { distinct, clockwise } = sure.survey;
  const isRepeat = distinct === guess?.survey.distinct && clockwise === guess.survey.clockwise;
  return isRepeat ? { ...first, submission: sure } : offer(sure);
}
