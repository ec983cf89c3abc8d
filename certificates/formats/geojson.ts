// GeoJSON (RFC 7946).
import * as t from 'io-ts';
import { batched, type Chunks } from '../codec/chunks.js';
import { decode, FINITE, type Table, table } from '../codec/shapes.js';
import { inputError } from '../errors.js';
import { DEEPEST_COLLECTION, Features } from './features.js';
import type { MeshData, Reading, ReadOptions } from './mesh-file.js';
import { position, sizesOf } from './writing.js';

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
const Positions = table(FINITE, [2, 3, 4]);
const Collection = t.type({ features: t.UnknownArray });
const Geometries = t.type({ geometries: t.UnknownArray });
const Feature = t.type({ geometry: t.union([t.UnknownRecord, t.null], 'a geometry or null') });
const Single = t.type({ coordinates: table(FINITE, [], 1) });
const Path = t.type({ coordinates: Positions });
const Paths = t.type({ coordinates: t.array(Positions) });
const Polygons = t.type({ coordinates: t.array(t.array(Positions)) });

export function isGeoJson(document: unknown): boolean {
  return Kind.is(document);
}

export function fromGeoJson(document: unknown, { purpose }: ReadOptions): Reading {
  const features = new Features(purpose);
  const add = ({ width, values }: Table): number[] => {
    if (width > 3) features.extras.add('measures');
    return Array.from({ length: values.length / width }, (_, k) =>
      features.soup.add(
        values[k * width],
        values[k * width + 1],
        width > 2 ? values[k * width + 2] : undefined,
      ),
    );
  };

  const visit = (value: unknown, at: string, depth: number): void => {
    const complain = (cause: string): Error => inputError(`${at.slice(1) || 'the document'}: ${cause}`);
    const each = (list: unknown[], member: string): void => {
      for (const [k, item] of list.entries()) visit(item, `${at}.${member}[${k}]`, depth + 1);
    };
    if (depth > DEEPEST_COLLECTION) throw complain('collections are nested too deeply');
    const { type } = decode(Kind, value, at);
    const { properties, crs } = value as Record<string, unknown>;
    if (Object.keys(properties ?? {}).length > 0) features.extras.add('feature properties');
    if (crs) features.extras.add('the coordinate system');
    if (type === 'FeatureCollection') each(decode(Collection, value, at).features, 'features');
    else if (type === 'GeometryCollection') each(decode(Geometries, value, at).geometries, 'geometries');
    else if (type === 'Feature') {
      const { geometry } = decode(Feature, value, at);
      if (geometry !== null) visit(geometry, `${at}.geometry`, depth + 1);
    } else if (type === 'Point') {
      const { values } = decode(Single, value, at).coordinates;
      if (values.length < 2) throw complain('a point needs an x and a y');
      features.points(add({ width: values.length, values }));
    } else if (type === 'MultiPoint') features.points(add(decode(Path, value, at).coordinates));
    else if (type === 'LineString') features.line(add(decode(Path, value, at).coordinates));
    else if (type === 'MultiLineString')
      for (const path of decode(Paths, value, at).coordinates) features.line(add(path));
    else if (type === 'Polygon') features.polygon(decode(Paths, value, at).coordinates.map(add), complain);
    else
      for (const rings of decode(Polygons, value, at).coordinates) features.polygon(rings.map(add), complain);
  };

  visit(document, '', 0);
  return { ...features.finish(), format: 'geojson' };
}

/** The points come first, as one MultiPoint, so that all are kept and in order. */
export function* writeGeoJson(mesh: MeshData): Chunks {
  const { points, triangles, constraints } = sizesOf(mesh);
  const at = (p: number): string => `[${position(mesh, p, ', ')}]`;
  const path = (...list: number[]): string => `[${list.map(at).join(', ')}]`;
  const opening = (type: string): string =>
    `{"type": "Feature", "properties": {}, "geometry": {"type": "${type}", "coordinates": `;
  yield `{"type": "FeatureCollection", "features": [\n${opening('MultiPoint')}[\n`;
  yield* batched(points, at, ',\n');
  yield ']}}';
  yield* batched(
    triangles,
    (k) =>
      `,\n${opening('Polygon')}[${path(...mesh.triangles.subarray(3 * k, 3 * k + 3), mesh.triangles[3 * k])}]}}`,
  );
  yield* batched(
    constraints,
    (k) => `,\n${opening('LineString')}${path(...mesh.constraints.subarray(2 * k, 2 * k + 2))}}}`,
  );
  yield '\n]}\n';
}
