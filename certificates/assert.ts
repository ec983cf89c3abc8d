import { check } from './check.js';
import type { Mesh } from './mesh.js';
import type { CheckOptions } from './options.js';
import { passes, type Report } from './report/report.js';
import { reportLines } from './report/text.js';

export class NotDelaunayError extends Error {
  override readonly name: string = 'NotDelaunayError';

  constructor(readonly report: Report) {
    super(reportLines(report, 'the mesh').join('\n'));
  }
}

/** For test suites: throws, with the located findings, unless the mesh is certified or within the tolerance. */
export function assertDelaunay(mesh: Mesh, options?: CheckOptions): Report {
  const report = check(mesh, options);
  if (!passes(report.verdict)) throw new NotDelaunayError(report);
  return report;
}
