// The in-circle test in exact sums of doubles, for the ties that no quicker stage decides.
//
// An expansion is a list of nonzero doubles, least first, whose bits do not overlap: so it has the sign of
// its last. Entry 0 of its array is its length. Knuth's sum and Dekker's product each give their rounding
// error exactly, and adding a double as below keeps the bits apart (Shewchuk 1997, theorem 10), unless
// something overflows or underflows. Nothing does if every coordinate is 0 or of size between 2^-180 and 2^240:
// all values are then multiples of 2^(-232 * 4) and smaller than 2^968.
import { integerCircle } from '../../../kernel/integers.js';

type Expansion = Float64Array;

const { abs } = Math;
const SPLITTER = 134_217_729; // 2^27 + 1
// An addition adds at most one term. A difference has 2, so a cross or dot product 16, and the total 1,024.
const [ax, ay, bx, by, total] = Array.from({ length: 5 }, () => new Float64Array(1025));
const [crossR, dotR, crossS, dotS] = Array.from({ length: 4 }, () => new Float64Array(17));

/** 0 for an empty expansion. It is more than half of all the terms' sizes together. */
const last = (e: Expansion): number => e[e[0]];

function rounded(e: Expansion): number {
  let sum = 0;
  for (let i = 1; i <= e[0]; i++) sum += e[i];
  return sum;
}

function add(e: Expansion, value: number): void {
  if (value === 0) return;
  let sum = value;
  let length = 0;
  for (let i = 1, count = e[0] | 0; i <= count; i++) {
    const next = sum + e[i];
    const part = next - sum;
    const error = sum - (next - part) + (e[i] - part);
    if (error !== 0) e[++length] = error;
    sum = next;
  }
  if (sum !== 0) e[++length] = sum;
  e[0] = length;
}

/** Adds sign * f * g to e. */
function addProduct(e: Expansion, sign: number, f: Expansion, g: Expansion): void {
  for (let i = 1; i <= f[0]; i++) {
    for (let j = 1; j <= g[0]; j++) {
      const a = sign * f[i];
      const b = g[j];
      const aHigh = SPLITTER * a - (SPLITTER * a - a);
      const bHigh = SPLITTER * b - (SPLITTER * b - b);
      const aLow = a - aHigh;
      const bLow = b - bHigh;
      add(e, aLow * bLow - (a * b - aHigh * bHigh - aLow * bHigh - aHigh * bLow));
      add(e, a * b);
    }
  }
}

/** Sets e to a * b + sign * c * d. */
function combine(e: Expansion, a: Expansion, b: Expansion, sign: number, c: Expansion, d: Expansion): void {
  e[0] = 0;
  addProduct(e, 1, a, b);
  addProduct(e, sign, c, d);
}

function subtract(e: Expansion, coords: Float64Array, i: number, j: number): void {
  e[0] = 1;
  e[1] = coords[i]; // A 0 may stay here, since a difference is only multiplied.
  add(e, -coords[j]);
}

/** Sets a to p - apex, and b to q - apex. */
function measure(coords: Float64Array, p: number, q: number, apex: number): void {
  subtract(ax, coords, 2 * p, 2 * apex);
  subtract(ay, coords, 2 * p + 1, 2 * apex + 1);
  subtract(bx, coords, 2 * q, 2 * apex);
  subtract(by, coords, 2 * q + 1, 2 * apex + 1);
}

/** Whether the expansions can take a point. */
export function inRange(coords: Float64Array, p: number): boolean {
  const x = abs(coords[2 * p]);
  const y = abs(coords[2 * p + 1]);
  return (x === 0 || x >= 2 ** -180) && (y === 0 || y >= 2 ** -180) && x + y <= 2 ** 240;
}

/** What the kernel's `circleSide` gives. */
export function exactCircleSide(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const safe = inRange(coords, p) && inRange(coords, q) && inRange(coords, r) && inRange(coords, s);
  return safe ? expansionCircle(coords, p, q, r, s) : integerCircle(coords, p, q, r, s);
}

export function expansionCircle(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  measure(coords, p, q, r);
  combine(dotR, ax, bx, 1, ay, by);
  const [plusR, minusR] = [last(ax) * last(by), last(ay) * last(bx)];
  measure(coords, p, q, s);
  combine(dotS, ax, bx, 1, ay, by);
  const [plusS, minusS] = [last(ax) * last(by), last(ay) * last(bx)];
  // In a grid's cell both dot products all but vanish, so rounded cross products will do. With u = 2^-53, one of those
  // errs by under 5u (|plus| + |minus|), and a rounded dot by under 32u |last|: in all, by under 48u size.
  const rough = (plusS - minusS) * rounded(dotR) - (plusR - minusR) * rounded(dotS);
  const size = (abs(plusS) + abs(minusS)) * abs(last(dotR)) + (abs(plusR) + abs(minusR)) * abs(last(dotS));
  if (abs(rough) >= 2 ** -45 * size) return Math.sign(rough) + 0;
  combine(crossS, ax, by, -1, ay, bx);
  measure(coords, p, q, r);
  combine(crossR, ax, by, -1, ay, bx);
  combine(total, crossS, dotR, -1, crossR, dotS);
  return Math.sign(last(total));
}
