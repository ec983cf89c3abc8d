// A drawing with each of its segments replaced by a chain of points.
import { IndexList } from '../../base/lists.js';
import type { Drawing, TypedDrawing } from './drawing.js';

/** From a to b, with what stands for those two at its ends. `isSide` if the segment bounds the region. */
export type ChainOf = (a: number, b: number, isSide: boolean) => readonly number[];

export interface Bent extends Drawing {
  readonly constraints: Uint32Array;
  /** For each constraint, the one that it is a link of. */
  readonly sources: Uint32Array;
}

/** A segment gets one chain however often it is listed, and in whichever direction, so that copies still cancel. */
export function bent(drawing: TypedDrawing, coords: Float64Array, chainOf: ChainOf): Bent {
  const known = new Map<number, readonly number[]>();
  const along = (a: number, b: number, isSide: boolean): readonly number[] => {
    if (a > b) return along(b, a, isSide).toReversed();
    const key = a * drawing.coords.length + b;
    const chain = known.get(key) ?? chainOf(a, b, isSide);
    known.set(key, chain);
    return chain;
  };
  const linksOf = (ends: Uint32Array, isSide: boolean): [links: Uint32Array, sources: Uint32Array] => {
    const [links, sources] = [new IndexList(), new IndexList()];
    for (let k = 0; k < ends.length; k += 2) {
      const chain = along(ends[k], ends[k + 1], isSide);
      for (let i = Math.min(1, chain.length - 1); i < chain.length; i++) {
        links.push(chain[Math.max(0, i - 1)]);
        links.push(chain[i]);
        sources.push(k / 2);
      }
    }
    return [links.view(), sources.view()];
  };
  const polygons = drawing.polygons.map((rings) =>
    rings.map((ring) =>
      Array.from(ring).flatMap((p, k) => along(p, ring[(k + 1) % ring.length], true).slice(0, -1)),
    ),
  );
  const [outline] = linksOf(drawing.outline, true);
  const [constraints, sources] = linksOf(drawing.constraints, false);
  // A drawing whose rings all enclose nothing is not one without rings.
  return {
    coords,
    constraints,
    sources,
    outline,
    holes: drawing.holes,
    polygons: drawing.hadPolygons && polygons.length === 0 ? [[]] : polygons,
  };
}
