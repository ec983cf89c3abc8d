// A hunt's input as the program is given it: a line of JSON, or a file that holds all of it.
import { FlipcertError, inputError } from '../../base/errors.js';
import { extensionOf, sourceOf } from '../../bytes/source.js';
import { formatsFor } from '../../formats/choose.js';
import { readMesh, writeMesh } from '../../formats/formats.js';
import type { HuntInput, Kind } from '../../hunt/index.js';

/** Ordinary inputs, of two sizes, on which any triangulator of the kind should work. */
export function plainInputs(kind: Kind): HuntInput[] {
  const points: HuntInput['points'] = [
    [0.1, 0.2],
    [8.3, 1.1],
    [9.7, 6.4],
    [4.2, 9.9],
    [-1.3, 5.6],
  ];
  return [points.slice(0, 3), points].map((some) => ({
    points: some,
    ...(kind === 'segments' && { constraints: [[0, 2]] }),
    ...(kind === 'polygons' && { rings: [[...some.keys()]] }),
  }));
}

/** A long row of digits would be an integer, and another number, to Python and others. */
function spelt(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Math.abs(value) >= 2 ** 53 ? value.toExponential() : String(value);
}

function jsonPoints(points: HuntInput['points']): string {
  return `[${points.map((point) => `[${point.map(spelt).join(',')}]`).join(',')}]`;
}

export function inputLine({ points, constraints, rings }: HuntInput): string {
  const lists = Object.entries({ constraints, rings }).map(([name, list]) =>
    list === undefined ? '' : `,"${name}":${JSON.stringify(list)}`,
  );
  return `{"points":${jsonPoints(points)}${lists.join('')}}\n`;
}

function formatName(name: string): string | undefined {
  return formatsFor(name)[0]?.name;
}

/** Whether a file of this name lists the points as the input does, so that indices alone can answer it. */
export function keepsOrder(input: HuntInput, name: string): boolean {
  return input.rings === undefined || formatName(name) === 'json';
}

/** The named file, and any that its format puts beside it. */
export function inputFiles(input: HuntInput, name: string): Map<string, Buffer> {
  const format = formatName(name);
  if (format === 'json') return new Map([[name, Buffer.from(inputLine(input))]]);
  if (input.rings !== undefined)
    return new Map([[name, Buffer.from(polygonText(input.points, input.rings, format === 'wkt'))]]);
  const { files } = writeMesh(
    {
      coords: Float64Array.from(input.points.flat()),
      triangles: new Uint32Array(0),
      constraints: Uint32Array.from(input.constraints?.flat() ?? []),
    },
    name,
  );
  return new Map(
    files
      .filter((file) => !file.empty || file.name === name)
      .map((file) => [file.name, Buffer.concat(Array.from(file.chunks, (chunk) => Buffer.from(chunk)))]),
  );
}

/** One polygon; with any points that are on no ring, a collection. */
function polygonText(points: HuntInput['points'], rings: number[][], asWkt: boolean): string {
  const used = new Set(rings.flat());
  const loose = points.filter((_, p) => !used.has(p));
  const closed = rings.map((ring) => [...ring, ring[0]].map((p) => points[p]));
  if (asWkt) {
    const path = (list: HuntInput['points']): string =>
      `(${list.map((point) => point.map(spelt).join(' ')).join(', ')})`;
    const polygon = `POLYGON (${closed.map(path).join(', ')})`;
    return `${loose.length === 0 ? polygon : `GEOMETRYCOLLECTION (${polygon}, MULTIPOINT ${path(loose)})`}\n`;
  }
  const polygon = `{"type":"Polygon","coordinates":[${closed.map(jsonPoints).join(',')}]}`;
  const others = `{"type":"MultiPoint","coordinates":${jsonPoints(loose)}}`;
  return `${loose.length === 0 ? polygon : `{"type":"GeometryCollection","geometries":[${polygon},${others}]}`}\n`;
}

/** A program that was not told all of the input would be blamed for what it never saw. */
export function requireHolds(name: string, kind: Kind): void {
  const [row] = formatsFor(name);
  const refusal = (cause: string): Error =>
    inputError(
      `{${name}} ${cause}: use {in.json}, ${kind === 'polygons' ? '{in.geojson} or {in.wkt}' : '{in.poly}, {in.obj} or {in.wkt}'}`,
    );
  if (row === undefined || row.readOnly || !name.toLowerCase().endsWith(extensionOf(name)))
    throw refusal('is not of a format that is written');
  if (kind === 'polygons') {
    if (!['json', 'geojson', 'wkt'].includes(row.name)) throw refusal('cannot be given a polygon');
    return;
  }
  const inAnotherFile = row.pointsOnly || (row.name === 'triangle' && extensionOf(name) !== '.poly');
  if (kind === 'segments' && inAnotherFile) throw refusal('cannot hold the constraints');
  const [, input] = plainInputs(kind);
  try {
    const files = inputFiles(input, name);
    const open = (one: string) => (files.has(one) ? sourceOf(files.get(one) as Buffer, one) : undefined);
    const { coords, constraints } = readMesh(sourceOf(files.get(name) ?? '', name), {
      purpose: 'points',
      plane: 'xy',
      beside: (ending) => open(`in${ending}`),
    });
    if (coords.join() === input.points.join() && constraints.join() === (input.constraints ?? []).join())
      return;
  } catch (error) {
    if (!(error instanceof FlipcertError)) throw error;
  }
  throw refusal(`cannot hold ${kind === 'points' ? 'the points alone' : 'the points and constraints'}`);
}
