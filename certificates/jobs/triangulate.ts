// triangulate: makes the constrained Delaunay triangulation of a drawing.

import { jobCheck } from '../base/option-checks.js';
import type { Fill } from '../base/option-table.js';
import type { Options } from '../base/options.js';
import { spoken } from '../base/remarks.js';
import type { Report } from '../diagnose/report.js';
import { admitDrawing, type DrawingLike } from './steps/drawing.js';
import { filledIn, type SplitOptions } from './steps/fill-in.js';
import type { Made, Result } from './steps/result.js';

export interface TriangulateOptions extends Options, SplitOptions {
  /** Under the domain `outline`, what the constraints bound if there is no polygon or outline. By default `enclosed`. */
  readonly fill?: Fill;
  /** Drops the triangles along the hull that are flat to within rounding. The result's domain is then `outline`. */
  readonly peel?: boolean;
}

const checkOptions = jobCheck('triangulate');

/**
 * The constrained Delaunay triangulation of the points, certified. The same input always gives the same result.
 * @example
 * const { mesh } = triangulate({ coords: [0, 0, 8, 0, 8, 8, 1, 6.25], constraints: [0, 2] });
 * console.log(mesh.triangles.length / 3); // 2
 */
export function triangulate(given: DrawingLike, options?: TriangulateOptions): Result {
  checkOptions(options);
  const made = triangulated(given, options);
  return { ...made, report: spoken(made.report) as Report };
}

export function triangulated(given: DrawingLike, options?: TriangulateOptions): Made {
  const { input, settings, remarks } = admitDrawing(given, options);
  const made = filledIn(input, settings, {
    fill: options?.fill,
    peel: options?.peel ?? false,
    split: options?.split,
    snap: options?.snap,
  });
  made.report.remarks.unshift(...remarks);
  return made;
}
