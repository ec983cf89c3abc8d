// Reads one geometry in well-known text, wherever in a file it stands.
import { MAX_LISTED, MAX_RINGS } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import type { Scanner } from '../../bytes/scanner.js';
import { fromEpsg } from '../shared/crs.js';
import { DEEPEST_COLLECTION, type Features } from '../shared/features.js';

export const WKT_PUNCTUATION = '(),;=';

/** Each call of the result reads a geometry, and leaves the scanner just after it. */
export function wktReader(scanner: Scanner, features: Features): () => void {
  const list = <T>(item: () => T, what = 'the items of a list', limit = MAX_LISTED): T[] => {
    if (scanner.accept('empty')) return [];
    const items: T[] = [];
    scanner.expect('(');
    do scanner.bounded(items.push(item()), what, limit);
    while (scanner.accept(','));
    scanner.expect(')');
    return items;
  };

  const geometry = (depth: number): void => {
    if (depth > DEEPEST_COLLECTION) throw scanner.error('collections are nested too deeply');
    if (!scanner.more()) throw scanner.unexpected('a geometry');
    const word = scanner.word();
    const [, type, suffix] = /^(.*?)(ZM|Z|M|)$/.exec(word.toUpperCase()) ?? [];
    const axes = suffix || ['ZM', 'Z', 'M'].find((name) => scanner.accept(name.toLowerCase()));
    const sizes = new Set<number>();
    const point = (): number => {
      const values = [scanner.number(), scanner.number()];
      while (values.length < 4 && scanner.peek() !== 0x2c && scanner.peek() !== 0x29)
        values.push(scanner.number());
      sizes.add(values.length);
      if (sizes.has(2) && sizes.has(4))
        throw scanner.error('this geometry has positions of 2 numbers and of 4: a comma may be missing');
      if (values.length > (axes === 'M' ? 2 : 3)) features.extras.add('measures');
      return features.soup.add(values[0], values[1], axes === 'M' ? undefined : values[2]);
    };
    // The points of a MULTIPOINT come with or without brackets of their own.
    const bracketed = (): void =>
      features.points(scanner.peek() === 0x28 || scanner.peek() > 0x40 ? list(point) : [point()]);
    const line = (): void => features.line(list(point));
    const polygon = (): void =>
      features.polygon(
        list(() => list(point), 'the rings of a polygon', MAX_RINGS),
        (cause) => scanner.error(cause),
      );
    if (type === 'POINT' || type === 'MULTIPOINT') list(bracketed);
    else if (type === 'LINESTRING' || type === 'LINEARRING') line();
    else if (type === 'MULTILINESTRING') list(line);
    else if (type === 'POLYGON' || type === 'TRIANGLE') polygon();
    else if (type === 'MULTIPOLYGON' || type === 'TIN' || type === 'POLYHEDRALSURFACE') list(polygon);
    else if (type === 'GEOMETRYCOLLECTION') list(() => geometry(depth + 1));
    else throw scanner.error(`${quoted(word)} is not a WKT geometry made of points and straight lines`);
  };

  return () => {
    if (scanner.accept('srid')) {
      scanner.expect('=');
      features.locate(fromEpsg(scanner.integer('an SRID', -1)));
      scanner.expect(';');
    }
    geometry(0);
  };
}
