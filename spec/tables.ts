// What a term says of each dart, remembered, so that an observer need not search the term each time.
import { match } from 'ts-pattern';
import type { Dart, Fmap, Step } from './fmap.js';
import type { Point } from './geometry.js';

export interface Tables {
  readonly points: Map<Dart, Point>;
  /** For each dimension, the target of the most recent link from a dart, and the source of that to it. */
  readonly targets: readonly Map<Dart, Dart>[];
  readonly sources: readonly Map<Dart, Dart>[];
}

const known = new WeakMap<Fmap, Tables>();

/** A term takes over the tables of the nearest subterm that has some, so use the result at once. */
export function tables(m: Fmap): Tables {
  const pending: Step[] = [];
  let base = m;
  for (; base.tag !== 'V' && !known.has(base); base = base.m) pending.push(base);
  const result = known.get(base) ?? {
    points: new Map(),
    targets: [new Map(), new Map()],
    sources: [new Map(), new Map()],
  };
  if (pending.length === 0) return result;
  known.delete(base);
  for (const step of pending.reverse()) {
    match(step)
      .with({ tag: 'I' }, ({ x, p }) => result.points.set(x, p))
      .with({ tag: 'L' }, ({ k, x, y }) => [result.targets[k].set(x, y), result.sources[k].set(y, x)])
      .exhaustive();
  }
  known.set(m, result);
  return result;
}
