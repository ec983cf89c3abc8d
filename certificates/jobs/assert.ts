// assertDelaunay: check, for test suites.

import type { CheckOptions } from '../base/options.js';
import type { MeshLike } from '../base/shapes.js';
import type { AnyReport, FullReport, Report } from '../diagnose/report.js';
import { reportLines, warningLines } from '../diagnose/text.js';
import { type AskOptions, check, type StrictAskOptions } from './check.js';

export class NotDelaunayError<R extends FullReport = Report> extends Error {
  override readonly name: string = 'NotDelaunayError';

  constructor(readonly report: R) {
    super([...reportLines(report, 'the mesh', 'library'), ...warningLines(report)].join('\n'));
  }
}

/**
 * Throws, with the located findings, unless the mesh passes: by default, if it is certified or within the tolerance.
 * @example
 * const report = assertDelaunay({ coords: [0, 0, 4, 0, 0, 3], triangles: [0, 1, 2] });
 * console.log(report.verdict); // delaunay
 */
export function assertDelaunay(mesh: MeshLike, options: StrictAskOptions): FullReport;
export function assertDelaunay(mesh: MeshLike, options: AskOptions): AnyReport;
export function assertDelaunay(mesh: MeshLike, options?: CheckOptions): Report;
export function assertDelaunay(mesh: MeshLike, options?: CheckOptions): FullReport {
  const report = check(mesh, options);
  if (!report.passes) throw new NotDelaunayError(report);
  return report;
}
