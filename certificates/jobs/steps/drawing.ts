// A caller's drawing, checked and copied, and the words for what is wrong with it.

import { FlipcertError, inputError } from '../../base/errors.js';
import {
  MAX_CONSTRAINTS,
  type PointSet,
  type Provenance,
  pointAt,
  typedConstraints,
  typedCoords,
  typedIndices,
} from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import { type Numbering, numberOf, type Options, type Settings } from '../../base/options.js';
import { fault, note, option, type Remark } from '../../base/remarks.js';
import { flat, type ListOrRows, type PointsLike } from '../../base/shapes.js';
import { place } from '../../base/words.js';
import { type Polygon, RingSieve } from '../../engine/segments/rings.js';
import { type Admitted, admitPoints } from './admit.js';
import { isOnSphere, notOnSphere } from './sphere.js';

/** Points and constraints, and under the domain `outline` what says where the region is. */
export interface Drawing extends PointSet {
  /** x0, y0, x1, y1, ...: a point in each enclosed part that is to be left empty. */
  readonly holes?: ArrayLike<number>;
  /** Pairs of point indices: closed loops of edges with the region on their left. One with the region on both sides becomes a constraint, unless it is listed in both directions. */
  readonly outline?: ArrayLike<number>;
  /** Each a list of rings of point indices, with its inside where a ray crosses them an odd number of times. The region is their union, and `outline` is not read. */
  readonly polygons?: readonly (readonly ArrayLike<number>[])[];
  /** In place of `polygons`: the rings of one, as a JSON file has them. */
  readonly rings?: readonly ArrayLike<number>[];
}

/** A drawing in any of the shapes that points come in. */
export type DrawingLike =
  | Drawing
  | (PointsLike &
      Pick<Drawing, 'polygons' | 'rings'> & { readonly holes?: ListOrRows; readonly outline?: ListOrRows });

export interface TypedDrawing {
  readonly coords: Float64Array;
  readonly constraints: Uint32Array;
  readonly holes: Float64Array;
  /** Less the rings that enclose nothing, of which `remarks` tell. */
  readonly polygons: readonly Polygon[];
  readonly hadPolygons: boolean;
  readonly outline: Uint32Array;
  readonly remarks: readonly Remark[];
}

export function admitDrawing(
  given: DrawingLike,
  options?: Options,
): Admitted & { input: Drawing & Provenance } {
  const admitted = admitPoints(given, options);
  if ('otherFaces' in given && given.otherFaces && options?.sphere !== false)
    throw inputError(
      fault(
        'mixed-drawing',
      )`triangulate would cover the faces of four or more corners: read the file with ${option('purpose', 'points')}`,
    );
  if (isOnSphere(admitted, options)) throw notOnSphere(['triangulate'], options);
  const { holes = [], outline = [], rings, polygons = Array.isArray(rings) ? [rings] : undefined } = given;
  return {
    input: {
      holes: flat(holes, 2, 'holes'),
      outline: flat(outline, 2, 'outline'),
      polygons,
      ...admitted.mesh,
    },
    ...admitted,
  };
}

export function typedDrawing(input: Drawing): TypedDrawing {
  const coords = typedCoords(input.coords, 'coords');
  const constraints = typedConstraints({ coords, constraints: input.constraints });
  const holes = typedCoords(input.holes ?? [], 'holes');
  const sieve = new RingSieve();
  const polygons = polygonsOf(input, coords, sieve);
  const hadPolygons = Boolean(input.polygons?.length);
  const loops = hadPolygons ? [] : (input.outline ?? []);
  const outline = typedIndices(loops, 2, 'outline edge', coords.length / 2, MAX_CONSTRAINTS);
  const remarks = sieve.notes().map((text) => note('empty-rings')`${text}`);
  return { coords, constraints, holes, polygons, hadPolygons, outline, remarks };
}

function polygonsOf({ polygons }: Drawing, coords: Float64Array, sieve: RingSieve): Polygon[] {
  const isRing = (ring: unknown): boolean => typeof ring === 'object' && ring !== null;
  const isPolygon = (rings: unknown): boolean => Array.isArray(rings) && Array.from(rings).every(isRing);
  const given = polygons ?? [];
  if (!(Array.isArray(given as unknown) && Array.from(given).every(isPolygon)))
    throw inputError('"polygons" must be a list of polygons, each a list of rings of point indices');
  return given
    .map((rings, k) => {
      const checked = rings.map((ring, r) =>
        typedIndices(ring, 1, `polygon ${k}, ring ${r}, corner`, coords.length / 2, MAX_CONSTRAINTS),
      );
      return sieve.sift(coords, checked);
    })
    .filter((rings) => rings.length > 0);
}

/** `constraint` is its place among those, unless it is a side of the region alone. */
export function segmentName(
  coords: Float64Array,
  ends: Iterable<number>,
  constraint: number | undefined,
  numbering: Numbering,
): string {
  const [from, to] = Array.from(
    ends,
    (p) => `point ${numberOf(numbering.points, p)} ${place(pointAt(coords, p))}`,
  );
  const title =
    constraint === undefined
      ? 'the edge of the outline'
      : `constraint ${numberOf(numbering.constraints, constraint)}`;
  return `${title} from ${from} to ${to}`;
}

/** Ends the laying of segments at the first crossing. Whoever has the whole drawing then finds them all. */
export class FoundCrossing extends FlipcertError {
  constructor() {
    super('input', 'two lines cross');
  }
}

export function requireOutlineFor(fill: Fill | undefined, { domain }: Settings): void {
  if (fill !== undefined && domain !== 'outline')
    throw inputError(
      fault(
        'fill-needs-outline',
      )`${option('fill')} needs ${option('domain', 'outline')}: under the domain hull, the whole hull is filled`,
    );
}
