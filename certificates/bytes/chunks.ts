// Output as a sequence of chunks, so that no file needs to fit in one string.

export type Chunks = Iterable<string | Uint8Array>;

/** The shortest decimal that reads back to the same bits. Some readers take "-0" for the integer 0. */
export function decimal(value: number): string {
  return Object.is(value, -0) ? '-0.0' : String(value);
}

/** The texts of `count` items, a few thousand to a chunk. */
export function* batched(count: number, item: (index: number) => string, separator = ''): Generator<string> {
  for (let from = 0; from < count; from += 4096) {
    let text = '';
    for (let k = from; k < Math.min(count, from + 4096); k++) text += (k === 0 ? '' : separator) + item(k);
    yield text;
  }
}

/** Row `index` of a flat list. */
export function row(
  flat: ArrayLike<number>,
  width: number,
  index: number,
  separator: string,
  offset = 0,
): string {
  let text = '';
  for (let k = 0; k < width; k++) {
    const value = flat[index * width + k];
    text += (k === 0 ? '' : separator) + (offset === 0 ? decimal(value) : value + offset);
  }
  return text;
}

/** A member of a JSON object whose value is a list, with one item on each line. */
export function* jsonList(name: string, count: number, item: (index: number) => string): Generator<string> {
  yield `"${name}": [${count === 0 ? '' : '\n'}`;
  yield* batched(count, item, ',\n');
  yield count === 0 ? ']' : '\n]';
}

export function jsonRows(name: string, flat: ArrayLike<number>, width: number): Generator<string> {
  return jsonList(name, flat.length / width, (k) => `[${row(flat, width, k, ', ')}]`);
}

/** Binary records of one size, a few thousand to a chunk. */
export function* records(
  count: number,
  size: number,
  write: (view: DataView, at: number, index: number) => void,
): Generator<Uint8Array> {
  for (let from = 0; from < count; from += 65536) {
    const bytes = new Uint8Array(Math.min(65536, count - from) * size);
    const view = new DataView(bytes.buffer);
    for (let at = 0, k = from; at < bytes.length; at += size, k++) write(view, at, k);
    yield bytes;
  }
}

/**
 * Joins the chunks of a written file, with text as UTF-8.
 * @example
 * console.log(toBytes(['ab', Uint8Array.of(10)]).join()); // 97,98,10
 */
export function toBytes(chunks: Chunks): Uint8Array {
  const encoder = new TextEncoder();
  return concatenated(
    Array.from(chunks, (chunk) => (typeof chunk === 'string' ? encoder.encode(chunk) : chunk)),
  );
}

export function concatenated(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
