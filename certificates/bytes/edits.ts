// Copies a file with some stretches of it replaced.
import type { Chunks } from './chunks.js';
import { concatenated } from './chunks.js';
import { type Pull, pullBytes, pullText, utf16Of } from './encoding.js';
import { bytesOf, type Source } from './source.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  /** A string must be ASCII, which is the same in every encoding that is read. */
  readonly content: string | Uint8Array;
}

const CHUNK = 2 ** 20;

/** The edits may come in any order, and must not overlap. */
export function editedBytes(source: Source, edits: readonly Edit[]): Generator<Uint8Array> {
  return edited(pullBytes(source), edits);
}

/** With places as a Scanner of text counts them: after any byte-order mark, and in UTF-16 as if it were UTF-8. */
export function* editedText(source: Source, edits: readonly Edit[]): Chunks {
  const start = bytesOf(source, 0, 3);
  const order = utf16Of(source);
  const marked = order ? start[0] >= 0xfe : start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf;
  if (marked) yield start.subarray(0, order ? 2 : 3);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for (const chunk of edited(pullText(source), edits)) {
    if (order === undefined) {
      yield chunk;
      continue;
    }
    const text = decoder.decode(chunk, { stream: true });
    const wide = new DataView(new ArrayBuffer(2 * text.length));
    for (let k = 0; k < text.length; k++) wide.setUint16(2 * k, text.charCodeAt(k), order === 'little');
    yield new Uint8Array(wide.buffer);
  }
}

function* edited(pull: Pull, unordered: readonly Edit[]): Generator<Uint8Array> {
  const edits = unordered.toSorted((a, b) => a.start - b.start);
  const encoder = new TextEncoder();
  const input = new Uint8Array(CHUNK);
  // Everything before `copied` has been written or replaced.
  let copied = 0;
  for (let base = 0, next = 0, count = 1; count > 0; base += count) {
    count = pull(input);
    const parts: Uint8Array[] = [];
    for (; next < edits.length && edits[next].start <= base + count; next++) {
      const { start, end, content } = edits[next];
      if (start > copied) parts.push(input.subarray(Math.max(copied - base, 0), start - base));
      parts.push(typeof content === 'string' ? encoder.encode(content) : content);
      copied = end;
    }
    if (copied < base + count) parts.push(input.subarray(Math.max(copied - base, 0), count));
    copied = Math.max(copied, base + count);
    yield concatenated(parts);
  }
}
