// What changing a triangulation does to the surface that it makes of the points' heights.

import { orientation } from '../../kernel/index.js';
import { note, type Remark } from '../base/remarks.js';
import { EARTH_RADIUS } from '../base/sphere.js';
import { roughly } from '../base/words.js';
import { type HalfEdges, NONE, next, previous } from '../engine/shared/halfedges.js';
import { Incidence } from '../engine/survey/chains.js';

export interface Terrain {
  /** The greatest vertical distance between the two surfaces. */
  readonly maxHeightChange: number;
  /** The volume under the new surface, less that under the old. */
  readonly volumeChange: number;
}

/** The greatest rise or fall of the surface along an edge of the new mesh. */
export type RiseAlong = (p: number, q: number) => number;

/** Two fans can cross in a number of places that is the square of their size. */
const MOST_CROSSINGS = 200_000_000;

/** Both are triangulations of one region, on the same points. */
export function terrainOf(
  coords: Float64Array,
  z: ArrayLike<number>,
  before: HalfEdges,
  after: HalfEdges,
  isProjection = false,
): { terrain: Terrain; remarks: Remark[]; riseAlong: RiseAlong } {
  const [old, fresh] = [before, after].map((mesh) => new Incidence(mesh, z.length));
  const { corners, twins } = after;
  const area = (a: number, b: number, c: number): number =>
    ((coords[2 * b] - coords[2 * a]) * (coords[2 * c + 1] - coords[2 * a + 1]) -
      (coords[2 * b + 1] - coords[2 * a + 1]) * (coords[2 * c] - coords[2 * a])) /
    2;
  // From a projection of the sphere to square metres of the Earth, at a triangle's middle.
  const scaleAt = (...corners: number[]): number => {
    if (!isProjection) return 1;
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, p) => sum + coords[2 * p + axis] / 3, 0));
    return ((2 * EARTH_RADIUS) / (1 + x * x + y * y)) ** 2;
  };
  // How far along a segment a line crosses it, from how far its ends are to either side.
  const share = (from: number, to: number): number => Math.abs(from) / (Math.abs(from) + Math.abs(to)) || 0;
  const rises = new Float64Array(corners.length);
  let [maxHeightChange, crossings] = [0, 0];

  // The difference of the surfaces is linear between edges, so it is greatest where an old edge crosses a new one.
  const follow = (a: number, b: number): void => {
    const faces = (h: number): boolean =>
      corners[h] === a &&
      orientation(coords, a, corners[next(h)], b) > 0 &&
      orientation(coords, a, corners[previous(h)], b) < 0;
    for (let h = next(fresh.at(a).find(faces) as number); ; crossings++) {
      const [p, q] = [corners[h], corners[next(h)]];
      const oldHeight = z[a] + share(area(p, q, a), area(p, q, b)) * (z[b] - z[a]);
      const newHeight = z[p] + share(area(a, b, p), area(a, b, q)) * (z[q] - z[p]);
      maxHeightChange = Math.max(maxHeightChange, Math.abs(newHeight - oldHeight));
      if (Math.abs(newHeight - oldHeight) > Math.abs(rises[h]))
        rises[h] = rises[twins[h]] = newHeight - oldHeight;
      const apex = corners[previous(twins[h])];
      if (apex === b) return;
      h = orientation(coords, a, b, apex) < 0 ? previous(twins[h]) : next(twins[h]);
    }
  };

  /** Of the triangles that the other mesh lacks. Heights count from one of them, which keeps the sum small. */
  const volumeOf = (mesh: HalfEdges, other: Incidence, onLostEdge?: typeof follow): number => {
    let volume = 0;
    for (let t = 0; t < mesh.corners.length; t += 3) {
      let changed = false;
      for (let h = t; h < t + 3; h++) {
        const [a, b] = [mesh.corners[h], mesh.corners[next(h)]];
        if (other.between(a, b) !== NONE) continue;
        changed = true;
        const fromHere = (fresh.degree(a) - fresh.degree(b) || a - b) < 0;
        if (fromHere && crossings < MOST_CROSSINGS) onLostEdge?.(a, b);
      }
      if (!changed) continue;
      const [a, b, c] = [mesh.corners[t], mesh.corners[t + 1], mesh.corners[t + 2]];
      volume += (scaleAt(a, b, c) * area(a, b, c) * (z[a] - z[0] + (z[b] - z[0]) + (z[c] - z[0]))) / 3;
    }
    return volume;
  };

  const volumeChange = volumeOf(after, old) - volumeOf(before, fresh, follow);
  const bound = crossings < MOST_CROSSINGS ? 'up to' : 'at least';
  const terrain = { maxHeightChange, volumeChange };
  const moved = note(
    'ground-moved',
    terrain,
  )`the repair moves the surface by ${bound} ${roughly(maxHeightChange)} in height, and changes the volume under it by ${roughly(volumeChange)}; breaklines, given as constraints, protect ridges and ditches`;
  return {
    terrain,
    remarks: maxHeightChange > 0 ? [moved] : [],
    riseAlong: (p, q) => rises[fresh.between(p, q)],
  };
}
