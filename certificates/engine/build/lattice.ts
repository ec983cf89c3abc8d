// The in-circle test in whole numbers, for the ties of which grids are full. No branch here depends on a digit,
// so it is several times quicker than the expansions, which are for any coordinates.
//
// The determinant is the kernel's, in the differences a = p - r, b = q - r, c = p - s and d = q - s. The points
// are multiplied by a power of two, at least 1, after which the eight differences sum to about 2^51 at most. If the
// coordinates are then whole numbers, so are the differences, which are therefore exact. Each is cut into two
// digits in base 2^25, and the rest is long multiplication. A cross or dot product is about 2^100 at most, so its
// leading digit is about 2^25 at most, and other digits are within 2^24. No column passes 2^52: nothing is rounded.

const { abs, floor } = Math;
const BASE = 2 ** 25;

/** The x and y of p, q, r and s. */
const corners = new Float64Array(8);
/** Four digits each, least first, of the cross and dot products at r, and then of those at s. */
const digits = new Float64Array(16);
const bits = new DataView(new ArrayBuffer(8));

/** What the kernel's `circleSide` gives, or undefined if the points do not lie on a coarse enough lattice. */
export function latticeCircle(
  coords: Float64Array,
  p: number,
  q: number,
  r: number,
  s: number,
): number | undefined {
  let size = 0;
  for (let axis = 0; axis < 2; axis++) {
    const atP = coords[2 * p + axis];
    const atQ = coords[2 * q + axis];
    const atR = coords[2 * r + axis];
    const atS = coords[2 * s + axis];
    size += abs(atP - atR) + abs(atQ - atR) + abs(atP - atS) + abs(atQ - atS);
    corners[axis] = atP;
    corners[axis + 2] = atQ;
    corners[axis + 4] = atR;
    corners[axis + 6] = atS;
  }
  // Clearing the fraction's bits rounds down to a power of two.
  bits.setFloat64(0, 2 ** 51 / size);
  bits.setUint32(0, bits.getUint32(0) & 0xfff00000);
  bits.setUint32(4, 0);
  const scale = bits.getFloat64(0);
  let fractions = 0; // NaN if anything overflows.
  for (let k = 0; k < 8; k++) {
    const value = corners[k] * scale;
    fractions += value - floor(value);
    corners[k] = value;
  }
  if (fractions !== 0 || scale < 1) return undefined;
  measure(4, 0);
  measure(6, 8);
  return signOfDeterminant();
}

/** Rounds to the nearest whole number of times BASE. */
const carry = (value: number): number => floor(value * 2 ** -25 + 0.5);

function measure(apex: number, at: number): void {
  const ax = corners[0] - corners[apex];
  const ay = corners[1] - corners[apex + 1];
  const bx = corners[2] - corners[apex];
  const by = corners[3] - corners[apex + 1];
  const ax1 = carry(ax);
  const ay1 = carry(ay);
  const bx1 = carry(bx);
  const by1 = carry(by);
  const ax0 = ax - BASE * ax1;
  const ay0 = ay - BASE * ay1;
  const bx0 = bx - BASE * bx1;
  const by0 = by - BASE * by1;
  digits[at] = ax0 * by0 - ay0 * bx0;
  digits[at + 1] = ax0 * by1 + ax1 * by0 - (ay0 * bx1 + ay1 * bx0);
  digits[at + 2] = ax1 * by1 - ay1 * bx1;
  digits[at + 4] = ax0 * bx0 + ay0 * by0;
  digits[at + 5] = ax0 * bx1 + ax1 * bx0 + (ay0 * by1 + ay1 * by0);
  digits[at + 6] = ax1 * bx1 + ay1 * by1;
  for (let low = at; low < at + 8; low += 4) {
    const first = carry(digits[low]);
    const second = carry(digits[low + 1] + first);
    const third = carry(digits[low + 2] + second);
    digits[low] -= BASE * first;
    digits[low + 1] += first - BASE * second;
    digits[low + 2] += second - BASE * third;
    digits[low + 3] = third;
  }
}

/** From the leading column down. The total is exact until it passes 2^53, and by then its sign is settled. */
function signOfDeterminant(): number {
  let total = 0;
  for (let place = 6; place >= 0; place--) {
    let column = 0;
    for (let i = place > 3 ? place - 3 : 0; i <= place && i < 4; i++) {
      column += digits[8 + i] * digits[4 + place - i] - digits[i] * digits[12 + place - i];
    }
    total = total * BASE + column;
  }
  return Number(total > 0) - Number(total < 0);
}
