// What the engine gives the kernel to go with a mesh: filler and hints.
import type { Domain, Hints } from '../../../kernel/index.js';
import { type Certificate, makeCertificate } from '../../base/certificate.js';
import { IndexList } from '../../base/lists.js';
import { joined, type TypedMesh } from '../../base/mesh.js';
import type { OnProgress } from '../../base/options.js';
import { uint32s, unshared } from '../../base/pool.js';
import { renamed } from '../shared/equal-points.js';
import { boundaryOf, next, unpaired } from '../shared/halfedges.js';
import { findChains } from './chains.js';
import { fillerOf, type Outline, outlineOf } from './outline.js';
import { pairHalfEdges } from './pairing.js';
import { partnersOf } from './partners.js';
import { guessSurvey, type Survey, weld } from './survey.js';

export const NOTHING: Uint32Array = new Uint32Array(0);

export interface Submission {
  readonly survey: Survey;
  readonly domain: Domain;
  readonly filler: Uint32Array;
  readonly chains: Uint32Array;
  readonly hints: Hints;
  /** The boundary is not one cycle, so the kernel is sure to refuse. */
  readonly hopeless: boolean;
  /** What the filler was made from, kept for the diagnosis. */
  readonly outline?: Outline;
  readonly region?: Uint32Array;
}

/** The submission that a guessed survey gives, under `hull`, if it is worth putting before the kernel. Takes `mesh` over. */
export function guessSubmission(mesh: TypedMesh): Submission | undefined {
  if (mesh.triangles.length === 0) return undefined;
  const guess = prepare(guessSurvey(mesh), 'hull', NOTHING);
  if (guess.hopeless) return undefined;
  // Euler's formula counts the corners. Any other points should be copies, which triangulators leave out.
  const corners = (guess.survey.reversed.length + guess.hints.boundary.length) / 2 + 1;
  if (corners === guess.survey.distinct) return guess;
  const welded = { ...guess.survey, ...weld(guess.survey.mesh) };
  return corners === welded.distinct ? prepare(welded, 'hull', NOTHING) : undefined;
}

/** Under `outline`, the filler is made here. */
export function submissionOf(survey: Survey, domain: Domain, onProgress: OnProgress): Submission {
  if (domain === 'hull') return prepare(survey, domain, NOTHING);
  const outline = outlineOf(survey, onProgress);
  const { filler, twins } = fillerOf(outline, survey);
  return { ...prepare(survey, domain, filler, { twins }), outline };
}

/** What is `known` already is not looked for again. Its `twins` are of the mesh and then the filler. */
export function prepare(
  survey: Survey,
  domain: Domain,
  filler: Uint32Array,
  known: { readonly twins?: Int32Array; readonly chains?: Uint32Array } = {},
): Submission {
  const { mesh, same, reversed } = survey;
  const corners = joined(survey.corners, filler);
  const twins = known.twins ?? (filler.length === 0 ? survey.twins : pairHalfEdges(corners, same.length));
  const chains = known.chains ?? findChains(mesh.coords, survey, same, mesh.constraints);
  const cycle = boundaryOf({ corners, twins }, same.length);
  const hints = {
    same: survey.distinct < same.length ? same : undefined,
    reversed,
    twins,
    boundary: new Uint32Array(cycle ?? unpaired(twins)),
    chains,
  };
  return { survey, domain, filler, chains, hints, hopeless: cycle === undefined };
}

/** Adds the hint that the claim of a region needs. */
export function withRegion(submission: Submission, segments: Uint32Array | undefined): Submission {
  if (segments === undefined) return submission;
  const { corners, same, mesh } = submission.survey;
  const { twins, boundary: hull } = submission.hints;
  const region = renamed(segments, same);
  const ends = new IndexList(uint32s(2 * region.length + 2));
  for (let k = 0; k < region.length; k++) ends.push(region[k]);
  // The kernel lists the mesh's boundary from outside: by the filler's half-edges, and then around the hull.
  const add = (h: number): void => {
    if (h < 0 || h >= corners.length) return;
    ends.push(corners[next(h)]);
    ends.push(corners[h]);
  };
  for (let h = corners.length; h < twins.length; h++) add(twins[h]);
  for (let k = 0; k < hull.length; k++) add(hull[k]);
  const partners = partnersOf(mesh.coords, ends.view());
  return { ...submission, region, hints: { ...submission.hints, partners } };
}

export function certificateOf(
  { survey, domain, filler, region }: Submission,
  flips: Uint32Array,
  pole?: Certificate['pole'],
): Certificate {
  const { coords, constraints } = survey.mesh;
  const welded = renamed(constraints, survey.same);
  return makeCertificate({
    domain,
    coords: unshared(coords),
    triangles: unshared(survey.corners),
    constraints: unshared(welded),
    filler: unshared(filler),
    flips,
    region: region && unshared(region),
    pole,
  });
}
