// Says what is wrong with a mesh that the kernel has refused. Nothing here can make a mesh pass as certified.
import { isRefutation, type Refusal } from '../../kernel/index.js';
import { internalError } from '../base/errors.js';
import { scramble } from '../base/hash.js';
import type { Settings } from '../base/options.js';
import { note, option, type Remark } from '../base/remarks.js';
import { listed, place, roughly } from '../base/words.js';
import { next } from '../engine/shared/halfedges.js';
import { markEdges } from '../engine/survey/chains.js';
import { type Outline, outlineOf } from '../engine/survey/outline.js';
import type { Submission } from '../engine/survey/submission.js';
import { missingConstraints } from './constraints.js';
import { type Found, Subject } from './findings.js';
import { gaps } from './gaps.js';
import { type IllegalEdges, illegalEdges } from './illegal-edges.js';
import { overlaps } from './overlaps.js';
import { regionFaults } from './region.js';
import { countsOf, type Draft, notesOn, passes, type Verdict } from './report.js';
import { hangingVertices, missingPoints, usedPoints } from './vertices.js';

export interface Diagnosis {
  readonly report: Draft;
  /** A half-edge of every illegal edge. */
  readonly illegal?: Uint32Array;
}

export function diagnose(submission: Submission, refusal: Refusal, settings: Settings): Diagnosis {
  settings.onProgress({ phase: 'diagnosing' });
  const { survey } = submission;
  const subject = new Subject(survey, settings);
  // It takes the kernel's word to call a mesh valid.
  const valid = isRefutation(refusal);
  const { found, twins, fixed } = valid
    ? { found: [], twins: survey.twins, fixed: submission.chains }
    : structuralFaults(subject, submission.outline ?? outlineOf(survey, () => {}));
  // While it is unknown which edges are constraints, none can be called illegal.
  const marks = fixed ? markEdges(twins, fixed) : new Uint8Array(twins.length).fill(1);
  const illegal = illegalEdges(subject, twins, marks);
  if (valid ? illegal.count + illegal.nearTies === 0 : found.every(({ count }) => count === 0)) {
    throw internalError(`the kernel refused the mesh (${refusal.message}), but the diagnosis found no fault`);
  }

  const present = [...found, illegal].filter(({ count }) => count > 0);
  const faults: Draft['faults'] = Object.fromEntries(
    present.map(({ listed: [first], count }) => [first.kind, count]),
  );
  const tolerated = illegal.count === 0 || illegal.worst <= (settings.tolerance ?? -1);
  const verdict: Verdict = valid ? (tolerated ? 'within-tolerance' : 'not-delaunay') : 'invalid';
  const notes = notesOn(survey);
  if (verdict === 'not-delaunay' && illegal.roundingLevel) notes.push(roundingNote(illegal));
  if ((faults.overlap || faults['degenerate-triangle']) && !settings.chart && looksClosed(survey.corners)) {
    notes.push(
      note(
        'closed-surface',
      )`every edge has an even number of triangles, as on a closed 3D surface: only x and y are judged, so its top and bottom overlap`,
    );
  }
  const atLeast = found.flatMap((kind) => kind.atLeast ?? []);
  if (atLeast.length > 0) {
    notes.push(
      note('search-cut-short', {
        kinds: atLeast,
      })`the mesh is so tangled that the search stopped early: the verdict is exact, but there may be more faults (${atLeast.join(', ')})`,
    );
  }
  const counts = {
    ...countsOf(survey),
    illegalEdges: illegal.count,
    ties: illegal.ties,
    missingPoints: faults['missing-point'] ?? 0,
  };
  const report = {
    verdict,
    passes: passes(verdict),
    domain: settings.domain,
    counts,
    faults,
    ...(atLeast.length > 0 && { atLeast }),
    findings: present.flatMap((kind) => kind.listed),
    ...(faults.gap && { gapArea: found.find(({ area }) => area)?.area }),
    remarks: notes,
  };
  return { report, illegal: illegal.edges };
}

function structuralFaults(
  subject: Subject,
  outline: Outline,
): { found: Found[]; twins: Int32Array; fixed?: number[] } {
  const { solid, overlay, cover } = outline;
  const used = usedPoints(subject);
  const overlapping = overlaps(subject, outline);
  const constraints = missingConstraints(subject, solid);
  const seeksGaps = subject.settings.domain === 'hull' && overlapping.count === 0;
  const boundary = subject.settings.input?.boundary;
  const region = boundary && overlapping.count === 0 ? regionFaults(subject, boundary) : undefined;
  const found = [
    overlapping,
    degenerateTriangles(subject),
    hangingVertices(subject, outline, used),
    ...(seeksGaps && overlay && cover ? [gaps(subject, overlay, (t) => cover[t] === 0)] : []),
    ...(region?.found ?? []),
    missingPoints(subject, outline, used, region?.wanted),
    constraints,
  ];
  return { found, twins: solid.twins, fixed: constraints.edges };
}

function degenerateTriangles(subject: Subject): Found {
  return subject.found(subject.onePerFace(subject.survey.degenerate), (t) => {
    const at = subject.locate(subject.cornersOf(t), [t]);
    const why =
      new Set(at.coordinates.map(String)).size < 3
        ? 'are not distinct'
        : `are on one ${subject.settings.chart ? 'great circle, to within rounding' : 'line'}`;
    const fault =
      at.points.length > 3
        ? `face ${at.triangles[0]} (points ${listed(at.points)}) is no simple polygon`
        : `triangle ${at.triangles[0]} has no area: points ${listed(at.points)} ${why}`;
    const message = `${fault}, near ${place(at.coordinates[0])}`;
    return { kind: 'degenerate-triangle', ...at, message };
  });
}

function roundingNote({ worst }: IllegalEdges): Remark {
  const tolerance = option('tolerance', Number(`1e${Math.floor(Math.log10(worst)) + 1}`));
  return note('rounding-level', {
    worst,
  })`every illegal edge is at rounding level (the worst excess is ${roughly(worst)} rad): ${tolerance} would pass the mesh, without certifying it`;
}

/** Whether the hashes of all edges cancel. It only prompts a note, so a rare false alarm does no harm. */
function looksClosed(corners: Uint32Array): boolean {
  let sum = 0;
  for (let h = 0; h < corners.length; h++) {
    const from = corners[h];
    const to = corners[next(h)];
    if (from !== to) sum ^= scramble(scramble(Math.min(from, to) + 1) ^ Math.max(from, to));
  }
  return sum === 0 && corners.length >= 12;
}
