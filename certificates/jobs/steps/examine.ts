// The whole report on an admitted mesh: its verdict, its caveats, and whether it meets the requirement.

import { compare, orientation } from '../../../kernel/index.js';
import { typedMesh } from '../../base/mesh.js';
import { countsOf, type Draft } from '../../diagnose/report.js';
import { NOTHING, prepare } from '../../engine/survey/submission.js';
import { survey } from '../../engine/survey/survey.js';
import type { Admitted } from './admit.js';
import { onIllegalEdges } from './at-risk.js';
import { withCaveats } from './caveats.js';
import { withCentres } from './centres.js';
import { withFidelity } from './fidelity.js';
import { type Inspected, inspect } from './inspect.js';
import { withRequirement } from './requirement.js';

export function examine(
  admitted: Admitted,
  found: Inspected = rightlyEmpty(admitted) ?? inspect(admitted.mesh, admitted.settings),
): Inspected {
  const { settings } = admitted;
  const judged = settings.input ? withFidelity(found, admitted, settings.input) : found;
  const report = withCaveats(withCentres(judged.report, admitted), admitted, judged.submission);
  if (settings.input === undefined)
    report.remarks.push(
      ...onIllegalEdges(admitted.mesh, found.submission.survey, found.illegal, settings.chart?.degrees),
    );
  return { ...judged, report: withRequirement(report, settings, judged.certified, () => judged.submission) };
}

/** Points on one line have no triangulation, so no triangles is right for them, and there is nothing to certify. */
function rightlyEmpty({ mesh, settings: { domain, input } }: Admitted): Inspected | undefined {
  if (input === undefined || mesh.triangles?.length !== 0) return undefined;
  const typed = typedMesh(mesh, true);
  const { coords } = typed;
  const points = [...Array(coords.length / 2).keys()];
  const other = points.find((p) => compare(coords, 0, p) !== 0) ?? 0;
  if (points.some((p) => orientation(coords, 0, other, p) !== 0)) return undefined;
  const submission = prepare(survey(typed), domain, NOTHING);
  const counts = countsOf(submission.survey);
  const report: Draft = {
    verdict: 'within-tolerance',
    passes: true,
    domain,
    counts,
    faults: {},
    findings: [],
    remarks: [],
  };
  return { report, submission };
}
