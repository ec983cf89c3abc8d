// Finite sets (the paper's section 6.1): a predicate, and a list that covers it, perhaps with repeats.
import { type Dart, exd, type Fmap, fpoint } from './fmap.js';
import type { Point } from './points.js';

export interface fset<T> {
  readonly prd: (element: T) => boolean;
  readonly fs_enum: () => Iterable<T>;
}

export function fs_darts(m: Fmap): fset<Dart> {
  const prd = (x: number): x is Dart => exd(m, x);
  const fs_enum = (): Iterable<Dart> => [...m.edge.keys()].filter(prd).values();
  return { prd, fs_enum };
}

export function fs_points(m: Fmap): fset<Point> {
  function* fs_enum(): Iterable<Point> {
    for (const x of fs_darts(m).fs_enum()) yield fpoint(m, x);
  }
  const prd = (p: Point): boolean => [...fs_enum()].some((q) => p[0] === q[0] && p[1] === q[1]);
  return { prd, fs_enum };
}
