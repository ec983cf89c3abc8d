// Finds which of some points lie in or on triangles that may overlap.
import { orientation } from '../../../kernel/index.js';
import { PointTree } from '../shared/point-tree.js';

export interface Covered {
  /** 1 for each of the points that was found under a triangle. */
  readonly covered: Uint8Array;
  /** Whether some triangles were not tried, because `mostSteps` were taken. */
  readonly cutShort?: boolean;
}

/** Takes the list of points over. The triangles may turn either way; those of no area cover nothing. */
export function coveredBy(
  coords: Float64Array,
  triangles: Uint32Array,
  points: Uint32Array,
  mostSteps: number = Number.POSITIVE_INFINITY,
): Covered {
  const covered = new Uint8Array(coords.length / 2);
  let [left, h, steps] = [points, 0, 0];
  // Points that are found are dropped in rounds, or else every triangle over them would find them again.
  while (left.length > 0 && h < triangles.length) {
    const tree = new PointTree(coords, left);
    for (let hits = 0; hits < 2 * left.length && h < triangles.length; h += 3) {
      if (steps + tree.steps > mostSteps) return { covered, cutShort: true };
      const [a, b, c] = [triangles[h], triangles[h + 1], triangles[h + 2]];
      const turn = orientation(coords, a, b, c);
      if (turn === 0) continue;
      const found = tree.within(coords, a, turn > 0 ? b : c, turn > 0 ? c : b);
      for (const p of found) covered[p] = 1;
      hits += found.length;
    }
    steps += tree.steps;
    left = left.filter((p) => covered[p] === 0);
  }
  return { covered };
}
