// Digests of a mesh's geometry. docs/auditing.md defines them; baselines depend on that not changing.
import { createHash } from 'node:crypto';
import { compare } from '../../kernel/index.js';
import { records } from '../bytes/chunks.js';
import { edgeStates, skeletonOf } from '../diagnose/skeleton.js';
import { representatives } from '../engine/shared/equal-points.js';
import type { Submission } from '../engine/survey/submission.js';

export interface Digests {
  readonly points: string;
  readonly edges: string;
}

function digestOf(count: number, value: (k: number) => number): string {
  const hash = createHash('sha256');
  for (const chunk of records(count, 8, (view, at, k) => view.setFloat64(at, value(k) + 0, true)))
    hash.update(chunk);
  return hash.digest('hex').slice(0, 32);
}

export function digestsOf(submission: Submission): Digests {
  const { survey } = submission;
  const { coords } = survey.mesh;
  const sorted = representatives(survey).sort((p, q) => compare(coords, p, q));
  const rank = new Uint32Array(survey.same.length);
  for (let k = 0; k < sorted.length; k++) rank[sorted[k]] = k;
  const ends = skeletonOf(survey, edgeStates(submission));
  const keys = new Float64Array(ends.length / 2)
    .map((_, k) => rank[ends[2 * k]] * sorted.length + rank[ends[2 * k + 1]])
    .sort();
  return {
    points: digestOf(2 * sorted.length, (k) => coords[2 * sorted[k >> 1] + (k & 1)]),
    edges: digestOf(keys.length, (k) => keys[k]),
  };
}
