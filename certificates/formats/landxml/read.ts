// Makes a mesh of one LandXML surface: its visible faces, its points and its breaklines.

import { inputError } from '../../base/errors.js';
import { FacesBuilder } from '../../base/faces.js';
import { MAX_CONSTRAINTS, requireWithinLimit } from '../../base/mesh.js';
import { note, option, type Piece, phrase, type Remark, warning } from '../../base/remarks.js';
import { counted, firstFew, listed, quoted } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import { triangleOf } from '../../engine/shared/halfedges.js';
import { INVISIBLE, Matching } from '../shared/breaklines.js';
import { heights, NumberIndex } from '../shared/builder.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { ONLY_IN_PLAN } from '../shared/off-surface.js';
import type { Original } from '../shared/original.js';
import { type CogoPoints, type LandDocument, readCogoPoints, readDocument } from './document.js';
import { type Heading, labelsIn } from './heading.js';
import type { Places } from './places.js';
import { type Quadrilaterals, withSides } from './quadrilaterals.js';
import { rewritten, type Tin } from './rewrite.js';
import type { Polyline, Surface, Vertex } from './surface.js';

export function readLandXml(source: Source, options: ReadOptions): Reading & { landXml: Heading } {
  const document = readDocument(source, options);
  const { surface } = document;
  const { points } = surface;
  const forPoints = options.purpose === 'points';
  if (!forPoints) surface.requireFaces();
  const ids = surface.ids.view();
  const index = new NumberIndex(ids);
  if (index.repeated() !== undefined) throw inputError(`two points have the id ${index.repeated()}`);
  // To triangulate a surface that is no TIN, only its points are of use.
  const hasFaces =
    !forPoints || (surface.corners.length === 3 * surface.flags.length && surface.fourths.length === 0);
  const none = new Uint32Array(0);
  const threes = hasFaces ? cornersOf(document, index) : none;
  const own = hasFaces ? surface.flags.view().map((bits) => (forPoints ? bits & ~INVISIBLE : bits)) : none;
  const quadrilaterals = hasFaces
    ? quadrilateralsOf(document, index, threes)
    : { places: none, corners: none };
  const { corners, flags } = withSides(threes, own, quadrilaterals);

  const remarks = doubtsOn(document, options);
  const starts = gatherPoints(source, document, index, options, remarks);
  const hasLines = surface.breaklines.length > 0 || flags.some((bits) => (bits & ~INVISIBLE) !== 0);
  const matching =
    hasLines && options.lines !== false
      ? new Matching({
          coords: points.coords.view(),
          z: points.z.view(),
          starts,
          corners,
          flags,
          keepsVertices: forPoints,
        })
      : undefined;
  const constraints = matching?.constraints.view() ?? new Uint32Array(0);
  requireWithinLimit(constraints.length / 2, MAX_CONSTRAINTS, 'constraint');
  if (matching) remarks.push(...notesOn(matching, surface, forPoints));

  const faces = placesWhere(own.length, (t) => !(flags[t] & INVISIBLE));
  const isPlain = faces.length === own.length;
  const triangles = isPlain ? threes : threes.filter((_, h) => !(flags[triangleOf(h)] & INVISIBLE));
  const visible = new FacesBuilder();
  for (const [f, t] of quadrilaterals.places.entries())
    if (!(own[t] & INVISIBLE)) visible.add(quadrilaterals.corners.subarray(4 * f, 4 * f + 4), t + 1);
  const { otherFaces } = visible.finish();
  const hidden = own.length - faces.length - visible.count;
  const isKept = new Uint8Array(points.pointCount).fill(1, 0, starts[0]);
  if (hidden > 0) {
    for (const p of corners) isKept[p] = 0;
    for (const p of triangles) isKept[p] = 1;
    for (const p of otherFaces?.corners ?? []) isKept[p] = 1;
    const invisible = counted(hidden, 'invisible face is', 'invisible faces are');
    remarks.push(note('invisible-faces', { count: hidden })`${invisible} no part of the mesh`);
  }
  for (const p of constraints) isKept[p] = 1;
  const kept = placesWhere(isKept.length, (p) => isKept[p] === 1);
  const { coords, z, numbers, renumbered, flat } = selected(surface, kept);
  const lacking = `${counted(flat, 'point has', 'points have')} no height, so 0 is taken`;
  if (flat > 0 && flat < kept.length) remarks.push(warning('no-height', { count: flat })`${lacking}`);

  const cellData = [...surface.otherAttributes].map((name) => `the face attribute ${quoted(name)}`);
  const tin = { ids, corners, flags, faces, kept, coords, z, quadrilaterals };
  return {
    coords,
    z: heights(z),
    triangles: renumbered(triangles),
    constraints: renumbered(constraints),
    ...(otherFaces && { otherFaces: { ...otherFaces, corners: renumbered(otherFaces.corners) } }),
    ...surface.groups.regions(),
    ...labelsIn(document.heading),
    numbering: {
      points: numbers,
      triangles: isPlain ? 1 : faces.map((t) => t + 1),
      constraints: matching?.numbers.view() ?? 1,
    },
    remarks,
    extras: [
      ...document.extras,
      ...surface.extras,
      ...cellData,
      ...(surface.groups.hasCollections ? ['the <Faces> collections'] : []),
      ...(hidden > 0 ? ['the invisible faces'] : []),
      ...(hasLines && !matching ? ['the lines'] : []),
    ],
    landXml: document.heading,
    ...(surface.places && { original: originalOf(source, tin, surface.places, document, cellData) }),
  };
}

/** A function of its own, so that what it returns does not hold on to all that was read. */
function originalOf(
  source: Source,
  tin: Tin,
  places: Places,
  { surface, hasVolumes }: LandDocument,
  cellData: readonly string[],
): Original {
  const { groups } = surface;
  const unheeded = onUnheeded(surface);
  return {
    rewrite: (changes) => rewritten(source, tin, places, changes),
    remarks: (changes, before) => [
      ...groups.remarksOn(changes, before),
      ...(changes.length > 0 ? unheeded : []),
    ],
    cellData: [...cellData, ...(hasVolumes ? ['the volumes between surfaces'] : [])],
  };
}

/** What could be part of the mesh, and is not read. */
function doubtsOn({ surface, xml }: LandDocument, { purpose, lines }: ReadOptions): Remark[] {
  const { stray, breaklines, extras, points } = surface;
  const doubts: string[] = [];
  if (stray !== undefined)
    doubts.push(`${xml.place(stray)}: an <F> outside <Faces> or a <P> outside <Pnts> is not read`);
  const empty = breaklines.filter(({ items }) => items.length === 0);
  if (empty.length > 0 && lines !== false)
    doubts.push(
      `${xml.place(empty[0].position)}: ${counted(empty.length, 'breakline has', 'breaklines have')} no list of points, and so no effect`,
    );
  if (purpose === 'points' && lines !== false && extras.has('the chains'))
    doubts.push("the surface's <Chain> elements are not read as constraints");
  if (points.pointCount === 0 && extras.has('the point files'))
    doubts.push("the points in the surface's <PointFile> elements are not read");
  return doubts.map((doubt) => warning('skipped-elements')`${doubt}`);
}

function onUnheeded(surface: Surface): Remark[] {
  const unheeded = [...surface.unheeded];
  if (unheeded.length === 0) return [];
  const text = `the flips took no heed of ${listed(unheeded)}, and may have removed edges along them: only breaklines keep their edges`;
  return [warning('unheeded', { unheeded })`${text}`];
}

function placesWhere(count: number, test: (place: number) => boolean): Uint32Array {
  const places = new Uint32Array(count);
  let length = 0;
  for (let k = 0; k < count; k++) if (test(k)) places[length++] = k;
  return places.subarray(0, length);
}

function cornersOf({ surface, xml }: LandDocument, index: NumberIndex): Uint32Array {
  const named = surface.corners.view();
  const corners = new Uint32Array(named.length);
  for (let h = 0; h < named.length; h++) {
    const p = index.find(named[h]);
    if (p === -1) throw xml.error(`no point has the id ${named[h]}`, surface.positions.view()[triangleOf(h)]);
    corners[h] = p;
  }
  return corners;
}

function quadrilateralsOf(
  { surface, xml }: LandDocument,
  index: NumberIndex,
  threes: Uint32Array,
): Quadrilaterals {
  const [places, fourths] = [surface.quadrilaterals.view(), surface.fourths.view()];
  const corners = new Uint32Array(4 * places.length);
  for (const [f, t] of places.entries()) {
    const p = index.find(fourths[f]);
    if (p === -1) throw xml.error(`no point has the id ${fourths[f]}`, surface.positions.view()[t]);
    corners.set([...threes.subarray(3 * t, 3 * t + 3), p], 4 * f);
  }
  return { places, corners };
}

/** Completes the surface's points, adds the vertices of the breaklines after them, and returns where each line starts. */
function gatherPoints(
  source: Source,
  { surface, xml, index: place }: LandDocument,
  index: NumberIndex,
  { purpose, lines }: ReadOptions,
  remarks: Remark[],
): number[] {
  const { points } = surface;
  let cogo: CogoPoints | undefined;
  const cogoPoints = (): CogoPoints => {
    cogo ??= readCogoPoints(source);
    return cogo;
  };
  const named = (name: string, position: number, orId: boolean): Vertex => {
    const vertex = cogoPoints().named.get(name);
    if (vertex === null) throw xml.error(`several points are named ${quoted(name)}`, position);
    if (vertex !== undefined) return vertex;
    const p = orId ? index.find(Number(name)) : -1;
    if (p === -1) throw xml.error(`no point is named ${quoted(name)}`, position);
    return [points.coords.view()[2 * p], points.coords.view()[2 * p + 1], points.z.view()[p]];
  };
  const add = ({ items, position }: Polyline): void => {
    for (let k = 0; k < items.length; ) {
      const item = items[k++];
      if (typeof item === 'string') points.point(...named(item, position, true));
      else points.point(item, items[k++] as number, items[k++] as number);
    }
  };

  for (const { point, name, position } of surface.references) {
    const [x, y, z] = named(name, position, false);
    points.coords.view().set([x, y], 2 * point);
    points.z.view()[point] = z;
  }
  if (points.pointCount === 0 && (purpose === 'points' || place === -1)) {
    for (const list of surface.sources) add(list);
    const from =
      points.pointCount > 0 ? "the surface's source points and contours" : 'the <CgPoint> elements';
    if (points.pointCount === 0) {
      for (const vertex of cogoPoints().all) points.point(...vertex);
      for (const number of cogoPoints().numbers ?? []) surface.ids.push(number);
    } else surface.extras.delete('the source points');
    if (points.pointCount > 0)
      remarks.push(note('no-tin')`there is no TIN, so the points are those of ${from}`);
  }
  const starts = [points.pointCount];
  for (const line of lines === false ? [] : surface.breaklines) {
    add(line);
    starts.push(points.pointCount);
  }
  return starts;
}

interface Selection {
  readonly coords: Float64Array;
  readonly z: Float64Array;
  readonly numbers: Float64Array;
  /** How many had no height. */
  readonly flat: number;
  readonly renumbered: (list: Uint32Array) => Uint32Array;
}

/** The points that the mesh has. One without an id is numbered on from the greatest. */
function selected({ points, ids: idList }: Surface, kept: Uint32Array): Selection {
  const [allCoords, allZ, ids] = [points.coords.view(), points.z.view(), idList.view()];
  const [coords, z, numbers] = [2, 1, 1].map((width) => new Float64Array(width * kept.length));
  const places = new Uint32Array(allZ.length);
  let greatest = ids.reduce((most, id) => Math.max(most, id), 0);
  let flat = 0;
  for (let k = 0; k < kept.length; k++) {
    const p = kept[k];
    places[p] = k;
    coords[2 * k] = allCoords[2 * p];
    coords[2 * k + 1] = allCoords[2 * p + 1];
    numbers[k] = p < ids.length ? ids[p] : ++greatest;
    if (Number.isNaN(allZ[p])) flat++;
    else z[k] = allZ[p];
  }
  const isPrefix = kept.at(-1) === kept.length - 1;
  return { coords, z, numbers, flat, renumbered: (list) => (isPrefix ? list : list.map((p) => places[p])) };
}

function notesOn(
  { inexact, hidden, unmatched, marked, offSurface }: Matching,
  { breaklines }: Surface,
  forPoints: boolean,
): Remark[] {
  const name = (line: number): string =>
    `${line + 1}${breaklines[line].name ? ` ${quoted(breaklines[line].name)}` : ''}`;
  const say = (code: string, count: number, one: string, many: string, rest: Piece): Remark[] =>
    count > 0 ? [note(code, { count })`${counted(count, one, many)} ${rest}`] : [];
  const near = "not exactly on the surface's points, and matched to those within a millionth of a unit";
  const unseen = 'over invisible faces, where nothing is judged';
  const astray = phrase`no chain of edges within a millionth of a unit: ${firstFew([...unmatched], name)}; ${option('lines', false)} judges the surface without breaklines`;
  const unlisted = 'on no listed breakline, but marked as one by the attribute b, and so constrained';
  const kept =
    "A vertex that the surface lacks is added; at the surface's own points, their heights are kept and the line's are dropped";
  return [
    ...offSurface.remarks(forPoints ? kept : ONLY_IN_PLAN),
    ...say('inexact-breaklines', inexact.size, 'breakline is', 'breaklines are', near),
    ...say('hidden-breaklines', hidden.size, 'breakline runs', 'breaklines run', unseen),
    ...say(
      'stray-breaklines',
      forPoints ? 0 : unmatched.size,
      'breakline matches',
      'breaklines match',
      astray,
    ),
    ...say('marked-edges', marked, 'edge is', 'edges are', unlisted),
  ];
}
