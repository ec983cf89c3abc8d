// Adds points where a drawing's lines cross, and holds the result to the drawing.
import { type Growth, interpolated } from '../../base/growth.js';
import { joined, pointAt } from '../../base/mesh.js';
import type { Snapped } from '../../base/options.js';
import { note, type Remark, warning } from '../../base/remarks.js';
import { Snapping } from '../../base/snapped.js';
import { counted, place, roughly } from '../../base/words.js';
import { apart } from '../../engine/segments/near.js';
import { uncrossed } from '../../engine/segments/uncross.js';
import { equalPoints } from '../../engine/shared/equal-points.js';
import { type Bent, bent } from './bend.js';
import { segmentsOf } from './crossings.js';
import type { TypedDrawing } from './drawing.js';
import type { Made } from './result.js';

export interface Split {
  readonly drawing: Bent;
  readonly z?: Float64Array;
  readonly growth: Growth;
  readonly snapped: Snapped;
  readonly remarks: Remark[];
}

/** A given point within `snap` of a crossing serves for it. */
export function splitDrawing(input: TypedDrawing, heights?: ArrayLike<number>, snap = 0): Split {
  const { same } = equalPoints(input.coords);
  const { ends, placeOf } = segmentsOf(input, same);
  const { coords, chains, drift } = uncrossed(input.coords, ends, snap);
  const snapping = new Snapping(coords, snap + drift);
  const given = same.length;
  /** For each point that lines were bent through, the ends of those. */
  const lines = new Map<number, [number, number][]>();
  const drawing = bent(input, coords, (a, b) => {
    const inner = chains[placeOf(a, b)]?.slice(1, -1) ?? [];
    for (const p of inner) lines.set(p, [...(lines.get(p) ?? []), [a, b]]);
    return snapping.chain([a, ...(same[a] < same[b] ? inner : inner.reverse()), b], a, b, a, b);
  });

  const shareOf = (p: number, [a, b]: readonly number[]): number =>
    apart(coords, a, p) / (apart(coords, a, p) + apart(coords, p, b));
  const firstLines = Array.from(
    { length: coords.length / 2 - given },
    (_, k) => lines.get(given + k)?.[0] ?? [0, 0],
  );
  const growth = {
    given,
    between: Uint32Array.from(firstLines.flat()),
    shares: Float64Array.from(firstLines, (line, k) => shareOf(given + k, line)),
    constraintOf: drawing.sources,
  };
  const split = { drawing, growth, snapped: snapping.total(), remarks: [] };
  if (heights === undefined) return split;

  const z = interpolated(growth, heights);
  const gaps = Array.from(lines, ([p, own]) => {
    const along = own.map(([a, b]) => heights[a] + shareOf(p, [a, b]) * (heights[b] - heights[a]));
    if (p < given) along.push(heights[p]);
    else z[p] = along.reduce((sum, height) => sum + height / along.length, 0);
    const gap = Math.max(...along) - Math.min(...along);
    return { p, gap: gap > 1e-9 * Math.max(...along.map(Math.abs)) ? gap : 0 };
  }).filter(({ gap }) => gap > 0);
  if (gaps.length === 0) return { ...split, z };
  const { p, gap } = gaps.reduce((worst, other) => (other.gap > worst.gap ? other : worst));
  const differ = warning('heights-differ', {
    count: gaps.length,
    greatest: gap,
  })`lines differ in height at ${counted(gaps.length, 'crossing')}, by up to ${roughly(gap)} at ${place(pointAt(coords, p))}; a new point has the mean of their heights, and a given one keeps its own`;
  return { ...split, z, remarks: [differ] };
}

/** Adds to whatever growth the result has had. Its heights are interpolated, unless it has them already. */
export function withGrowth(made: Made, growth: Growth, snapped: Snapped, where: string): Made {
  const { mesh, report } = made;
  const earlier = mesh.growth;
  const isWhole =
    growth.constraintOf?.length === mesh.constraints.length / 2 &&
    (earlier === undefined || earlier.constraintOf);
  const all: Growth = {
    given: earlier?.given ?? growth.given,
    between: joined(earlier?.between ?? new Uint32Array(0), growth.between),
    shares: Float64Array.from([...(earlier?.shares ?? []), ...growth.shares]),
    constraintOf: isWhole ? growth.constraintOf?.map((c) => earlier?.constraintOf?.[c] ?? c) : undefined,
  };
  const z = mesh.z && (2 * mesh.z.length === mesh.coords.length ? mesh.z : interpolated(growth, mesh.z));
  const total = {
    points: snapped.points + (report.snapped?.points ?? 0),
    greatest: Math.max(snapped.greatest, report.snapped?.greatest ?? 0),
  };
  const added = note('added-points', {
    count: all.shares.length,
  })`${counted(all.shares.length, 'point is', 'points are')} added ${earlier ? `where lines cross and ${where}` : where}, and no line moves${total.greatest > 0 ? ` by more than ${roughly(total.greatest)}` : ''}; a certificate is of the result alone, and says nothing of the input`;
  return {
    ...made,
    mesh: { ...mesh, ...(z && { z }), growth: all },
    report: {
      ...report,
      counts: { ...report.counts, addedPoints: all.shares.length },
      snapped: total,
      remarks: [...report.remarks, added],
    },
  };
}
