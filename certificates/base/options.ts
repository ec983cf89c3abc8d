// The options that the functions share, and their defaults.

import type { Domain } from '../../kernel/index.js';
import { inputError } from './errors.js';
import type { Faces } from './faces.js';
import type { Plane, Requirement } from './option-table.js';
import type { Degrees } from './sphere.js';

/** The number of the first item, or the number of every item. */
export type Numbers = number | ArrayLike<number>;

/** How the user's file numbers things, for findings and messages. By default, from 0. */
export interface Numbering {
  readonly points?: Numbers;
  readonly triangles?: Numbers;
  readonly constraints?: Numbers;
}

export function numberOf(numbers: Numbers | undefined, index: number): number {
  if (typeof numbers !== 'object') return index + (numbers ?? 0);
  if (index >= numbers.length) throw inputError(`the numbering has no number for item ${index}`);
  return numbers[index];
}

export interface Progress {
  readonly phase:
    | 'reading'
    | 'pairing'
    | 'sorting'
    | 'inserting'
    | 'flipping'
    | 'certifying'
    | 'diagnosing'
    | 'writing';
  /** From 0 to 1, in the phases that can tell. */
  readonly fraction?: number;
}

export type OnProgress = (progress: Progress) => void;

export interface Options {
  /** What the triangles claim to tile: the convex hull (the default), or their own union. */
  readonly domain?: Domain;
  /** Which two axes are judged, of points that have three. */
  readonly plane?: Plane;
  /** x and y are longitude and latitude in degrees. By default, so they are if the file says so and no plane is given. */
  readonly sphere?: boolean;
  /** Rows of `triangles` may have four or more corners. Such faces are held fixed. */
  readonly mixed?: boolean;
  readonly numbering?: Numbering;
  /** Called as work goes on. An exception that it throws ends the work. */
  readonly onProgress?: OnProgress;
}

export interface CheckOptions extends Options {
  /** In radians. A valid mesh with no greater excess is `within-tolerance`, which is not certified. */
  readonly tolerance?: number;
  /** The most findings of one kind to list; 1,000 by default. Counts stay exact. */
  readonly maxFindings?: number;
}

/** How many points lie off the places or segments that they stand for, and the greatest such distance. */
export interface Snapped {
  readonly points: number;
  readonly greatest: number;
}

/** The input that a mesh is held against. Its further points and its constraints follow the mesh's own. */
export interface Input {
  /** As it was asked. A hull that the mesh's points reach beyond goes before the kernel as a region. */
  readonly domain: Domain;
  readonly strict: boolean;
  /** With `snap`: that distance, and what was snapped. */
  readonly snap?: number;
  readonly snapped?: Snapped;
  readonly meshPoints: number;
  readonly meshConstraints: number;
  /** For each point, its index in the input, or -1; and for each of the input's constraints as claimed, likewise. */
  readonly pointOf: Int32Array;
  readonly constraintOf: ArrayLike<number>;
  /** The other way: where each of the input's points is. */
  readonly placeOf: Uint32Array;
  /** The mesh's distinct points that the input lacks. */
  readonly added: Uint32Array;
  readonly heights: { readonly ofMesh?: ArrayLike<number>; readonly ofInput?: ArrayLike<number> };
  readonly numbering: Numbering;
  /** If the mesh is to cover a region: edges that have it on their left. */
  readonly boundary?: Uint32Array;
}

export interface RequireOptions extends CheckOptions {
  /** What passes. By default `delaunay`. */
  readonly require?: Requirement;
}

/** How a mesh on the sphere became the one that is claimed. */
export interface Chart {
  readonly pole: Degrees;
  /** The user's own coordinates. */
  readonly degrees: Float64Array;
  /** The corners of the triangles at the pole, which the claim leaves out. */
  readonly fan: Uint32Array;
  /** Their places among the user's triangles. */
  readonly fanAt: readonly number[];
  /** The true corners of each triangle that is flat on the sphere. */
  readonly flattened: ReadonlyMap<number, number[]>;
}

/** How faces of more corners became triangles and constraints, which follow the mesh's own and any input's. */
export interface Pieces {
  readonly faces: Faces;
  /** For each piece. */
  readonly faceOf: Uint32Array;
  /** How many of each come first. */
  readonly triangles: number;
  readonly constraints: number;
}

export interface Settings
  extends Required<Pick<CheckOptions, 'domain' | 'numbering' | 'onProgress' | 'maxFindings'>>,
    Pick<RequireOptions, 'tolerance' | 'require'> {
  readonly input?: Input;
  readonly chart?: Chart;
  readonly pieces?: Pieces;
}

/** Which face a triangle is a piece of, or -1. */
export function faceOf(pieces: Pieces | undefined, t: number): number {
  return pieces && t >= pieces.triangles ? pieces.faceOf[t - pieces.triangles] : -1;
}

/** Whether a half-edge is one of our cuts through a face. */
export function isCut(pieces: Pieces | undefined, twins: Int32Array, h: number): boolean {
  const face = faceOf(pieces, Math.floor(h / 3));
  return face !== -1 && face === faceOf(pieces, Math.floor(twins[h] / 3));
}

export function settle(options?: RequireOptions): Settings {
  const { domain = 'hull', numbering = {}, onProgress = (): void => {} } = options ?? {};
  const { tolerance, require, maxFindings } = options ?? {};
  return { domain, numbering, onProgress, tolerance, require, maxFindings: Math.floor(maxFindings ?? 1000) };
}
