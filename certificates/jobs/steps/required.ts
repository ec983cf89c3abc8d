// Holds the result of a repair or a triangulation to a requirement, which flips alone may not meet.
import type { CheckOptions, Requirement } from '../../base/options.js';
import type { AnyReport } from '../../diagnose/report.js';
import type { MeshFile } from '../../formats/shared/mesh-file.js';
import { check } from '../check.js';
import type { Result } from './result.js';

export function required(
  { mesh, report }: Result,
  file: MeshFile,
  { require, tolerance, maxFindings }: CheckOptions & { readonly require?: Requirement },
): AnyReport {
  if (require === undefined) return report;
  const numbering = { points: file.numbering.points };
  const asked = check(
    { ...file, ...mesh },
    { domain: report.domain, numbering, require, tolerance, maxFindings },
  );
  return { ...asked, notes: [...new Set([...report.notes, ...asked.notes])], warnings: report.warnings };
}
