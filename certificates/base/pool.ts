// Typed arrays for the engine's own use. To make a small one afresh takes as long as to triangulate ten points, so
// those are cut from a shared buffer. No part of it is used twice, so each array starts as zeros.

const BLOCK = 2 ** 17;
const SMALL = BLOCK / 4;

let block = new ArrayBuffer(0);
let used = 0;

/** Where in `block` so many bytes start. */
function reserve(bytes: number): number {
  if (used + bytes > block.byteLength) [block, used] = [new ArrayBuffer(BLOCK), 0];
  const start = used;
  used += (bytes + 7) & ~7;
  return start;
}

interface Kind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBuffer, start: number, length: number): T;
}

function pooled<T>(Kind: Kind<T>, length: number): T {
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  if (!(bytes > 0 && bytes <= SMALL)) return new Kind(length);
  const start = reserve(bytes);
  return new Kind(block, start, length);
}

export const uint8s = (length: number): Uint8Array => pooled<Uint8Array>(Uint8Array, length);
export const int32s = (length: number): Int32Array => pooled<Int32Array>(Int32Array, length);
export const uint32s = (length: number): Uint32Array => pooled<Uint32Array>(Uint32Array, length);
export const float64s = (length: number): Float64Array => pooled<Float64Array>(Float64Array, length);

/** For an array that leaves the library: a caller may well take its `buffer`, to write it or to send it. */
export function unshared<T extends Uint32Array | Float64Array>(array: T): T {
  return array.buffer.byteLength === BLOCK && array.byteLength <= SMALL ? (array.slice() as T) : array;
}
