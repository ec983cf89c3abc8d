// A mesh's points and its input's become one list, whatever their order.
import { expect, test } from 'vitest';
import { hashesOf } from '../../../certificates/base/hash.js';
import { check } from '../../../certificates/index.js';
import { merged } from '../../../certificates/jobs/steps/merge.js';
import { seeded } from '../../support/generators.js';
import { SQUARE } from '../../support/meshes.js';

const keysOf = (coords) =>
  Array.from({ length: coords.length / 2 }, (_, p) => `${coords[2 * p]} ${coords[2 * p + 1]}`);

function firstPlaces(keys) {
  return new Map([...keys.entries()].reverse().map(([p, key]) => [key, p]));
}

function expectPlainAnswer(ofMesh, ofInput) {
  const [own, given] = [keysOf(ofMesh), keysOf(ofInput)];
  const [inMesh, inInput] = [firstPlaces(own), firstPlaces(given)];
  const all = [...own, ...new Set(given.filter((key) => !inMesh.has(key)))];
  const inAll = firstPlaces(all);
  const { coords, placeOf, pointOf, added } = merged(ofMesh, ofInput);
  expect([keysOf(coords), [...placeOf], [...pointOf], added.length]).toEqual([
    all,
    given.map((key) => inAll.get(key)),
    all.map((key, p) => (inAll.get(key) === p ? (inInput.get(key) ?? -1) : -1)),
    [...inMesh.keys()].filter((key) => !inInput.has(key)).length,
  ]);
}

test.each([
  [0, 5, 2],
  [5, 0, 2],
  [9, 7, 3],
  [300, 500, 20],
  [20_000, 15_000, 150],
  [15_000, 20_000, 2],
])('%i and %i points of a grid of side %i, with copies and both zeros', (own, given, side) => {
  const random = seeded(own);
  const value = () => Math.floor(side * random()) || (random() < 0.5 ? 0 : -0);
  const [ofMesh, ofInput] = [own, given].map((count) => Array.from({ length: 2 * count }, value));
  expectPlainAnswer(ofMesh, ofInput);
  expectPlainAnswer(Float64Array.from([7, ...ofMesh]).subarray(1), Float64Array.from(ofInput));
});

test.each([0, 1])('points that have one hash, and differ on axis %i alone, stay apart', (axis) => {
  const random = seeded(axis);
  const coords = new Float64Array(600_000).map((_, k) => (k % 2 === axis ? random() : 1));
  const hashes = hashesOf(coords);
  const shared = hashes.toSorted().find((hash, k, sorted) => hash === sorted[k + 1]);
  const [a, b] = [hashes.indexOf(shared), hashes.lastIndexOf(shared)].map((p) =>
    coords.slice(2 * p, 2 * p + 2),
  );
  expect(a[axis]).not.toBe(b[axis]);
  expectPlainAnswer(a, b);
  expectPlainAnswer([...a, ...b], [...b, ...a]);
});

test.each([
  [[...SQUARE.coords, 1, Number.NaN], 'coords[9], of point 4, is NaN'],
  [[...SQUARE.coords, 1], 'not a multiple of 2'],
])("a mesh's coordinates are checked, though they are not copied: %j", (coords, cause) => {
  expect(() => merged(Float64Array.from(coords), SQUARE.coords)).toThrow(cause);
  expect(() => check({ ...SQUARE, coords: Float64Array.from(coords) }, { against: SQUARE })).toThrow(cause);
});
