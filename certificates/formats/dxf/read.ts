// Makes a mesh of one layer of a drawing, or of its layers the points and segments to triangulate.
import { inputError, NoMesh } from '../../base/errors.js';
import type { IndexList } from '../../base/lists.js';
import { AT_RISK } from '../../base/mesh.js';
import { fault, note, option, phrase, type Remark, textsOf, warning } from '../../base/remarks.js';
import { counted, firstFew, listed, quoted } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import type { Original } from '../shared/original.js';
import { oldMesh, Soup, WELDED } from '../shared/soup.js';
import { chosenSurface } from '../shared/surfaces.js';
import { atRisk } from './at-risk.js';
import { BREAKLINES, Drawing, type Layer, POINTS } from './drawing.js';
import { fitted, fromBlocks, layersWithLines, leavesCorners, namedLayers } from './lines.js';
import { keyOf } from './names.js';
import { rewritten } from './rewrite.js';
import { entityList, othersOf, unreadAreas, unreadFaces } from './unread.js';

/** Entities that are no part of any terrain or outline. */
const ANNOTATION = /^(M?TEXT|ATTRIB|ATTDEF|DIMENSION|(M|MULTI)?LEADER|VIEWPORT|IMAGE|WIPEOUT|ACAD_TABLE)$/;
/** Objects that only their own program can open. */
const PRIVATE = /^(AECC_.*SURFACE|ACAD_PROXY_ENTITY)/;

export function readDxf(source: Source, options: ReadOptions): Reading {
  const drawing = new Drawing(source, options.purpose !== 'points');
  const { units, otherUnit } = drawing;
  const read = options.purpose === 'points' ? pointsOf : surfaceOf;
  return { ...read(drawing, options, source), ...(units && { units }), ...(otherUnit && { otherUnit }) };
}

function surfaceOf(drawing: Drawing, options: ReadOptions, source: Source): Reading {
  const layers = [...drawing.layers.values()];
  const surfaces = layers.filter(({ hasFaces }) => hasFaces);
  if (surfaces.length > 0) return meshOf(drawing, chosen(surfaces, options), source, options);
  unreadFaces(drawing);
  const closed = othersOf(layers).find(([type]) => PRIVATE.test(type))?.[0];
  if (closed !== undefined)
    throw inputError(
      `there are no faces, and only its own program can open the ${quoted(closed)} here: export the surface from that as 3DFACEs or LandXML`,
    );
  const [areas] = unreadAreas(layers);
  if (areas !== undefined && !options.mayBeEmpty)
    throw new NoMesh(
      fault(
        'no-triangles',
        {},
        option('purpose', 'points'),
      )`the mesh has no triangles: make some with flipcert triangulate; ${areas.words}`,
    );
  return { ...welded(layers, layers, segmentsOf(layers)), ...(areas && { remarks: [areas] }) };
}

function chosen(layers: readonly Layer[], options: ReadOptions): Layer {
  const names = layers.map(({ name }) => name);
  const { surface } = options;
  const alike = names.filter((name) => typeof surface === 'string' && keyOf(name) === keyOf(surface));
  const spelled = alike.length === 1 ? alike[0] : undefined;
  return layers[chosenSurface(names, { surface: spelled ?? surface }, 'layer')];
}

function companion(layers: Iterable<Layer>, { name }: Layer, ending: string): Layer[] {
  return [...layers].filter((layer) => keyOf(layer.name) === keyOf(name + ending));
}

function segmentsOf(layers: readonly Layer[]): Float64Array[] {
  return layers.map(({ segments }) => segments.view());
}

function welded(
  ofPoints: readonly Layer[],
  ofFaces: readonly Layer[],
  lines: readonly Float64Array[],
): Reading {
  const soup = new Soup();
  const add = (all: Float64Array, list?: IndexList): void => {
    for (let k = 0; k < all.length; k += 3) {
      const position =
        list === soup.triangles
          ? soup.addOrFind(all[k], all[k + 1], all[k + 2])
          : soup.add(all[k], all[k + 1], all[k + 2]);
      list?.push(position);
    }
  };
  for (const { points } of ofPoints) add(points.view(), soup.standalone);
  for (const { vertices, triangles, quadrilaterals, trianglesBefore } of ofFaces) {
    add(vertices.view());
    const [threes, fours] = [triangles.view(), quadrilaterals.view()];
    let done = 0;
    for (const [f, before] of trianglesBefore.view().entries()) {
      add(threes.subarray(9 * done, 9 * before), soup.triangles);
      done = before;
      soup.face(
        [0, 3, 6, 9].map((k) => soup.add(fours[12 * f + k], fours[12 * f + k + 1], fours[12 * f + k + 2])),
      );
    }
    add(threes.subarray(9 * done), soup.triangles);
  }
  for (const segments of lines) add(segments, soup.constraints);
  return soup.weld();
}

function total(layers: readonly Layer[], count: (layer: Layer) => number): number {
  return layers.reduce((sum, layer) => sum + count(layer), 0);
}

/** Of layers whose lines are constraints. */
function doubtsOnLines(layers: readonly Layer[], readsBlocks = false): Remark[] {
  const remarks: Remark[] = [];
  const count = total(layers, (layer) => layer.bulging);
  const arcs = `${counted(count, 'polyline has', 'polylines have')} arcs`;
  if (count > 0) remarks.push(warning('arcs', { count })`${arcs}, which are taken as their straight chords`);
  const shapes = othersOf(layers).filter(
    ([type]) => !ANNOTATION.test(type) && !(readsBlocks && type === 'INSERT'),
  );
  const text = `only points, lines, polylines and faces are read, which leaves out ${entityList(shapes)}`;
  if (shapes.length > 0) remarks.push(warning('unread-entities', { entities: shapes })`${text}`);
  return remarks;
}

function extrasOf(drawing: Drawing, leavesGeometry: boolean): string[] {
  const leaves = leavesGeometry || drawing.hasPaper || othersOf([...drawing.layers.values()]).length > 0;
  return leaves ? ['the rest of the drawing'] : [];
}

function layerList(layers: readonly Layer[]): string {
  return `${layers.length > 1 ? 'layers' : 'layer'} ${firstFew(layers, ({ name }) => quoted(name))}`;
}

/** With those that only blocks draw lines on. */
function allLayers(drawing: Drawing): Layer[] {
  return [...new Set([...drawing.layers.values(), ...layersWithLines(drawing)])];
}

/** A line beside a mesh may be a contour, or a tracing of every edge, so it binds only on a layer that says so. */
function meshOf(drawing: Drawing, surface: Layer, source: Source, options: ReadOptions): Reading {
  surface.notTriangles.refuse();
  const unread = [...unreadFaces(drawing, surface), ...unreadAreas(drawing.contentOf(surface))];
  const layers = [...drawing.layers.values()];
  const ofPoints = companion(layers, surface, POINTS);
  const named = namedLayers(drawing, options.breaklines);
  const ofLines = [...new Set([...companion(allLayers(drawing), surface, BREAKLINES), ...named])];
  const binding = ofLines.flatMap((layer) => drawing.contentOf(layer));
  const loose = layersWithLines(drawing).filter((layer) => !ofLines.includes(layer));
  const remarks = [WELDED];

  // The companion's own lines are taken as drawn. Those that the user names, or that an INSERT moves, are fitted.
  const own = ofLines.filter((layer) => layers.includes(layer));
  const exact = segmentsOf(own.filter((layer) => !named.includes(layer)));
  let rough = [...segmentsOf(own.filter((layer) => named.includes(layer))), ...fromBlocks(drawing, ofLines)];
  if (rough.length > 0 && (options.plane ?? 'xy') === 'xy') {
    const { segments, inexact: count, offSurface } = fitted(welded(ofPoints, [surface], []), rough);
    rough = [segments];
    remarks.push(...offSurface);
    const text = `${counted(count, 'line is', 'lines are')} not exactly on the surface's points, and matched to those within a millionth of a unit`;
    if (count > 0) remarks.push(note('inexact-breaklines', { count })`${text}`);
  }
  const mesh = welded(ofPoints, [surface], [...exact, ...rough]);
  if (exact.length > 0 && (options.plane ?? 'xy') === 'xy' && leavesCorners(mesh))
    remarks.push(...fitted(welded([], [surface], []), exact).offSurface);

  if (total(binding, (layer) => layer.polylines) > 0 && options.lines !== false) {
    const words = phrase`the lines on ${layerList(ofLines)} are constraints; ${option('lines', false)} judges their edges like any other`;
    remarks.push(note('breaklines')`${words}`);
  }
  const lines = total(layers, (layer) => (ofLines.includes(layer) ? 0 : layer.polylines));
  if (lines > 0) {
    const words = phrase`${counted(lines, 'line or polyline is', 'lines and polylines are')} left out: only those on layer ${quoted(surface.name + BREAKLINES)}, or on one that ${option('breaklines')} names, are constraints`;
    remarks.push(note('lines-left-out', { count: lines })`${words}`);
  }
  const points = total(layers, (layer) => (ofPoints.includes(layer) ? 0 : layer.points.length / 3));
  const pointLayer = `layer ${quoted(surface.name + POINTS)}`;
  if (points > 0) {
    const text = `${counted(points, 'POINT is', 'POINTs are')} left out: only those on ${pointLayer} belong to the mesh`;
    remarks.push(note('points-left-out', { count: points })`${text}`);
  }
  if (
    drawing.shown.some(({ content, on }) => content.points.length > 0 && companion([on], surface, POINTS)[0])
  )
    remarks.push(
      warning(
        'points-in-blocks',
      )`the POINTs that blocks put on ${pointLayer} are not read: explode the blocks in a CAD program`,
    );
  const otherSurfaces = layers.some((layer) => layer.hasFaces && layer !== surface);
  const cellData =
    surface.faceData.size > 0 ? [`what the faces have of their own (${listed([...surface.faceData])})`] : [];
  return {
    ...mesh,
    remarks: [...remarks, ...unread, ...doubtsOnLines(binding, true)],
    extras: [...cellData, ...extrasOf(drawing, lines + points > 0 || otherSurfaces)],
    ...(loose.length > 0 && options.lines !== false && { [AT_RISK]: atRisk(drawing, loose, mesh, options) }),
    ...(options.keepOriginal && { original: originalOf(source, surface, cellData) }),
  };
}

/** A function of its own, so that what it returns does not hold on to the whole drawing. */
function originalOf(source: Source, { lines, vertices }: Layer, cellData: string[]): Original {
  const faces = { lines: lines.view(), hasPolyfaces: vertices.length > 0 };
  return { cellData, rewrite: (changes, triangles) => rewritten(source, faces, changes, triangles) };
}

/** Blocks are mostly symbols, so their lines count only on a layer of breaklines. */
function pointsOf(drawing: Drawing, options: ReadOptions): Reading {
  const all = [...drawing.layers.values()];
  const drawn = all.filter(
    ({ points, vertices, segments, hasFaces }) =>
      hasFaces || points.length + vertices.length + segments.length > 0,
  );
  const named = namedLayers(drawing, options.breaklines);
  const one = options.surface === undefined || drawn.length === 0 ? undefined : chosen(drawn, options);
  const companions = one
    ? companion(allLayers(drawing), one, BREAKLINES)
    : allLayers(drawing).filter(({ name }) => keyOf(name).endsWith(BREAKLINES));
  const breaklines = [...new Set([...companions, ...named])];
  const placed = fromBlocks(drawing, breaklines);
  if (drawn.length + placed.length === 0)
    throw inputError(
      ['there are no points', ...textsOf(doubtsOnLines(all), 'warning', 'library')].join(': '),
    );
  const inModel = (some: Layer[]): Layer[] =>
    [...new Set(some)].filter((layer) => drawing.layers.has(layer.key));
  const layers = one ? inModel([one, ...companion(all, one, POINTS), ...companions]) : all;
  const ofLines = inModel(one || named.length === 0 ? [...layers, ...named] : breaklines);
  const reading = welded(layers, layers, [...segmentsOf(ofLines), ...placed]);
  const taken = inModel([...layers, ...named]);
  const inBlocks = breaklines
    .flatMap((layer) => drawing.contentOf(layer))
    .filter((layer) => !all.includes(layer));
  const remarks = [WELDED, ...doubtsOnLines([...taken, ...inBlocks])];
  if (one === undefined && drawn.length > 1) {
    const names = drawn.map(({ name }) => name);
    const words = phrase`${counted(names.length, 'layer')} are taken together (${firstFew(names, quoted)}); ${option('surface')} chooses one`;
    remarks.push(note('layers-together', { layers: names })`${words}`);
  }
  const loose = layers.filter((layer) => layer.polylines > 0 && !ofLines.includes(layer));
  if (loose.length > 0) {
    const words = phrase`the lines on ${layerList(loose)} are left out, since ${option('breaklines')} names others`;
    remarks.push(note('lines-left-out', { count: total(loose, (layer) => layer.polylines) })`${words}`);
  }
  if (layers.some(({ hasFaces }) => hasFaces)) remarks.push(oldMesh('faces'));
  const grounded = total([...ofLines, ...inBlocks], (layer) => layer.grounded);
  if (grounded > 0 && reading.z !== undefined) {
    const words = phrase`${counted(grounded, '2D polyline lies', '2D polylines lie')} at elevation 0, among points that have heights; ${option('surface')} takes one layer alone`;
    remarks.push(warning('lines-at-zero', { count: grounded })`${words}`);
  }
  return {
    ...reading,
    remarks,
    extras: extrasOf(drawing, loose.length > 0 || drawn.some((layer) => !taken.includes(layer))),
  };
}
