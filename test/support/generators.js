// Inputs rich in what breaks triangulators: grids, ties, copies, near misses and extreme exponents.
import fc from 'fast-check';
import { exactPoints, rowsOf, turn } from './oracle.js';

const view = new DataView(new ArrayBuffer(8));

/** The double `steps` places further from zero, or nearer for a negative count. */
export function nudged(value, steps) {
  if (value === 0) return steps * Number.MIN_VALUE;
  view.setFloat64(0, value);
  view.setBigUint64(0, BigInt.asUintN(64, view.getBigUint64(0) + BigInt(steps)));
  return Number.isFinite(view.getFloat64(0)) ? view.getFloat64(0) : value;
}

const lattice = (size) => fc.tuple(fc.nat(size), fc.nat(size));
const fraction = fc.integer({ min: 1, max: 2 ** 30 }).map((n) => (n * 0.6180339887498949) % 1);
const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });
const RING = [
  [5, 0],
  [4, 3],
  [3, 4],
  [0, 5],
  [-3, 4],
  [-4, 3],
  [-5, 0],
  [-4, -3],
  [-3, -4],
  [0, -5],
  [3, -4],
  [4, -3],
  [0, 0],
];

const FAMILIES = [
  lattice(3),
  lattice(7),
  lattice(1000),
  lattice(5).map(([i, j]) => [0.1 * i - 0.2, 0.3 * j]),
  lattice(5).map(([i, j]) => [i * Math.cos(0.3) - j * Math.sin(0.3), i * Math.sin(0.3) + j * Math.cos(0.3)]),
  lattice(6).map(([i, j]) => [500_000 + i / 10, 4_649_776 + j / 10]),
  fc.constantFrom(...RING),
  fraction.map((t) => [Math.cos(7 * t), Math.sin(7 * t)]),
  fc.tuple(fraction, fraction),
  fc
    .tuple(lattice(3), fc.integer({ min: -2, max: 2 }), fc.integer({ min: -2, max: 2 }))
    .map(([[i, j], a, b]) => [nudged(i, a), nudged(j, b)]),
  fc.tuple(anyDouble, anyDouble),
];

const exponent = fc.oneof(
  { weight: 3, arbitrary: fc.constant(0) },
  fc.constantFrom(-1074, -1060, -1022, -540, -270, -260, -250, 250, 255, 510, 1000),
  fc.integer({ min: -1074, max: 1000 }),
);

/** Flat coordinates of `min` to `max` points of one family, at one scale. */
export function pointSets(min, max) {
  const lists = FAMILIES.map((point) => fc.array(point, { minLength: min, maxLength: max, size: 'max' }));
  return fc.tuple(fc.oneof(...lists), exponent).map(([points, power]) => {
    const scaled = points.flat().map((value) => value * 2 ** power);
    return Float64Array.from(scaled.every(Number.isFinite) ? scaled : points.flat());
  });
}

export function spansPlane(coords) {
  const [a, ...others] = exactPoints(coords);
  const b = others.find((p) => `${p}` !== `${a}`);
  return b !== undefined && others.some((p) => turn(a, b, p) !== 0n);
}

export const planeSets = (max = 14) => pointSets(3, max).filter(spansPlane);

/** Some triangulation of the points, seldom Delaunay: in (x, y) order, each is joined to the edges that it sees. */
export function sweepTriangulation(coords) {
  const at = exactPoints(coords);
  const sorted = [...at.keys()]
    .sort((i, j) => coords[2 * i] - coords[2 * j] || coords[2 * i + 1] - coords[2 * j + 1])
    .filter((i, k, all) => k === 0 || `${at[i]}` !== `${at[all[k - 1]]}`);
  const triangles = [];
  const chains = [[], []];
  for (const p of sorted) {
    for (const [side, chain] of chains.entries()) {
      while (chain.length > 1) {
        const [a, b] = side === 0 ? [chain.at(-1), chain.at(-2)] : [chain.at(-2), chain.at(-1)];
        if (turn(at[a], at[b], at[p]) <= 0n) break;
        triangles.push(a, b, p);
        chain.pop();
      }
      chain.push(p);
    }
  }
  return triangles;
}

export const validMeshes = (max = 14) =>
  planeSets(max).map((coords) => ({ coords, triangles: sweepTriangulation(coords) }));

/** The same geometry, listed another way: triangles shuffled, rotated and perhaps turned over. */
export function relisted(mesh, random) {
  const triangles = rowsOf(mesh.triangles, 3)
    .map((t) => [random(), t])
    .sort((a, b) => a[0] - b[0])
    .flatMap(([, t]) => {
      const k = Math.floor(3 * random());
      const rotated = [...t.slice(k), ...t.slice(0, k)];
      return random() < 0.3 ? rotated.reverse() : rotated;
    });
  return { ...mesh, triangles };
}

/** A repeatable stand-in for Math.random. */
export function seeded(seed) {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const a = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const b = Math.imul(a ^ (a >>> 15), 0x735a2d97);
    return ((b ^ (b >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Counts the cases of a property by kind, so that a test can require that each kind was met. */
export function tally() {
  const counts = {};
  const count = (kind) => {
    counts[kind] = (counts[kind] ?? 0) + 1;
  };
  return { counts, count };
}

/** Cells of a turned grid as rounding leaves them, from 2^`least` to 2^`most` across: a diagonal's ends, then the rest. */
export function roundedRectangles(least, most) {
  const part = fc.integer({ min: -999_999, max: 999_999 }).map((n) => n / 1_000_003);
  const step = fc.integer({ min: -40, max: 40 });
  return fc
    .tuple(part, part, step, step, fc.constantFrom(1, 3, 1e-9), fc.integer({ min: least, max: most }))
    .map(([a, b, i, j, aspect, power]) =>
      [
        [i, j],
        [i + 1, j + 1],
        [i + 1, j],
        [i, j + 1],
      ]
        .flatMap(([x, y]) => [a * x - aspect * b * y, b * x + aspect * a * y])
        .map((value) => value * 2 ** power),
    );
}

const mantissa = fc
  .oneof(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.constantFrom(2n ** 52n + 1n, 2n ** 53n - 1n))
  .map((n) => Number(n) / 2 ** 52);

/** Doubles with full mantissas, of either sign, near these powers of two. */
export const around = (...powers) =>
  fc
    .tuple(fc.constantFrom(-1, 1), mantissa, fc.constantFrom(...powers), fc.integer({ min: -2, max: 1 }))
    .map(([s, m, power, off]) => s * m * 2 ** (power + off));
