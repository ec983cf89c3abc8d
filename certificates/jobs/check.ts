// check: the verdict on a mesh, with its findings and caveats.
import { jobCheck } from '../base/option-checks.js';
import type { Requirement } from '../base/option-table.js';
import type { CheckOptions } from '../base/options.js';
import { spoken } from '../base/remarks.js';
import type { MeshLike } from '../base/shapes.js';
import type { AnyReport, Report } from '../diagnose/report.js';
import { type AgainstOptions, type Asks, admit } from './steps/against.js';
import { examine } from './steps/examine.js';

const checkOptions = jobCheck('check');

/** With `against` or `require`, a report may have further kinds of finding. */
export type AskOptions = Asks & (AgainstOptions | { readonly require: Requirement });

/** Tells, exactly, whether a mesh is a Delaunay triangulation of its points, and if not, where and why. */
export function check(mesh: MeshLike, options: AskOptions): AnyReport;
export function check(mesh: MeshLike, options?: CheckOptions): Report;
export function check(mesh: MeshLike, options?: Asks): AnyReport {
  checkOptions(options);
  return spoken(examine(admit(mesh, options)).report);
}
