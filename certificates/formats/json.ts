// JSON meshes: ours, and the shapes that other tools print.
import * as t from 'io-ts';
import { type Chunks, jsonList, jsonRows } from '../codec/chunks.js';
import { parseJson, topLevelKeys } from '../codec/json-text.js';
import { decode, FINITE, INDEX, type Table, table } from '../codec/shapes.js';
import { inputError } from '../errors.js';
import { listed, quoted } from '../words.js';
import { MeshBuilder, notATriangle, outOfRange } from './builder.js';
import { jsonText } from './encoding.js';
import { fromGeoJson, isGeoJson } from './geojson.js';
import type { MeshData, Reading, ReadOptions } from './mesh-file.js';
import type { Source } from './source.js';
import { position } from './writing.js';

const NAMES = {
  points: ['points', 'vertices', 'coords'],
  triangles: ['triangles', 'faces', 'simplices'],
  constraints: ['constraints', 'segments'],
  holes: ['holes'],
};
/** What Delaunator keeps beside its mesh. It is all derived, so nothing is lost with it. */
const DERIVED = /^(_.*|halfedges|hull|trianglesLen|hullStart)$/;

const PointRows = table(FINITE, [2, 3]);
const FlatPoints = table(FINITE, [2, 3], 2);
const PointObjects = t.array(
  t.intersection([t.type({ x: t.number, y: t.number }), t.partial({ z: t.number })]),
);

export function readJson(source: Source, options: ReadOptions): Reading {
  const text = jsonText(source);
  const document = parseJson(text);
  if (isGeoJson(document)) return fromGeoJson(document, options);
  if (Array.isArray(document)) return { ...pointsOf(document, ''), format: 'json' };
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
  const points = pointsOf(members[pointsKey], pointsKey);
  const first = options.indexBase === 1 ? 1 : 0;
  const indices = (key: string | undefined, width: number): Uint32Array =>
    key === undefined
      ? new Uint32Array(0)
      : indicesOf(members[key], key, width, points.coords.length / 2, first);
  const holesKey = keyOf('holes');
  const known = Object.values(NAMES).flat();
  const extras = keys
    .filter((key) => !known.includes(key.toLowerCase()) && !DERIVED.test(key))
    .map((key) => `the member ${quoted(key)}`);
  return {
    ...points,
    triangles: indices(keyOf('triangles'), 3),
    constraints: indices(keyOf('constraints'), 2),
    holes:
      holesKey === undefined ? undefined : decode(table(FINITE, [2]), members[holesKey], holesKey).values,
    numbering: { points: first, triangles: first, constraints: first },
    extras: [...(points.extras ?? []), ...extras],
    notes: extras.length === 0 ? [] : [`not read: ${listed(extras)}`],
    format: 'json',
  };
}

function pointsOf(value: unknown, key: string): MeshData {
  const mesh = new MeshBuilder();
  let rows = value;
  if (Array.isArray(value) && t.UnknownRecord.is(value[0])) {
    rows = decode(PointObjects, value, key).map(({ x, y, z = 0 }) => [x, y, z]);
    if (Object.keys(value[0]).some((name) => !/^[xyz]$/.test(name)))
      mesh.extras.add('the other members of each point');
  }
  // Only Delaunator's name says that a flat list is of pairs: elsewhere it may be of triples.
  const { width, values } = decode(key.toLowerCase() === 'coords' ? FlatPoints : PointRows, rows, key);
  for (let at = 0; at < values.length; at += width)
    mesh.point(values[at], values[at + 1], width === 3 ? values[at + 2] : 0);
  return mesh.finish();
}

function indicesOf(value: unknown, key: string, width: number, points: number, first: number): Uint32Array {
  const odd =
    width === 3 && Array.isArray(value)
      ? value.findIndex((face) => Array.isArray(face) && face.length !== 3)
      : -1;
  if (odd !== -1) throw inputError(`${key}[${odd}]: ${notATriangle((value as unknown[][])[odd].length)}`);
  const { values } = decode(table(INDEX, [width], width), value, key);
  const bad = values.findIndex((index) => index < first || index >= first + points);
  if (bad === -1) return new Uint32Array(first === 0 ? values : values.map((index) => index - first));
  const advice =
    first === 0 && values.every((index) => index > 0 && index <= points)
      ? '; if the file counts from 1, add --index-base 1'
      : '';
  const at = Array.isArray(value) && Array.isArray(value[0]) ? Math.floor(bad / width) : bad;
  throw inputError(`${key}[${at}]: ${outOfRange(values[bad], points, first)}${advice}`);
}

/** A list of rows, given to --triangles or --constraints. */
export function readJsonRows(source: Source, width: number): Table {
  return decode(table(INDEX, [width], width), parseJson(jsonText(source)));
}

export function* writeJson(mesh: MeshData): Chunks {
  const { coords, triangles, constraints, holes } = mesh;
  yield '{';
  yield* jsonList('points', coords.length / 2, (p) => `[${position(mesh, p, ', ')}]`);
  yield ',\n';
  yield* jsonRows('triangles', triangles, 3);
  yield ',\n';
  yield* jsonRows('constraints', constraints, 2);
  if (holes?.length) {
    yield ',\n';
    yield* jsonRows('holes', holes, 2);
  }
  yield '}\n';
}
