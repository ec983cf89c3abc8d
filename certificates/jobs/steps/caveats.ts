// What must be said beside a verdict, because the user may have meant another question.

import { orientation } from '../../../kernel/index.js';
import type { Mesh } from '../../base/mesh.js';
import type { Settings } from '../../base/options.js';
import { axesOf, turned, UPRIGHT } from '../../base/planes.js';
import { joinedBy, note, option, phrase, type Remark, warning } from '../../base/remarks.js';
import { counted, thousands } from '../../base/words.js';
import { precisionNotes } from '../../diagnose/precision.js';
import { type Draft, passes } from '../../diagnose/report.js';
import { markEdges } from '../../engine/survey/chains.js';
import type { Submission } from '../../engine/survey/submission.js';
import type { Admitted } from './admit.js';
import { requireClearArcs } from './arcs.js';
import { inspect } from './inspect.js';
import { tears } from './tears.js';

/** `judged` is the mesh that the report is on: the admitted one, or what a repair made of it. */
export function withCaveats(
  report: Draft,
  admitted: Admitted,
  submission: Submission,
  judged: Mesh = admitted.mesh,
): Draft {
  const { mesh, settings } = admitted;
  if (settings.chart && report.verdict !== 'invalid')
    requireClearArcs(submission.survey, settings.chart, settings.numbering);
  const otherPlane = report.verdict === 'invalid' ? betterPlane(report, admitted) : undefined;
  const remarks = [
    ...(otherPlane
      ? [
          note(
            'other-plane',
            otherPlane,
          )`${option('plane', otherPlane.plane)} judges ${axesOf(otherPlane.plane)}, where the verdict is ${otherPlane.verdict}`,
        ]
      : []),
    ...admitted.remarks,
    ...report.remarks,
    ...(otherPlane ? [] : tears(submission.survey, mesh.z)),
    ...(mesh.precision === 'single' && !otherPlane ? precisionNotes(report.findings) : []),
    ...(mesh.precision === 'declared-single' && !settings.input?.strict
      ? otherRounding(report, judged, settings)
      : []),
    ...(passes(report.verdict) ? littleJudged(submission, mesh.regionBoundaries ?? 0, settings) : []),
  ];
  return { ...report, remarks, ...(otherPlane && { otherPlane }) };
}

function quietly(mesh: Mesh, settings: Settings): Draft {
  return inspect(mesh, { ...settings, maxFindings: 1 }).report;
}

function betterPlane({ outlineVerdict }: Draft, { mesh, settings }: Admitted): Draft['otherPlane'] {
  if (mesh.z === undefined || mesh.plane !== undefined || settings.input || settings.chart || settings.pieces)
    return undefined;
  for (const plane of UPRIGHT) {
    const view = { ...mesh, ...turned(mesh, plane) };
    if (!couldTile(view)) continue;
    const other = quietly(view, settings);
    const sound = other.verdict !== 'invalid' || (other.outlineVerdict !== undefined && !outlineVerdict);
    const verdict = other.outlineVerdict ?? other.verdict;
    if (sound) return { plane, verdict, domain: other.outlineVerdict ? 'outline' : other.domain };
  }
  return undefined;
}

/** Spares a large terrain two more diagnoses: seen from the side, its triangles turn both ways. */
function couldTile({ coords, triangles }: Mesh): boolean {
  const points = Float64Array.from(coords);
  const first = orientation(points, triangles[0], triangles[1], triangles[2]);
  for (let h = 0; h < triangles.length; h += 3) {
    const turn = orientation(points, triangles[h], triangles[h + 1], triangles[h + 2]);
    if (turn === 0 || (turn !== first && triangles.length > 60_000)) return false;
  }
  return true;
}

function otherRounding({ verdict }: Draft, mesh: Mesh, settings: Settings): Remark[] {
  const coords = Float64Array.from(mesh.coords).map(Math.fround);
  if (coords.every((value, i) => value === mesh.coords[i]) || !coords.every(Number.isFinite)) return [];
  const other = quietly({ ...mesh, coords }, settings).verdict;
  if (other === verdict) return [];
  return [
    warning('declared-single', {
      verdict: other,
    })`the file declares 32-bit floats, and its decimals are judged as written; rounded to 32 bits, as other readers take them, the verdict is ${other}: ${option('float32', true)} reads them so`,
  ];
}

/** A fixed edge is never illegal, so with nearly all of them fixed a pass says next to nothing. */
function littleJudged(
  { survey: { twins, mesh }, chains }: Submission,
  regionBoundaries: number,
  { pieces }: Settings,
): Remark[] {
  if (chains.length === 0 || pieces?.constraints === 0) return [];
  const marks = markEdges(twins, chains);
  let [inner, fixed] = [0, 0];
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] < h || (pieces && twins[h] >= 3 * pieces.triangles)) continue;
    inner++;
    fixed += marks[h];
  }
  if (fixed === 0 || fixed < 0.9 * inner) return [];
  const causes = [
    ...(regionBoundaries > 0 ? [phrase`${option('regions', false)} judges those between regions`] : []),
    ...(fixed > regionBoundaries && mesh.constraints.length > 0
      ? [phrase`${option('lines', false)} judges those on the file's lines`]
      : []),
  ];
  const left = fixed === inner ? 'none' : `only ${thousands(inner - fixed)}`;
  return [
    warning('little-judged', {
      inner,
      fixed,
    })`of ${counted(inner, 'inner edge')} ${left} could be judged, since constraints fix the rest: ${joinedBy('; ', causes)}`,
  ];
}
