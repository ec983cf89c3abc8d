// Known faults: which failures they excuse, and what a hunt adds to them.
import { type HuntInput, kindOf } from './input.js';
import { rankOf } from './rank.js';
import { TRAITS } from './traits.js';
import type { Failure } from './trial.js';

/** An input, with the family that it came from if that is known. */
export type SavedInput = HuntInput & { readonly family?: string };

export interface KnownFault {
  /** Its gravest kind, and for a crash the words of its message. */
  readonly nature: string;
  /** The lower, the graver. */
  readonly gravity: number;
  /** All that its own input shows. */
  readonly kinds: readonly string[];
  readonly input: SavedInput;
}

/** Plain data, fit for JSON. */
export interface HuntBaseline {
  readonly faults: readonly KnownFault[];
  /** Inputs that were answered rightly. No known fault excuses a failure on one. */
  readonly passed: readonly SavedInput[];
}

export function bare({ points, constraints, rings }: SavedInput): HuntInput {
  return { points, ...(constraints && { constraints }), ...(rings && { rings }) };
}

export function entryOf(failure: Failure, family?: string): KnownFault {
  const { nature, gravity } = rankOf(failure);
  return { nature, gravity, kinds: failure.kinds, input: { family, ...failure.input } };
}

const traits = new WeakMap<HuntInput, string[]>();

function traitsOf(input: HuntInput): string[] {
  const found =
    traits.get(input) ??
    Object.keys(TRAITS).filter(
      (name) => TRAITS[name].kinds.includes(kindOf(input)) && TRAITS[name].has(input),
    );
  traits.set(input, found);
  return found;
}

export function hasTraitsOf(input: HuntInput, other: HuntInput): boolean {
  return traitsOf(other).every((name) => traitsOf(input).includes(name));
}

/** A fault that was seen only with copies of a point says nothing of an input without any. */
export function excuses(known: KnownFault, found: KnownFault): boolean {
  return (
    known.nature === found.nature && known.gravity <= found.gravity && hasTraitsOf(found.input, known.input)
  );
}

/** Less those that another excuses. */
export function fewest<T>(items: readonly T[], entry: (item: T) => KnownFault): T[] {
  const entries = items.map(entry);
  return items.filter((_, k) =>
    entries.every(
      (other, j) => j === k || !excuses(other, entries[k]) || (j > k && excuses(entries[k], other)),
    ),
  );
}
