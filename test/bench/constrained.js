// Drawings on which a careless way with points or constraints is quadratic. Each takes a rough number of points.
import { seeded } from '../support/generators.js';

const list = (length, at) => Array.from({ length: Math.floor(length) }, (_, k) => at(k)).flat();
const indices = (length, first = 0) => list(length, (k) => first + k);
const scattered = (count) => {
  const random = seeded(1);
  return list(2 * count, () => random() - 0.5);
};
const ragged = (count, least) => {
  const random = seeded(2);
  return around(count, () => least + random());
};
const around = (count, radiusOf) =>
  list(count, (k) => {
    const [radius, angle] = [radiusOf(), (2 * Math.PI * k) / count];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
const row = (count, y) => list(count, (k) => [k, y]);
const spokes = (count) => list(count, (k) => [0, k + 1]);

export const optionsFor = ({ polygons, holes }) => ({ domain: polygons || holes ? 'outline' : 'hull' });

/** Its chains are quadratic by nature, so a large one meets a limit. */
export const nested = (n) => ({ coords: [...row(n, 0), 0, 1, 0, -1], constraints: spokes(n - 1) });

export const DRAWINGS = {
  'constraints from one hub': (n) => ({ coords: [0, 0, ...scattered(n)], constraints: spokes(n) }),
  'constraints from a hub on the hull': (n) => ({ coords: [0, -1, ...scattered(n)], constraints: spokes(n) }),
  'constraints from a hub to a line': (n) => ({ coords: [0, 1, ...row(n, 0)], constraints: spokes(n) }),
  'spokes of a wheel': (n) => ({ coords: [0, 0, ...around(n, () => 1)], constraints: spokes(n) }),
  'spokes through two rims': (n) => ({
    coords: [0, 0, ...around(n / 2, () => 2), ...around(n / 2, () => 1)],
    constraints: spokes(n / 2),
  }),
  'a fan in an ellipse': (n) => ({
    coords: around(n, () => 1).map((value, k) => (k % 2 === 0 ? 2 * value : value)),
    constraints: spokes(n - 1),
  }),
  'two hubs joined to one line': (n) => ({
    coords: [0, 1, 0, -1, ...row(n, 0)],
    constraints: list(n, (k) => [0, k + 2, k + 2, 1]),
  }),
  'copies of a constraint between two hubs': (n) => ({
    coords: [0, 0, 0, 1, ...row(n / 2, 2).map((v, k) => (k % 2 ? v : v - n / 4)), ...row(n / 2, -1)],
    constraints: [...list(n / 2, (k) => [1, k + 2, 0, n / 2 + k + 2]), ...list(n, () => [0, 1])],
  }),
  'long parallel constraints': (n) => ({
    coords: scattered(n / 2).flatMap((v, k) => [(k % 2 ? 1 : -1) * (1 + v), (k >> 1) / n]),
    constraints: indices(n),
  }),
  'slanting rungs': (n) => ({
    coords: [...row(n / 2, 0), ...list(n / 2, (k) => [k + n / 4, 1])],
    constraints: list(n / 2, (k) => [k, n / 2 + k]),
  }),
  'a star polygon': (n) => ({
    coords: ragged(n, 0.05),
    polygons: [[indices(n)]],
  }),
  'a comb': (n) => ({
    coords: [...list(n, (k) => [k + (k % 2) * n, k % 2]), n, -1, 0, -1],
    polygons: [[indices(n + 2)]],
  }),
  'squares in squares': (n) => ({
    coords: list(n / 4, (k) => [1, 1, -1, 1, -1, -1, 1, -1].map((v) => v * (k + 1))),
    polygons: [Array.from({ length: n / 4 }, (_, k) => indices(4, 4 * k))],
  }),
  'polygons that meet at one point': (n) => ({
    coords: [0, 0, ...ragged(n, 1.5)],
    polygons: Array.from({ length: Math.floor(n / 3) }, (_, k) => [[0, ...indices(3, 3 * k + 1)]]),
  }),
  'diameters through one hub': (n) => {
    const half = around(n, () => 1).slice(0, n);
    return {
      coords: [0, 0, ...half, ...half.map((v) => -v)],
      constraints: list(n / 2, (k) => [k + 1, n / 2 + k + 1]),
    };
  },
  'constraints across a crowd': (n) => ({
    coords: [...list(n / 4, (k) => [-1, (4 * k) / n - 0.5, 1, (4 * k) / n - 0.5]), ...scattered(n / 2)],
    constraints: indices(n / 2),
  }),
  'a hole point in each of many rings': (n) => ({
    coords: [...list(n / 3, (k) => [k, 0, k + 0.5, 0, k, 1]), -1, -1, n, -1, -1, n],
    constraints: list(n / 3 + 1, (k) => [0, 1, 1, 2, 2, 0].map((corner) => 3 * k + corner)),
    holes: list(n / 3, (k) => [k + 0.125, 0.25]),
  }),
  'a hole point between each two spokes': (n) => ({
    coords: [0, 0, ...around(n, () => 1)],
    constraints: [...spokes(n), ...list(n, (k) => [k + 1, ((k + 1) % n) + 1])],
    holes: around(2 * n, () => 0.5).filter((_, k) => k % 8 === 2 || k % 8 === 3),
  }),
  'copies of one polygon': (n) => ({
    coords: list(n / 4, () => [0, 0, 1, 0, 1, 1, 0, 1]),
    polygons: Array.from({ length: n / 4 }, (_, k) => [indices(4, 4 * k)]),
  }),
  'a polygon with straight sides': (n) => ({ coords: [...row(n, 0), 0, n], polygons: [[indices(n + 1)]] }),
  'points on a line and two beside it': (n) => ({ coords: [...row(n, 0), 0, 1, 0, -1] }),
  'points on a cross': (n) => ({ coords: list(n / 2, (k) => [k - n / 4, 0, 0, k - n / 4]) }),
  'points on two circles': (n) => ({ coords: [...around(n / 2, () => 1), ...around(n / 2, () => 1e-3)] }),
  'points on a spiral through many scales': (n) => ({
    coords: list(n, (k) => [Math.cos(k), Math.sin(k)].map((v) => v * 2 ** ((200 * k) / n - 100))),
  }),
  'points on a line but for rounding': (n) => ({ coords: list(n, (k) => [0.1 * k, 0.3 * k]) }),
};
