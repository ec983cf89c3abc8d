// Tells when the faults of a mesh in 32-bit floats are no more than their rounding can cause.
import { counted, roughly, thousands } from '../base/words.js';
import type { AnyFinding, Position } from './findings.js';

/** How far apart 32-bit floats are at the largest of some coordinates. */
function stepAt(coordinates: readonly Position[]): number {
  const largest = coordinates.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 2 ** -126);
  return 2 ** (Math.floor(Math.log2(largest)) - 23);
}

function sidesOf(ring: readonly Position[]): number[] {
  return ring.map(([x, y], k) =>
    Math.hypot(x - ring[(k + 1) % ring.length][0], y - ring[(k + 1) % ring.length][1]),
  );
}

function heightOf(corners: readonly Position[]): number {
  const [[ax, ay], [bx, by], [cx, cy]] = corners;
  return Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / Math.max(...sidesOf(corners));
}

function isFromRounding(finding: AnyFinding): boolean {
  const at = finding.coordinates;
  const step = stepAt(at);
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  switch (finding.kind) {
    case 'illegal-edge':
      // Rounding turns a side by at most the diagonal of a step over its length.
      return finding.excess <= sum(sidesOf([at[0], at[2], at[1], at[3]]).map((side) => (1.5 * step) / side));
    case 'overlap':
      return Math.min(heightOf(at.slice(0, 3)), heightOf(at.slice(3))) <= 3 * step;
    case 'gap':
      return finding.area <= step * sum(sidesOf(at));
    case 'degenerate-triangle':
    case 'hanging-vertex':
      return Math.max(...sidesOf(at)) <= 1000 * step;
    default:
      return false;
  }
}

export function precisionNotes(findings: readonly AnyFinding[]): string[] {
  const explained = findings.filter(isFromRounding);
  if (explained.length === 0) return [];
  const step = roughly(stepAt(explained.flatMap(({ coordinates }) => coordinates)));
  const share =
    explained.length === findings.length
      ? 'every fault listed'
      : `${thousands(explained.length)} of the ${counted(findings.length, 'fault')} listed`;
  return [
    `the coordinates are 32-bit floats, here up to ${step} apart, and that precision can account for ${share}: export in 64 bits, or from an origin near the mesh`,
  ];
}
