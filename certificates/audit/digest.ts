// Digests of a mesh's geometry, and of a file's bytes. docs/auditing.md defines them; baselines depend on that not changing.

import { createHash } from 'node:crypto';
import { compare } from '../../kernel/index.js';
import { scramble } from '../base/hash.js';
import { records, toBytes } from '../bytes/chunks.js';
import { bytesOf, type Source } from '../bytes/source.js';
import { excusesOf } from '../diagnose/excuses.js';
import { edgeStates, skeletonOf } from '../diagnose/skeleton.js';
import { PointsAlong } from '../engine/segments/along.js';
import { rimOf } from '../engine/segments/region.js';
import { representatives } from '../engine/shared/equal-points.js';
import { NONE, next } from '../engine/shared/halfedges.js';
import type { Submission } from '../engine/survey/submission.js';
import type { Survey } from '../engine/survey/survey.js';
import type { Admitted } from '../jobs/steps/admit.js';

/** A baseline of version 1 has only the first two. */
export interface Digests {
  readonly points: string;
  readonly edges: string;
  readonly constraints?: string;
  /** For a mesh that is its own region and does not overlap. */
  readonly region?: string;
  /** For one that overlaps. */
  readonly triangles?: string;
  /** Four bytes for each piece of a constraint, in base64, unless there are too many. */
  readonly pieces?: string;
  /** For one that has heights. */
  readonly heights?: string;
}

const MOST_PIECES = 2000;
const MIB = 2 ** 20;

function digestOf(count: number, value: (k: number) => number): string {
  const hash = createHash('sha256');
  for (const chunk of records(count, 8, (view, at, k) => view.setFloat64(at, value(k) + 0, true)))
    hash.update(chunk);
  return hash.digest('hex').slice(0, 32);
}

export function bytesDigest(sources: readonly Source[]): string {
  const hash = createHash('sha256');
  for (const source of sources)
    for (let at = 0; at < source.size; at += MIB) hash.update(bytesOf(source, at, MIB));
  return hash.digest('hex').slice(0, 32);
}

/** `excuses` are the edges that would be illegal but for the mesh's own constraints, as `pieces` has them. */
export function digestsOf(
  submission: Submission,
  { mesh: { z }, settings }: Admitted,
  overlaps: boolean,
): { digests: Digests; excuses: string[] } {
  const { survey, outline, region } = submission;
  const { input, chart } = settings;
  const { excused } = excusesOf(
    survey,
    input?.meshConstraints ?? settings.pieces?.constraints ?? survey.mesh.constraints.length / 2,
  );
  // On the sphere nothing here may depend on the pole.
  const coords = chart?.degrees ?? survey.mesh.coords;
  const inFan = new Set(chart?.fan.map((p) => survey.same[p]));
  const rim = (ends: Uint32Array): Uint32Array =>
    ends.filter((p, k) => !(inFan.has(p) && inFan.has(ends[k ^ 1])));
  const sorted = representatives(survey).sort((p, q) => compare(coords, p, q));
  const rank = new Uint32Array(survey.same.length);
  for (let k = 0; k < sorted.length; k++) rank[sorted[k]] = k;
  const keysOf = (ends: ArrayLike<number>): Float64Array =>
    new Float64Array(ends.length / 2)
      .map((_, k) => rank[ends[2 * k]] * sorted.length + rank[ends[2 * k + 1]])
      .sort();
  const ofList = (list: ArrayLike<number>): string => digestOf(list.length, (k) => list[k]);

  const pieces = keysOf(piecesOf(survey, coords)).filter((key, k, all) => key !== all[k - 1]);
  const short = (key: number): number =>
    scramble(scramble(Math.floor(key / sorted.length)) + (key % sorted.length));
  const { overlay, cover } = outline ?? {};
  const asBytes = (keys: Float64Array): Buffer =>
    Buffer.from(toBytes(records(keys.length, 4, (view, at, k) => view.setInt32(at, short(keys[k]), true))));
  const ends = excused.flatMap((h) =>
    [survey.corners[h], survey.corners[next(h)]].sort((p, q) => rank[p] - rank[q]),
  );
  const digests = {
    points: digestOf(2 * sorted.length, (k) => coords[2 * sorted[k >> 1] + (k & 1)]),
    edges: ofList(keysOf(skeletonOf(survey, edgeStates(submission)))),
    constraints: ofList(pieces),
    ...(overlaps && { triangles: ofList(trianglesOf(survey.corners.map((p) => rank[p]))) }),
    ...(!overlaps && overlay && cover && !region && { region: ofList(keysOf(rim(rimOf(overlay, cover)))) }),
    ...(pieces.length > 0 && pieces.length <= MOST_PIECES && { pieces: asBytes(pieces).toString('base64') }),
    ...(z && {
      heights: ofList(
        heightsOf(
          z,
          survey.same.map((p) => rank[p]),
          sorted.length,
        ),
      ),
    }),
  };
  return { digests, excuses: hashesIn(asBytes(keysOf(ends))) };
}

/** The least and the greatest at each place. */
function heightsOf(z: ArrayLike<number>, ranks: Uint32Array, count: number): Float64Array {
  const bounds = new Float64Array(2 * count).map((_, k) => (k % 2 === 0 ? Infinity : -Infinity));
  for (const [p, k] of ranks.entries()) {
    bounds[2 * k] = Math.min(bounds[2 * k], z[p]);
    bounds[2 * k + 1] = Math.max(bounds[2 * k + 1], z[p]);
  }
  return bounds;
}

function hashesIn(pieces: Buffer): string[] {
  return pieces.toString('hex').match(/.{8}/g) ?? [];
}

function piecesIn({ pieces = '' }: Digests): Set<string> {
  return new Set(hashesIn(Buffer.from(pieces, 'base64')));
}

/** The constraints cut at every point that is on them, each piece from its lesser end. */
function piecesOf(survey: Survey, places: Float64Array): number[] {
  const { coords, constraints } = survey.mesh;
  const ends: number[] = [];
  if (constraints.length === 0) return ends;
  const along = new PointsAlong(coords, survey, constraints);
  // Where the last piece from each point went: nested constraints would repeat it very often.
  const lastEnd = new Int32Array(survey.same.length).fill(NONE);
  for (let c = 0; c < constraints.length; c += 2) {
    const run = along.of(c / 2);
    if (compare(places, constraints[c], constraints[c + 1]) > 0) run.reverse();
    for (let k = 1; k < run.length; k++) {
      if (lastEnd[run[k - 1]] !== run[k]) ends.push(run[k - 1], run[k]);
      lastEnd[run[k - 1]] = run[k];
    }
  }
  return ends;
}

function trianglesOf(ranks: Uint32Array): Uint32Array {
  for (let h = 0; h < ranks.length; h += 3) ranks.subarray(h, h + 3).sort();
  const order = new Uint32Array(ranks.length / 3)
    .map((_, t) => 3 * t)
    .sort((g, h) => ranks[g] - ranks[h] || ranks[g + 1] - ranks[h + 1] || ranks[g + 2] - ranks[h + 2]);
  return ranks.map((_, h) => ranks[order[Math.floor(h / 3)] + (h % 3)]);
}

/** Whether every piece of a constraint that there was is still there. With too many to list, any change is a loss. */
export function keepsConstraints(now: Digests, then: Digests): boolean {
  if (now.constraints === then.constraints || then.constraints === digestOf(0, Number)) return true;
  if (now.pieces === undefined || then.pieces === undefined) return false;
  const kept = piecesIn(now);
  return [...piecesIn(then)].every((piece) => kept.has(piece));
}

/** Whether one of them is by a piece of a constraint that was not there. */
export function hasNewExcuse(excuses: readonly string[], now: Digests, then: Digests): boolean {
  const known = piecesIn(then);
  return now.constraints !== then.constraints && excuses.some((piece) => !known.has(piece));
}
