// Cuts a file into its JSON objects, one at a time, whether record separators, line breaks or nothing part them.
import { concatenated } from '../../bytes/chunks.js';
import { decodeText } from '../../bytes/encoding.js';
import { parseJson, requireJsonSize } from '../../bytes/json-text.js';
import { NEWLINE, Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';

const [RETURN, SEPARATOR, QUOTE, BACKSLASH, OPEN, CLOSE] = [0x0d, 0x1e, 0x22, 0x5c, 0x7b, 0x7d];

export function* jsonTexts(source: Source): Generator<{ line: number; value: unknown }> {
  const scanner = new Scanner(source, { blanks: String.fromCharCode(SEPARATOR) });
  while (scanner.nextRecord()) {
    const { line } = scanner;
    if (scanner.peek() !== OPEN) throw scanner.unexpected('a GeoJSON object');
    yield { line, value: parsed(decodeText(objectAt(scanner)), line) };
  }
}

function parsed(text: string, line: number): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // With the lines above it, the error has the file's own line.
    return parseJson('\n'.repeat(line - 1) + text);
  }
}

/** Up to the brace that closes the first. A broken object ends at a separator, or with the line of an open string. */
function objectAt(scanner: Scanner): Uint8Array {
  const { bytes } = scanner;
  const start = scanner.position;
  const parts: Uint8Array[] = [];
  let [depth, inString, escaped, ended, previous] = [0, false, false, false, 0];
  for (;;) {
    const from = scanner.at;
    while (!ended && scanner.at < scanner.end) {
      const byte = bytes[scanner.at++];
      if (byte === RETURN || (byte === NEWLINE && previous !== RETURN)) scanner.line++;
      previous = byte;
      if (byte === SEPARATOR || (inString && byte === NEWLINE)) ended = true;
      else if (escaped) escaped = false;
      else if (byte === QUOTE) inString = !inString;
      else if (inString) escaped = byte === BACKSLASH;
      else if (byte === OPEN) depth++;
      else if (byte === CLOSE) ended = --depth === 0;
    }
    const part = bytes.subarray(from, scanner.at - Number(previous === SEPARATOR));
    if (ended || scanner.exhausted) return parts.length === 0 ? part : concatenated([...parts, part]);
    requireJsonSize(scanner.position - start);
    parts.push(part.slice());
    scanner.ensure(1);
  }
}
