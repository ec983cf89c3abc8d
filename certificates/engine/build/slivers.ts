// Finds the triangles along the hull that are flat but for rounding, as the sides of a turned grid leave them.
import { type HalfEdges, next, previous, triangleOf } from '../shared/halfedges.js';
import { markEdges } from '../survey/chains.js';

/**
 * From the outside in, each flat triangle whose long side is open and no constraint. Its third corner is inside until
 * then, so no point is lost with it. `rounding` is the relative precision of the coordinates.
 */
export function sliversOf(
  coords: Float64Array,
  { corners, twins }: HalfEdges,
  hull: ArrayLike<number>,
  chains: Uint32Array,
  rounding: number,
): Set<number> {
  const isFlat = (h: number): boolean => {
    const a = 2 * corners[h];
    const b = 2 * corners[next(h)];
    const c = 2 * corners[previous(h)];
    const size = Math.max(
      Math.abs(coords[a]),
      Math.abs(coords[a + 1]),
      Math.abs(coords[b]),
      Math.abs(coords[b + 1]),
    );
    const dx = (coords[b] - coords[a]) / size;
    const dy = (coords[b + 1] - coords[a + 1]) / size;
    const ex = (coords[c] - coords[a]) / size;
    const ey = (coords[c + 1] - coords[a + 1]) / size;
    const along = dx * ex + dy * ey;
    const square = dx * dx + dy * dy;
    const across = dx * ey - dy * ex;
    // Where points are only a few roundings apart, a well-shaped triangle is as low as that.
    return along > 0 && along < square && across <= Math.min(rounding * Math.sqrt(square), 1e-2 * square);
  };
  const slivers = new Set<number>();
  const open: number[] = [];
  for (let k = 0; k < hull.length; k++) if (hull[k] < twins.length) open.push(hull[k]);
  if (!open.some(isFlat)) return slivers;
  const fixed = markEdges(twins, chains);
  const outer = new Set(open.map((h) => corners[h]));
  for (let h = open.pop(); h !== undefined; h = open.pop()) {
    const apex = corners[previous(h)];
    if (fixed[h] === 1 || outer.has(apex) || !isFlat(h)) continue;
    const beyond = [twins[next(h)], twins[previous(h)]];
    if (beyond.some((twin) => twin < 0)) continue;
    slivers.add(triangleOf(h));
    outer.add(apex);
    open.push(...beyond);
  }
  return slivers;
}
