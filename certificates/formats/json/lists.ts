// JSON that is lists of positions with nothing around them: rings, polygons, segments or triangles.
import { orientation } from '../../../kernel/index.js';
import { fromPaths, fromRings } from '../geojson/geojson.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';

type Path = number[][];

/** How many lists deep a value is, up to `most`, going by the first item that is not an empty list. */
export function depthOf(value: unknown, most: number): number {
  if (most === 0 || !Array.isArray(value)) return 0;
  const item = value.find((candidate) => !Array.isArray(candidate) || candidate.length > 0);
  return 1 + depthOf(item, most - 1);
}

/** Undefined for a plain list of points. */
export function fromLists(given: unknown[], options: ReadOptions): Reading | undefined {
  const lists = asRows(given, 3) as unknown[];
  const depth = depthOf(lists, 4);
  if (depth < 3) return undefined;
  if (depth > 3) return fromRings(lists, true, options);
  if (lists.every((path) => isPath(path) && path.length === 2)) return fromPaths(lists as Path[], options);
  const isMesh =
    options.purpose === 'points'
      ? lists.every(isTriangle) && shareASide(lists)
      : lists.every(isTriangle)
        ? !areNested(lists)
        : options.mixed;
  return isMesh
    ? fromRings(
        lists.map((ring) => [ring]),
        true,
        options,
      )
    : fromRings(lists, false, options);
}

/** With [x, y] for each { x, y }, down to some depth. */
function asRows(value: unknown, depth: number): unknown {
  if (Array.isArray(value))
    return depth > 0 && typeof value[0] !== 'number' ? value.map((item) => asRows(item, depth - 1)) : value;
  const { x, y, z }: Record<string, unknown> = Object(value);
  if (x === undefined || y === undefined) return value;
  return z === undefined ? [x, y] : [x, y, z];
}

function isPath(value: unknown): value is Path {
  return (
    Array.isArray(value) &&
    value.every((row) => Array.isArray(row) && row.length > 1 && row.every(Number.isFinite))
  );
}

function isTriangle(ring: unknown): ring is Path {
  return isPath(ring) && (ring.length === 3 || (ring.length === 4 && String(ring[0]) === String(ring[3])));
}

/** The rings of one polygon never do. */
function shareASide(triangles: readonly Path[]): boolean {
  const sides = triangles.flatMap((ring) =>
    [0, 1, 2].map((k) => String([String(ring[k]), String(ring[(k + 1) % 3])].sort())),
  );
  return new Set(sides).size < sides.length;
}

/** As a triangular shell and its holes are. */
function areNested([shell, ...holes]: readonly Path[]): boolean {
  const isInside = ([x, y]: number[]): boolean => {
    const coords = Float64Array.from([...shell.slice(0, 3).flatMap((corner) => corner.slice(0, 2)), x, y]);
    return (
      Math.abs([0, 1, 2].reduce((sum, k) => sum + Math.sign(orientation(coords, k, (k + 1) % 3, 3)), 0)) === 3
    );
  };
  return holes.length > 0 && holes.every((ring) => ring.every(isInside));
}
