// The cases for a model's grid: on the sphere, and with a tenth of its faces quadrilaterals.
import assert from 'node:assert/strict';
import { check, repair, triangulate } from 'flipcert';
import { POINTS } from './inputs.js';

/** A thousand rows of a thousand points, each a little out of place, in half a degree. */
function grid() {
  const shake = POINTS.uniform(1_000_000);
  const most = shake.reduce((a, b) => Math.max(a, b));
  const isRim = (k) => k === 0 || k === 999;
  const coords = shake.map((value, i) => {
    const [column, row] = [(i >> 1) % 1000, Math.floor(i / 2000)];
    return ((i % 2 ? row : column) + (isRim(column) || isRim(row) ? 0 : (0.6 * value) / most)) / 2000;
  });
  return triangulate({ coords }).mesh;
}
const checking = (mesh, options) => () =>
  assert.equal(check(mesh, { domain: 'outline', ...options }).verdict, 'delaunay');

function withQuadrilaterals({ coords, triangles }) {
  const [own, corners] = [[], []];
  for (let h = 0; h < triangles.length; h += 3) {
    const [a, b, c, ...next] = triangles.subarray(h, h + 6);
    const k = [
      [a, b],
      [b, c],
      [c, a],
    ].findIndex((side) => side.every((p) => next.includes(p)));
    if (k === -1 || 9 * (corners.length / 4) > own.length / 3) own.push(a, b, c);
    else {
      corners.push(
        ...[a, b, c].toSpliced(
          k + 1,
          0,
          next.find((p) => ![a, b, c].includes(p)),
        ),
      );
      h += 3;
    }
  }
  const ends = new Uint32Array(corners.length / 4).map((_, f) => 4 * f + 4);
  assert(ends.length > 0.099 * (ends.length + own.length / 3));
  const otherFaces = { corners: Uint32Array.from(corners), ends, numbers: Float64Array.from(ends) };
  return { coords, triangles: Uint32Array.from(own), otherFaces };
}

const GROUND = {
  group: "Time to check a model's grid of a million points, where its triangles in the plane are 1",
  limit: 2.8,
  runs: 5,
};

export const CASES = [
  {
    ...GROUND,
    name: 'on the sphere',
    make: () => {
      const plane = grid();
      const { mesh } = repair(plane, { sphere: true });
      return { ours: checking(mesh), unit: checking(plane) };
    },
  },
  {
    ...GROUND,
    name: 'a tenth of its faces quadrilaterals',
    make: () => {
      const plane = grid();
      return { ours: checking(withQuadrilaterals(plane)), unit: checking(plane) };
    },
  },
];
