// Says when a mesh fails against its input only by a mesher's rounding, and with what distance it passes.
import { FlipcertError } from '../../base/errors.js';
import { note, option, type Remark } from '../../base/remarks.js';
import type { MeshLike } from '../../base/shapes.js';
import { roughly } from '../../base/words.js';
import type { Draft } from '../../diagnose/report.js';
import { faultsOf } from '../../diagnose/text.js';
import { boundsOf } from '../../engine/shared/bounds.js';
import type { Admitted } from './admit.js';
import { type Asks, admit } from './against.js';
import { examine } from './examine.js';

const FROM_ROUNDING = [
  'gap',
  'outside',
  'missing-point',
  'missing-constraint',
  'illegal-edge',
  'added-point',
  'encroached-edge',
];

const powerOfTen = (value: number): number => Number(`1e${Math.floor(Math.log10(value)) + 1}`);

export function otherSnap(
  given: MeshLike,
  options: Asks | undefined,
  { mesh }: Admitted,
  report: Draft,
): Remark[] {
  const mayBe =
    report.counts.addedPoints &&
    report.verdict === 'invalid' &&
    faultsOf(report).every(([kind]) => FROM_ROUNDING.includes(kind));
  if (!mayBe || options?.snap !== undefined) return [];
  // As far as doubles are rounded at its place, or 32-bit floats or six digits at its size.
  const [left, bottom, right, top] = boundsOf(Float64Array.from(mesh.coords));
  const snap = powerOfTen(
    Math.max(
      2e-15 * Math.max(-left, -bottom, right, top),
      5e-7 * Math.max(right / 2 - left / 2, top / 2 - bottom / 2),
    ),
  );
  try {
    const { passes, snapped } = examine(admit(given, { ...options, snap, maxFindings: 1 })).report;
    if (!passes || !snapped?.greatest) return [];
    const { greatest } = snapped;
    return [
      note('rounding-explains', {
        greatest,
      })`rounding explains every fault: the mesh is within ${roughly(greatest)} of its input, and passes with ${option('snap', Math.min(snap, powerOfTen(greatest)))}`,
    ];
  } catch (error) {
    if (error instanceof FlipcertError && error.code === 'input') return [];
    throw error;
  }
}
