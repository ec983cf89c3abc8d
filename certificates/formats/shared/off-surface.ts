// Holds the heights of breaklines against those of the surface to which they are matched in plan.
import { pointAt } from '../../base/mesh.js';
import { type Remark, warning } from '../../base/remarks.js';
import { counted, place, roughly } from '../../base/words.js';

/** The last decimal place that these heights use, taken to be between a tenth and a thousandth. */
function stepOf(z: Float64Array): number {
  const fits = (scale: number): boolean =>
    !z.some((height) => Math.abs(height * scale - Math.round(height * scale)) > 1e-6);
  return 1 / ([10, 100].find(fits) ?? 1000);
}

export class OffSurface {
  private readonly lines = new Set<number>();
  private greatest = 0;
  private first?: { readonly point: number; readonly ofLine: number; readonly ofSurface: number };
  private surfaceStep?: number;
  private readonly allowances: number[] = [];

  /** As in `Lines`. A height is NaN where there is none. */
  constructor(
    private readonly coords: Float64Array,
    private readonly z: Float64Array,
    private readonly starts: readonly number[],
  ) {}

  /** A vertex of a line, and the point that takes its place. */
  atPoint(line: number, vertex: number, point: number): void {
    this.differ(line, vertex, this.z[vertex], this.z[point]);
  }

  /** Between the ends of a line's vertices a to b and of their chain. Tells whether one of those vertices is off. */
  along(line: number, a: number, b: number, chain: readonly number[]): boolean {
    if (b === a + 1 && chain.length === 2) return false;
    const vertices = Array.from({ length: b - a + 1 }, (_, k) => a + k);
    for (const [p, height] of this.heightsOn(vertices, chain)) this.differ(line, p, height, this.z[p]);
    return this.heightsOn(chain, vertices)
      .map(([p, height]) => this.differ(line, p, this.z[p], height))
      .includes(true);
  }

  /** `outcome` says what becomes of the difference. */
  remarks(outcome: string): Remark[] {
    if (this.first === undefined) return [];
    const { greatest, lines } = this;
    const at = pointAt(this.coords, this.first.point);
    const [ofLine, ofSurface] = [this.first.ofLine, this.first.ofSurface].map((z) => Number(z.toFixed(4)));
    const text = `${counted(lines.size, 'breakline is', 'breaklines are')} off the surface in height, by up to ${roughly(greatest)}; first at ${place(at)}, where the line has ${ofLine} and the surface ${ofSurface}. ${outcome}`;
    return [warning('breaklines-off-surface', { count: lines.size, greatest, at })`${text}`];
  }

  /** The height of a straight path at each inner point of another, which runs the same way. */
  private heightsOn(path: readonly number[], other: readonly number[]): number[][] {
    const { coords, z } = this;
    const reach = (p: number): number =>
      Math.hypot(coords[2 * p] - coords[2 * path[0]], coords[2 * p + 1] - coords[2 * path[0] + 1]);
    let k = 1;
    return other.slice(1, -1).map((p) => {
      while (k + 1 < path.length && reach(path[k]) < reach(p)) k++;
      const [from, to] = [path[k - 1], path[k]];
      return [p, z[from] + ((z[to] - z[from]) * (reach(p) - reach(from))) / (reach(to) - reach(from))];
    });
  }

  private differ(line: number, point: number, ofLine: number, ofSurface: number): boolean {
    const gap = Math.abs(ofLine - ofSurface);
    if (!(gap > 0 && gap > this.allowance(line))) return false;
    this.lines.add(line);
    this.greatest = Math.max(this.greatest, gap);
    this.first ??= { point, ofLine, ofSurface };
    return true;
  }

  /** What rounding both heights could cause. A line at elevation 0 is drawn in plan, and claims no height. */
  private allowance(line: number): number {
    if (this.allowances[line] === undefined) {
      const { z, starts } = this;
      const own = z.subarray(starts[line], starts[line + 1]);
      this.surfaceStep ??= stepOf(z.subarray(0, starts[0]));
      this.allowances[line] = own.some(Boolean) ? (stepOf(own) + this.surfaceStep) / 2 : Infinity;
    }
    return this.allowances[line];
  }
}

export const ONLY_IN_PLAN =
  'Breaklines are judged in plan only: correct the line, or build the surface again with it';
