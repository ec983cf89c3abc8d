// A sample of each mark, drawn by the code that draws the real ones.
import { thousands } from '../base/words.js';
import type { AnyFinding, AnyFindingKind, Position } from '../diagnose/findings.js';
import type { AnyReport } from '../diagnose/report.js';
import { faultCount, faultsOf } from '../diagnose/text.js';
import { mark, STYLES, shape } from './marks.js';
import type { Scene } from './scene.js';
import { Projection } from './view.js';

export const SWATCH = { width: 48, height: 40 };

const SAMPLES: Record<AnyFindingKind, Position[]> = {
  'illegal-edge': [
    [7, 20],
    [41, 20],
    [24, 3],
    [24, 30],
  ],
  overlap: [
    [2, 34],
    [38, 34],
    [20, 5],
    [10, 8],
    [46, 8],
    [28, 37],
  ],
  'degenerate-triangle': [
    [8, 22],
    [40, 22],
    [40, 22],
  ],
  'hanging-vertex': [
    [24, 20],
    [2, 20],
    [46, 20],
  ],
  gap: [
    [4, 34],
    [44, 34],
    [36, 6],
    [10, 9],
  ],
  outside: [
    [4, 34],
    [44, 34],
    [24, 5],
  ],
  'encroached-edge': [
    [3, 30],
    [45, 30],
    [20, 14],
  ],
  'missing-point': [[24, 20]],
  'missing-constraint': [
    [7, 20],
    [41, 20],
    [7, 20],
    [41, 20],
  ],
};

const MEANINGS: Partial<Record<AnyFindingKind, string>> = {
  'illegal-edge': ', with a point inside a circumcircle',
  outside: " the input's region",
  'encroached-edge': ', and where to split',
};

export interface LegendEntry {
  readonly swatch: string;
  readonly text: string;
}

export function faultLegend(
  { faults, atLeast }: Pick<AnyReport, 'faults' | 'atLeast'>,
  scene: Pick<Scene, 'findings'>,
  verb = 'drawn',
): LegendEntry[] {
  const panel = new Projection({ x: 0, y: 0, reach: 1 }, SWATCH.width, SWATCH.height);
  return faultsOf({ faults }).map(([kind, count]) => {
    const sample = { kind, rings: [4] } as AnyFinding;
    const drawn = scene.findings.filter((finding) => finding.kind === kind).length;
    const meaning = MEANINGS[kind] ?? '';
    return {
      swatch: mark(sample, SAMPLES[kind], panel, true),
      text: `${faultCount(kind, count, atLeast)}${meaning}${drawn < count ? ` (${thousands(drawn)} ${verb})` : ''}`,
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
