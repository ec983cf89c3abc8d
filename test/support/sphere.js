// The sphere in fixed point, with 256 bits: an oracle that shares nothing with the projection.
const BITS = 256n;
export const ONE = 1n << BITS;
export const times = (a, b) => (a * b) >> BITS;
export const fixed = (value) => BigInt(value * 2 ** 200) << (BITS - 200n);
export const float = (value) => Number(value) / 2 ** 256;

function arctanOfInverse(n) {
  let sum = 0n;
  for (let k = 1n, power = ONE / n; power !== 0n; k += 2n, power /= -(n * n)) sum += power / k;
  return sum;
}
const PI = 16n * arctanOfInverse(5n) - 4n * arctanOfInverse(239n);

export function sineAndCosine(degrees) {
  const x = times(fixed(degrees), PI) / 180n;
  const sums = [0n, 0n];
  for (let k = 0, term = ONE; k < 150; k++, term = times(term, x) / BigInt(k))
    sums[1 - (k % 2)] += k & 2 ? -term : term;
  return sums;
}

export function unit([longitude, latitude]) {
  const [[sinLon, cosLon], [sinLat, cosLat]] = [longitude, latitude].map(sineAndCosine);
  return [times(cosLat, cosLon), times(cosLat, sinLon), sinLat];
}

export const dot = (u, v) => u.reduce((sum, value, k) => sum + times(value, v[k]), 0n);
const less = (u, v) => u.map((value, k) => value - v[k]);
const cross = (u, v) => [1, 2, 0].map((i) => times(u[i], v[(i + 1) % 3]) - times(u[(i + 1) % 3], v[i]));

/** Above 0 if d is inside the smaller cap that a, b and c bound. */
function inCap(a, b, c, d) {
  const normal = cross(less(b, a), less(c, a));
  const height = dot(normal, less(d, a)) * (dot(normal, a) < 0n ? -1n : 1n);
  return height > 1n << 40n ? 1 : height < -(1n << 40n) ? -1 : 0;
}

/** Each as "p-q", with p the lesser. */
export function illegalOnSphere(points, triangles) {
  const at = points.map(unit);
  const apexes = new Map();
  for (const row of triangles)
    for (const k of [0, 1, 2]) {
      const edge = [row[k], row[(k + 1) % 3]].sort((p, q) => p - q).join('-');
      apexes.set(edge, [...(apexes.get(edge) ?? []), row[(k + 2) % 3]]);
    }
  const isIllegal = ([edge, both]) =>
    both.length === 2 && inCap(...[...edge.split('-'), ...both].map((p) => at[p])) > 0;
  return [...apexes]
    .filter(isIllegal)
    .map(([edge]) => edge)
    .sort();
}

/** The faces of the points' convex hull in space. */
export function globeOf(points) {
  const at = points.map((p) => unit(p).map(float));
  const faces = [];
  for (let a = 0; a < at.length; a++)
    for (let b = a + 1; b < at.length; b++)
      for (let c = b + 1; c < at.length; c++) {
        const [u, v] = [less(at[b], at[a]), less(at[c], at[a])];
        const normal = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
        const others = at.filter((_, d) => d !== a && d !== b && d !== c);
        const sides = others.map((w) =>
          Math.sign(less(w, at[a]).reduce((sum, value, k) => sum + value * normal[k], 0)),
        );
        if (sides.every((side) => side === sides[0])) faces.push([a, b, c]);
      }
  return faces;
}
