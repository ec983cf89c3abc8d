// Longitude and latitude, and their stereographic projection. Only +, -, * and / are used, so every JavaScript engine gets the same bits.

export type Degrees = readonly [longitude: number, latitude: number];

/** The mean radius of the Earth in metres, as the IUGG gives it. */
export const EARTH_RADIUS = 6_371_008.8;

/** Writes the sine and then the cosine. Whole quarter turns come off exactly, so 180 and -180 give the same. */
function sineAndCosine(degrees: number, into: Float64Array, at: number): void {
  const turn = degrees % 360;
  const quarters = Math.round(turn / 90);
  const x = (turn - 90 * quarters) * (Math.PI / 180);
  const square = x * x;
  // Taylor's series, whose next terms are under 1e-19 within an eighth of a turn.
  let sine = 1;
  let cosine = 1;
  for (let k = 18; k > 0; k -= 2) {
    sine = 1 - sine * square * INVERSES[k + 1];
    cosine = 1 - cosine * square * INVERSES[k];
  }
  sine *= x;
  const sign = quarters & 2 ? -1 : 1;
  into[at] = sign * (quarters & 1 ? cosine : sine);
  into[at + 1] = sign * (quarters & 1 ? -sine : cosine);
}

const INVERSES = new Float64Array(20).map((_, k) => 1 / (k * (k - 1)));

/** Three numbers for each point. */
export function unitVectors(degrees: ArrayLike<number>): Float64Array {
  const vectors = new Float64Array((3 * degrees.length) / 2);
  const both = new Float64Array(4);
  for (let p = 0; 2 * p < degrees.length; p++) {
    sineAndCosine(degrees[2 * p], both, 0);
    sineAndCosine(degrees[2 * p + 1], both, 2);
    vectors[3 * p] = both[3] * both[1];
    vectors[3 * p + 1] = both[3] * both[0];
    vectors[3 * p + 2] = both[2];
  }
  return vectors;
}

/** From the pole onto the plane of its equator, as seen from outside the far side. The pole itself becomes NaN. */
export function projected(vectors: Float64Array, pole: Degrees): Float64Array {
  const both = new Float64Array(4);
  sineAndCosine(pole[0], both, 0);
  sineAndCosine(pole[1], both, 2);
  const [sinLon, cosLon, sinLat, cosLat] = both;
  const [poleX, poleY, poleZ] = unitVectors(pole);
  const coords = new Float64Array((2 * vectors.length) / 3);
  for (let p = 0; 3 * p < vectors.length; p++) {
    const x = vectors[3 * p] - poleX;
    const y = vectors[3 * p + 1] - poleY;
    const z = vectors[3 * p + 2] - poleZ;
    const scale = 2 / (x * x + y * y + z * z);
    coords[2 * p] = scale * (sinLon * x - cosLon * y);
    coords[2 * p + 1] = scale * (cosLat * z - sinLat * (cosLon * x + sinLon * y));
  }
  return coords;
}

/**
 * How far a projected point can be from its true place, with e = 2^-52. Each sine and cosine is within e, so a point's
 * difference from the pole is within 9e, and the projection stretches that by (1 + r^2) / 2. Its own roundings add
 * under 10e of r, and r is at most (1 + r^2) / 2. That is under 10e (1 + r^2).
 */
export function projectionError(coords: Float64Array, p: number): number {
  return 16 * Number.EPSILON * (1 + coords[2 * p] ** 2 + coords[2 * p + 1] ** 2);
}

/** The most that those errors can add to the excess of the edge pq with apexes r and s: the sum of how far each side can turn. */
export function projectionExcess(coords: Float64Array, p: number, q: number, r: number, s: number): number {
  const turn = (a: number, b: number): number => {
    const length = Math.sqrt(
      (coords[2 * a] - coords[2 * b]) ** 2 + (coords[2 * a + 1] - coords[2 * b + 1]) ** 2,
    );
    return ((Math.PI / 2) * (projectionError(coords, a) + projectionError(coords, b))) / length;
  };
  return turn(r, p) + turn(r, q) + turn(s, p) + turn(s, q);
}

/** 1 if the points turn counter-clockwise as seen from outside, -1 if clockwise, and 0 if rounding could hide which. */
export function turnOnSphere(vectors: Float64Array, a: number, b: number, c: number): number {
  const x = vectors[3 * a];
  const y = vectors[3 * a + 1];
  const z = vectors[3 * a + 2];
  const bx = vectors[3 * b] - x;
  const by = vectors[3 * b + 1] - y;
  const bz = vectors[3 * b + 2] - z;
  const cx = vectors[3 * c] - x;
  const cy = vectors[3 * c + 1] - y;
  const cz = vectors[3 * c + 2] - z;
  const volume = x * (by * cz - bz * cy) + y * (bz * cx - bx * cz) + z * (bx * cy - by * cx);
  const size = Math.abs(bx) + Math.abs(by) + Math.abs(bz) + Math.abs(cx) + Math.abs(cy) + Math.abs(cz);
  return Math.abs(volume) > 32 * Number.EPSILON * size ? Math.sign(volume) : 0;
}
