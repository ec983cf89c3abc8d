// triangulate: makes the constrained Delaunay triangulation of a drawing.
import { inputError } from '../base/errors.js';
import type { Options, Settings } from '../base/options.js';
import { flat } from '../base/shapes.js';
import { listed, quoted, shown } from '../base/words.js';
import { FILLS, type Fill } from '../engine/segments/fill.js';
import { NOTHING } from '../engine/survey/submission.js';
import { admitPoints } from './steps/admit.js';
import { build, fillHull, fillRegion, peeled } from './steps/construct.js';
import { type DrawingLike, typedDrawing } from './steps/drawing.js';
import { copyOf, type Result, resultOf } from './steps/result.js';
import { submit } from './submit.js';

export interface TriangulateOptions extends Options {
  /** Under the domain `outline`, what the constraints bound if there is no polygon or outline. By default `enclosed`. */
  readonly fill?: Fill;
  /** Drops the triangles along the hull that are flat to within rounding. The result's domain is then `outline`. */
  readonly peel?: boolean;
}

/** The constrained Delaunay triangulation of the points, certified. The same input always gives the same result. */
export function triangulate(given: DrawingLike, options?: TriangulateOptions): Result {
  const { mesh: points, settings, warnings, notes: onInput } = admitPoints(given, options);
  const { holes = [], outline = [], polygons } = given;
  const input = { ...points, holes: flat(holes, 2, 'holes'), outline: flat(outline, 2, 'outline'), polygons };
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
  const { submission, notes } = reachesHull
    ? peeled(filled, options?.peel === true, points.precision === 'single')
    : filled;

  const { mesh } = submission.survey;
  const constraints = copyOf(settings.domain === 'hull' ? input.constraints : mesh.constraints);
  // With no triangle turned and no flip, the kernel certifies this copy as it stands.
  const triangles = mesh.triangles.slice();
  const unturned = { ...submission, hints: { ...submission.hints, reversed: undefined } };
  const certified = submit(
    { coords: input.coords, triangles, constraints },
    { ...settings, domain: submission.domain },
    unturned,
  );
  const result = resultOf(certified, constraints, submission, NOTHING, triangles);
  result.report.notes.push(...onInput, ...notes);
  return warnings.length === 0
    ? result
    : { ...result, report: { ...result.report, warnings: [...warnings] } };
}

function fillOf(options: TriangulateOptions | undefined, { domain }: Settings): Fill | undefined {
  const fill = options?.fill;
  if (fill === undefined) return undefined;
  if (!FILLS.includes(fill))
    throw inputError(`the fill must be ${listed(FILLS.map(quoted), 'or')}, not ${shown(fill)}`);
  if (domain !== 'outline')
    throw inputError(
      `--fill ${fill} needs --domain outline: under the domain hull, the whole hull is filled`,
    );
  return fill;
}
