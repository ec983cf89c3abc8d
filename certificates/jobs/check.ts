// check: the verdict on a mesh, with its findings and caveats.

import { jobCheck } from '../base/option-checks.js';
import type { Requirement } from '../base/option-table.js';
import type { CheckOptions, RequireOptions } from '../base/options.js';
import { spoken } from '../base/remarks.js';
import type { MeshLike } from '../base/shapes.js';
import type { AnyReport, FullReport, Report } from '../diagnose/report.js';
import type { Admitted } from './steps/admit.js';
import { type AgainstOptions, type Asks, admit } from './steps/against.js';
import { examine } from './steps/examine.js';
import type { Inspected } from './steps/inspect.js';
import { otherDomain } from './steps/other-domain.js';
import { otherGround } from './steps/other-ground.js';
import { otherSnap } from './steps/other-snap.js';

const checkOptions = jobCheck('check');

/** With `against` or `require`, a report may have further kinds of finding. */
export type AskOptions = RequireOptions &
  Partial<AgainstOptions> &
  (AgainstOptions | { readonly require: Requirement });

/** With `strict`, it may have any kind. */
export type StrictAskOptions = Asks & AgainstOptions & { readonly strict: boolean };

/**
 * Tells, exactly, whether a mesh is a Delaunay triangulation of its points, and if not, where and why.
 * @example
 * const kite = { coords: [0, 0, 8, 0, 8, 8, 1, 6.25], triangles: [0, 1, 2, 0, 2, 3] };
 * const { verdict, findings } = check(kite);
 * console.log(verdict, findings[0].kind); // not-delaunay illegal-edge
 */
export function check(mesh: MeshLike, options: StrictAskOptions): FullReport;
export function check(mesh: MeshLike, options: AskOptions): AnyReport;
export function check(mesh: MeshLike, options?: CheckOptions): Report;
export function check(mesh: MeshLike, options?: Asks): FullReport {
  checkOptions(options);
  return spoken(checked(mesh, options).report);
}

/** With what is to be said of the questions that the user may have meant instead. */
export function checked(mesh: MeshLike, options?: Asks): Inspected & { readonly admitted: Admitted } {
  const admitted = admit(mesh, options);
  const found = examine(admitted);
  const { report } = found;
  report.remarks.push(
    ...otherDomain(mesh, options, report),
    ...otherSnap(mesh, options, admitted, report),
    ...otherGround(mesh, options, admitted, () => report),
  );
  return Object.assign(found, { admitted });
}
