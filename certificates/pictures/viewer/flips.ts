// Takes a plot's triangles back and forth through its flips.
import { FLIP, makeFlip, undoFlip } from '../blocks.js';
import type { Plot } from '../plot.js';
import type { Changed } from './paint.js';

export class Flips {
  readonly count: number;
  /** How many have been made in the plot's `corners`. */
  made = 0;

  constructor(private readonly plot: Plot) {
    this.count = plot.flips.length / FLIP;
  }

  /** Undefined at the start. */
  goTo(step: number): Changed | undefined {
    const { corners, flips } = this.plot;
    while (this.made < step) makeFlip(corners, flips, this.made++);
    while (this.made > step) undoFlip(corners, flips, --this.made);
    if (step === 0) return undefined;
    // An edge may be flipped several times: it began as the first of them found it, and ends as the last leaves it.
    const placeOf = new Uint32Array(corners.length);
    const [added, removed] = [new Uint32Array(2 * step), new Uint32Array(2 * step)];
    let end = 0;
    for (let k = 0; k < FLIP * step; k += FLIP) {
      if (placeOf[flips[k + 6]] === 0) {
        removed[end++] = flips[k + 2];
        removed[end++] = flips[k + 3];
        placeOf[flips[k + 6]] = end;
      }
      added[placeOf[flips[k + 6]] - 2] = flips[k + 4];
      added[placeOf[flips[k + 6]] - 1] = flips[k + 5];
    }
    return { added: added.subarray(0, end), removed: removed.subarray(0, end) };
  }

  /** The points p, q, r and s of the flip that comes next, if some have been made and some are left. */
  pending(): number[] | undefined {
    const at = FLIP * this.made;
    return this.made > 0 && this.made < this.count
      ? [...this.plot.flips.subarray(at + 2, at + 6)]
      : undefined;
  }
}
