// triangulate: makes the constrained Delaunay triangulation of a drawing.

import { inputError } from '../base/errors.js';
import type { Options } from '../base/options.js';
import type { Fill } from '../engine/segments/fill.js';
import { NOTHING, withRegion } from '../engine/survey/submission.js';
import { build, fillHull, fillRegion, peeled } from './steps/construct.js';
import { admitDrawing, type DrawingLike, fillOf, typedDrawing } from './steps/drawing.js';
import { copyOf, type Result, resultOf } from './steps/result.js';
import { ringsOf } from './steps/rings.js';
import { submit } from './submit.js';

export interface TriangulateOptions extends Options {
  /** Under the domain `outline`, what the constraints bound if there is no polygon or outline. By default `enclosed`. */
  readonly fill?: Fill;
  /** Drops the triangles along the hull that are flat to within rounding. The result's domain is then `outline`. */
  readonly peel?: boolean;
}

/** The constrained Delaunay triangulation of the points, certified. The same input always gives the same result. */
export function triangulate(given: DrawingLike, options?: TriangulateOptions): Result {
  return triangulateWithin(given, options, ringsOf);
}

/** `segmentsOf` gives the caller's own account of the region, which the kernel checks if it goes by parity. */
export function triangulateWithin(
  given: DrawingLike,
  options: TriangulateOptions | undefined,
  segmentsOf: typeof ringsOf,
): Result {
  const { input, settings, warnings, notes: onInput } = admitDrawing(given, options);
  const fill = fillOf(options, settings);
  const drawing = typedDrawing(input);
  const built = build(drawing.coords, settings);
  const filled =
    settings.domain === 'hull'
      ? fillHull(drawing, built, settings)
      : fillRegion(drawing, built, settings, fill);
  const reachesHull =
    settings.domain === 'hull' || (fill === 'hull' && drawing.polygons.length + drawing.outline.length === 0);
  if (options?.peel && !reachesHull)
    throw inputError('--peel is for the hull, and here segments give the boundary: leave it out');
  const made = reachesHull ? peeled(filled, options?.peel === true, input.precision === 'single') : filled;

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
  result.report.notes.push(...onInput, ...made.notes);
  return warnings.length === 0
    ? result
    : { ...result, report: { ...result.report, warnings: [...warnings] } };
}
