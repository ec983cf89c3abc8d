// The choice of region: which triangles of a drawing's constrained triangulation are kept.
import { inputError } from '../../base/errors.js';
import { pointAt } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import { uint8s } from '../../base/pool.js';
import { note, option, type Remark } from '../../base/remarks.js';
import { place } from '../../base/words.js';
import { allDistinct } from '../shared/equal-points.js';
import { NONE, triangleOf, unpaired } from '../shared/halfedges.js';
import { PointTree } from '../shared/point-tree.js';
import { markEdges } from '../survey/chains.js';
import { type Components, components, type Overlay } from './overlay.js';

export interface Plan {
  readonly coords: Float64Array;
  readonly holes: Float64Array;
  /** A fill; or for each triangle, how often loops with the region on their left wind around it. */
  readonly rule: Fill | Int32Array;
}

export interface Region {
  /** 1 for each triangle of the overlay that is in it. */
  readonly kept: Uint8Array;
  /** Whether it is just where a ray crosses the loops, or under `even-odd` the segments, an odd number of times. */
  readonly isParity: boolean;
  readonly remarks: Remark[];
}

export function regionOf(laid: Overlay, { coords, holes, rule }: Plan): Region {
  const wound = typeof rule === 'string' ? undefined : woundRegion(rule);
  if (wound && holes.length === 0) return wound;
  const parts = components(laid.twins, markEdges(laid.twins, laid.pieces.halfEdge));
  const filled = new Uint8Array(parts.count).fill(1);
  const remarks: Remark[] = [];
  let isParity = wound?.isParity ?? (rule === 'even-odd' && endsPairOff(laid, coords.length / 2));
  if (wound) {
    for (let t = 0; t < wound.kept.length; t++) filled[parts.of[t]] = wound.kept[t];
  } else if (rule !== 'hull') {
    const { depths, closed } = depthsOf(laid, parts);
    for (const [part, depth] of depths.entries())
      if ((rule === 'enclosed' ? depth : depth % 2) === 0) filled[part] = 0;
    if (rule === 'even-odd' && !closed) {
      remarks.push(
        note(
          'open-loops',
        )`the segments do not form closed loops, so even-odd for ${option('fill')} counts the fewest that part each place from the outside`,
      );
    }
  }
  for (const part of partsWithHoles(coords, laid, parts, holes)) {
    isParity &&= filled[part] === 0;
    filled[part] = 0;
  }
  const kept = new Uint8Array(parts.of.length);
  for (let t = 0; t < kept.length; t++) kept[t] = filled[parts.of[t]];
  return { kept, isParity, remarks };
}

function woundRegion(windings: Int32Array): Region {
  const kept = uint8s(windings.length);
  let isParity = true;
  for (let t = 0; t < windings.length; t++) {
    kept[t] = Number(windings[t] > 0);
    if (windings[t] !== kept[t]) isParity = false;
  }
  return { kept, isParity, remarks: [] };
}

function endsPairOff({ pieces }: Overlay, pointCount: number): boolean {
  const odd = new Uint8Array(pointCount);
  for (const ends of [pieces.from, pieces.to]) for (const p of ends) odd[p] ^= 1;
  return !odd.includes(1);
}

/**
 * For each part, the fewest segments that a way from outside crosses. If they are `closed`, every way has the same
 * parity, but for segments with one part on both sides, which bound nothing.
 */
function depthsOf({ twins, pieces }: Overlay, parts: Components): { depths: Int32Array; closed: boolean } {
  const outside = parts.count;
  const partAt = (h: number): number => (h === NONE ? outside : parts.of[triangleOf(h)]);
  // An edge is counted at the greater of its half-edges.
  const walls = new Map<number, number>(unpaired(twins).map((h) => [h, 0]));
  for (const h of pieces.halfEdge) {
    const edge = Math.max(h, twins[h]);
    walls.set(edge, (walls.get(edge) ?? 0) + 1);
  }
  const doors = Array.from({ length: outside + 1 }, (): [beyond: number, segments: number][] => []);
  for (const [h, segments] of walls) {
    const [here, there] = [partAt(h), partAt(twins[h])];
    doors[here].push([there, segments]);
    doors[there].push([here, segments]);
  }
  const depths = new Int32Array(outside + 1).fill(NONE);
  const atDepth: (number[] | undefined)[] = [[outside]];
  for (let depth = 0; depth < atDepth.length; depth++) {
    for (const part of atDepth[depth] ?? []) {
      if (depths[part] !== NONE) continue;
      depths[part] = depth;
      for (const [beyond, segments] of doors[part]) {
        atDepth[depth + segments] ??= [];
        atDepth[depth + segments]?.push(beyond);
      }
    }
  }
  const closed = doors.every((list, part) =>
    list.every(
      ([beyond, segments]) =>
        beyond === part ||
        depths[part] + depths[beyond] === 0 ||
        (depths[part] + depths[beyond] + segments) % 2 === 0,
    ),
  );
  return { depths: depths.subarray(0, outside), closed };
}

function partsWithHoles(
  coords: Float64Array,
  { corners }: Overlay,
  parts: Components,
  holes: Float64Array,
): Iterable<number> {
  const tree = new PointTree(holes, allDistinct(holes.length / 2).same);
  const partOf = new Map<number, number>();
  for (let t = 0; t < parts.of.length && holes.length > 0; t++) {
    for (const hole of tree.within(coords, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2])) {
      if ((partOf.get(hole) ?? parts.of[t]) !== parts.of[t]) {
        throw inputError(
          `the hole point ${place(pointAt(holes, hole))} lies on a segment: move it to the side that is the hole`,
        );
      }
      partOf.set(hole, parts.of[t]);
    }
  }
  return partOf.values();
}
