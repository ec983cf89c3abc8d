// Small meshes that many tests use.

export const meshOf = (points, triangles, constraints = []) => ({
  coords: points.flat(),
  triangles: triangles.flat(),
  constraints: constraints.flat(),
});

/** Its diagonal 0-2, dart 3, is illegal. */
export const KITE = meshOf(
  [
    [0, 0],
    [8, 0],
    [8, 8],
    [1, 6.25],
  ],
  [
    [0, 1, 2],
    [0, 2, 3],
  ],
);
export const SQUARE = meshOf(
  [
    [0, 0],
    [8, 0],
    [8, 8],
    [0, 8],
  ],
  [
    [0, 1, 2],
    [0, 2, 3],
  ],
);
/** The triangle 0, 1, 2 would complete it to its hull. */
export const NOTCH = meshOf(
  [
    [0, 0],
    [10, 0],
    [5, 1],
    [5, 9],
  ],
  [
    [0, 2, 3],
    [2, 1, 3],
  ],
);

/** Five triangles that go twice around their common corner. Every edge looks right. */
export const STAR = meshOf(
  [
    [0, 0],
    [0, 10],
    [-9, 3],
    [-6, -8],
    [6, -8],
    [9, 3],
  ],
  [
    [0, 1, 3],
    [0, 3, 5],
    [0, 5, 2],
    [0, 2, 4],
    [0, 4, 1],
  ],
);
export const ISLAND_ON_TOP = meshOf(
  [
    [0, 0],
    [12, 0],
    [0, 12],
    [1, 1],
    [3, 1],
    [1, 3],
  ],
  [
    [0, 1, 2],
    [3, 4, 5],
  ],
);
/** Point 4 lies in the diagonal of triangle 0. */
export const T_JUNCTION = meshOf(
  [
    [0, 0],
    [6, 0],
    [6, 6],
    [0, 6],
    [3, 3],
  ],
  [
    [0, 1, 2],
    [0, 4, 3],
    [4, 2, 3],
  ],
);

/** Points on a parabola, fanned from the highest, so that every inner edge is illegal. */
export function parabolaFan(count) {
  const points = Array.from({ length: count }, (_, i) => [i, i * i]);
  return meshOf(
    points,
    Array.from({ length: count - 2 }, (_, i) => [i, i + 1, count - 1]),
  );
}

/** Two rows of points, each fanned from a far corner. Any repair takes a quadratic number of flips. */
export function crossedFans(count) {
  const points = [0, 1].flatMap((y) => Array.from({ length: count }, (_, x) => [x + y / 2, y]));
  const fans = Array.from({ length: count - 1 }, (_, i) => [
    [i, i + 1, 2 * count - 1],
    [0, count + i + 1, count + i],
  ]);
  return meshOf(points, fans.flat());
}

/** A square whose second triangle is clockwise, and uses a copy of point 0. */
export const UNTIDY_SQUARE = meshOf(
  [
    [0, 0],
    [8, 0],
    [8, 8],
    [0, 8],
    [-0, 0],
  ],
  [
    [0, 1, 2],
    [4, 3, 2],
  ],
);
