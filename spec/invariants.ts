// Well-embedded triangulations (the end of section 3.2). The outer face is the face of dart 1.
import { type Dart, type Fmap, one, steps, zero } from './fmap.js';
import { ccw, eq_point, type Point } from './geometry.js';
import { cA, cF, darts, exd, fpoint, inv_hmap, meetsPrecondition } from './observers.js';
import { degreee, degreef, degreev, expf } from './orbits.js';

export const OUTER: Dart = 1;

/** The points of x and of the next two darts in its face. */
export function corners(m: Fmap, x: Dart): [Point, Point, Point] {
  return [fpoint(m, x), fpoint(m, cF(m, x)), fpoint(m, cF(m, cF(m, x)))];
}

/** What each invariant asks of every dart. */
const CONDITIONS = {
  isMap: (m: Fmap, x: Dart): boolean => degreee(m, x) === 2,
  isPoly: (m: Fmap, x: Dart): boolean => degreev(m, x) >= 2,
  isTriangulation: (m: Fmap, x: Dart): boolean => degreef(m, x) === 3,
  isWellembede: (m: Fmap, x: Dart): boolean => !eq_point(fpoint(m, x), fpoint(m, cA(m, zero, x))),
  isWellembedv: (m: Fmap, x: Dart): boolean => eq_point(fpoint(m, x), fpoint(m, cA(m, one, x))),
  isWellembedf: (m: Fmap, x: Dart): boolean => {
    const [p, q, r] = corners(m, x);
    return expf(m, OUTER, x) ? ccw(p, r, q) : ccw(p, q, r);
  },
};

function everywhere(m: Fmap, name: keyof typeof CONDITIONS): boolean {
  return darts(m).every((x) => CONDITIONS[name](m, x));
}

export const isMap = (m: Fmap): boolean => everywhere(m, 'isMap');
export const isPoly = (m: Fmap): boolean => everywhere(m, 'isPoly');
export const isTriangulation = (m: Fmap): boolean => everywhere(m, 'isTriangulation');

export function inv_Triangulation(m: Fmap): boolean {
  return inv_hmap(m) && isMap(m) && isPoly(m) && isTriangulation(m);
}

export const isWellembede = (m: Fmap): boolean => everywhere(m, 'isWellembede');
export const isWellembedv = (m: Fmap): boolean => everywhere(m, 'isWellembedv');
export const isWellembedf = (m: Fmap): boolean => everywhere(m, 'isWellembedf');

export function isWellembed(m: Fmap): boolean {
  return exd(m, OUTER) && isWellembede(m) && isWellembedv(m) && isWellembedf(m);
}

/** Why a term is no well-embedded triangulation, or undefined if it is one. */
export function violation(m: Fmap): string | undefined {
  const list = steps(m);
  const at = list.findIndex((step) => !meetsPrecondition(step));
  if (at !== -1) return `inv_hmap fails: step ${at + 1}, on dart ${list[at].x}, breaks prec_${list[at].tag}`;
  if (!exd(m, OUTER)) return 'isWellembed fails: there is no dart 1 to mark the outer face';
  for (const [name, holds] of Object.entries(CONDITIONS)) {
    const x = darts(m).find((z) => !holds(m, z));
    if (x !== undefined)
      return `${name.startsWith('isWellembed') ? 'isWellembed' : 'inv_Triangulation'} fails: ${name} at dart ${x}`;
  }
  return undefined;
}
