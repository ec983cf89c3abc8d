// JSON meshes: ours, and the shapes that other tools print.

import * as t from 'io-ts';
import { inputError } from '../../base/errors.js';
import { joined } from '../../base/mesh.js';
import { note } from '../../base/remarks.js';
import { looksLikeTriples, TRIPLES } from '../../base/shapes.js';
import { listed, quoted } from '../../base/words.js';
import { type Chunks, jsonList, jsonRows } from '../../bytes/chunks.js';
import { jsonText } from '../../bytes/encoding.js';
import { decode, FINITE, INDEX, type Table, table } from '../../bytes/json-shapes.js';
import { parseJson, topLevelKeys } from '../../bytes/json-text.js';
import type { Source } from '../../bytes/source.js';
import { cornersOf, edgesOf, RingSieve } from '../../engine/segments/rings.js';
import { fromGeoJson, isGeoJson, writeGeoJson } from '../geojson/geojson.js';
import { isSequence, readSequence } from '../geojson-seq/geojson-seq.js';
import { countsFromOne, MeshBuilder, NotTriangles, outOfRange } from '../shared/builder.js';
import { withHeights } from '../shared/heights.js';
import type { Codec, MeshData, Reading, ReadOptions } from '../shared/mesh-file.js';
import { remarked } from '../shared/mesh-file.js';
import { faceAt, faceCount, triangleNumbers } from '../shared/other-faces.js';
import { emptyRings, polygonMembers } from '../shared/polygons.js';
import { oneFile, position } from '../shared/writing.js';
import { depthOf, fromLists } from './lists.js';
import { NAMES } from './names.js';

/** What Delaunator keeps beside its mesh. It is all derived, so nothing is lost with it. */
const DERIVED = /^(_.*|halfedges|hull|trianglesLen|hullStart)$/;

const Stride = t.union([t.literal(2), t.literal(3)], '2 or 3');
const PointObjects = t.array(
  t.intersection([t.type({ x: t.number, y: t.number }), t.partial({ z: t.number })]),
);

export function readJson(source: Source, options: ReadOptions): Reading {
  if (isSequence(source)) return readSequence(source, options);
  const text = jsonText(source);
  const document = parseJson(text);
  if (isGeoJson(document)) return fromGeoJson(document, options);
  if (Array.isArray(document)) {
    const reading = fromLists(document, options) ?? withHeights(pointsOf(document, ''));
    return { ...reading, format: 'json' };
  }
  const members = decode(t.type({}), document) as Record<string, unknown>;
  if (members.format === 'flipcert')
    throw inputError('this is a certificate, not a mesh: use flipcert verify');

  const keys = topLevelKeys(text);
  const keyOf = (role: keyof typeof NAMES): string | undefined => {
    const found = keys.filter((key) => NAMES[role].includes(key.toLowerCase()) && members[key] !== null);
    if (found.length > 1)
      throw inputError(`${listed(found.map(quoted))} would each give the ${role}: keep one`);
    return found[0];
  };
  const pointsKey = keyOf('points');
  if (pointsKey === undefined)
    throw inputError(
      `there are no points: expected a member called ${listed(NAMES.points.map(quoted), 'or')}`,
    );
  const named = (name: string): string | undefined =>
    keys.find((key) => key.toLowerCase() === name && members[key] !== null);
  const isFlat = typeof (members[pointsKey] as ArrayLike<unknown>)[0] === 'number';
  const strideKey = isFlat ? named('stride') : undefined;
  const stride = strideKey === undefined ? undefined : decode(Stride, members[strideKey], strideKey);
  const points = pointsOf(members[pointsKey], pointsKey, stride);
  const first = options.indexBase === 1 ? 1 : 0;
  const indices = (key: string | undefined, width: number): Uint32Array =>
    key === undefined
      ? new Uint32Array(0)
      : indicesOf(members[key], key, width, points.coords.length / 2, first);
  const holesKey = keyOf('holes');
  const known = Object.values(NAMES).flat();
  // A member of this name may be anything. Only lists of numbers are rings, and only to `triangulate`.
  const ringsKey = [named('rings')].find(
    (key) => key !== undefined && options.purpose === 'points' && depthOf(members[key], 3) === 2,
  );
  const unread = keys.filter(
    (key) =>
      !known.includes(key.toLowerCase()) && !DERIVED.test(key) && key !== strideKey && key !== ringsKey,
  );
  const extras = unread.map((key) => `the member ${quoted(key)}`);
  const advice = unread.some((key) => key.toLowerCase() === 'edges')
    ? '; if the edges are meant as constraints, call them "constraints"'
    : '';
  const facesKey = keyOf('triangles');
  const faces: Pick<MeshData, 'triangles' | 'otherFaces'> =
    facesKey !== undefined && hasOtherFaces(members[facesKey])
      ? facesOf(members[facesKey], facesKey, points.coords.length / 2, first, options)
      : { triangles: indices(facesKey, 3) };
  const remarks =
    unread.length === 0
      ? []
      : [
          note('not-read', {
            unread,
            hasLists: unread.some((key) => Object(members[key]) === members[key]),
          })`not read: ${listed(extras)}${advice}`,
        ];
  if (
    isFlat &&
    stride === undefined &&
    !faces.otherFaces &&
    looksLikeTriples(points.coords.length, faces.triangles)
  )
    remarks.push(note('maybe-triples')`${TRIPLES}`);
  const reading = {
    ...points,
    ...faces,
    constraints: indices(keyOf('constraints'), 2),
    holes:
      holesKey === undefined ? undefined : decode(table(FINITE, [2]), members[holesKey], holesKey).values,
    numbering: {
      points: first,
      triangles: triangleNumbers({ ...points, ...faces }, first),
      constraints: first,
    },
    extras: [...(points.extras ?? []), ...extras],
    remarks,
    format: 'json',
  };
  if (ringsKey === undefined) return withHeights(reading);
  const rings = decode(t.array(t.array(t.number)), members[ringsKey], ringsKey).map((ring, k) =>
    indicesOf(ring, `${ringsKey}[${k}]`, 1, points.coords.length / 2, first),
  );
  return withHeights(withPolygon(reading, rings));
}

/** The edges of the rings follow the file's own constraints. */
function withPolygon(reading: Reading, given: Uint32Array[]): Reading {
  const { coords, constraints } = reading;
  const sieve = new RingSieve();
  const rings = sieve.sift(coords, given);
  return {
    ...remarked(reading, ...emptyRings(sieve)),
    ...polygonMembers(coords, rings.length > 0 ? [rings] : []),
    constraints: joined(
      constraints,
      rings.flatMap((ring) => edgesOf(cornersOf(coords, ring))),
    ),
  };
}

/** A z that is missing from an object is NaN. */
function pointsOf(value: unknown, key: string, stride?: number): MeshData {
  const mesh = new MeshBuilder();
  let rows = value;
  let lacksZ: boolean[] = [];
  if (Array.isArray(value) && t.UnknownRecord.is(value[0])) {
    const objects = decode(PointObjects, value, key);
    rows = objects.map(({ x, y, z = 0 }) => [x, y, z]);
    lacksZ = objects.map(({ z }) => z === undefined);
    if (Object.keys(value[0]).some((name) => !/^[xyz]$/.test(name)))
      mesh.extras.add('the other members of each point');
  }
  // Without a stride, only Delaunator's name says that a flat list is of pairs: elsewhere it may be of triples.
  const flatWidth = stride ?? (key.toLowerCase() === 'coords' ? 2 : undefined);
  const { width, values } = decode(table(FINITE, [2, 3], flatWidth), rows, key);
  for (let at = 0; at < values.length; at += width) {
    const z = width === 3 ? values[at + 2] : 0;
    mesh.point(values[at], values[at + 1], lacksZ[at / width] ? Number.NaN : z);
  }
  return mesh.finish();
}

function hasOtherFaces(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((face) => Array.isArray(face) && face.length !== 3);
}

function facesOf(
  list: unknown[],
  key: string,
  points: number,
  first: number,
  options: ReadOptions,
): Pick<MeshData, 'triangles' | 'otherFaces'> {
  const others = new NotTriangles(options);
  for (const [k, row] of list.entries())
    if (Array.isArray(row) && row.length !== 3) others.admits(row.length, () => `${key}[${k}]`);
  others.refuse();
  const rows = decode(t.array(t.UnknownArray), list, key);
  const isIndex = (index: unknown, from: number): boolean =>
    Number.isInteger(index) && (index as number) >= from && (index as number) < from + points;
  const mesh = new MeshBuilder();
  for (const [k, row] of rows.entries()) {
    if (!row.every((index) => isIndex(index, first))) {
      const { values } = decode(table(INDEX, [], 1), row, `${key}[${k}]`);
      const cause = `${key}[${k}]: ${outOfRange(values.find((index) => !isIndex(index, first)) as number, points, first)}`;
      const fromOne = first === 0 && rows.every((other) => other.every((index) => isIndex(index, 1)));
      throw inputError(fromOne ? countsFromOne(cause) : cause);
    }
    const corner = (i: number): number => (row[i] as number) - first;
    if (row.length === 3) mesh.triangle(corner(0), corner(1), corner(2));
    else mesh.face(row.length, first + k, corner);
  }
  return { triangles: mesh.triangles.view(), ...mesh.otherFaces.finish() };
}

function indicesOf(value: unknown, key: string, width: number, points: number, first: number): Uint32Array {
  const { values } = decode(table(INDEX, [width], width), value, key);
  const bad = values.findIndex((index) => index < first || index >= first + points);
  if (bad === -1) return new Uint32Array(first === 0 ? values : values.map((index) => index - first));
  const at = Array.isArray(value) && Array.isArray(value[0]) ? Math.floor(bad / width) : bad;
  const cause = `${key}[${at}]: ${outOfRange(values[bad], points, first)}`;
  const fromOne = first === 0 && values.every((index) => index > 0 && index <= points);
  throw inputError(fromOne ? countsFromOne(cause) : cause);
}

/** A list of rows, given as triangles or as constraints. */
export function readJsonRows(source: Source, width: number): Table {
  return decode(table(INDEX, [width], width), parseJson(jsonText(source)));
}

function* writeJson(mesh: MeshData): Chunks {
  const { coords, triangles, constraints, holes } = mesh;
  yield '{';
  yield* jsonList('points', coords.length / 2, (p) => `[${position(mesh, p, ', ')}]`);
  yield ',\n';
  if (mesh.otherFaces) yield* jsonList('faces', faceCount(mesh), (k) => `[${faceAt(mesh, k).join(', ')}]`);
  else yield* jsonRows('triangles', triangles, 3);
  yield ',\n';
  yield* jsonRows('constraints', constraints, 2);
  if (holes?.length) {
    yield ',\n';
    yield* jsonRows('holes', holes, 2);
  }
  yield '}\n';
}

export const json: Codec = { read: readJson, write: oneFile(writeJson) };
export const geojson: Codec = { read: readJson, write: oneFile(writeGeoJson) };
