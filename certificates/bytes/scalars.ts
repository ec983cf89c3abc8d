// Binary numbers, by NumPy's codes: a kind and a size in bytes.

export interface Scalar {
  readonly size: number;
  readonly read: (view: DataView, at: number, little: boolean) => number;
}

/** NaN for an integer that no double equals. */
function exactly(value: bigint): number {
  return BigInt(Number(value)) === value ? Number(value) : Number.NaN;
}

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return Number.NaN;
  return (
    (bits >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25))
  );
}

export const SCALARS: ReadonlyMap<string, Scalar> = new Map<string, Scalar>([
  ['i1', { size: 1, read: (view, at) => view.getInt8(at) }],
  ['u1', { size: 1, read: (view, at) => view.getUint8(at) }],
  ['i2', { size: 2, read: (view, at, little) => view.getInt16(at, little) }],
  ['u2', { size: 2, read: (view, at, little) => view.getUint16(at, little) }],
  ['i4', { size: 4, read: (view, at, little) => view.getInt32(at, little) }],
  ['u4', { size: 4, read: (view, at, little) => view.getUint32(at, little) }],
  ['i8', { size: 8, read: (view, at, little) => exactly(view.getBigInt64(at, little)) }],
  ['u8', { size: 8, read: (view, at, little) => exactly(view.getBigUint64(at, little)) }],
  ['f2', { size: 2, read: (view, at, little) => half(view.getUint16(at, little)) }],
  ['f4', { size: 4, read: (view, at, little) => view.getFloat32(at, little) }],
  ['f8', { size: 8, read: (view, at, little) => view.getFloat64(at, little) }],
]);
