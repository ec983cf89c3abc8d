// Which inputs a hunt tries: the names that `only` and `skip` take, and what they let through.
import type { Arbitrary } from 'fast-check';
import { inputError } from '../base/errors.js';
import { fault, option } from '../base/remarks.js';
import { listed, quoted } from '../base/words.js';
import { crossingFamilies, families } from './arbitraries.js';
import { type HuntInput, KINDS, type Kind } from './input.js';
import { TRAITS } from './traits.js';

export interface Choice {
  /** Families to draw from, and traits of which an input must have one. A name that is both means the family. */
  readonly only?: readonly string[];
  /** Families not to draw from, and traits that no input may have, be it generated, saved or shrunk. */
  readonly skip?: readonly string[];
  /** As for `check`. With it, segments may cross. */
  readonly snap?: number;
}

export interface Name {
  readonly name: string;
  readonly kind: Kind;
  /** It makes inputs. */
  readonly isFamily: boolean;
  /** It can be told from any input. */
  readonly isTrait: boolean;
  readonly meaning: string;
}

/** Of the families that are not also traits. */
const MEANINGS: Readonly<Record<string, string>> = {
  scatter: 'random points in a square',
  grid: 'rows and columns',
  'tilted-grid': 'a grid, turned',
  circle: 'points on a circle or two',
  'flat-hull': 'a side of the hull that is nearly straight',
  'sloped-line': 'points along a line, rounded, with up to two beside it',
  outliers: 'a few points far from the rest',
  dangling: 'segments between random points',
  strip: 'a long segment with points close on both sides',
  'hard-points': 'segments among any family of points',
  'through-one-point': 'segments that cross at nearly one point',
  'nearly-parallel': 'segments that cross at a tiny angle',
  star: 'corners at random distances from a centre',
  pinwheel: 'holes that all meet at one point',
  spiral: 'a narrow band that winds',
  comb: 'many thin teeth',
};

function familiesOf(kind: Kind, mayCross: boolean): Record<string, Arbitrary<HuntInput>> {
  return { ...families[kind], ...(kind === 'segments' && mayCross && crossingFamilies) };
}

/**
 * The names that `only` and `skip` take in a hunt of that kind.
 * @example
 * const traits = namesOf('segments').filter(({ isTrait }) => isTrait);
 * console.log(traits[0].name, '=', traits[0].meaning); // through-points = a point inside a segment
 */
export function namesOf(kind: Kind, { snap }: Pick<Choice, 'snap'> = {}): Name[] {
  const own = Object.keys(familiesOf(kind, snap !== undefined));
  const traits = Object.keys(TRAITS).filter((name) => TRAITS[name].kinds.includes(kind));
  return [...new Set([...own, ...traits])].map((name) => ({
    name,
    kind,
    isFamily: own.includes(name),
    isTrait: traits.includes(name),
    meaning: traits.includes(name) ? TRAITS[name].meaning : MEANINGS[name],
  }));
}

function requireKnown(flag: 'only' | 'skip', name: string, kind: Kind, names: readonly Name[]): void {
  const isIn = (list: readonly Name[]): boolean => list.some((other) => other.name === name);
  if (isIn(names)) return;
  const home = [kind, ...KINDS].find((other) => isIn(namesOf(other, { snap: 0 })));
  const needs = home === undefined ? '' : home === kind ? option('snap') : option('kind', home);
  const all = listed(names.map((other) => other.name));
  throw inputError(
    fault('unknown-name', {
      name,
    })`${option(flag)} knows no ${quoted(name)} for ${kind}${home ? ', as that needs ' : ''}${needs}: the names are ${all}`,
  );
}

export class Selection {
  readonly families: [name: string, inputs: Arbitrary<HuntInput>][];
  private readonly onlyFamilies: readonly string[];
  private readonly onlyTraits: readonly string[];
  private readonly skip: readonly string[];

  constructor(kind: Kind, choice: Choice) {
    const [only, skip, names] = [choice.only ?? [], choice.skip ?? [], namesOf(kind, choice)];
    for (const name of only) requireKnown('only', name, kind, names);
    for (const name of skip) requireKnown('skip', name, kind, names);
    const all = familiesOf(kind, choice.snap !== undefined);
    this.skip = skip;
    this.onlyFamilies = only.filter((name) => name in all);
    this.onlyTraits = only.filter((name) => !(name in all));
    this.families = Object.entries(all).filter(
      ([name]) => !skip.includes(name) && (this.onlyFamilies.length === 0 || only.includes(name)),
    );
    if (this.families.length === 0 || only.some((name) => skip.includes(name))) throw nothingLeft();
  }

  skips(input: HuntInput, family?: string): boolean {
    return this.skip.some((name) => name === family || TRAITS[name]?.has(input));
  }

  /** By its traits alone. */
  admits(input: HuntInput): boolean {
    const { onlyTraits } = this;
    return (
      !this.skips(input) && (onlyTraits.length === 0 || onlyTraits.some((name) => TRAITS[name].has(input)))
    );
  }

  /** `family` is the one that it came from, if that is known. */
  admitsSaved(input: HuntInput, family?: string): boolean {
    const { onlyFamilies } = this;
    return (
      !this.skip.some((name) => name === family) &&
      this.admits(input) &&
      (onlyFamilies.length === 0 || onlyFamilies.some((name) => name === family || TRAITS[name]?.has(input)))
    );
  }
}

export function nothingLeft(): Error {
  return inputError(
    fault('nothing-to-hunt', {})`${option('only')} and ${option('skip')} leave no input to try: name less`,
  );
}
