// Makes the constrained Delaunay triangulation of a drawing.

import { admitPoints } from './admit.js';
import { allDistinct } from './engine/equal-points.js';
import { FILLS, type Fill, regionOf } from './engine/fill.js';
import { delaunayOf } from './engine/insertion.js';
import { type Overlay, overlay, trianglesWhere } from './engine/overlay.js';
import { loopsOf } from './engine/polygons.js';
import { clipped, innerOutline, withoutSeams } from './engine/region.js';
import { type Polygon, RingSieve } from './engine/rings.js';
import { sortedPoints } from './engine/sorted-points.js';
import { NOTHING, prepare, type Submission } from './engine/submission.js';
import { survey } from './engine/survey.js';
import { inputError } from './errors.js';
import {
  joined,
  MAX_CONSTRAINTS,
  type PointSet,
  pointAt,
  typedCoords,
  typedIndices,
  typedPoints,
} from './mesh.js';
import { numberOf, type Options, type Settings } from './options.js';
import { copyOf, type Result, resultOf } from './result.js';
import { flat, type ListOrRows, type PointsLike } from './shapes.js';
import { submit } from './submit.js';
import { counted, firstFew, listed, place, quoted, shown } from './words.js';

/** Points and constraints, and under the domain `outline` what says where the region is. */
export interface Drawing extends PointSet {
  /** x0, y0, x1, y1, ...: a point in each enclosed part that is to be left empty. */
  readonly holes?: ArrayLike<number>;
  /** Pairs of point indices: closed loops of edges with the region on their left. One with the region on both sides becomes a constraint, unless it is listed in both directions. */
  readonly outline?: ArrayLike<number>;
  /** Each a list of rings of point indices, with its inside where a ray crosses them an odd number of times. The region is their union, and `outline` is not read. */
  readonly polygons?: readonly (readonly ArrayLike<number>[])[];
}

/** A drawing in any of the shapes that points come in. */
export type DrawingLike =
  | Drawing
  | (PointsLike & Pick<Drawing, 'polygons'> & { readonly holes?: ListOrRows; readonly outline?: ListOrRows });

export interface TriangulateOptions extends Options {
  /** Under the domain `outline`, what the constraints bound if there is no polygon or outline. By default `enclosed`. */
  readonly fill?: Fill;
}

/** The constrained Delaunay triangulation of the points, certified. The same input always gives the same result. */
export function triangulate(given: DrawingLike, options?: TriangulateOptions): Result {
  const { mesh: points, settings, warnings, notes: onInput } = admitPoints(given, options);
  const { holes = [], outline = [], polygons } = given;
  const input = { ...points, holes: flat(holes, 2, 'holes'), outline: flat(outline, 2, 'outline'), polygons };
  const { submission, notes } = construct(input, settings, fillOf(options, settings));
  const { mesh } = submission.survey;
  const constraints = copyOf(settings.domain === 'hull' ? input.constraints : mesh.constraints);
  // With no triangle turned and no flip, the kernel certifies this copy as it stands.
  const triangles = mesh.triangles.slice();
  const unturned = { ...submission, hints: { ...submission.hints, reversed: undefined } };
  const certified = submit({ coords: input.coords, triangles, constraints }, settings, unturned);
  const result = resultOf(certified, constraints, submission, NOTHING, triangles);
  result.report.notes.push(...onInput, ...notes);
  return warnings.length === 0
    ? result
    : { ...result, report: { ...result.report, warnings: [...warnings] } };
}

function fillOf(options: TriangulateOptions | undefined, { domain }: Settings): Fill | undefined {
  const fill = options?.fill;
  if (fill === undefined) return undefined;
  if (!FILLS.includes(fill))
    throw inputError(`the fill must be ${listed(FILLS.map(quoted), 'or')}, not ${shown(fill)}`);
  if (domain !== 'outline')
    throw inputError(
      `--fill ${fill} needs --domain outline: under the domain hull, the whole hull is filled`,
    );
  return fill;
}

/** The polygons, checked, less the rings that enclose nothing. */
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

function construct(
  input: Drawing,
  settings: Settings,
  fill?: Fill,
): { submission: Submission; notes: string[] } {
  const { domain, onProgress } = settings;
  const { coords, constraints } = typedPoints(input);
  const holes = typedCoords(input.holes ?? [], 'holes');
  const sieve = new RingSieve();
  const polygons = polygonsOf(input, coords, sieve);
  const given = input.polygons?.length ? [] : (input.outline ?? []);
  const loops = typedIndices(given, 2, 'outline edge', coords.length / 2, MAX_CONSTRAINTS);
  onProgress({ phase: 'sorting' });
  const sorted = sortedPoints(coords, allDistinct(coords.length / 2).same);
  const { equal } = sorted;
  if (equal.distinct === 0) throw inputError('there are no points');
  if (equal.distinct < 3)
    throw inputError(`a triangle needs 3 distinct points, and the input has ${equal.distinct}`);
  const built = delaunayOf(sorted, onProgress);
  if (built === undefined) {
    throw inputError(
      `all ${counted(equal.distinct, 'point')} lie on one line (they are collinear), so they have no triangulation`,
    );
  }

  const crossing = (list: Uint32Array, outlineEdges: number, ...pair: number[]): Error => {
    const [first, second] = pair.map((s) => segmentName(coords, list, s, outlineEdges, settings));
    return inputError(`${first} and ${second} cross; add a point where they meet, or drop one`);
  };
  const bounds = (): Uint32Array =>
    polygons.length === 0
      ? loops
      : loopsOf(coords, equal.same, built, polygons, (edges, ...pair) =>
          crossing(edges, edges.length / 2, ...pair),
        );
  const outline = domain === 'outline' ? withoutSeams(bounds(), equal.same) : NOTHING;
  const outlineEdges = outline.length / 2;
  const segments = joined(outline, constraints);
  const lay = (): Overlay => {
    const ends = segments.map((p) => equal.same[p]);
    const laid = overlay(coords, built, ends, 1);
    for (const pair of laid.crossings) throw crossing(segments, outlineEdges, ...pair);
    return laid;
  };

  if (domain === 'hull') {
    if (segments.length > 0) lay();
    const mesh = { coords, triangles: built.corners, constraints };
    const reversed = new Uint8Array(built.corners.length / 3);
    const whole = { mesh, ...equal, ...built, reversed, clockwise: 0, degenerate: [] };
    const notes =
      holes.length + loops.length + polygons.length > 0
        ? ['the whole hull is filled; --domain outline leaves out the holes and what is outside the outline']
        : [];
    return { submission: prepare(whole, domain, NOTHING), notes };
  }

  const laid = lay();
  if (polygons.length === 0 && outlineEdges > 0) requireLoops(outline, holes);
  const bounded = polygons.length + outlineEdges > 0;
  const region = regionOf(laid, { coords, holes, rule: bounded ? outlineEdges : (fill ?? 'enclosed') });
  const { kept } = region;
  if (!kept.includes(1)) {
    const less = holes.length > 0 ? ' outside the holes' : '';
    throw inputError(
      `under the domain outline the triangles are those that the segments enclose, and they enclose none${less}`,
    );
  }
  const inside = clipped(laid, kept, constraints, outlineEdges);
  const triangles = trianglesWhere(built.corners, (t) => kept[t] === 1);
  const filler = trianglesWhere(built.corners, (t) => kept[t] === 0);
  const all = joined(inside.constraints, innerOutline(laid, kept, outlineEdges));
  const notes = [...sieve.notes(), ...region.notes];
  if (bounded && fill !== undefined)
    notes.push(`--fill ${fill} has no effect: it is for loose segments, and here rings give the region`);
  const name = (c: number): string => segmentName(coords, constraints, c, 0, settings);
  if (inside.dropped.length > 0)
    notes.push(`dropped where outside the region: ${firstFew(inside.dropped, name)}`);
  return { submission: prepare(survey({ coords, triangles, constraints: all }), domain, filler), notes };
}

function requireLoops(outline: Uint32Array, holes: Float64Array): void {
  if (holes.length > 0)
    throw inputError('give "holes" or "outline", not both: an outline has its holes as clockwise loops');
  const [starts, ends] = [0, 1].map((end) => outline.filter((_, k) => k % 2 === end).sort());
  if (starts.some((p, k) => p !== ends[k]))
    throw inputError('the edges of the outline do not form closed loops');
}

function segmentName(
  coords: Float64Array,
  segments: Uint32Array,
  s: number,
  outlineEdges: number,
  { numbering }: Settings,
): string {
  const ends = [segments[2 * s], segments[2 * s + 1]];
  const [from, to] = ends.map((p) => `point ${numberOf(numbering.points, p)} ${place(pointAt(coords, p))}`);
  const title =
    s < outlineEdges
      ? 'the edge of the outline'
      : `constraint ${numberOf(numbering.constraints, s - outlineEdges)}`;
  return `${title} from ${from} to ${to}`;
}
