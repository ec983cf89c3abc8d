// The last resort of the predicates: the determinants in BigInt, exact for every finite double.

const bits = new DataView(new ArrayBuffer(8));

/** The x and y of each listed point, all multiplied by one power of two that makes them integers. */
export function asIntegers(coords: Float64Array, points: number[]): bigint[] {
  const parts = points.flatMap((p) => [decompose(coords[2 * p]), decompose(coords[2 * p + 1])]);
  const least = Math.min(...parts.map(([mantissa, exponent]) => (mantissa === 0n ? 2047 : exponent)));
  return parts.map(([mantissa, exponent]) => mantissa << BigInt(exponent - least));
}

/** The IEEE 754 fields: value = mantissa * 2 ** (exponent - 1075). Subnormals lack the leading bit. */
function decompose(value: number): [mantissa: bigint, exponent: number] {
  bits.setFloat64(0, value);
  const exponent = (bits.getUint16(0) >> 4) & 0x7ff;
  const fraction = BigInt.asUintN(52, bits.getBigUint64(0));
  const mantissa = exponent === 0 ? fraction : fraction + 2n ** 52n;
  return [BigInt(Math.sign(value)) * mantissa, Math.max(exponent, 1)];
}

export function integerOrientation(coords: Float64Array, p: number, q: number, r: number): number {
  const [px, py, qx, qy, rx, ry] = asIntegers(coords, [p, q, r]);
  return Math.sign(Number((px - rx) * (qy - ry) - (py - ry) * (qx - rx)));
}

export function integerAngle(coords: Float64Array, p: number, q: number, r: number): number {
  const [px, py, qx, qy, rx, ry] = asIntegers(coords, [p, q, r]);
  return Math.sign(Number((px - rx) * (qx - rx) + (py - ry) * (qy - ry)));
}

export function integerCircle(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const [px, py, qx, qy, rx, ry, sx, sy] = asIntegers(coords, [p, q, r, s]);
  const cross = (x: bigint, y: bigint): bigint => (px - x) * (qy - y) - (py - y) * (qx - x);
  const dot = (x: bigint, y: bigint): bigint => (px - x) * (qx - x) + (py - y) * (qy - y);
  return Math.sign(Number(cross(sx, sy) * dot(rx, ry) - cross(rx, ry) * dot(sx, sy)));
}
