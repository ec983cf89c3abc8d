// What changing a triangulation does to the surface that it makes of the points' heights.

import { orientation } from '../../kernel/index.js';
import { internalError } from '../base/errors.js';
import { note, type Remark } from '../base/remarks.js';
import { EARTH_RADIUS } from '../base/sphere.js';
import { roughly } from '../base/words.js';
import { type HalfEdges, NONE, next, previous } from '../engine/shared/halfedges.js';
import { Incidence } from '../engine/survey/chains.js';
import type { Survey } from '../engine/survey/survey.js';
import { type Compared, compare } from './kept-edges.js';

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
  before: Survey,
  after: Survey,
  isProjection = false,
): { terrain: Terrain; remarks: Remark[]; riseAlong: RiseAlong; compared: Compared } {
  const { terrain, isWhole, compared } = measured(coords, z, before, after, isProjection);
  const { maxHeightChange, volumeChange } = terrain;
  const moved = note('ground-moved', {
    ...terrain,
  })`the repair moves the surface by ${isWhole ? 'up to' : 'at least'} ${roughly(maxHeightChange)} in height, and changes the volume under it by ${roughly(volumeChange)}; breaklines, given as constraints, protect ridges and ditches`;
  // Only a picture asks for these, and they take more room than the mesh.
  let rises: Float64Array | undefined;
  let fresh: Incidence | undefined;
  const riseAlong: RiseAlong = (p, q) => {
    rises ??= new Float64Array(after.corners.length);
    fresh ??= measured(coords, z, before, after, isProjection, rises).fresh;
    return rises[fresh.between(p, q)];
  };
  return { terrain, remarks: maxHeightChange > 0 ? [moved] : [], riseAlong, compared };
}

/** `rises` gets the greatest rise or fall along each half-edge of `after`. */
function measured(
  coords: Float64Array,
  z: ArrayLike<number>,
  before: Survey,
  after: Survey,
  isProjection: boolean,
  rises?: Float64Array,
): { terrain: Terrain; isWhole: boolean; fresh: Incidence; compared: Compared } {
  const fresh = new Incidence(after, z.length);
  const { corners, twins } = after;
  const area = (a: number, b: number, c: number): number =>
    ((coords[2 * b] - coords[2 * a]) * (coords[2 * c + 1] - coords[2 * a + 1]) -
      (coords[2 * b + 1] - coords[2 * a + 1]) * (coords[2 * c] - coords[2 * a])) /
    2;
  // From a projection of the sphere to square metres of the Earth, at a triangle's middle.
  const scaleAt = (...corners: number[]): number => {
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, p) => sum + coords[2 * p + axis] / 3, 0));
    return ((2 * EARTH_RADIUS) / (1 + x * x + y * y)) ** 2;
  };
  // How far along a segment a line crosses it, from how far its ends are to either side.
  const share = (from: number, to: number): number => Math.abs(from) / (Math.abs(from) + Math.abs(to)) || 0;
  // In an object, where a number that changes needs no new box.
  const terrain = { maxHeightChange: 0, volumeChange: 0 };
  let crossings = 0;

  /** The half-edge from a whose triangle the way to b enters. */
  const facing = (a: number, b: number): number => {
    const around = fresh.at(a);
    for (let k = 0; k < around.length; k++) {
      const h = around[k];
      if (
        corners[h] === a &&
        orientation(coords, a, corners[next(h)], b) > 0 &&
        orientation(coords, a, corners[previous(h)], b) < 0
      )
        return h;
    }
    throw internalError('an old edge leaves the repaired mesh');
  };

  // The difference of the surfaces is linear between edges, so it is greatest where an old edge crosses a new one.
  const follow = (a: number, b: number): void => {
    for (let h = next(facing(a, b)); ; crossings++) {
      const p = corners[h];
      const q = corners[next(h)];
      const oldHeight = z[a] + share(area(p, q, a), area(p, q, b)) * (z[b] - z[a]);
      const newHeight = z[p] + share(area(a, b, p), area(a, b, q)) * (z[q] - z[p]);
      terrain.maxHeightChange = Math.max(terrain.maxHeightChange, Math.abs(newHeight - oldHeight));
      if (rises && Math.abs(newHeight - oldHeight) > Math.abs(rises[h]))
        rises[h] = rises[twins[h]] = newHeight - oldHeight;
      const apex = corners[previous(twins[h])];
      if (apex === b) return;
      h = orientation(coords, a, b, apex) < 0 ? previous(twins[h]) : next(twins[h]);
    }
  };

  /** Of the triangles that the other mesh lacks. Heights count from one of them, which keeps the sum small. */
  const volumeOf = ({ corners }: HalfEdges, kept: Int32Array): number => {
    let volume = 0;
    for (let h = 0; h < corners.length; h += 3) {
      if (kept[h] !== NONE && kept[h + 1] !== NONE && kept[h + 2] !== NONE) continue;
      const a = corners[h];
      const b = corners[h + 1];
      const c = corners[h + 2];
      const scale = isProjection ? scaleAt(a, b, c) : 1;
      volume += (scale * area(a, b, c) * (z[a] - z[0] + (z[b] - z[0]) + (z[c] - z[0]))) / 3;
    }
    return volume;
  };

  const compared = compare(before, after, fresh);
  const inFresh = compared.kept;
  const inOld = new Int32Array(corners.length).fill(NONE);
  for (let h = 0; h < inFresh.length; h++) {
    const kept = inFresh[h];
    if (kept !== NONE) {
      inOld[kept] = h;
      if (twins[kept] >= 0) inOld[twins[kept]] = h;
      continue;
    }
    const a = before.corners[h];
    const b = before.corners[next(h)];
    if ((fresh.degree(a) - fresh.degree(b) || a - b) < 0 && crossings < MOST_CROSSINGS) follow(a, b);
  }
  terrain.volumeChange = volumeOf(after, inOld) - volumeOf(before, inFresh);
  return { terrain, isWhole: crossings < MOST_CROSSINGS, fresh, compared };
}
