// Meshes as callers give them, and the checks that come before any geometry.

import { FlipcertError, inputError } from './errors.js';
import type { Faces } from './faces.js';
import type { Growth } from './growth.js';
import type { Plane } from './planes.js';
import { float64s, uint32s } from './pool.js';
import { fault, option, type Remark, type Remarked } from './remarks.js';
import { counted, shown, thousands } from './words.js';

/** Flat arrays under Delaunator's names: x0, y0, x1, y1, ...; and point indices from 0. */
export interface Mesh extends PointSet {
  readonly triangles: ArrayLike<number>;
}

/** What goes before the kernel. */
export interface Claimed extends Mesh {
  /** Segments that the triangles are to fill by parity. */
  readonly region?: Uint32Array;
}

export interface PointSet {
  readonly coords: ArrayLike<number>;
  /** Pairs of point indices: segments that must be made of edges. */
  readonly constraints?: ArrayLike<number>;
}

export interface TypedMesh {
  readonly coords: Float64Array;
  readonly triangles: Uint32Array;
  readonly constraints: Uint32Array;
}

/** What `repair` gives back has these two as they were asked, so that it can be checked or written as it is. */
export type MadeMesh = TypedMesh & Pick<Provenance, 'sphere' | 'otherFaces'> & Grown;

/** Only if points were added. */
export interface Grown {
  readonly growth?: Growth;
  /** For every point, if those that were given had heights. */
  readonly z?: Float64Array;
}

/** Points in space: the two axes that are judged, and the third. */
export interface Space {
  readonly coords: ArrayLike<number>;
  readonly z?: ArrayLike<number>;
  /** Which of the input's axes `coords` has, if that was chosen. `z` has the remaining one. */
  readonly plane?: Plane;
}

/** What a file has to say of some edges, given by the x and y of both their ends. */
export type AtRisk = (edges: Float64Array, fate: 'illegal' | 'removed') => Remark[];
/** A symbol, so that a file that has this function can still be cloned and sent to a worker. */
export const AT_RISK: unique symbol = Symbol('at risk');

/** What a file knows of its mesh that bears on how a verdict is to be taken. */
export interface Provenance extends Omit<Space, 'coords'>, Remarked {
  /** It declares x and y to be longitude and latitude in degrees; or it is a repair's result on the sphere. */
  readonly sphere?: boolean;
  readonly otherFaces?: Faces;
  /** The domain that its format implies. */
  readonly domain?: 'outline';
  /** The coordinates are 32-bit floats; or they are decimals in a text that declares them so. */
  readonly precision?: 'single' | 'declared-single';
  /** How many of the constraints, at the end of the list, stand for boundaries between regions. */
  readonly regionBoundaries?: number;
  /** The points of point elements. One that nothing else uses only helped to define the geometry. */
  readonly auxiliary?: Uint32Array;
  /** For a file with lines that are not constraints. */
  readonly [AT_RISK]?: AtRisk;
  /** Where the file's owner may well have meant something else. Each names the option that settles it. */
  readonly warnings?: readonly string[];
}

/** At six darts a point, these keep a map within the kernel's 2^28 darts. */
export const MAX_POINTS = 40_000_000;
export const MAX_TRIANGLES = 80_000_000;
export const MAX_CONSTRAINTS = 40_000_000;
/** The numbers of one line or ring, which a reader holds in a plain array. V8 ends the process if that grows past 112 million. */
export const MAX_LISTED = 60_000_000;
/** Of one polygon. Each is an array. */
export const MAX_RINGS = 4_000_000;

export function requireWithinLimit(count: number, limit: number, noun: string): void {
  if (count > limit) {
    throw new FlipcertError(
      'limit',
      `${counted(count, noun)} are more than the limit of ${thousands(limit)}`,
    );
  }
}

export function typedConstraints({ coords, constraints }: PointSet): Uint32Array {
  return typedIndices(constraints ?? [], 2, 'constraint', rowCount(coords, 2, 'coords'), MAX_CONSTRAINTS);
}

/** A copy for the engine to work on, with every number checked. Its arrays may be pooled. */
export function typedMesh(input: Mesh, mayBeEmpty = false): TypedMesh {
  const coords = typedCoords(input.coords, 'coords', float64s);
  const constraints = typedConstraints({ coords, constraints: input.constraints });
  const triangles = typedIndices(input.triangles, 3, 'triangle', coords.length / 2, MAX_TRIANGLES, uint32s);
  if (triangles.length > 0 || mayBeEmpty) return { coords, triangles, constraints };
  throw inputError(
    fault(
      'no-triangles',
      {},
      option('purpose', 'points'),
    )`the mesh has no triangles; use triangulate to make some`,
  );
}

export function typedCoords(
  list: ArrayLike<number>,
  name: string,
  allocate = (length: number): Float64Array => new Float64Array(length),
): Float64Array {
  requireWithinLimit(rowCount(list, 2, name), MAX_POINTS, 'point');
  const copy = allocate(list.length);
  for (let i = 0; i < copy.length; i++) {
    const value = list[i];
    if (!Number.isFinite(value))
      throw inputError(`${name}[${i}], of point ${i >> 1}, is ${shown(value)}: not a finite number`);
    copy[i] = value;
  }
  return copy;
}

export function typedIndices(
  list: ArrayLike<number>,
  width: number,
  noun: string,
  points: number,
  limit: number,
  allocate = (length: number): Uint32Array => new Uint32Array(length),
): Uint32Array {
  requireWithinLimit(rowCount(list, width, `${noun}s`), limit, noun);
  const copy = allocate(list.length);
  for (let i = 0; i < copy.length; i++) {
    const index = list[i];
    if (typeof index !== 'number' || index >>> 0 !== index || index >= points) {
      const have = `there are ${counted(points, 'point')}, numbered from 0`;
      throw inputError(`${noun} ${Math.floor(i / width)} names point ${shown(index)}, but ${have}`);
    }
    copy[i] = index;
  }
  return copy;
}

function rowCount(list: ArrayLike<number>, width: number, name: string): number {
  if (
    typeof list !== 'object' ||
    !Number.isInteger(list?.length) ||
    list.length < 0 ||
    typeof list[0] === 'object'
  ) {
    throw inputError(`"${name}" must be a flat array of numbers, ${width} for each`);
  }
  if (list.length % width !== 0) {
    const hint = name === 'coords' && list.length % 3 === 0 ? '; for x, y and z, add "stride": 3' : '';
    throw inputError(
      `"${name}" has ${counted(list.length, 'number')}, which is not a multiple of ${width}${hint}`,
    );
  }
  return list.length / width;
}

export function pointAt(coords: Float64Array, p: number): [x: number, y: number] {
  return [coords[2 * p], coords[2 * p + 1]];
}

/** The coordinates of the listed points, in the order of the list. */
export function coordsOf(coords: Float64Array, points: Uint32Array): Float64Array {
  const listed = new Float64Array(2 * points.length);
  for (let k = 0; k < points.length; k++) {
    listed[2 * k] = coords[2 * points[k]];
    listed[2 * k + 1] = coords[2 * points[k] + 1];
  }
  return listed;
}

export function sameList(first: Uint32Array | Float64Array, second: ArrayLike<number>): boolean {
  return first.length === second.length && first.every((value, k) => value === second[k]);
}

export function joined(first: Uint32Array, second: ArrayLike<number>): Uint32Array {
  if (second.length === 0) return first;
  const both = new Uint32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
