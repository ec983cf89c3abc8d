// A plot as text that can stand in a page: a line of JSON, and then each array in lines of base64.
import type { Plot } from './plot.js';

const KINDS = { Float64Array, Uint32Array };
/** A multiple of 3, and few enough to be a function's arguments. */
const BYTES_A_LINE = 3 * 2 ** 13;

interface Stub {
  readonly kind: keyof typeof KINDS;
  readonly length: number;
}

export function* packed(plot: Plot): Iterable<string> {
  const arrays = Object.entries(plot).filter(([, value]) => ArrayBuffer.isView(value));
  const stubs = arrays.map(([name, { length, BYTES_PER_ELEMENT }]) => [
    name,
    { kind: BYTES_PER_ELEMENT === 8 ? 'Float64Array' : 'Uint32Array', length },
  ]);
  const rest = Object.entries(plot).filter(([, value]) => !ArrayBuffer.isView(value));
  yield `${JSON.stringify([Object.fromEntries(rest), stubs]).replaceAll('<', '\\u003c')}\n`;
  for (const [, { buffer, byteOffset, byteLength }] of arrays) {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    for (let at = 0; at < bytes.length; at += BYTES_A_LINE)
      yield `${btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_A_LINE)))}\n`;
  }
}

/** Pauses often, so that a page need not freeze. */
export function* unpacked(text: string): Generator<void, Plot> {
  let end = -1;
  const line = (): string => {
    const start = end + 1;
    end = text.indexOf('\n', start);
    return text.slice(start, end);
  };
  const [plot, stubs] = JSON.parse(line()) as [Plot, [string, Stub][]];
  for (const [name, { kind, length }] of stubs) {
    const array = new KINDS[kind](length);
    const bytes = new Uint8Array(array.buffer);
    for (let at = 0; at < bytes.length; at += BYTES_A_LINE) {
      const piece = atob(line());
      for (let k = 0; k < piece.length; k++) bytes[at + k] = piece.charCodeAt(k);
      yield;
    }
    Object.assign(plot, { [name]: array });
  }
  return plot;
}
