// The trusted part of snapping: whatever the engine says stands for a point or a segment is held to the distance, exactly.
import { compare } from '../../kernel/index.js';
import { measured } from './distance.js';
import { internalError } from './errors.js';
import type { Snapped } from './options.js';

export class Snapping {
  private readonly off = new Set<number>();
  private greatest = 0;

  constructor(
    private readonly coords: Float64Array,
    private readonly limit: number,
  ) {}

  /** Lets p stand for a place on the segment ab, or for the point a. */
  point(p: number, a: number, b: number = a): number {
    if (compare(this.coords, p, a) === 0 || compare(this.coords, p, b) === 0) return p;
    const { isWithin, distance } = measured(this.coords, p, a, b, this.limit);
    if (!isWithin) throw internalError('a point that was snapped is too far from its place');
    if (distance > 0) this.off.add(p);
    this.greatest = Math.max(this.greatest, Math.min(distance, this.limit));
    return p;
  }

  /** Lets a chain stand for the segment ab, whose ends `start` and `goal` stand for. The kernel checks that its links are edges. */
  chain(given: readonly number[], start: number, goal: number, a: number, b: number): number[] {
    const chain = [...given];
    if (chain[0] !== start || chain.at(-1) !== goal)
      throw internalError('a chain does not join the ends of its segment');
    for (const p of chain.slice(1, -1)) this.point(p, a, b);
    return chain;
  }

  total(): Snapped {
    return { points: this.off.size, greatest: this.greatest };
  }
}
