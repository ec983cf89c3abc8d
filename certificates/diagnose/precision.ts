// Tells when the faults of a mesh in 32-bit floats are no more than their rounding can cause.
import { note, type Remark } from '../base/remarks.js';
import { counted, roughly, thousands } from '../base/words.js';
import type { FullFinding, Position } from './findings.js';
import { kindOf } from './kinds.js';

/** How far apart 32-bit floats are at the largest of some coordinates. */
function stepAt(coordinates: readonly Position[]): number {
  const largest = coordinates.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 2 ** -126);
  return 2 ** (Math.floor(Math.log2(largest)) - 23);
}

export function precisionNotes(findings: readonly FullFinding[]): Remark[] {
  const explained = findings.filter((finding) =>
    kindOf(finding).fromRounding?.(finding.coordinates, stepAt(finding.coordinates), finding),
  );
  if (explained.length === 0) return [];
  const step = roughly(stepAt(explained.flatMap(({ coordinates }) => coordinates)));
  const share =
    explained.length === findings.length
      ? 'every fault listed'
      : `${thousands(explained.length)} of the ${counted(findings.length, 'fault')} listed`;
  return [
    note('single-precision', {
      explained: explained.length,
    })`the coordinates are 32-bit floats, here up to ${step} apart, and that precision can account for ${share}: export in 64 bits, or from an origin near the mesh`,
  ];
}
