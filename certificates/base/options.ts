// The options that the functions share, and their defaults.
import type { Domain } from '../../kernel/index.js';
import { inputError } from './errors.js';
import type { Plane, Requirement } from './option-table.js';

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

/** The input that a mesh is held against. Its further points and its constraints follow the mesh's own. */
export interface Input {
  /** As it was asked. A hull that the mesh's points reach beyond goes before the kernel as a region. */
  readonly domain: Domain;
  readonly strict: boolean;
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

export type Settings = { readonly input?: Input } & Required<Omit<CheckOptions, 'tolerance' | 'plane'>> &
  Pick<RequireOptions, 'tolerance' | 'require'>;

export function settle(options?: RequireOptions): Settings {
  const { domain = 'hull', numbering = {}, onProgress = (): void => {} } = options ?? {};
  const { tolerance, require, maxFindings } = options ?? {};
  return { domain, numbering, onProgress, tolerance, require, maxFindings: Math.floor(maxFindings ?? 1000) };
}
