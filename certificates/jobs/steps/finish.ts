// From the mesh that flips or a rebuild made to a repair's result: any further points, its caveats, and what it did to the ground.
import { makeCertificate } from '../../base/certificate.js';
import { chainsOf, grownNumbers, subdivided } from '../../base/growth.js';
import { type Remark, warning } from '../../base/remarks.js';
import type { Compared } from '../../diagnose/kept-edges.js';
import { inUsersTerms } from '../../diagnose/report.js';
import { type RiseAlong, type Terrain, terrainOf } from '../../diagnose/terrain.js';
import type { Submission } from '../../engine/survey/submission.js';
import { guessSurvey, type Survey, survey } from '../../engine/survey/survey.js';
import type { Admitted } from './admit.js';
import { onRemovedEdges } from './at-risk.js';
import { withCaveats } from './caveats.js';
import { madeConforming } from './conform.js';
import type { SplitOptions } from './fill-in.js';
import type { Rebuilt } from './rebuild.js';
import { held } from './requirement.js';
import type { Made } from './result.js';

export interface Mended extends Made {
  readonly rebuilt?: Rebuilt;
  readonly terrain?: Terrain;
  readonly riseAlong?: RiseAlong;
  readonly compared?: Compared;
  /** Where the certificate has none: the flips that lead to the mesh, or if points were added only how many there were. */
  readonly flips?: Uint32Array;
  readonly flipCount?: number;
}

const UNMEASURED = warning(
  'ground-unmeasured',
)`the mesh has heights, and how far this repair moves the ground could not be measured`;

export function finish(
  flipped: Mended,
  admitted: Admitted,
  submission: Submission,
  wasValid: boolean,
  { split }: SplitOptions,
): Mended {
  const { mesh, settings } = admitted;
  const { chart } = settings;
  const made = split && settings.require === 'conforming' ? withPoints(flipped, admitted) : flipped;
  const report = withCaveats(inUsersTerms(made.report, settings), admitted, submission, made.mesh);
  const { growth, z = mesh.z } = made.mesh;
  const before = wasValid ? onSamePoints(submission.survey, made) : undefined;
  const { remarks = z ? [UNMEASURED] : [], ...ground }: { remarks?: Remark[]; compared?: Compared } =
    before && z ? terrainOf(made.mesh.coords, z, before, surveyOf(made, before), chart !== undefined) : {};
  const known = growth || made.rebuilt ? undefined : ground.compared;
  report.remarks.push(
    ...remarks,
    ...onRemovedEdges(mesh, submission.survey, flipped.mesh, chart?.degrees, known),
  );
  const certificate = chart ? makeCertificate({ ...made.certificate, pole: chart.pole }) : made.certificate;
  const numbering = {
    points: growth ? grownNumbers(settings.numbering.points, growth) : settings.numbering.points,
  };
  return {
    ...held({ ...made, certificate, report }, { ...settings, numbering }),
    mesh: admitted.restore(made.mesh),
    ...ground,
  };
}

/** The kernel has found each triangle counter-clockwise, so the guess is right if no two points are equal. */
function surveyOf({ mesh, rebuilt }: Mended, { distinct, same }: Survey): Survey {
  return rebuilt || mesh.growth || distinct < same.length ? survey(mesh) : guessSurvey(mesh);
}

function withPoints(flipped: Mended, { mesh, settings }: Admitted): Mended {
  const z = flipped.mesh.z ?? (mesh.z && Float64Array.from(mesh.z));
  const { splitFlips, ...made } = madeConforming({ ...flipped, mesh: { ...flipped.mesh, z } }, settings);
  if (made.certified === flipped.certified) return flipped;
  return { ...made, rebuilt: flipped.rebuilt, flipCount: flipped.certificate.flips.length + splitFlips };
}

/** The old surface, cut at any new points. Undefined if their rounding spoils one of its slivers. */
function onSamePoints(before: Survey, { mesh }: Made): Survey | undefined {
  if (mesh.growth === undefined) return before;
  const cut = survey({ ...mesh, ...subdivided(before.corners, chainsOf(mesh.growth, before.same)) });
  return cut.clockwise + cut.degenerate.length === 0 ? cut : undefined;
}
