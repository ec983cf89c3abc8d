// Copies a file with some stretches of it replaced.
import type { Chunks } from './chunks.js';
import { type Pull, pullBytes, pullText, utf16Of } from './encoding.js';
import { bytesOf, type Source } from './source.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  /** A string must be ASCII, which is the same in every encoding that is read. */
  readonly content: string | Uint8Array;
}

const CHUNK = 2 ** 20;

/** They must not overlap. An array may be in any order. Others come in order, and are drawn only as the file is written. */
export type Edits = Iterable<Edit>;

export function editedBytes(source: Source, edits: Edits): Generator<Uint8Array> {
  return edited(pullBytes(source), edits);
}

/** With places as a Scanner of text counts them: after any byte-order mark, and in UTF-16 as if it were UTF-8. */
export function* editedText(source: Source, edits: Edits): Chunks {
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

/** Puts some edits, in any order, among others that are in order from each run to the next. */
export function* inTurn(few: readonly Edit[], runs: readonly Edits[]): Generator<Edit> {
  const waiting = few.toSorted((a, b) => b.start - a.start);
  for (const run of runs)
    for (const edit of run) {
      while (waiting.length > 0 && waiting[waiting.length - 1].start < edit.start)
        yield waiting.pop() as Edit;
      yield edit;
    }
  yield* waiting.reverse();
}

function* edited(pull: Pull, edits: Edits): Generator<Uint8Array> {
  const ordered: Edits = Array.isArray(edits) ? edits.toSorted((a, b) => a.start - b.start) : edits;
  const splicer = new Splicer(ordered[Symbol.iterator]());
  const input = new Uint8Array(CHUNK);
  for (let base = 0, count = 1; count > 0; base += count) {
    count = pull(input);
    yield splicer.spliced(input.subarray(0, count), base);
  }
}

/** Up to this length, a loop copies bytes sooner than a view of them is made. */
const SHORT = 64;

class Splicer {
  private output = new Uint8Array(0);
  private length = 0;
  /** Everything before this has been written or replaced. */
  private copied = 0;
  private pending: Edit | undefined;

  constructor(private readonly edits: Iterator<Edit, undefined>) {
    this.pending = edits.next().value;
  }

  /** What becomes of the next part of the file, which starts at `base`. */
  spliced(input: Uint8Array, base: number): Uint8Array {
    const stop = base + input.length;
    this.output = new Uint8Array(input.length + (input.length >> 4));
    this.length = 0;
    let edit = this.pending;
    for (; edit !== undefined && edit.start <= stop; edit = this.edits.next().value) {
      const { start, end, content } = edit;
      this.put(input, this.copied - base, start - base);
      if (typeof content === 'string') this.putText(content);
      else this.put(content, 0, content.length);
      this.copied = end;
    }
    this.pending = edit;
    this.put(input, this.copied - base, input.length);
    this.copied = Math.max(this.copied, stop);
    return this.output.subarray(0, this.length);
  }

  private put(bytes: Uint8Array, from: number, to: number): void {
    if (to <= from) return;
    const at = this.reserve(to - from);
    const { output } = this;
    if (to - from > SHORT) output.set(bytes.subarray(from, to), at);
    else for (let k = from | 0, j = at; k < to; k++) output[j++] = bytes[k];
  }

  private putText(text: string): void {
    const at = this.reserve(text.length);
    const { output } = this;
    let all = 0;
    for (let k = 0; k < text.length; k++) all |= output[at + k] = text.charCodeAt(k);
    if (all < 0x80) return;
    const bytes = new TextEncoder().encode(text);
    this.length = at;
    this.put(bytes, 0, bytes.length);
  }

  /** Where so many more bytes go. */
  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.output.length) {
      const larger = new Uint8Array(this.length + at);
      larger.set(this.output);
      this.output = larger;
    }
    return at;
  }
}
