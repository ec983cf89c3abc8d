// Says when a mesh would fare otherwise if its input's segments bounded the region, as they do for Triangle's -p.
import { FlipcertError } from '../../base/errors.js';
import { option, type Remark, warning } from '../../base/remarks.js';
import type { MeshLike } from '../../base/shapes.js';
import type { Draft } from '../../diagnose/report.js';
import { type Asks, admit } from './against.js';
import { examine } from './examine.js';

/** In other formats a loop of constraints is seldom a boundary, so there a pass is left alone. */
export function otherDomain(mesh: MeshLike, options: Asks | undefined, report: Draft): Remark[] {
  const against: { readonly format?: string; readonly constraints?: ArrayLike<unknown> } = Object(
    options?.against,
  );
  if (!against.constraints?.length || options?.domain !== undefined || report.domain !== 'hull') return [];
  const { gap, outside } = report.faults;
  if (gap === undefined && outside === undefined && against.format !== 'triangle') return [];
  let other: Draft;
  try {
    other = examine(admit(mesh, { ...options, domain: 'outline', maxFindings: 1 })).report;
  } catch (error) {
    // The segments enclose nothing.
    if (error instanceof FlipcertError && error.code === 'input') return [];
    throw error;
  }
  if (other.verdict === report.verdict) return [];
  return [
    warning('other-domain', {
      verdict: other.verdict,
    })`the mesh is held to the convex hull of its input; ${option('domain', 'outline')} holds it to what the input's segments enclose, and its verdict is then ${other.verdict}`,
  ];
}
