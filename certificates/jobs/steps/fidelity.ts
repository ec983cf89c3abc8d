// Holds a mesh to what else its input says: by warnings, or under `strict` by the verdict.

import type { Input } from '../../base/options.js';
import { note, option, type Remark, warning } from '../../base/remarks.js';
import { counted } from '../../base/words.js';
import { addedPoints, changedHeights, lostPoints, reversedTriangles } from '../../diagnose/departures.js';
import { excusesOf } from '../../diagnose/excuses.js';
import { type Found, Subject } from '../../diagnose/findings.js';
import { passes, withoutUnique } from '../../diagnose/report.js';
import { next } from '../../engine/shared/halfedges.js';
import type { Admitted } from './admit.js';
import { type Inspected, inspect } from './inspect.js';

export function withFidelity(found: Inspected, admitted: Admitted, input: Input): Inspected {
  const { survey } = found.submission;
  const subject = new Subject(survey, admitted.settings);
  const { added, excused } = excusesOf(survey, input.meshConstraints);
  const heights = changedHeights(subject, input);
  const judged = input.strict
    ? withFaults(unexcused(found, admitted, input), [
        addedPoints(subject, input),
        heights,
        reversedTriangles(subject),
      ])
    : found;
  const mayLose = input.snapped && judged.report.verdict !== 'invalid';
  const { report, ...rest } = mayLose ? withFaults(judged, [lostPoints(subject, input)]) : judged;
  const counts = { ...report.counts, addedPoints: input.added.length, addedConstraints: added };
  const remarks = input.strict ? [] : leniencies(subject, input, excused, heights);
  // Where a mesh may choose its points or its constraints, other answers are right too.
  const hasChosen = input.snapped !== undefined || input.added.length > 0 || counts.constraints > 0;
  return {
    ...rest,
    report: {
      ...(hasChosen || input.domain !== 'hull' ? withoutUnique(report) : report),
      ...(input.snapped && { snapped: input.snapped }),
      domain: input.domain,
      counts,
      remarks: [...report.remarks, ...remarks],
    },
  };
}

/** The kernel is asked again, with the input's constraints alone. A pass needs both its answers. */
function unexcused(found: Inspected, { mesh, settings }: Admitted, input: Input): Inspected {
  if (input.meshConstraints === 0 || found.report.verdict === 'invalid' || mesh.triangles.length === 0)
    return found;
  const constraints = Uint32Array.from(mesh.constraints ?? []).slice(2 * input.meshConstraints);
  const pieces = settings.pieces && {
    ...settings.pieces,
    constraints: settings.pieces.constraints - input.meshConstraints,
  };
  const second = inspect(
    { ...mesh, constraints },
    { ...settings, pieces, input: { ...input, meshConstraints: 0 } },
  );
  const counts = { ...second.report.counts, constraints: found.report.counts.constraints };
  const certified = second.certified && found.certified;
  return { ...second, submission: found.submission, certified, report: { ...second.report, counts } };
}

function withFaults(found: Inspected, searches: readonly Found[]): Inspected {
  const present = searches.filter(({ count }) => count > 0);
  if (present.length === 0) return found;
  const { report } = found;
  const faults = Object.fromEntries(present.map(({ listed: [first], count }) => [first.kind, count]));
  return {
    ...found,
    certified: undefined,
    report: {
      ...withoutUnique(report),
      verdict: 'invalid',
      passes: passes('invalid'),
      faults: { ...report.faults, ...faults },
      findings: [...report.findings, ...present.flatMap(({ listed }) => listed)],
      remarks: report.remarks.filter(({ code }) => code !== 'winding' || !faults['reversed-triangle']),
    },
  };
}

function leniencies(
  subject: Subject,
  { added, heights }: Input,
  excused: readonly number[],
  changed: Found,
): Remark[] {
  const strict = option('strict', true);
  const remarks: Remark[] = [];
  if (added.length > 0)
    remarks.push(
      note(
        'added-points',
        { count: added.length },
        strict,
      )`the mesh has ${counted(added.length, 'point')} that the input lacks`,
    );
  if (excused.length > 0) {
    const { points } = subject.locate(
      [excused[0], next(excused[0])].map((h) => subject.corner(h)),
      [],
      'mesh',
    );
    const edges = counted(excused.length, 'edge that would be illegal is', 'edges that would be illegal are');
    remarks.push(
      warning('excused', {
        count: excused.length,
      })`${edges} excused by a constraint or a border of regions that the input lacks, first edge ${points.join('-')}: ${strict} judges such edges too`,
    );
  }
  if (changed.count > 0) {
    const how = heights.ofMesh
      ? `${counted(changed.count, 'point has', 'points have')} another height than in the input, first ${changed.listed[0].message}`
      : 'the input has heights, and the mesh has none';
    remarks.push(warning('changed-heights', { count: changed.count })`${how}: ${strict} fails such a mesh`);
  }
  return remarks;
}
