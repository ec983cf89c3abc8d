// What the hash tables share.
/** Stirs the bits of an integer. It stands in for random numbers, so that every run gives the same bytes. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** A power of two that leaves an open-addressed table of `count` entries at most half full. */
export function tableSize(count: number): number {
  return 2 ** Math.ceil(Math.log2(2 * count + 2));
}

/** Equal points have equal hashes. */
export function hashesOf(coords: Float64Array): Int32Array {
  const hashes = new Int32Array(coords.length / 2);
  const words = new Int32Array(coords.buffer, coords.byteOffset, 2 * coords.length);
  for (let p = 0; p < hashes.length; p++) {
    // 0 and -0 differ in their bits, and must not in their hashes.
    const x = coords[2 * p] === 0 ? 0 : scramble(words[4 * p] ^ scramble(words[4 * p + 1]));
    const y = coords[2 * p + 1] === 0 ? 0 : words[4 * p + 2] ^ scramble(words[4 * p + 3]);
    hashes[p] = scramble(x + Math.imul(y, 0x9e3779b1));
  }
  return hashes;
}
