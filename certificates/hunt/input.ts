// What a triangulator is given, and when that is a fair thing to ask of it.
import { compare, orientation } from '../../kernel/index.js';
import { FlipcertError } from '../base/errors.js';
import type { DrawingLike } from '../jobs/steps/drawing.js';
import { triangulate } from '../jobs/triangulate.js';

export const KINDS = ['points', 'segments', 'polygons'] as const;
export type Kind = (typeof KINDS)[number];
export type Pair = [number, number];

export interface HuntInput {
  points: [number, number][];
  constraints?: [number, number][];
  /** Of point indices: the shell, then the holes. A ring does not repeat its first point. */
  rings?: number[][];
}

export function kindOf({ constraints, rings }: HuntInput): Kind {
  return rings?.length ? 'polygons' : constraints?.length ? 'segments' : 'points';
}

export function coordsIn(points: readonly Pair[]): Float64Array {
  return Float64Array.from(points.flat());
}

/**
 * The input as `check` takes it in `against`. `triangulate` takes it too, with the domain `outline` if it has rings.
 * @example
 * const input = { points: [[0, 0], [4, 0], [0, 3]], rings: [[0, 1, 2]] };
 * const mesh = { points: input.points, triangles: [0, 1, 2] };
 * console.log(check(mesh, { against: drawingOf(input) }).passes); // true
 */
export function drawingOf({ points, constraints, rings }: HuntInput): DrawingLike {
  return {
    coords: coordsIn(points),
    ...(constraints?.length && { constraints: constraints.flat() }),
    ...(rings?.length && { polygons: [rings] }),
  };
}

export function isOnOneLine(points: readonly Pair[]): boolean {
  const coords = coordsIn(points);
  const other = points.findIndex((_, p) => compare(coords, 0, p) !== 0);
  return other < 0 || points.every((_, p) => orientation(coords, 0, other, p) === 0);
}

/** Whether a point is on a segment, its ends included. */
export function isOn(coords: Float64Array, p: number, from: number, to: number): boolean {
  return compare(coords, from, p) * compare(coords, p, to) >= 0 && orientation(coords, from, to, p) === 0;
}

/** Only a mesh that may be snapped can answer constraints that cross. */
export function isValid(input: HuntInput, mayCross = false): boolean {
  if (!isWellFormed(input)) return false;
  const kind = kindOf(input);
  if (kind === 'points') return true;
  const { points, constraints = [], rings = [] } = input;
  const coords = coordsIn(points);
  if (isOnOneLine(points) || constraints.some(([p, q]) => compare(coords, p, q) === 0)) return false;
  if (kind === 'polygons' && !ringsAtMostTouch(coords, rings)) return false;
  if (kind === 'segments' && mayCross) return true;
  try {
    const { mesh } = triangulate(drawingOf(input), { domain: kind === 'polygons' ? 'outline' : 'hull' });
    return kind === 'segments' || isOnePiece(mesh.triangles);
  } catch (error) {
    if (error instanceof FlipcertError && error.code === 'input') return false;
    throw error;
  }
}

function isWellFormed(input: HuntInput): boolean {
  const isListOf = (list: unknown, test: (item: unknown) => boolean, least = 0, most = Infinity): boolean =>
    Array.isArray(list) && list.length >= least && list.length <= most && Array.from(list).every(test);
  const isIndex = (p: unknown): boolean =>
    typeof p === 'number' && Number.isInteger(p) && p >= 0 && p < input.points.length;
  return (
    isListOf(input?.points, (point) => isListOf(point, Number.isFinite, 2, 2), 3) &&
    isListOf(input.constraints ?? [], (ends) => isListOf(ends, isIndex, 2, 2)) &&
    isListOf(input.rings ?? [], (ring) => isListOf(ring, isIndex, 3))
  );
}

/** No ring touches itself, no two touch twice, and the first is the outermost. Crossings are left to `triangulate`. */
function ringsAtMostTouch(coords: Float64Array, rings: readonly number[][]): boolean {
  const corners = rings.flatMap((ring, r) =>
    ring.map((point, k) => ({ r, point, next: ring[(k + 1) % ring.length] })),
  );
  const touches = new Map<number, number>();
  for (const { r, point: from, next: to } of corners) {
    if (compare(coords, from, to) === 0) return false;
    let own = 0;
    for (const { r: other, point } of corners) {
      if (!isOn(coords, point, from, to)) continue;
      if (other === r) own++;
      else {
        const pair = Math.min(r, other) * rings.length + Math.max(r, other);
        if (compare(coords, touches.get(pair) ?? point, point) !== 0) return false;
        touches.set(pair, point);
      }
    }
    if (own !== 2) return false;
  }
  const sorted = rings.flat().sort((p, q) => compare(coords, p, q));
  return [sorted[0], sorted[sorted.length - 1]].every((end) =>
    rings[0].some((p) => compare(coords, p, end) === 0),
  );
}

/** A hole outside the shell, a hole in a hole, and a chain of holes across the inside each make a second piece. */
function isOnePiece(triangles: Uint32Array): boolean {
  const after = (h: number): number => triangles[h % 3 === 2 ? h - 2 : h + 1];
  const owner = new Map(Array.from(triangles, (p, h) => [`${p} ${after(h)}`, Math.floor(h / 3)]));
  const reached = new Set([0]);
  for (const t of reached)
    for (let h = 3 * t; h < 3 * t + 3; h++) reached.add(owner.get(`${after(h)} ${triangles[h]}`) ?? t);
  return reached.size === triangles.length / 3;
}
