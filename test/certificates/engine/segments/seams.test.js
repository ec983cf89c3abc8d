// Polygons are laid once, and the edges between neighbours then leave no trace.
import { expect, test } from 'vitest';
import { loopsOf } from '../../../../certificates/engine/segments/polygons.js';
import { triangulate } from '../../../../certificates/index.js';
import { build } from '../../../../certificates/jobs/steps/construct.js';
import { sidesOf } from '../../../../certificates/jobs/steps/rings.js';
import { seeded } from '../../../support/generators.js';
import { rowsOf } from '../../../support/oracle.js';

const trianglesOf = (drawing) =>
  rowsOf(triangulate(drawing, { domain: 'outline' }).mesh.triangles, 3)
    .map((corners) => corners.toSorted().join())
    .sort();

const isLaidOnce = ({ coords, polygons, constraints = [] }) => {
  const typed = Float64Array.from(coords);
  const mesh = build(typed, { onProgress: () => {} });
  return loopsOf(typed, mesh, polygons, Uint32Array.from(constraints)).laid !== undefined;
};

/** A star of `count` corners, cut from its centre into slices of `step` sides. */
function sliced(random, count, step) {
  const ring = [...Array(count).keys()];
  const coords = ring.flatMap((k) => {
    const [angle, radius] = [(2 * Math.PI * (k + random() / 2)) / count, 1 + 3 * random()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const polygons = ring
    .filter((k) => k % step === 0)
    .map((k) => [[count, ...Array.from({ length: step + 1 }, (_, i) => (k + i) % count)]]);
  return { coords: [...coords, 0, 0], polygons, outline: sidesOf([ring]) };
}

test('slices of a star give the triangles of the whole, with a constraint on a seam or without', () => {
  const random = seeded(3);
  for (let run = 0; run < 40; run++) {
    const { coords, polygons, outline } = sliced(random, 24, 2 + (run % 3));
    const constraints = run % 2 === 0 ? [] : [24, 0];
    expect(isLaidOnce({ coords, polygons, constraints })).toBe(true);
    expect(trianglesOf({ coords, polygons, constraints })).toEqual(
      trianglesOf({ coords, outline, constraints }),
    );
  }
});

test('seams that would take too many flips are left out of a second laying', () => {
  // Strips from side to side of a square, with loose points in its middle.
  const random = seeded(5);
  const rungs = Array.from({ length: 101 }, (_, k) => [0, k, 100, k]).flat();
  const loose = Array.from({ length: 100 }, (_, k) => [30 + 40 * random(), k + 0.1 + 0.8 * random()]).flat();
  const coords = [...rungs, ...loose];
  const polygons = Array.from({ length: 100 }, (_, k) => [[2 * k, 2 * k + 1, 2 * k + 3, 2 * k + 2]]);
  expect(isLaidOnce({ coords, polygons })).toBe(false);
  expect(trianglesOf({ coords, polygons })).toEqual(
    trianglesOf({ coords, outline: [0, 1, 1, 201, 201, 200, 200, 0] }),
  );
});

test('a constraint may cross a seam, and a ring the edge between two triangles', () => {
  const coords = [0, 0, 9, 0, 10, 8, 0, 9, 3, 1, 6, 1.5, 7, 3, 6.5, 7, 2, 6, 1, 4, 1.5, 2];
  const outline = sidesOf([[0, 1, 2, 3]]);
  const [halves, ring] = [
    [[[0, 1, 2]], [[0, 2, 3]]],
    [4, 5, 6, 7, 8, 9, 10],
  ];
  expect(trianglesOf({ coords, polygons: [...halves, [ring]] })).toEqual(
    trianglesOf({ coords, outline, constraints: sidesOf([ring]) }),
  );
  const constraints = [5, 9];
  const neighbours = [[[0, 1, 2, 10]], [[0, 10, 2, 3]]];
  expect(trianglesOf({ coords, polygons: neighbours, constraints })).toEqual(
    trianglesOf({ coords, outline, constraints }),
  );
});

test("a triangle's side cancels only whole", () => {
  const coords = [0, 0, 4, 0, 4, 2, 0, 2, 2, 2, 2, 5];
  const constraintsOf = (ring) =>
    triangulate({ coords, polygons: [[ring], [[0, 1, 2, 4, 3]]] }, { domain: 'outline' }).mesh.constraints;
  expect(constraintsOf([3, 4, 2, 5])).toHaveLength(0);
  expect(new Set(constraintsOf([3, 2, 5]))).toEqual(new Set([2, 3, 4]));
});
