// Finishes a repair on the sphere that has left only edges which the projection's rounding makes illegal.

import { internalError } from '../../base/errors.js';
import { joined, type Mesh } from '../../base/mesh.js';
import type { Settings } from '../../base/options.js';
import { Subject } from '../../diagnose/findings.js';
import { illegalEdges } from '../../diagnose/illegal-edges.js';
import { Replay } from '../../engine/flips/replay.js';
import { endsOf } from '../../engine/shared/halfedges.js';
import { markEdges } from '../../engine/survey/chains.js';
import { NOTHING, type Submission, submissionOf } from '../../engine/survey/submission.js';
import { survey } from '../../engine/survey/survey.js';
import { submit } from '../submit.js';
import { type Made, resultOf } from './result.js';

/** The kernel has accepted the flips. It now certifies their result with those edges as constraints, which is no pass of the mesh. */
export function withTiesFixed(mesh: Mesh, settings: Settings, before: Submission, flips: Uint32Array): Made {
  const replay = new Replay(before.survey);
  for (const dart of flips) replay.flip(dart);
  const flipped = { ...before.survey.mesh, triangles: Uint32Array.from(replay.triangles().flat()) };
  const { survey: after, chains } = submissionOf(survey(flipped), 'outline', settings.onProgress);
  const [clear, all] = [settings.chart, undefined].map((chart) =>
    illegalEdges(
      new Subject(after, { ...settings, chart, maxFindings: 1 }),
      after.twins,
      markEdges(after.twins, chains),
    ),
  );
  if (clear.count > 0) throw internalError('the flips on the sphere left an illegal edge');
  const constraints = joined(flipped.constraints, endsOf(after, all.edges));
  const submission = submissionOf(survey({ ...flipped, constraints }), 'outline', settings.onProgress);
  const certified = submit(
    { coords: mesh.coords, triangles: flipped.triangles, constraints },
    settings,
    submission,
  );
  const made = resultOf(certified, flipped.constraints, submission, NOTHING);
  const counts = { ...made.report.counts, constraints: flipped.constraints.length / 2, ties: clear.ties };
  return { ...made, report: { ...made.report, verdict: 'within-tolerance', counts } };
}
