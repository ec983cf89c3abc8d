import { allDistinct } from './engine/equal-points.js';
import { delaunayOf } from './engine/insertion.js';
import { overlay, trianglesWhere, windingNumbers } from './engine/overlay.js';
import { clipped, enclosed, innerOutline, withoutSeams } from './engine/region.js';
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
import { numberOf, type Options, type Settings, settle } from './options.js';
import { copyOf, type Result, resultOf } from './result.js';
import { submit } from './submit.js';
import { counted, firstFew, place } from './words.js';

/** Points and constraints, and under the domain `outline` one of two ways to say where the holes are. */
export interface Drawing extends PointSet {
  /** x0, y0, x1, y1, ...: a point in each enclosed part that is to be left empty. */
  readonly holes?: ArrayLike<number>;
  /** Pairs of point indices: closed loops of edges with the region on their left. One with the region on both sides becomes a constraint, unless it is listed in both directions. */
  readonly outline?: ArrayLike<number>;
}

/** The constrained Delaunay triangulation of the points, certified. The same input always gives the same result. */
export function triangulate(input: Drawing, options?: Options): Result {
  const settings = settle(options);
  const { submission, notes } = construct(input, settings);
  const { mesh } = submission.survey;
  const constraints = copyOf(settings.domain === 'hull' ? input.constraints : mesh.constraints);
  // With no triangle turned and no flip, the kernel certifies this copy as it stands.
  const triangles = mesh.triangles.slice();
  const unturned = { ...submission, hints: { ...submission.hints, reversed: undefined } };
  const certified = submit({ coords: input.coords, triangles, constraints }, settings, unturned);
  const result = resultOf(certified, constraints, submission, NOTHING, triangles);
  result.report.notes.push(...notes);
  return result;
}

function construct(input: Drawing, settings: Settings): { submission: Submission; notes: string[] } {
  const { domain, onProgress } = settings;
  const { coords, constraints } = typedPoints(input);
  const holes = typedCoords(input.holes ?? [], 'holes');
  const loops = typedIndices(input.outline ?? [], 2, 'outline edge', coords.length / 2, MAX_CONSTRAINTS);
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

  const outline = domain === 'outline' ? withoutSeams(loops, equal.same) : NOTHING;
  const segments = joined(outline, constraints);
  const laid =
    segments.length === 0
      ? undefined
      : overlay(
          coords,
          built,
          segments.map((p) => equal.same[p]),
          1,
        );
  const name = (s: number): string => segmentName(coords, segments, s, outline.length / 2, settings);
  for (const [first, second] of laid?.crossings ?? []) {
    throw inputError(`${name(first)} and ${name(second)} cross; add a point where they meet, or drop one`);
  }

  if (domain === 'hull') {
    const mesh = { coords, triangles: built.corners, constraints };
    const reversed = new Uint8Array(built.corners.length / 3);
    const whole = { mesh, ...equal, ...built, reversed, clockwise: 0, degenerate: [] };
    const notes =
      holes.length + loops.length > 0
        ? ['the whole hull is filled; --domain outline leaves out the holes and what is outside the outline']
        : [];
    return { submission: prepare(whole, domain, NOTHING), notes };
  }

  if (outline.length > 0) requireLoops(outline, holes);
  const kept =
    laid && (outline.length > 0 ? windingNumbers(laid, outline.length / 2) : enclosed(coords, laid, holes));
  if (laid === undefined || !kept?.some((value) => value > 0)) {
    throw inputError(
      'under the domain outline the triangles are those that the segments enclose, and they enclose none',
    );
  }
  const inside = clipped(laid, kept, constraints, outline.length / 2);
  const triangles = trianglesWhere(built.corners, (t) => kept[t] > 0);
  const filler = trianglesWhere(built.corners, (t) => kept[t] <= 0);
  const all = joined(inside.constraints, innerOutline(laid, kept, outline.length / 2));
  const submission = prepare(survey({ coords, triangles, constraints: all }), domain, filler);
  const { dropped } = inside;
  const names = firstFew(dropped, (c) => name(c + outline.length / 2));
  return {
    submission,
    notes: dropped.length === 0 ? [] : [`dropped where outside the region: ${names}`],
  };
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
