// Finds the chosen surface in a text where a keyword opens each.
import { MOST_FIELDS, Scanner, type Syntax } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import type { ReadOptions } from './mesh-file.js';
import { chosenSurface } from './surfaces.js';

interface Layout {
  readonly syntax: Syntax;
  readonly noun: string;
  /** The keywords, in lower case, that open a surface, name it, and say how many there are. */
  readonly opener: string;
  readonly namer?: string;
  readonly counter?: string;
}

/** A scanner on the line after its opener. A text with no opener is one surface. */
export function atChosenSurface(source: Source, options: ReadOptions, layout: Layout): Scanner {
  const { syntax, noun, opener, namer, counter } = layout;
  const [names, lines]: [string[], number[]] = [[], []];
  const scout = new Scanner(source, syntax);
  let promised = 0;
  while (scout.nextRecord()) {
    if (scout.accept(opener)) {
      scout.bounded(lines.push(scout.line), 'the surfaces', MOST_FIELDS);
      names.push(`${noun} ${lines.length}`);
      scout.skipLine();
    } else if (namer !== undefined && names.length > 0 && scout.accept(namer))
      names[names.length - 1] = scout.restOfLine().replace(/^"(.*)"$/, '$1') || names[names.length - 1];
    else if (counter !== undefined && scout.accept(counter)) promised = scout.integer('a count');
    else scout.skipLine();
  }
  if (names.length === 0) names.push(`${noun} 1`);
  if (names.length < promised)
    throw scout.error(
      `the file has ${names.length} of the ${promised} ${noun}s that it promises; it may be truncated`,
    );
  const opening = lines[chosenSurface(names, options, noun)] ?? 0;
  const scanner = new Scanner(source, syntax);
  while (scanner.line <= opening && scanner.nextRecord()) scanner.skipLine();
  return scanner;
}
