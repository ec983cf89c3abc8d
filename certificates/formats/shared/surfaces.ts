// Chooses one of the surfaces that a file holds.
import { FlipcertError, inputError } from '../../base/errors.js';
import { fault, option, phrase } from '../../base/remarks.js';
import { counted, listed, quoted } from '../../base/words.js';
import type { ReadOptions } from './mesh-file.js';

function listOf(names: readonly string[]): string {
  const first = names.slice(0, 20).map((name, k) => `${k + 1} ${quoted(name)}`);
  return listed(names.length > 20 ? [...first, `${names.length - 20} more`] : first);
}

/** The file has several surfaces, and none was chosen. An audit takes each in turn. */
export class SeveralSurfaces extends FlipcertError {
  constructor(
    readonly surfaces: readonly string[],
    noun: string,
  ) {
    const words = phrase`there are ${counted(surfaces.length, noun)}: choose one with ${option('surface')}, by number or name, of ${listOf(surfaces)}`;
    super('input', fault('several-surfaces', { surfaces })`${words}`);
  }
}

/** Its place in `names`, of which there is at least one. Text is a name before it is a number. */
export function chosenSurface(names: readonly string[], { surface }: ReadOptions, noun = 'surface'): number {
  if (surface === undefined && names.length > 1) throw new SeveralSurfaces(names, noun);
  const named = [...names.keys()].filter((k) => names[k] === surface);
  if (named.length > 1) {
    const words = phrase`${counted(named.length, noun)} have that name: give ${option('surface')} a number, of ${listOf(names)}`;
    throw inputError(fault('ambiguous-surface', { surfaces: names })`${words}`);
  }
  const place = named[0] ?? Number(surface ?? 1) - 1;
  if (names[place] !== undefined) return place;
  throw inputError(`there is no ${noun} ${quoted(String(surface))}: choose from ${listOf(names)}`);
}
