// The steps from a drawing to a submission: build a mesh, lay in the segments, and keep a region.

import { inputError } from '../../base/errors.js';
import { joined } from '../../base/mesh.js';
import type { Fill } from '../../base/option-table.js';
import type { Settings } from '../../base/options.js';
import { int32s, uint8s } from '../../base/pool.js';
import { note, option, phrase, type Remark } from '../../base/remarks.js';
import { counted, firstFew } from '../../base/words.js';
import { delaunayOf } from '../../engine/build/insertion.js';
import { sliversOf } from '../../engine/build/slivers.js';
import { sortedPoints } from '../../engine/build/sorted-points.js';
import { type Region, regionOf } from '../../engine/segments/fill.js';
import {
  type Laid,
  type Overlay,
  overlay,
  trianglesWhere,
  windingNumbers,
} from '../../engine/segments/overlay.js';
import { type Loops, loopsOf } from '../../engine/segments/polygons.js';
import { clipped, innerOutline, withoutSeams } from '../../engine/segments/region.js';
import { allDistinct, type EqualPoints, renamed } from '../../engine/shared/equal-points.js';
import { type HalfEdges, NONE, regrouped } from '../../engine/shared/halfedges.js';
import { NOTHING, prepare, type Submission } from '../../engine/survey/submission.js';
import { type Survey, survey } from '../../engine/survey/survey.js';
import { FoundCrossing, segmentName, type TypedDrawing } from './drawing.js';

export type Built = HalfEdges & EqualPoints;

export interface Constructed {
  readonly submission: Submission;
  readonly remarks: readonly Remark[];
  /** Whether the region is the parity of the drawing's own rings, so that the kernel can check it. */
  readonly isParity?: boolean;
}

export interface Chosen extends Region {
  readonly laid: Overlay;
  /** What is left of the constraints in the region, then the edges of rings that are inside it. */
  readonly constraints: Uint32Array;
  /** For each of the former, which of the drawing's it is part of. */
  readonly sources: readonly number[];
}

/** The Delaunay triangulation of the points alone: of all, or of those in a rising list. */
export function build(coords: Float64Array, { onProgress }: Settings, points?: Uint32Array): Built {
  onProgress({ phase: 'sorting' });
  const sorted = sortedPoints(coords, points ?? allDistinct(coords.length / 2).same);
  const { same, distinct } = sorted.equal;
  if (distinct === 0) throw inputError('there are no points');
  if (distinct < 3) throw inputError(`a triangle needs 3 distinct points, and the input has ${distinct}`);
  const mesh = delaunayOf(sorted, onProgress);
  if (mesh !== undefined) return { corners: mesh.corners, twins: mesh.twins, same, distinct };
  throw inputError(
    `all ${counted(distinct, 'point')} lie on one line (they are collinear), so they have no triangulation`,
  );
}

/** Changes `built`, so that the outline and then the constraints are made of its edges. */
function lay({ coords, constraints }: TypedDrawing, built: Built, outline: Uint32Array): Laid {
  const ends = renamed(joined(outline, constraints), built.same);
  const laid = overlay(coords, built, ends, 1);
  if (laid.crossings.length > 0) throw new FoundCrossing();
  return laid;
}

/** Of the engine's own triangles, all is known already. */
function surveyOf(coords: Float64Array, built: Built, constraints: Uint32Array): Survey {
  const { corners, twins, same, distinct } = built;
  const mesh = { coords, triangles: corners, constraints };
  const reversed = uint8s(corners.length / 3);
  return { mesh, corners, twins, same, distinct, reversed, clockwise: 0, degenerate: [] };
}

export function fillHull(drawing: TypedDrawing, built: Built): Constructed {
  const { coords, constraints, holes, outline, polygons } = drawing;
  const chains = constraints.length > 0 ? lay(drawing, built, NOTHING).chains() : NOTHING;
  const remarks =
    holes.length + outline.length + polygons.length > 0
      ? [
          note(
            'hull-filled',
          )`the whole hull is filled; ${option('domain', 'outline')} leaves out the holes and what is outside the outline`,
        ]
      : [];
  return {
    submission: prepare(surveyOf(coords, built, constraints), 'hull', NOTHING, { chains }),
    remarks,
  };
}

export function fillRegion(
  drawing: TypedDrawing,
  built: Built,
  settings: Settings,
  fill?: Fill,
): Constructed {
  const { laid, kept, constraints, remarks, isParity } = chooseRegion(drawing, built, settings, fill);
  const { corners, twins, size } = regrouped(laid, kept);
  const own = int32s(size);
  for (let h = 0; h < size; h++) own[h] = twins[h] < size ? twins[h] : NONE;
  const inside = { corners: corners.slice(0, size), twins: own, same: built.same, distinct: built.distinct };
  const surveyed = surveyOf(drawing.coords, inside, constraints);
  const submission = prepare(surveyed, 'outline', corners.slice(size), { twins });
  return { submission, remarks, isParity };
}

export function chooseRegion(drawing: TypedDrawing, built: Built, settings: Settings, fill?: Fill): Chosen {
  const { coords, constraints, holes, polygons } = drawing;
  const { outline, laid = lay(drawing, built, outline), windings } = outlineOf(drawing, built);
  const outlineEdges = outline.length / 2;
  if (polygons.length === 0 && outlineEdges > 0) requireLoops(outline, holes);
  const bounded = polygons.length + outlineEdges > 0;
  const rule = bounded ? (windings ?? windingNumbers(laid, outlineEdges)) : (fill ?? 'enclosed');
  const region = regionOf(laid, { coords, holes, rule });
  const { kept } = region;
  if (!kept.includes(1)) {
    const less = holes.length > 0 ? ' outside the holes' : '';
    throw inputError(
      `under the domain outline the triangles are those that the segments enclose, and they enclose none${less}`,
    );
  }

  const inside = clipped(laid, kept, constraints, outlineEdges);
  const all = joined(inside.constraints, innerOutline(laid, kept, outlineEdges));
  const remarks = [...drawing.remarks, ...region.remarks];
  if (bounded && fill !== undefined)
    remarks.push(
      note(
        'no-effect',
      )`${option('fill')} has no effect: it is for loose segments, and here rings give the region`,
    );
  const name = (c: number): string =>
    segmentName(coords, constraints.subarray(2 * c, 2 * c + 2), c, settings.numbering);
  if (inside.dropped.length > 0)
    remarks.push(
      note('dropped-constraints', {
        count: inside.dropped.length,
      })`dropped where outside the region: ${firstFew(inside.dropped, name)}`,
    );
  // If every polygon was skipped, the segments have given the region, and the caller's rings say nothing of it.
  const isParity = region.isParity && (polygons.length > 0 || !drawing.hadPolygons);
  return { kept, isParity, remarks, laid, constraints: all, sources: inside.sources };
}

/** Drops the flat triangles along the hull if `peel` says so, and otherwise tells of them. `peel` is undefined in a job that has no such option. */
export function peeled(made: Constructed, peel: boolean | undefined, isSingle: boolean): Constructed {
  const { survey: whole, hints, chains, filler } = made.submission;
  const { coords, triangles, constraints } = whole.mesh;
  const slivers = sliversOf(coords, whole, hints.boundary, chains, isSingle ? 2 ** -22 : 2 ** -48);
  if (!peel && slivers.size === 0) return made;
  const count = counted(slivers.size, 'triangle along the hull is', 'triangles along the hull are');
  if (!peel) {
    const remedy = peel === undefined ? '' : phrase`: ${option('peel', true)} drops them`;
    const flat = note('flat-triangles', {
      count: slivers.size,
    })`${count} flat to within rounding, which some programs, such as Matplotlib's trifinder, reject${remedy}`;
    return { ...made, remarks: [...made.remarks, flat] };
  }
  const rest = survey({ coords, constraints, triangles: trianglesWhere(triangles, (t) => !slivers.has(t)) });
  return {
    submission: prepare(
      rest,
      'outline',
      joined(
        filler,
        trianglesWhere(triangles, (t) => slivers.has(t)),
      ),
    ),
    remarks: [
      ...made.remarks,
      note('peeled', {
        count: slivers.size,
      })`${count} flat to within rounding, and dropped; the rest is certified under the domain outline`,
    ],
  };
}

/** The edges that have the region on their left, if the drawing has polygons or an outline. */
function outlineOf({ coords, polygons, outline, constraints }: TypedDrawing, built: Built): Loops {
  if (polygons.length === 0) return { outline: withoutSeams(outline, built.same) };
  const loops = loopsOf(coords, built, polygons, constraints);
  if (loops === undefined) throw new FoundCrossing();
  return loops;
}

function requireLoops(outline: Uint32Array, holes: Float64Array): void {
  if (holes.length > 0)
    throw inputError('give "holes" or "outline", not both: an outline has its holes as clockwise loops');
  const [starts, ends] = [0, 1].map((end) => outline.filter((_, k) => k % 2 === end).sort());
  if (starts.some((p, k) => p !== ends[k]))
    throw inputError('the edges of the outline do not form closed loops');
}
