// Finds whether a mesh fails only for nodes that were never meant to be in it, such as the centres of Gmsh's arcs.
import { note, option } from '../../base/remarks.js';
import type { Draft } from '../../diagnose/report.js';
import { type Admitted, withoutAuxiliary } from './admit.js';
import { inspect } from './inspect.js';

export function withCentres(report: Draft, admitted: Admitted): Draft {
  const { mesh, settings } = admitted;
  const mayBe = settings.domain === 'hull' && settings.input === undefined && report.faults['missing-point'];
  if (!mayBe || !mesh.auxiliary?.length) return report;
  const unused = new Set(mesh.auxiliary);
  for (let h = 0; h < mesh.triangles.length; h++) unused.delete(mesh.triangles[h]);
  if (unused.size === 0) return report;
  const outline = withoutAuxiliary({
    ...admitted,
    settings: { ...settings, domain: 'outline', maxFindings: 1 },
  });
  const verdict = report.outlineVerdict ?? inspect(outline.mesh, outline.settings).report.verdict;
  if (verdict === 'invalid') return report;
  const hint = note('arc-centres', {
    verdict,
  })`${option('domain', 'outline')} leaves out nodes that only point elements use, such as the centres of arcs; under it the verdict would be ${verdict}`;
  return { ...report, outlineVerdict: verdict, remarks: [...report.remarks, hint] };
}
