// Hypermaps (the paper's section 3) on typed arrays. A map is changed in place.
import * as unchecked from './flips.js';
import { LIMIT } from './invariants.js';
import { type Point, point } from './points.js';
import { samePoint } from './predicates.js';
import { isBelow, Refusal } from './refusal.js';

declare const brand: unique symbol;
export type Dart = number & { readonly [brand]: 'dart' };
export type Dim = (0 | 1) & { readonly [brand]: 'dim' };

export function dart(value: number): Dart {
  if (!isBelow(value, LIMIT)) throw new Refusal('index', value);
  return value as Dart;
}

export const nil = 0 as Dart;
export const zero = 0 as Dim;
export const one = 1 as Dim;

/** A map with inv_hmap, to be looked at. Its arrays hold nil for an absent dart, and give cA at one in two steps. */
export class Fmap {
  declare protected readonly brand: 'only this class makes an Fmap';
  /** cA_1 at zero. */
  edge_1: Int32Array;
  /** cF and cF_1. */
  face: Int32Array;
  face_1: Int32Array;
  /** Bit k says that a dart has a k-successor. Only I and L need that; null once they are done. */
  succ: Uint8Array | null = null;
  /** If true, isWellembedv holds, so darts at different points are known to be in different vertices. */
  onePointPerVertex = false;

  /** `edge` is cA at zero, with no orbit of more than two darts, and `site` says which point of `coords` a dart is at. */
  constructor(
    public edge: Int32Array,
    public site: Int32Array,
    public coords: Float64Array,
  ) {
    this.edge_1 = edge.slice();
    this.face = new Int32Array(edge.length);
    this.face_1 = new Int32Array(edge.length);
  }
}

declare const owned: unique symbol;
/** A map that its holder may change. */
export type Hypermap = Fmap & { readonly [owned]: true };

export function exd(m: Fmap, x: number): x is Dart {
  return unchecked.exd(m, x);
}

export function cA(m: Fmap, k: Dim, x: Dart): Dart {
  return (unchecked.cA(m, k, x) | 0) as Dart;
}

export function cA_1(m: Fmap, k: Dim, x: Dart): Dart {
  return (unchecked.cA_1(m, k, x) | 0) as Dart;
}

export function cF(m: Fmap, x: Dart): Dart {
  return (unchecked.cF(m, x) | 0) as Dart;
}

export function fpoint(m: Fmap, x: Dart): Point {
  if (!exd(m, x)) throw new Refusal('index', x);
  return point(m.coords[2 * m.site[x]], m.coords[2 * m.site[x] + 1]);
}

export function V(): Hypermap {
  const m = new Fmap(new Int32Array(0), new Int32Array(0), new Float64Array(0));
  m.succ = new Uint8Array(0);
  m.onePointPerVertex = true;
  return m as Hypermap;
}

export function prec_I(m: Fmap, x: Dart): boolean {
  return dart(x) !== nil && !exd(m, x);
}

export function I(m: Hypermap, x: Dart, p: Point): Hypermap {
  const succ = successors(m);
  const checked = point(p[0], p[1]);
  if (!prec_I(m, x)) throw new Refusal('prec_I', x);
  if (x >= succ.length) {
    for (const name of ['edge', 'edge_1', 'face', 'face_1', 'site'] as const)
      m[name] = filled(new Int32Array(2 * x), m[name]);
    m.succ = filled(new Uint8Array(2 * x), succ);
    m.coords = filled(new Float64Array(4 * x), m.coords);
  }
  for (const array of [m.edge, m.edge_1, m.face, m.face_1, m.site]) array[x] = x;
  m.coords.set(checked, 2 * x);
  return m;
}

export function prec_L(m: Fmap, k: Dim, x: Dart, y: Dart): boolean {
  const succ = (z: Dart): boolean => (successors(m)[z] & (1 << k)) !== 0;
  return isBelow(k, 2) && exd(m, x) && exd(m, y) && !succ(x) && !succ(cA_1(m, k, y)) && cA(m, k, x) !== y;
}

export function L(m: Hypermap, k: Dim, x: Dart, y: Dart): Hypermap {
  if (!prec_L(m, k, x, y)) throw new Refusal('prec_L', x);
  successors(m)[x] |= 1 << k;
  join(m, k, x, y);
  return m;
}

/** What L and Merge both do, once their preconditions hold. */
export function join(m: Hypermap, k: Dim, x: Dart, y: Dart): void {
  m.onePointPerVertex &&= k === zero || samePoint(m.coords, m.site[x], m.site[y]);
  unchecked.Merge(m, k, x, y);
}

function successors(m: Fmap): Uint8Array {
  if (m.succ === null) throw new Refusal('building');
  return m.succ;
}

function filled<T extends Int32Array | Uint8Array | Float64Array>(larger: T, contents: T): T {
  larger.set(contents);
  return larger;
}
