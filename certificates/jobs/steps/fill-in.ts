// Triangulates an admitted drawing, and has the kernel certify that.

import { inputError } from '../../base/errors.js';
import { grownNumbers } from '../../base/growth.js';
import type { Provenance } from '../../base/mesh.js';
import { sameList } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Settings } from '../../base/options.js';
import { numberOf } from '../../base/options.js';
import { fault, option } from '../../base/remarks.js';
import { NOTHING, withRegion } from '../../engine/survey/submission.js';
import { submit } from '../submit.js';
import { build, fillHull, fillRegion, peeled } from './construct.js';
import { crossingError } from './crossings.js';
import { type Drawing, FoundCrossing, requireOutlineFor, typedDrawing } from './drawing.js';
import { copyOf, type Made, resultOf } from './result.js';
import { ringsOf } from './rings.js';
import { splitDrawing, withGrowth } from './split.js';

export interface SplitOptions {
  /** Adds points: where lines cross, and in a repair with `require: 'conforming'` on encroached edges. */
  readonly split?: boolean;
  /** With `split`: a given point within this distance of a crossing serves for it. */
  readonly snap?: number;
}

type Filling = SplitOptions & { readonly fill?: Fill; readonly peel?: boolean };

/** `segmentsOf` gives the caller's own account of the region, which the kernel checks if it goes by parity. */
export function filledIn(
  input: Drawing & Provenance,
  settings: Settings,
  options: Filling,
  segmentsOf: typeof ringsOf = ringsOf,
): Made {
  if (options.snap !== undefined && !options.split)
    throw inputError(fault('snap-needs-split')`here ${option('snap')} needs ${option('split', true)}`);
  try {
    return withoutCrossings(input, settings, options, segmentsOf);
  } catch (error) {
    if (!(error instanceof FoundCrossing)) throw error;
  }
  const whole = typedDrawing(input);
  // Under hull, rings count only as the constraints that they may also be.
  const lines =
    settings.domain === 'hull' ? { ...whole, polygons: [], outline: NOTHING, hadPolygons: false } : whole;
  if (!options.split) throw crossingError(lines, settings.numbering);
  const { drawing, z, growth, snapped, remarks } = splitDrawing(lines, input.z, options.snap);
  const numbering = {
    points: grownNumbers(settings.numbering.points, growth),
    constraints: Float64Array.from(drawing.sources, (c) => numberOf(settings.numbering.constraints, c)),
  };
  const made = withoutCrossings(
    { ...drawing, precision: input.precision },
    { ...settings, numbering },
    options,
    ringsOf,
  );
  made.report.remarks.push(...whole.remarks, ...remarks);
  const constraintOf = sameList(made.mesh.constraints, drawing.constraints) ? growth.constraintOf : undefined;
  return withGrowth(
    { ...made, mesh: { ...made.mesh, z } },
    { ...growth, constraintOf },
    snapped,
    'where lines cross',
  );
}

function withoutCrossings(
  input: Drawing & Provenance,
  settings: Settings,
  { fill, peel }: Filling,
  segmentsOf: typeof ringsOf,
): Made {
  requireOutlineFor(fill, settings);
  const drawing = typedDrawing(input);
  const built = build(drawing.coords, settings);
  const filled =
    settings.domain === 'hull' ? fillHull(drawing, built) : fillRegion(drawing, built, settings, fill);
  const reachesHull =
    settings.domain === 'hull' || (fill === 'hull' && drawing.polygons.length + drawing.outline.length === 0);
  if (peel && !reachesHull)
    throw inputError(
      fault(
        'peel-needs-hull',
      )`${option('peel')} is for the hull, and here segments give the boundary: leave it out`,
    );
  const made = reachesHull ? peeled(filled, peel, input.precision === 'single') : filled;

  const region = made.isParity ? segmentsOf(input, fill) : undefined;
  const submission = withRegion(made.submission, region);
  const { mesh } = submission.survey;
  const constraints = copyOf(settings.domain === 'hull' ? input.constraints : mesh.constraints);
  // With no triangle turned and no flip, the kernel certifies this copy as it stands.
  const triangles = mesh.triangles.slice();
  const unturned = { ...submission, hints: { ...submission.hints, reversed: undefined } };
  const certified = submit(
    { coords: input.coords, triangles, constraints, region },
    // The pieces of other faces are no longer the last triangles. A rebuild checks those faces afterwards.
    { ...settings, domain: submission.domain, pieces: undefined },
    unturned,
  );
  const result = resultOf(certified, constraints, submission, NOTHING, triangles);
  result.report.remarks.push(...made.remarks);
  return result;
}
