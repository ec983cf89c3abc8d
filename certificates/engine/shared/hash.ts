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
