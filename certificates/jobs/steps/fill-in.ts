// Triangulates an admitted drawing, and has the kernel certify that.
import { inputError } from '../../base/errors.js';
import type { Provenance } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Settings } from '../../base/options.js';
import { fault, option } from '../../base/remarks.js';
import { NOTHING, withRegion } from '../../engine/survey/submission.js';
import { submit } from '../submit.js';
import { build, fillHull, fillRegion, peeled } from './construct.js';
import { type Drawing, requireOutlineFor, typedDrawing } from './drawing.js';
import { copyOf, type Made, resultOf } from './result.js';
import { ringsOf } from './rings.js';

/** `segmentsOf` gives the caller's own account of the region, which the kernel checks if it goes by parity. */
export function filledIn(
  input: Drawing & Provenance,
  settings: Settings,
  { fill, peel }: { readonly fill?: Fill; readonly peel?: boolean },
  segmentsOf: typeof ringsOf = ringsOf,
): Made {
  requireOutlineFor(fill, settings);
  const drawing = typedDrawing(input);
  const built = build(drawing.coords, settings);
  const filled =
    settings.domain === 'hull'
      ? fillHull(drawing, built, settings)
      : fillRegion(drawing, built, settings, fill);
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
    { ...settings, domain: submission.domain },
    unturned,
  );
  const result = resultOf(certified, constraints, submission, NOTHING, triangles);
  result.report.remarks.push(...made.remarks);
  return result;
}
