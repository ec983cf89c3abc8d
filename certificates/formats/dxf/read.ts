// Makes a mesh of one layer of a drawing, or of its layers the points and segments to triangulate.
import { inputError } from '../../base/errors.js';
import type { IndexList, NumberList } from '../../base/lists.js';
import { note, option, phrase, type Remark, textsOf, warning } from '../../base/remarks.js';
import { counted, firstFew, quoted, thousands } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { oldMesh, Soup, WELDED } from '../shared/soup.js';
import { chosenSurface } from '../shared/surfaces.js';
import { BREAKLINES, Drawing, keyOf, type Layer, POINTS } from './drawing.js';
import { rewritten } from './rewrite.js';
import { unreadFaces } from './unread.js';

/** Entities that are no part of any terrain or outline. */
const ANNOTATION = /^(M?TEXT|ATTRIB|ATTDEF|DIMENSION|(M|MULTI)?LEADER|VIEWPORT|IMAGE|WIPEOUT|ACAD_TABLE)$/;
/** Objects that only their own program can open. */
const PRIVATE = /^(AECC_.*SURFACE|ACAD_PROXY_ENTITY)/;

export function readDxf(source: Source, options: ReadOptions): Reading {
  const drawing = new Drawing(source);
  if (options.purpose === 'points') return pointsOf(drawing, options);
  const layers = [...drawing.layers.values()];
  const surfaces = layers.filter(({ hasFaces }) => hasFaces);
  if (surfaces.length > 0) return meshOf(drawing, chosen(surfaces, options), source, options);
  unreadFaces(drawing, () => true);
  const closed = [...othersOf(layers).keys()].find((type) => PRIVATE.test(type));
  if (closed !== undefined)
    throw inputError(
      `there are no faces, and only its own program can open the ${quoted(closed)} here: export the surface from that as 3DFACEs or LandXML`,
    );
  return welded(layers, layers, layers);
}

function chosen(layers: readonly Layer[], options: ReadOptions): Layer {
  const names = layers.map(({ name }) => name);
  const { surface } = options;
  const spelled =
    typeof surface === 'string' ? names.find((name) => keyOf(name) === keyOf(surface)) : undefined;
  return layers[chosenSurface(names, { surface: spelled ?? surface }, 'layer')];
}

function companion({ layers }: Drawing, { name }: Layer, ending: string): Layer[] {
  return [...layers.values()].filter((layer) => keyOf(layer.name) === keyOf(name + ending));
}

function welded(ofPoints: readonly Layer[], ofFaces: readonly Layer[], ofLines: readonly Layer[]): Reading {
  const soup = new Soup();
  const add = (positions: NumberList, list?: IndexList): void => {
    const all = positions.view();
    for (let k = 0; k < all.length; k += 3) {
      const position = soup.add(all[k], all[k + 1], all[k + 2]);
      list?.push(position);
    }
  };
  for (const { points } of ofPoints) add(points, soup.standalone);
  for (const { vertices, triangles } of ofFaces) {
    add(vertices);
    add(triangles, soup.triangles);
  }
  for (const { segments } of ofLines) add(segments, soup.constraints);
  return soup.weld();
}

function total(layers: readonly Layer[], count: (layer: Layer) => number): number {
  return layers.reduce((sum, layer) => sum + count(layer), 0);
}

function othersOf(layers: readonly Layer[]): Map<string, number> {
  const all = new Map<string, number>();
  for (const { others } of layers)
    for (const [type, count] of others) all.set(type, (all.get(type) ?? 0) + count);
  return all;
}

/** Of layers whose lines are constraints. */
function doubtsOnLines(layers: readonly Layer[]): Remark[] {
  const remarks: Remark[] = [];
  const count = total(layers, (layer) => layer.bulging);
  const arcs = `${counted(count, 'polyline has', 'polylines have')} arcs`;
  if (count > 0) remarks.push(warning('arcs', { count })`${arcs}, which are taken as their straight chords`);
  const shapes = [...othersOf(layers)].filter(([type]) => !ANNOTATION.test(type));
  const text = `only points, lines, polylines and faces are read, which leaves out ${firstFew(shapes, ([type, many]) => `${thousands(many)} ${quoted(type)}`)}`;
  if (shapes.length > 0) remarks.push(warning('unread-entities', { entities: shapes })`${text}`);
  return remarks;
}

function extrasOf(drawing: Drawing, leavesGeometry: boolean): string[] {
  const leaves = leavesGeometry || drawing.hasPaper || othersOf([...drawing.layers.values()]).size > 0;
  return leaves ? ['the rest of the drawing'] : [];
}

/** A line beside a mesh may be a contour, or a tracing of every edge, so it binds only on a layer that says so. */
function meshOf(drawing: Drawing, surface: Layer, source: Source, options: ReadOptions): Reading {
  surface.notTriangles.refuse();
  const unread = unreadFaces(drawing, (layer) => drawing.layers.get(layer) === surface);
  const [ofPoints, ofLines] = [POINTS, BREAKLINES].map((ending) => companion(drawing, surface, ending));
  const layers = [...drawing.layers.values()];
  const lines = total(layers, (layer) => (ofLines.includes(layer) ? 0 : layer.polylines));
  const points = total(layers, (layer) => (ofPoints.includes(layer) ? 0 : layer.points.length / 3));
  const remarks = [WELDED];
  const layerFor = (ending: string): string => `layer ${quoted(surface.name + ending)}`;
  if (total(ofLines, (layer) => layer.polylines) > 0 && options.lines !== false) {
    const words = phrase`the lines on ${layerFor(BREAKLINES)} are constraints; ${option('lines', false)} judges their edges like any other`;
    remarks.push(note('breaklines')`${words}`);
  }
  if (lines > 0) {
    const text = `${counted(lines, 'line or polyline is', 'lines and polylines are')} left out: only those on ${layerFor(BREAKLINES)} are constraints`;
    remarks.push(note('lines-left-out', { count: lines })`${text}`);
  }
  if (points > 0) {
    const text = `${counted(points, 'POINT is', 'POINTs are')} left out: only those on ${layerFor(POINTS)} belong to the mesh`;
    remarks.push(note('points-left-out', { count: points })`${text}`);
  }
  const otherFaces = layers.some((layer) => layer.hasFaces && layer !== surface);
  return {
    ...welded(ofPoints, [surface], ofLines),
    remarks: [...remarks, ...unread, ...doubtsOnLines(ofLines)],
    extras: extrasOf(drawing, lines + points > 0 || otherFaces),
    ...(options.keepOriginal && {
      original: {
        rewrite: (changes, triangles) => rewritten(source, surface.lines.view(), changes, triangles),
      },
    }),
  };
}

function pointsOf(drawing: Drawing, options: ReadOptions): Reading {
  const all = [...drawing.layers.values()];
  const drawn = all.filter(
    ({ points, vertices, segments, hasFaces }) =>
      hasFaces || points.length + vertices.length + segments.length > 0,
  );
  if (drawn.length === 0)
    throw inputError(
      ['there are no points', ...textsOf(doubtsOnLines(all), 'warning', 'library')].join(': '),
    );
  const one = options.surface === undefined ? undefined : chosen(drawn, options);
  const layers = one
    ? [one, ...[POINTS, BREAKLINES].flatMap((ending) => companion(drawing, one, ending))]
    : all;
  const reading = welded(layers, layers, layers);
  const remarks = [WELDED, ...doubtsOnLines(layers)];
  if (one === undefined && drawn.length > 1) {
    const names = drawn.map(({ name }) => name);
    const words = phrase`${counted(names.length, 'layer')} are taken together (${firstFew(names, quoted)}); ${option('surface')} chooses one`;
    remarks.push(note('layers-together', { layers: names })`${words}`);
  }
  if (layers.some(({ hasFaces }) => hasFaces)) remarks.push(oldMesh('faces'));
  const grounded = total(layers, (layer) => layer.grounded);
  if (grounded > 0 && reading.z !== undefined) {
    const words = phrase`${counted(grounded, '2D polyline lies', '2D polylines lie')} at elevation 0, among points that have heights; ${option('surface')} takes one layer alone`;
    remarks.push(warning('lines-at-zero', { count: grounded })`${words}`);
  }
  return {
    ...reading,
    remarks,
    extras: extrasOf(drawing, one !== undefined && drawn.some((layer) => !layers.includes(layer))),
  };
}
