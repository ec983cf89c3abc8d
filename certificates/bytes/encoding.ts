// Text in any common encoding, as bytes in which ASCII is ASCII. Only names ever need more than that.
import { inputError } from '../base/errors.js';
import { requireJsonSize } from './json-text.js';
import { bytesOf, type Source } from './source.js';

/** Fills as much of `into` as it can, and returns how much that was: 0 only at the end. */
export type Pull = (into: Uint8Array) => number;

export function pullBytes(source: Source, start = 0): Pull {
  let position = start;
  return (into) => {
    const count = source.read(into, position);
    position += count;
    return count;
  };
}

/** The byte order, if the text is UTF-16. */
export function utf16Of(source: Source): 'little' | 'big' | undefined {
  const [a, b, c, d] = bytesOf(source, 0, 4);
  if ((a === 0xff && b === 0xfe) || (b === 0 && d === 0)) return 'little';
  return (a === 0xfe && b === 0xff) || (a === 0 && c === 0) ? 'big' : undefined;
}

/** Drops a byte-order mark, and turns UTF-16 into UTF-8. */
export function pullText(source: Source): Pull {
  const [a, b, c, d] = bytesOf(source, 0, 4);
  if (a === 0xef && b === 0xbb && c === 0xbf) return pullBytes(source, 3);
  if ((a === 0x1f && b === 0x8b) || (a === 0x50 && b === 0x4b && c === 3)) {
    throw inputError('this is a compressed file or a workbook: unpack it, or save it as CSV');
  }
  if ((a === 0 && b === 0) || (b !== undefined && c === 0 && d === 0))
    throw inputError('this is binary data or UTF-32, not UTF-8 or UTF-16 text');
  const order = utf16Of(source);
  if (order === undefined) return pullBytes(source);

  const decoder = new TextDecoder(order === 'little' ? 'utf-16le' : 'utf-16be');
  const pull = pullBytes(source);
  return (into) => {
    // Two bytes become at most three, and a character held over from the last chunk at most four.
    const raw = new Uint8Array(Math.floor((into.length - 8) / 3) * 2);
    for (;;) {
      const count = pull(raw);
      const { written } = new TextEncoder().encodeInto(
        decoder.decode(raw.subarray(0, count), { stream: count > 0 }),
        into,
      );
      if (written > 0 || count === 0) return written;
    }
  };
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Throws if the encoding is unknown. */
export function decoderOf(label: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(label);
  if (decoder.encoding !== 'windows-1252') return (bytes) => decoder.decode(bytes);
  // Node 20 takes Windows-1252 for Latin-1, and so loses € and ’, unless it is asked to stream. No byte is ever held over.
  return (bytes) => decoder.decode(bytes, { stream: true });
}

/** As UTF-8 if it is that, and otherwise as the Western code page of Windows. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return decoderOf('windows-1252')(bytes);
  }
}

/** The start of a text, enough to tell its format by. */
export function textStart(source: Source): string {
  const bytes = new Uint8Array(4096);
  return decodeText(bytes.subarray(0, pullText(source)(bytes)));
}

export function jsonText(source: Source): string {
  requireJsonSize(source.size);
  const pull = pullText(source);
  const bytes = new Uint8Array(Math.ceil(1.5 * source.size) + 64);
  let length = 0;
  for (let count = 1; count > 0; length += count) count = pull(bytes.subarray(length));
  return decodeText(bytes.subarray(0, length));
}

/** The start of any file, for a signature to match: as text if it is that, and otherwise a character for each byte. */
export function startOf(source: Source): string {
  const bytes = bytesOf(source, 0, 4096);
  const [a, b, c, d] = bytes;
  const isBinary = (a === 0 && b === 0) || (c === 0 && d === 0) || (a === 0x50 && b === 0x4b) || a === 0x1f;
  return isBinary ? String.fromCharCode(...bytes) : textStart(source);
}
