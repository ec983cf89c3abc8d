// Poles from which a mesh on the sphere may project well, the likeliest first.
import { type Degrees, unitVectors } from '../../base/sphere.js';

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const DEGREE = 180 / Math.PI;

export function* polesFor(
  degrees: Float64Array,
  vectors: Float64Array,
  triangles: Uint32Array,
): Iterable<Degrees> {
  const count = degrees.length / 2;
  // By Euler's formula, with so many triangles the mesh is closed.
  if (triangles.length / 3 < 2 * count - 4 || count < 4) yield* offMesh(vectors);
  // A grid of meridians and parallels has ties everywhere but at its poles.
  let northmost = 0;
  for (let p = 1; p < count; p++) if (degrees[2 * p + 1] > degrees[2 * northmost + 1]) northmost = p;
  const tries = Math.min(triangles.length, Math.max(40, Math.min(500, 2e6 / count)));
  for (let k = 0; k < tries; k++) {
    const p = k === 0 ? northmost : triangles[Math.floor(((k * GOLDEN) % 1) * triangles.length)];
    yield [degrees[2 * p], degrees[2 * p + 1]];
  }
}

/** In whole degrees: opposite the mesh's middle, and then of a spiral over the sphere those farthest from a sample of its points. */
function* offMesh(vectors: Float64Array): Iterable<Degrees> {
  const count = vectors.length / 3;
  const sample = Array.from({ length: Math.min(count, 2000) }, (_, k) => {
    const p = count <= 2000 ? k : Math.floor(((k * GOLDEN) % 1) * count);
    return vectors.subarray(3 * p, 3 * p + 3);
  });
  const nearness = (pole: Degrees): number => {
    const [x, y, z] = unitVectors(pole);
    return sample.reduce((most, v) => Math.max(most, v[0] * x + v[1] * y + v[2] * z), -1);
  };
  const whole = (longitude: number, latitude: number): Degrees => [
    Math.round(longitude) + 0,
    Math.round(latitude) + 0,
  ];
  const [x, y, z] = [0, 1, 2].map((axis) => -sample.reduce((sum, v) => sum + v[axis], 0));
  const opposite = whole(DEGREE * Math.atan2(y, x), DEGREE * Math.atan2(z, Math.hypot(x, y)));
  if (nearness(opposite) < 0.9) yield opposite;
  const spiral = Array.from({ length: 400 }, (_, k) =>
    whole(360 * ((k * GOLDEN) % 1) - 180, DEGREE * Math.asin(1 - (2 * k + 1) / 400)),
  );
  const ranked = spiral.map((pole) => ({ pole, near: nearness(pole) })).sort((a, b) => a.near - b.near);
  // Later ones are farther apart, since a sliver's circle may hold half the sphere.
  for (const k of [0, 1, 2, 4, 8, 16, 32, 48, 64, 96, 128, 160]) yield ranked[k].pole;
}
