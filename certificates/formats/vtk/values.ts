// The lists of values in a legacy VTK file, which are text or big-endian binary between lines of text.
import { quoted } from '../../base/words.js';
import { SCALARS, type Scalar } from '../../bytes/scalars.js';
import type { Scanner } from '../../bytes/scanner.js';

/** A vtkIdType is written in 32 bits, whatever its size in memory. */
const CODES = new Map(
  Object.entries({
    i1: 'char signed_char vtktypeint8',
    u1: 'unsigned_char vtktypeuint8',
    i2: 'short vtktypeint16',
    u2: 'unsigned_short vtktypeuint16',
    i4: 'int vtkidtype vtktypeint32',
    u4: 'unsigned_int vtktypeuint32',
    i8: 'long vtktypeint64',
    u8: 'unsigned_long vtktypeuint64',
    f4: 'float vtktypefloat32',
    f8: 'double vtktypefloat64',
  }).flatMap(([code, names]) => names.split(' ').map((name) => [name, code] as const)),
);

export function codeOf(type: string): string | undefined {
  return CODES.get(type.toLowerCase());
}

function scalarOf(scanner: Scanner, type: string): Scalar {
  const scalar = SCALARS.get(codeOf(type) ?? '');
  if (scalar === undefined) throw scanner.error(`${quoted(type)} is not a type of number that is read`);
  return scalar;
}

/** Ends a heading, and gives a function that reads each value after it: in text, that is `fromText`. */
export function valuesOf(scanner: Scanner, type: string, fromText: () => number): () => number {
  if (!scanner.inBinary) return fromText;
  if (type.toLowerCase() === 'bit') {
    scanner.skipLine();
    let [byte, index] = [0, 0];
    return () => {
      if (index % 8 === 0) byte = scanner.bytes[scanner.take(1)];
      return (byte >> (7 - (index++ % 8))) & 1;
    };
  }
  const { size, read } = scalarOf(scanner, type);
  scanner.skipLine();
  return () => read(scanner.view, scanner.take(size), false);
}

/** Passes a keyword, given in lower case, that may begin the next line. Binary data there must not be taken for blanks. */
export function acceptBelow(scanner: Scanner, keyword: string): boolean {
  if (!scanner.inBinary) return scanner.accept(keyword);
  scanner.ensure(256);
  const ahead = String.fromCharCode(
    ...scanner.bytes.subarray(scanner.at, Math.min(scanner.end, scanner.at + 256)),
  );
  return new RegExp(`^\\s*${keyword}\\s`, 'i').test(ahead) && scanner.accept(keyword);
}

export function skipBytes(scanner: Scanner, count: number): void {
  const step = scanner.bytes.length >> 2;
  for (let left = count; left > 0; left -= step) scanner.take(Math.min(left, step));
}

/** Ends a heading, and passes the values after it. */
export function skipValues(scanner: Scanner, type: string, count: number): void {
  const isString = /string/i.test(type);
  if (/variant/i.test(type) || (isString && !scanner.inBinary)) {
    // Each has a line to itself, which is empty for an empty string.
    scanner.skipLine();
    for (let left = count; left > 0; left--) {
      scanner.ensure(1);
      if (scanner.at >= scanner.end) throw scanner.unexpected('a value');
      scanner.skipLine();
    }
  } else if (!scanner.inBinary) {
    for (let left = count; left > 0; left--) if (scanner.word() === '') throw scanner.unexpected('a value');
  } else if (isString) {
    scanner.skipLine();
    for (let left = count; left > 0; left--) skipBytes(scanner, stringLength(scanner));
  } else {
    const size = type.toLowerCase() === 'bit' ? 1 / 8 : scalarOf(scanner, type).size;
    scanner.skipLine();
    skipBytes(scanner, Math.ceil(count * size));
  }
}

/** Ends a heading, and gives each string after it as it is stored, with a character for each byte. */
export function stringsOf(scanner: Scanner, type: string, count: number): string[] {
  const next = (): string => String.fromCharCode(scanner.bytes[scanner.take(1)]);
  scanner.skipLine();
  return Array.from({ length: count }, () => {
    let text = '';
    if (!scanner.inBinary || /variant/i.test(type)) {
      while (!text.endsWith('\n')) text += next();
      return text;
    }
    scanner.ensure(8);
    const start = scanner.at;
    const length = stringLength(scanner);
    text = String.fromCharCode(...scanner.bytes.subarray(start, scanner.at));
    for (let left = length; left > 0; left--) text += next();
    return text;
  });
}

/** Its top two bits say whether it takes 8, 4, 2 or 1 bytes. */
function stringLength(scanner: Scanner): number {
  const first = scanner.bytes[scanner.take(1)];
  let length = first & 63;
  for (let left = (8 >> (first >> 6)) - 1; left > 0; left--)
    length = 256 * length + scanner.bytes[scanner.take(1)];
  return length;
}

/** Metadata ends at an empty line, unless that is the name of one of the array's components. */
export function skipMetadata(scanner: Scanner, components = 0): void {
  scanner.skipLine();
  for (let line = scanner.restOfLine(); line !== ''; line = scanner.restOfLine())
    if (line.toUpperCase() === 'COMPONENT_NAMES')
      for (let left = components; left > 0 && scanner.at < scanner.end; left--) scanner.skipLine();
}
