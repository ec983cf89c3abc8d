// GeoJSON (RFC 7946).

import * as t from 'io-ts';
import { compare } from '../../../kernel/index.js';
import { inputError } from '../../base/errors.js';
import { quoted } from '../../base/words.js';
import { batched, type Chunks } from '../../bytes/chunks.js';
import { layerOpening } from '../../bytes/geojson-opening.js';
import { decode, FINITE } from '../../bytes/json-shapes.js';
import { type CoordinateSystem, fromDefinition, geoJsonName } from '../shared/crs.js';
import { DEEPEST_COLLECTION, Features } from '../shared/features.js';
import type { MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { faceCount, ringAt } from '../shared/other-faces.js';
import { position, sizesOf } from '../shared/writing.js';

const Kind = t.type({
  type: t.keyof({
    FeatureCollection: null,
    Feature: null,
    GeometryCollection: null,
    Point: null,
    MultiPoint: null,
    LineString: null,
    MultiLineString: null,
    Polygon: null,
    MultiPolygon: null,
  }),
});
const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && value.every(FINITE.test);
/** Each position has a length of its own. A point may be empty. */
function positionOf(mayBeEmpty: boolean): t.Type<number[]> {
  const validate = (value: unknown, context: t.Context): t.Validation<number[]> => {
    if (isNumbers(value) && (value.length > 1 || (mayBeEmpty && value.length === 0))) return t.success(value);
    const bad = Array.isArray(value) ? value.findIndex((number) => !FINITE.test(number)) : -1;
    if (bad === -1) return t.failure(value, context, 'a position, with an x and a y');
    return t.failure((value as unknown[])[bad], t.appendContext(context, String(bad), t.number), FINITE.name);
  };
  return new t.Type('a position', isNumbers, validate, t.identity);
}
const Positions = t.array(positionOf(false));
const Rings = t.array(Positions);
const Collection = t.type({ features: t.UnknownArray });
const Geometries = t.type({ geometries: t.UnknownArray });
const Feature = t.type({ geometry: t.union([t.UnknownRecord, t.null], 'a geometry or null') });
const Single = t.type({ coordinates: positionOf(true) });
const Several = t.type({ coordinates: t.array(positionOf(true)) });
const Path = t.type({ coordinates: Positions });
const Paths = t.type({ coordinates: Rings });
const Polygons = t.type({ coordinates: t.array(Rings) });

export function isGeoJson(document: unknown): boolean {
  return Kind.is(document);
}

export function fromGeoJson(document: unknown, options: ReadOptions): Reading {
  const features = new Features(options);
  addGeoJson(features, document);
  return { ...features.finish(), format: 'geojson' };
}

/** `place` is where the document stands, in a file of several. */
export function addGeoJson(features: Features, document: unknown, place = ''): void {
  const add = (positions: number[][]): number[] => addPositions(features, positions);

  const visit = (value: unknown, at: string, depth: number): void => {
    const complain = (cause: string): Error => inputError(`${at.slice(1) || 'the document'}: ${cause}`);
    const each = (list: unknown[], member: string): void => {
      for (const [k, item] of list.entries()) visit(item, `${at}.${member}[${k}]`, depth + 1);
    };
    if (depth > DEEPEST_COLLECTION) throw complain('collections are nested too deeply');
    const { type } = decode(Kind, value, at);
    const { properties, crs } = value as Record<string, unknown>;
    if (Object.keys(properties ?? {}).length > 0) features.extras.add('feature properties');
    if (crs) features.locate(crsOf(crs));
    if (type === 'FeatureCollection') each(decode(Collection, value, at).features, 'features');
    else if (type === 'GeometryCollection') each(decode(Geometries, value, at).geometries, 'geometries');
    else if (type === 'Feature') {
      const { geometry } = decode(Feature, value, at);
      if (geometry !== null) visit(geometry, `${at}.geometry`, depth + 1);
    } else if (type === 'Point') features.points(add([decode(Single, value, at).coordinates]));
    else if (type === 'MultiPoint') features.points(add(decode(Several, value, at).coordinates));
    else if (type === 'LineString') features.line(add(decode(Path, value, at).coordinates));
    else if (type === 'MultiLineString')
      for (const path of decode(Paths, value, at).coordinates) features.line(add(path));
    else if (type === 'Polygon') features.polygon(decode(Paths, value, at).coordinates.map(add), complain);
    else
      for (const rings of decode(Polygons, value, at).coordinates) features.polygon(rings.map(add), complain);
  };

  visit(document, place && `.${place}`, 0);
}

/** By name, as GeoJSON had it in 2008; by code or URN, as its drafts did; or as a bare string. */
function crsOf(member: unknown): CoordinateSystem | undefined {
  const { name, code, urn, href }: Record<string, unknown> = Object(Object(member).properties);
  const given = typeof member === 'object' ? (name ?? code ?? urn) : member;
  if (typeof given === 'string' || typeof given === 'number') return fromDefinition(String(given).trim());
  return { title: typeof href === 'string' ? quoted(href) : 'in "crs"' };
}

function addPositions(features: Features, positions: number[][]): number[] {
  if (positions.some(({ length }) => length > 3)) features.extras.add('measures');
  return positions.filter(({ length }) => length > 0).map(([x, y, z]) => features.soup.add(x, y, z));
}

export function fromPaths(paths: number[][][], options: ReadOptions): Reading {
  const features = new Features(options);
  for (const path of paths) features.line(addPositions(features, path));
  return features.finish();
}

/** A polygon's coordinates with nothing around them, or a list of several. A ring need not repeat its first position. */
export function fromRings(list: unknown[], several: boolean, options: ReadOptions): Reading {
  const features = new Features(options);
  const closed = (positions: number[][]): number[] => {
    const ring = addPositions(features, positions);
    const open =
      ring.length > 0 && compare(features.soup.coords.view(), ring[0], ring[ring.length - 1]) !== 0;
    return open ? [...ring, ring[0]] : ring;
  };
  for (const [k, rings] of (several ? decode(t.array(Rings), list) : [decode(Rings, list)]).entries())
    features.polygon(rings.map(closed), (cause) => inputError(several ? `[${k}]: ${cause}` : cause));
  return features.finish();
}

/** The points come first, as one MultiPoint, so that all are kept and in order. */
export function* writeGeoJson(mesh: MeshData): Chunks {
  const { points, constraints } = sizesOf(mesh);
  const faces = faceCount(mesh);
  const at = (p: number): string => `[${position(mesh, p, ', ')}]`;
  const path = (...list: number[]): string => `[${list.map(at).join(', ')}]`;
  const opening = (type: string): string =>
    `{"type": "Feature", "properties": {}, "geometry": {"type": "${type}", "coordinates": `;
  yield layerOpening(geoJsonName(mesh.crs));
  if (!mesh.onlyTriangles) {
    yield `${opening('MultiPoint')}[\n`;
    yield* batched(points, at, ',\n');
    yield faces > 0 ? ']}},\n' : ']}}';
  }
  yield* batched(faces, (k) => `${opening('Polygon')}[${path(...ringAt(mesh, k))}]}}`, ',\n');
  yield* batched(
    mesh.onlyTriangles ? 0 : constraints,
    (k) => `,\n${opening('LineString')}${path(...mesh.constraints.subarray(2 * k, 2 * k + 2))}}}`,
  );
  yield '\n]}\n';
}
