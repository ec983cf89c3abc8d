// A sample of each mark, drawn by the code that draws the real ones.
import { thousands } from '../base/words.js';
import type { FullFinding, Position } from '../diagnose/findings.js';
import { faultList, faultsOf } from '../diagnose/text.js';
import { MARKS, mark, STYLES, shape } from './marks.js';
import type { Scene } from './scene.js';
import { Projection } from './view.js';

export const SWATCH = { width: 48, height: 40 };

export interface LegendEntry {
  readonly swatch: string;
  readonly text: string;
}

export function faultLegend(
  { faults, atLeast, counts }: Parameters<typeof faultList>[0],
  scene: Pick<Scene, 'findings'>,
  verb = 'drawn',
): LegendEntry[] {
  const panel = new Projection({ x: 0, y: 0, reach: 1 }, SWATCH.width, SWATCH.height);
  return faultsOf({ faults }).map(([kind, count]) => {
    const sample = { kind, ...(kind === 'gap' && { rings: [4] }) } as FullFinding;
    const drawn = scene.findings.filter((finding) => finding.kind === kind).length;
    const { meaning = '', sample: pixels } = MARKS[kind];
    const at = Array.from(
      { length: pixels.length / 2 },
      (_, k): Position => [pixels[2 * k], pixels[2 * k + 1]],
    );
    return {
      swatch: mark(sample, at, panel, true),
      text: `${faultList({ faults: { [kind]: count }, atLeast, counts })}${meaning}${drawn < count ? ` (${thousands(drawn)} ${verb})` : ''}`,
    };
  });
}

export function lineLegend({
  constraints,
  flips,
}: Record<'constraints' | 'flips', ArrayLike<unknown>>): LegendEntry[] {
  const entry = (style: string, text: string): LegendEntry => ({ swatch: shape('M4 20H44', style), text });
  return [
    ...(constraints.length > 0 ? [entry(STYLES.constraint, 'constraint')] : []),
    ...(flips.length > 0
      ? [entry(STYLES.added, 'edge made by a flip'), entry(STYLES.removed, 'edge taken away')]
      : []),
  ];
}
