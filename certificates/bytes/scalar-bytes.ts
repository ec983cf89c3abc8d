// Whole numbers as binary, by NumPy's codes: the way back from scalars.ts.

/** Undefined if the type cannot hold the value, which is not negative. */
export function scalarBytes(code: string, value: number, little: boolean): Uint8Array | undefined {
  const size = Number(code[1]);
  const bytes = new Uint8Array(size);
  if (code[0] === 'f') {
    if (size === 4 && Math.fround(value) !== value) return undefined;
    new DataView(bytes.buffer)[size === 4 ? 'setFloat32' : 'setFloat64'](0, value, little);
    return bytes;
  }
  if (value >= 2 ** (8 * size - (code[0] === 'i' ? 1 : 0))) return undefined;
  for (let k = 0, rest = value; rest > 0; k++, rest = Math.floor(rest / 256))
    bytes[little ? k : size - 1 - k] = rest % 256;
  return bytes;
}
