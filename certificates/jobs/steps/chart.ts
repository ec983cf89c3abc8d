// Projects a mesh in degrees from one pole, if the projection is a true picture of it. The engine has no part in this.

import { orientation } from '../../../kernel/index.js';
import { cornersOfFace, type Faces } from '../../base/faces.js';
import type { TypedMesh } from '../../base/mesh.js';
import { type Degrees, projected, turnOnSphere, unitVectors } from '../../base/sphere.js';

export interface Globe extends TypedMesh {
  readonly vectors: Float64Array;
  readonly otherFaces?: Faces;
}

export interface Projected {
  readonly pole: Degrees;
  readonly coords: Float64Array;
  /** The triangles with a corner at the pole. They are the outer face. */
  readonly fan: readonly number[];
  /** Those whose corners are on one great circle, to within rounding. */
  readonly flat: readonly number[];
}

/** If it is not: the triangle that the projection turns over, or -1 for any other cause. */
export function projectedFrom(globe: Globe, pole: Degrees): Projected | number {
  const { vectors, triangles, constraints, otherFaces } = globe;
  const coords = projected(vectors, pole);
  const isPole = (p: number): boolean => !Number.isFinite(coords[2 * p] + coords[2 * p + 1]);
  if (constraints.some(isPole) || (otherFaces && !keepsClear(otherFaces, vectors, unitVectors(pole))))
    return -1;
  // No triangle of the projection uses the pole, so any place beyond them all will do for it.
  let far = 1;
  const atPole = new Uint8Array(coords.length / 2);
  for (let p = 0; p < atPole.length; p++) {
    if (isPole(p)) atPole[p] = 1;
    else far = Math.max(far, 2 * coords[2 * p]);
  }
  for (let p = atPole.indexOf(1); p !== -1; p = atPole.indexOf(1, p + 1)) coords.set([far, 0], 2 * p);

  const [fan, flat]: number[][] = [[], []];
  for (let t = 0; 3 * t < triangles.length; t++) {
    const a = triangles[3 * t];
    const b = triangles[3 * t + 1];
    const c = triangles[3 * t + 2];
    if (
      isPlainlySmall(coords, a, b, c) &&
      coords[2 * a] !== far &&
      coords[2 * b] !== far &&
      coords[2 * c] !== far
    )
      continue;
    const turn = turnOnSphere(vectors, a, b, c);
    if (atPole[a] | atPole[b] | atPole[c]) fan.push(t);
    else if (turn === 0) flat.push(t);
    else if (turn !== Math.sign(orientation(coords, a, b, c))) return t;
  }
  return (fan.length === 0 ? !atPole.includes(1) : surrounds(globe, coords, atPole, fan))
    ? { pole, coords, fan, flat }
    : -1;
}

/** With a circumradius under a half, its circle bounds less than half the sphere, so it is neither flat nor turned over. */
function isPlainlySmall(coords: Float64Array, a: number, b: number, c: number): boolean {
  const x = coords[2 * a];
  const y = coords[2 * a + 1];
  const bx = coords[2 * b] - x;
  const by = coords[2 * b + 1] - y;
  const cx = coords[2 * c] - x;
  const cy = coords[2 * c + 1] - y;
  const area = (bx * cy - by * cx) ** 2;
  const ab = bx * bx + by * by;
  const ac = cx * cx + cy * cy;
  const isClear = area > 1e-24 * (ab + ac) * (1 + x * x + y * y + ab + ac) ** 2;
  return isClear && ab * ac * ((bx - cx) ** 2 + (by - cy) ** 2) < area;
}

/** Whether the pole is farther from each face's first corner than its other corners are, and so outside it. */
function keepsClear(faces: Faces, vectors: Float64Array, pole: Float64Array): boolean {
  const nearness = (p: number, others: Float64Array, q: number): number =>
    vectors[3 * p] * others[3 * q] +
    vectors[3 * p + 1] * others[3 * q + 1] +
    vectors[3 * p + 2] * others[3 * q + 2];
  for (let f = 0; f < faces.ends.length; f++) {
    const corners = cornersOfFace(faces, f);
    const limit = nearness(corners[0], pole, 0) + 1e-12;
    if (corners.some((p) => nearness(corners[0], vectors, p) <= limit)) return false;
  }
  return true;
}

/**
 * Whether the fan's far sides make one loop that has every other point inside it or on it. That loop is then the
 * hull of the rest, so the fan overlaps nothing, and none of its edges is illegal.
 */
function surrounds(
  { vectors, triangles }: Globe,
  coords: Float64Array,
  atPole: Uint8Array,
  fan: readonly number[],
): boolean {
  const placeOf = (p: number): string => `${coords[2 * p]} ${coords[2 * p + 1]}`;
  const sides = new Map<string, [from: number, to: number]>();
  for (const t of fan) {
    const k = [0, 1, 2].findIndex((i) => atPole[triangles[3 * t + i]] === 1);
    const [pole, a, b] = [0, 1, 2].map((i) => triangles[3 * t + ((k + i) % 3)]);
    const turn = turnOnSphere(vectors, pole, a, b);
    if (turn === 0) return false;
    // With the fan on its right.
    const side: [number, number] = turn > 0 ? [b, a] : [a, b];
    sides.set(placeOf(side[0]), side);
  }
  const ends = new Set(Array.from(sides.values(), ([, to]) => placeOf(to)));
  if (ends.size !== fan.length || ![...ends].every((end) => sides.has(end))) return false;
  // A point that is nearer the middle than every side needs no exact test, and a pole may have thousands of sides.
  const loop = [...sides.values()];
  const clearance = (p: number, q: number): number => {
    const [px, py, qx, qy] = [coords[2 * p], coords[2 * p + 1], coords[2 * q], coords[2 * q + 1]];
    return (
      (px * qy - py * qx - 1e-9 * (px * px + py * py + qx * qx + qy * qy)) / Math.hypot(qx - px, qy - py)
    );
  };
  const clear = loop.reduce((least, [p, q]) => Math.min(least, Math.max(0, clearance(p, q))), Infinity);
  for (let r = 0; r < atPole.length; r++) {
    if (atPole[r] === 1 || coords[2 * r] ** 2 + coords[2 * r + 1] ** 2 < clear ** 2) continue;
    if (loop.some(([p, q]) => orientation(coords, p, q, r) < 0)) return false;
  }
  return true;
}
