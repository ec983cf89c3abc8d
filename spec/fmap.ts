// Free maps (section 3.2): immutable terms made of V, I and L.
import { match } from 'ts-pattern';
import type { Point } from './geometry.js';

export type Dart = number;
export const nil: Dart = 0;

export type Dim = 0 | 1;
export const zero: Dim = 0;
export const one: Dim = 1;

export type Fmap = { readonly tag: 'V' } | Step;
export type Step =
  | { readonly tag: 'I'; readonly m: Fmap; readonly x: Dart; readonly p: Point }
  | { readonly tag: 'L'; readonly m: Fmap; readonly k: Dim; readonly x: Dart; readonly y: Dart };

export const V: Fmap = Object.freeze({ tag: 'V' });

export function I(m: Fmap, x: Dart, p: Point): Fmap {
  return Object.freeze({ tag: 'I', m, x, p: Object.freeze([p[0], p[1]] as const) });
}

export function L(m: Fmap, k: Dim, x: Dart, y: Dart): Fmap {
  return Object.freeze({ tag: 'L', m, k, x, y });
}

/** The term's constructors, innermost first. Where Coq recurses on a term we loop on this, to spare the stack. */
export function steps(m: Fmap): Step[] {
  const list: Step[] = [];
  for (let rest = m; rest.tag !== 'V'; rest = rest.m) list.push(rest);
  return list.reverse();
}

/** Applies the same constructors to another map. */
export function redo(base: Fmap, list: readonly Step[]): Fmap {
  const apply = (m: Fmap, step: Step): Fmap =>
    match(step)
      .with({ tag: 'I' }, ({ x, p }) => I(m, x, p))
      .with({ tag: 'L' }, ({ k, x, y }) => L(m, k, x, y))
      .exhaustive();
  return list.reduce(apply, base);
}

/** A term as a list, innermost step first. */
export type Notation = readonly (
  | readonly ['I', dart: Dart, x: number, y: number]
  | readonly ['L', k: Dim, x: Dart, y: Dart]
)[];

export function fromNotation(notation: Notation): Fmap {
  const apply = (m: Fmap, step: Notation[number]): Fmap =>
    step[0] === 'I' ? I(m, step[1], [step[2], step[3]]) : L(m, step[1], step[2], step[3]);
  return notation.reduce(apply, V);
}

export function toNotation(m: Fmap): Notation {
  return steps(m).map((step) =>
    match(step)
      .with({ tag: 'I' }, ({ x, p }) => ['I', x, p[0], p[1]] as const)
      .with({ tag: 'L' }, ({ k, x, y }) => ['L', k, x, y] as const)
      .exhaustive(),
  );
}
