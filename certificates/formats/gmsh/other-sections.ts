// Passes over the sections of an MSH file that say nothing of the mesh.
import { MOST_FIELDS, type Scanner } from '../../bytes/scanner.js';

const [DOLLAR, QUOTE] = [0x24, 0x22];
export const VIEWS: readonly string[] = ['NodeData', 'ElementData', 'ElementNodeData'];

/** Stops before the section's end mark. Returns the name of its data, if it has one. */
export function passSection(scanner: Scanner, section: string, binary: boolean): string | undefined {
  let name: string | undefined;
  if (binary) {
    if (VIEWS.includes(section)) name = passView(scanner);
    passTo(scanner, `$End${section}`);
  } else {
    for (let line = 0; scanner.more() && scanner.peek() !== DOLLAR; line++) {
      if (line === 1 && scanner.peek() === QUOTE) name = scanner.restOfLine();
      else scanner.skipLine();
    }
  }
  return name?.replace(/^"|"$/g, '');
}

/** The header is text. The values, which may be any bytes, take at least the room that it gives them. */
function passView(scanner: Scanner): string | undefined {
  const list = <T>(item: () => T): T[] => {
    const items: T[] = [];
    for (
      let left = scanner.bounded(scanner.integer('a count'), 'the tags of a view', MOST_FIELDS);
      left > 0;
      left--
    )
      items.push(item());
    return items;
  };
  const [name] = list(() => {
    if (!scanner.more()) throw scanner.unexpected('a name');
    return scanner.restOfLine();
  });
  list(() => scanner.number('a time'));
  const [, components = 0, count = 0] = list(() => scanner.integer('a tag', Number.NEGATIVE_INFINITY));
  for (let left = count * (4 + 8 * components); left > 0; left -= 64) scanner.take(Math.min(left, 64));
  return name;
}

function passTo(scanner: Scanner, mark: string): void {
  const { bytes } = scanner;
  const wanted = Array.from(mark, (character) => character.charCodeAt(0));
  const isHere = (): boolean => wanted.every((byte, k) => bytes[scanner.at + k] === byte);
  for (;;) {
    scanner.ensure(wanted.length);
    const last = scanner.end - wanted.length;
    if (scanner.at > last) throw scanner.error(`the file ends before ${mark}; it may be truncated`);
    for (; scanner.at <= last; scanner.at++) if (bytes[scanner.at] === DOLLAR && isHere()) return;
  }
}
