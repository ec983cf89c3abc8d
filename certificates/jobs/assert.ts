// assertDelaunay: check, for test suites.

import type { CheckOptions } from '../base/options.js';
import type { MeshLike } from '../base/shapes.js';
import { passes, type Report } from '../diagnose/report.js';
import { reportLines, warningLines } from '../diagnose/text.js';
import { check } from './check.js';

export class NotDelaunayError extends Error {
  override readonly name: string = 'NotDelaunayError';

  constructor(readonly report: Report) {
    super([...reportLines(report, 'the mesh'), ...warningLines(report)].join('\n'));
  }
}

/** For test suites: throws, with the located findings, unless the mesh is certified or within the tolerance. */
export function assertDelaunay(mesh: MeshLike, options?: CheckOptions): Report {
  const report = check(mesh, options);
  if (!passes(report.verdict)) throw new NotDelaunayError(report);
  return report;
}
