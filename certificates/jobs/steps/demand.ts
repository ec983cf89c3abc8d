// What an input demands of a mesh, on one list of the points of both: exactly, or to within a distance.

import { FlipcertError, inFile } from '../../base/errors.js';
import { coordsOf, joined, type Mesh, type Provenance } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Settings, Snapped } from '../../base/options.js';
import { numberOf } from '../../base/options.js';
import { fault, option, type Remark } from '../../base/remarks.js';
import { rimOf } from '../../engine/segments/region.js';
import { allDistinct } from '../../engine/shared/equal-points.js';
import type { Bent } from './bend.js';
import { build, type Chosen, chooseRegion } from './construct.js';
import { crossingError } from './crossings.js';
import { type Drawing, FoundCrossing, type TypedDrawing, typedDrawing } from './drawing.js';
import { smallerHull } from './hull.js';
import { type Merged, merged } from './merge.js';
import { ringsOf, sidesOf } from './rings.js';
import { snappedInput } from './snap.js';

export interface Demand extends Merged {
  readonly constraints: Uint32Array;
  /** For each, which of the input's it is part of. */
  readonly constraintOf: Uint32Array;
  /** For the kernel, segments to be filled by parity; and for the diagnosis, edges with the region on their left. */
  readonly region?: Uint32Array;
  readonly boundary?: Uint32Array;
  readonly snapped?: Snapped;
  readonly remarks: readonly Remark[];
}

export function exactDemand(
  mesh: Mesh & Provenance,
  input: Drawing,
  drawing: TypedDrawing,
  settings: Settings,
  fill: Fill | undefined,
  name: string,
): Demand {
  const chosen = inFile(name, () => {
    try {
      return settings.domain === 'outline' ? regionOf(drawing, settings, fill) : undefined;
    } catch (error) {
      if (!(error instanceof FoundCrossing)) throw error;
      const [{ message }] = crossingError(drawing, settings.numbering).findings;
      throw new FlipcertError(
        'input',
        fault('crossings')`${message}; ${option('snap')} with a distance lets a mesh have a point there`,
      );
    }
  });
  const points = merged(mesh.coords, input.coords);
  const { coords, placeOf, added } = points;
  if (chosen) return { ...points, ...within(chosen, ringsOf(input, fill), placeOf) };
  const mayReachOut = added.length > 0 && (mesh.triangles?.length !== 0 || mesh.otherFaces);
  const hull = mayReachOut ? smallerHull(Float64Array.from(coords), placeOf, added) : undefined;
  const region = hull && Uint32Array.from(hull.length < 3 ? [] : sidesOf([hull]));
  const constraints = drawing.constraints.map((p) => placeOf[p]);
  return {
    ...points,
    constraints,
    constraintOf: allDistinct(constraints.length / 2).same,
    region,
    boundary: region?.slice(),
    remarks: [],
  };
}

export function snappedDemand(
  mesh: Mesh & Provenance,
  input: TypedDrawing,
  settings: Settings,
  limit: number,
  fill: Fill | undefined,
  name: string,
): Demand {
  const isHull = settings.domain === 'hull';
  const { drawing, standsFor, unmatched, snapped } = snappedInput(mesh, input, limit, isHull);
  const both = Float64Array.from(drawing.coords);
  const points = merged(mesh.coords, coordsOf(both, standsFor));
  const placeOf = allDistinct(both.length / 2).same;
  for (const [q, p] of standsFor.entries()) placeOf[p] = points.placeOf[q];
  const placed = (list: ArrayLike<number>): Uint32Array => Uint32Array.from(list, (p) => placeOf[p]);

  const count = mesh.coords.length / 2;
  const numbering = {
    points: Float64Array.from(placeOf, (p, k) => (k < count ? points.pointOf[p] : k - count)).map((q) =>
      q < 0 ? q : numberOf(settings.numbering.points, q),
    ),
  };
  let chosen: Chosen;
  try {
    // The hull takes in every constraint, so they need not be laid, and a pair that the mesh does not split is no error.
    chosen = inFile(name, () =>
      regionOf(
        typedDrawing(isHull ? { ...drawing, constraints: [] } : drawing),
        { ...settings, numbering, domain: 'outline' },
        fill,
      ),
    );
  } catch (error) {
    if (
      !(error instanceof FlipcertError && error.code === 'input') ||
      (!isHull && !(error instanceof FoundCrossing))
    )
      throw error;
    // No mesh fills nothing, so this one fails; and the diagnosis names the segments that it lacks.
    const constraints = placed(isHull ? joined(drawing.constraints, unmatched) : unmatched);
    const constraintOf = new Uint32Array(constraints.length / 2).map((_, c) =>
      isHull ? (drawing.sources[c] ?? 0) : sourceOf(drawing, unmatched, c),
    );
    return {
      ...points,
      constraints,
      constraintOf,
      region: new Uint32Array(0),
      boundary: unmatched.length > 0 ? undefined : new Uint32Array(0),
      snapped,
      remarks: [],
    };
  }
  const demand = within(chosen, ringsOf(drawing, fill), placeOf);
  if (isHull)
    return {
      ...points,
      ...demand,
      constraints: placed(drawing.constraints),
      constraintOf: drawing.sources,
      snapped,
      remarks: [],
    };
  return {
    ...points,
    ...demand,
    constraintOf: demand.constraintOf.map((c) => drawing.sources[c] ?? 0),
    snapped,
  };
}

function sourceOf({ constraints, sources }: Bent, ends: readonly number[], k: number): number {
  const isEnd = (p: number): boolean => p === ends[2 * k] || p === ends[2 * k + 1];
  return sources.find((_, c) => isEnd(constraints[2 * c]) && isEnd(constraints[2 * c + 1])) ?? 0;
}

function within(
  chosen: Chosen,
  rings: Uint32Array | undefined,
  placeOf: Uint32Array,
): Omit<Demand, keyof Merged> {
  const placed = (list: Uint32Array): Uint32Array => list.map((p) => placeOf[p]);
  const boundary = placed(rimOf(chosen.laid, chosen.kept));
  return {
    constraints: placed(chosen.constraints),
    constraintOf: new Uint32Array(chosen.constraints.length / 2).map((_, c) => chosen.sources[c] ?? c),
    region: chosen.isParity && rings ? placed(rings) : boundary.slice(),
    boundary,
    remarks: chosen.remarks,
  };
}

/** The ends of the segments are nearly always enough to find it. Otherwise all points are taken, as `triangulate` does. */
function regionOf(drawing: TypedDrawing, settings: Settings, fill?: Fill): Chosen {
  const { coords, constraints, outline, polygons } = drawing;
  const isEnd = new Uint8Array(coords.length / 2);
  for (const list of [constraints, outline, ...polygons.flat()])
    for (let k = 0; k < list.length; k++) isEnd[list[k]] = 1;
  const ends = allDistinct(isEnd.length).same.filter((p) => isEnd[p] === 1);
  try {
    if (fill !== 'hull') return chooseRegion(drawing, build(coords, settings, ends), settings, fill);
  } catch (error) {
    if (!(error instanceof FlipcertError && error.code === 'input')) throw error;
  }
  return chooseRegion(drawing, build(coords, settings), settings, fill);
}
