// The families as fast-check arbitraries, which make valid inputs and shrink to valid inputs.

import { Arbitrary, type Random, Stream, stream, Value } from 'fast-check';
import { Dice, type Family } from './dice.js';
import { type HuntInput, isValid, type Kind, kindOf } from './input.js';
import { POINT_FAMILIES } from './point-families.js';
import { POLYGON_FAMILIES } from './polygon-families.js';
import { CROSSING_FAMILIES, SEGMENT_FAMILIES } from './segment-families.js';
import { complexity, fewerDigits, fewerPoints } from './simpler.js';

/** The step that last worked. Shrinking goes on from there, and tries those before it last. */
interface Reached {
  readonly isAtDigits: boolean;
  readonly step: number;
}

export class Inputs extends Arbitrary<HuntInput> {
  constructor(
    private readonly kind: Kind,
    private readonly choices: readonly Family[],
    private readonly mayShrink: () => boolean = () => true,
    private readonly mayCross: boolean = false,
  ) {
    super();
  }

  generate(random: Random): Value<HuntInput> {
    const dice = new Dice(random);
    const family = dice.pick(this.choices);
    for (;;) {
      const input = family(dice, dice.size());
      // JSON has no -0, and a saved input must be the one that was tried.
      input.points = input.points.map(([x, y]) => [x + 0, y + 0]);
      if (this.canShrinkWithoutContext(input)) return new Value(input, undefined);
    }
  }

  canShrinkWithoutContext(value: unknown): value is HuntInput {
    return isValid(value as HuntInput, this.mayCross) && kindOf(value as HuntInput) === this.kind;
  }

  shrink(input: HuntInput, context: unknown): Stream<Value<HuntInput>> {
    if (!this.mayShrink()) return Stream.nil();
    const { isAtDigits, step } = (context as Reached | undefined) ?? { isAtDigits: false, step: 0 };
    return stream(this.simpler(input, isAtDigits, step)).join(this.simpler(input, !isAtDigits, 0));
  }

  private *simpler(input: HuntInput, isAtDigits: boolean, first: number): Generator<Value<HuntInput>> {
    const steps = (isAtDigits ? fewerDigits : fewerPoints)(input);
    const limit = complexity(input);
    const tried = new Set<string>();
    for (let k = 0; k < steps.length && this.mayShrink(); k++) {
      const step = (first + k) % steps.length;
      const candidate = steps[step]();
      if (isAtDigits && complexity(candidate) >= limit) continue;
      const text = JSON.stringify(candidate);
      if (tried.has(text)) continue;
      tried.add(text);
      if (this.canShrinkWithoutContext(candidate)) yield new Value(candidate, { isAtDigits, step });
    }
  }
}

const FAMILIES = { points: POINT_FAMILIES, segments: SEGMENT_FAMILIES, polygons: POLYGON_FAMILIES };

function byKind<T>(make: (kind: Kind) => T): Record<Kind, T> {
  return { points: make('points'), segments: make('segments'), polygons: make('polygons') };
}

/** For each kind, inputs of all its families. */
export const arbitraries: Readonly<Record<Kind, Arbitrary<HuntInput>>> = byKind(
  (kind) => new Inputs(kind, Object.values(FAMILIES[kind])),
);

/** For each kind, its families by name. */
export const families: Readonly<Record<Kind, Readonly<Record<string, Arbitrary<HuntInput>>>>> = byKind(
  (kind) =>
    Object.fromEntries(
      Object.entries(FAMILIES[kind]).map(([name, family]) => [name, new Inputs(kind, [family])]),
    ),
);

/** The further families of segments that a hunt with `snap` tries. */
export const crossingFamilies: Readonly<Record<string, Arbitrary<HuntInput>>> = Object.fromEntries(
  Object.entries(CROSSING_FAMILIES).map(([name, family]) => [
    name,
    new Inputs('segments', [family], undefined, true),
  ]),
);
