// Adds points on the encroached edges of a certified mesh, and has the kernel certify the result as conforming.
import { Certified } from '../../../kernel/index.js';
import { internalError } from '../../base/errors.js';
import { chainsOf } from '../../base/growth.js';
import type { Settings } from '../../base/options.js';
import { note, option } from '../../base/remarks.js';
import { Snapping } from '../../base/snapped.js';
import { withoutUnique } from '../../diagnose/report.js';
import { conformed } from '../../engine/flips/conform.js';
import { PointsAlong } from '../../engine/segments/along.js';
import { boundsOf } from '../../engine/shared/bounds.js';
import { findChains, markEdges } from '../../engine/survey/chains.js';
import { NOTHING, submissionOf, withRegion } from '../../engine/survey/submission.js';
import { survey } from '../../engine/survey/survey.js';
import { submit, submitInTurn } from '../submit.js';
import { bent } from './bend.js';
import { typedDrawing } from './drawing.js';
import { type Made, resultOf } from './result.js';
import { oddSegments, sidesOf, trianglesAsRings } from './rings.js';
import { withGrowth } from './split.js';

const NO_LONGER_HULL = note(
  'no-longer-hull',
)`a new point is a hair inside a sloping side of the hull, so the result is certified under ${option('domain', 'outline')}`;

export function madeConforming(made: Made, settings: Settings): Made & { readonly splitFlips: number } {
  if (made.certified.conforms()) return { ...made, splitFlips: 0 };
  const before = survey(made.mesh);
  const { same, twins } = before;
  const { constraints: given } = made.mesh;
  const marks = markEdges(twins, findChains(made.mesh.coords, before, same, given));
  const { coords, triangles, growth, flips } = conformed(made.mesh.coords, before, marks);

  // The old boundary and constraints are bent through the new points, each of which is held to its segment.
  const along = chainsOf(growth, same);
  const through = new PointsAlong(made.mesh.coords, before, given);
  const runs = new Map(
    Array.from({ length: given.length / 2 }, (_, c) => [
      String([given[2 * c], given[2 * c + 1]].sort((p, q) => p - q)),
      c,
    ]),
  );
  const snapping = new Snapping(coords, 8 * Number.EPSILON * Math.max(...boundsOf(coords).map(Math.abs)));
  const outline = oddSegments(sidesOf(trianglesAsRings(made.mesh.triangles)), same.length);
  const result = bent(typedDrawing({ ...made.mesh, outline }), coords, (a, b, isSide) => {
    const run = isSide ? [a, b] : through.of(runs.get(`${a},${b}`) ?? 0);
    if (run[0] !== same[a]) run.reverse();
    const inner = run
      .slice(1)
      .flatMap((p, k) => along(run[k], p).slice(1))
      .slice(0, -1);
    return snapping.chain([a, ...(inner.some((p) => p >= growth.given) ? inner : []), b], a, b, a, b);
  });
  const claimed = {
    coords,
    triangles,
    constraints: result.constraints.slice(),
    region: Uint32Array.from(result.outline ?? []),
  };
  const submission = withRegion(
    submissionOf(survey(claimed), 'outline', settings.onProgress),
    claimed.region,
  );
  const asOutline = submit(claimed, { ...settings, domain: 'outline' }, submission);
  const asHull =
    made.report.domain === 'hull'
      ? submitInTurn({ ...claimed, region: undefined }, { ...settings, domain: 'hull' })
      : undefined;
  const grown =
    Certified.is(asOutline) && Certified.is(asHull?.result)
      ? resultOf(asHull.result, claimed.constraints, asHull.submission, NOTHING)
      : resultOf(asOutline, claimed.constraints, submission, NOTHING);
  if (!grown.certified.conforms())
    throw internalError('the kernel found an encroached edge after the splitting');
  const own = made.report.remarks.filter(({ code }) => code !== 'winding' && code !== 'added-points');
  const remarks = [...own, ...(grown.report.domain === made.report.domain ? [] : [NO_LONGER_HULL])];
  const { z, growth: earlier } = made.mesh;
  const whole = {
    ...grown,
    mesh: { ...grown.mesh, z, growth: earlier },
    report: { ...withoutUnique(grown.report), snapped: made.report.snapped, remarks },
  };
  return {
    ...withGrowth(
      whole,
      { ...growth, constraintOf: result.sources },
      snapping.total(),
      'on encroached edges',
    ),
    splitFlips: flips,
  };
}
