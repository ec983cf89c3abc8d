// Faulty meshes on which a careless diagnosis takes quadratic time. Each gives a mesh of about n points, and options.

function randomFrom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const list = (length, at) => Array.from({ length }, (_, k) => at(k)).flat();
const ellipse = (n) => list(n, (k) => [2 * Math.cos((2 * Math.PI * k) / n), Math.sin((2 * Math.PI * k) / n)]);
const baseLine = (n) => list(n, (k) => [k, 0]);
const ownCorners = (coords) => ({ coords, triangles: list(coords.length / 2, (k) => k) });
const OUTLINE = { domain: 'outline' };

function randomTriangles(n, used) {
  const random = randomFrom(1);
  return { coords: list(2 * n, random), triangles: list(3 * n, () => Math.floor(random() * used)) };
}

/** Long thin triangles side by side, with a row of small ones close along each of two sides. */
function slats(n) {
  const count = Math.floor(n / 6);
  return ownCorners([
    ...list(count, (k) => [0, k / count, count, k / count, count, (k + 0.5) / count]),
    ...list(count, (k) => [k, k % 2 ? 2 : -1, k + 0.5, k % 2 ? 2 : -1, k, k % 2 ? 3 : -2]),
  ]);
}

export const TANGLED = {
  'triangles on one base line': (n) => [
    { coords: [...baseLine(n), 0, 1], triangles: list(n - 1, (k) => [0, k + 1, n]) },
  ],
  'triangles sliding along one base line': (n) => [
    { coords: [...baseLine(n), 0, 1], triangles: list(n / 2, (k) => [k, k + n / 2, n]) },
  ],
  'copies of a triangle with points on its side': (n) => [
    { coords: [...baseLine(n), 0, 1], triangles: list(n, () => [0, n - 1, n]) },
    OUTLINE,
  ],
  'triangles on one edge': (n) => [
    { coords: [-1, 0, 1, 0, ...list(n, (k) => [0, k + 1])], triangles: list(n, (k) => [0, 1, k + 2]) },
  ],
  'nested triangles': (n) => [
    ownCorners(list(Math.floor(n / 3), (k) => [-k - 1, -k - 1, k + 1, -k - 1, 0, k + 1])),
  ],
  'every other triangle of a fan': (n) => [
    { coords: ellipse(n), triangles: list(n / 2 - 1, (k) => [0, 2 * k + 1, 2 * k + 2]) },
  ],
  'every other triangle of a wheel': (n) => [
    { coords: [...ellipse(n), 0, 0], triangles: list(n / 2, (k) => [n, 2 * k, 2 * k + 1]) },
  ],
  'two fans across each other': (n) => [
    {
      coords: ellipse(n),
      triangles: list(n / 2 - 2, (k) => [0, 2 * k + 1, 2 * k + 2, n / 2, 2 * k + 2, 2 * k + 3]),
    },
  ],
  'slats between rows of small triangles': (n) => [slats(n)],
  'slats under one triangle': (n) => {
    const { coords } = slats(n);
    return [ownCorners([1, -0.5, 2, -0.5, 1, 1.5, ...coords])];
  },
  'random triangles': (n) => [randomTriangles(n, n)],
  'random triangles and unused points': (n) => [randomTriangles(n, n / 2), OUTLINE],
  'random triangles and constraints': (n) => {
    const mesh = randomTriangles(n, n);
    return [{ ...mesh, constraints: mesh.triangles.slice(1, n + 1) }];
  },
  'a wheel with one more triangle, and spokes past unused points': (n) => {
    const random = randomFrom(3);
    const rim = n / 2;
    return [
      {
        coords: [...ellipse(rim), 0, 0, ...list(n, () => random() - 0.5)],
        triangles: [...list(rim, (k) => [rim, k, (k + 1) % rim]), 0, 1, 2],
        constraints: list(rim, (k) => [rim, k]),
      },
    ];
  },
  'crossing slivers among unused points': (n) => {
    const random = randomFrom(2);
    const slivers = list(n / 4, () => {
      const [left, right] = [random(), random()];
      return [0, left, 1, right, 1, right + 1e-9];
    });
    return [{ ...ownCorners(slivers), coords: [...slivers, ...list(n / 2, random)] }, OUTLINE];
  },
  'a fan over twice its region': (n) => {
    const coords = ellipse(n);
    const against = { coords, polygons: [[list(n / 2, (k) => k)]] };
    return [
      { coords, triangles: list(n - 2, (k) => [0, k + 1, k + 2]) },
      { against, ...OUTLINE },
    ];
  },
  'degenerate triangles on one line': (n) => [
    { coords: [...baseLine(n), 0, 1], triangles: [0, n - 1, n, ...list(n - 2, (k) => [0, k + 1, k + 2])] },
  ],
};
