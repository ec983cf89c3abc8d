import { scramble, tableSize } from './hash.js';

export interface EqualPoints {
  /** For each point, the first that equals it. */
  readonly same: Uint32Array;
  readonly distinct: number;
}

export function equalPoints(coords: Float64Array): EqualPoints {
  const same = new Uint32Array(coords.length / 2);
  const table = new Int32Array(tableSize(same.length)); // A point's index plus 1; 0 is an empty slot.
  const mask = table.length - 1;
  const pair = new Float64Array(2);
  const words = new Int32Array(pair.buffer);
  let distinct = 0;
  for (let p = 0; p < same.length; p++) {
    const x = coords[2 * p];
    const y = coords[2 * p + 1];
    // Adding 0 turns -0 into 0, so that equal points have equal bits.
    pair[0] = x + 0;
    pair[1] = y + 0;
    let slot = scramble(scramble(scramble(scramble(words[0]) ^ words[1]) ^ words[2]) ^ words[3]) & mask;
    let q = table[slot] - 1;
    while (q >= 0 && (coords[2 * q] !== x || coords[2 * q + 1] !== y)) {
      slot = (slot + 1) & mask;
      q = table[slot] - 1;
    }
    if (q < 0) {
      table[slot] = p + 1;
      distinct++;
    }
    same[p] = q < 0 ? p : q;
  }
  return { same, distinct };
}

/** The points that stand for themselves, in order. */
export function representatives({ same, distinct }: EqualPoints): Uint32Array {
  const points = new Uint32Array(distinct);
  for (let p = 0, k = 0; p < same.length; p++) if (same[p] === p) points[k++] = p;
  return points;
}
