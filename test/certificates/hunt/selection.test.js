// only and skip: what each name means, and that what is skipped never reaches the triangulator.
import { expect, test } from 'vitest';
import { hunt, KINDS, namesOf } from '../../../certificates/hunt/index.js';
import { TRAITS } from '../../../certificates/hunt/traits.js';
import { hasCopies, losing, points, right } from './support.js';

const ROW = points(0, 0, 1, 1, 2, 2, 3, 3, 0, 5);
const joined = (...constraints) => ({ ...ROW, constraints });
const holed = (x, y) => ({
  ...points(0, 0, 9, 0, 0, 9, x, y, 2, 3, 3, 2),
  rings: [
    [0, 1, 2],
    [3, 4, 5],
  ],
});

test.each([
  ['collinear', points(5, 1, 0, 0, 1, 7, 4, 2, 9, 9, 2, 1), points(0, 0, 0, 0, 1, 0.1, 3, 0.3)],
  ['nearly-collinear', points(0, 0, 1, 0.1, 3, 0.3, 1, 5), points(0, 0, 1, 0.1, 3, 0.31, 3, 0.31)],
  ['flat', points(0, 0, 1, 0.1, 3, 0.3), ROW],
  ['near-copies', points(0, 0, 1e-13, 0, 1, 1), points(0, 0, 0, 0, 1, 1)],
  ['touching', joined([0, 2]), joined([0, 1], [1, 2])],
  ['touching', holed(0, 0), holed(1, 1)],
  ['touching', holed(4, 0), holed(5, 1)],
  ['overlapping', joined([0, 2], [3, 1]), joined([0, 2], [3, 2])],
  ['overlapping', joined([0, 4], [4, 0]), joined([0, 4], [4, 1])],
  ['extreme', points(0, 0, 1e-13, 0, 0, 1e-13), points(0, 0, 1e-13, 0, 0, 1e15)],
])('%s is told from a near miss', (name, yes, no) => {
  expect([yes, no].map(TRAITS[name].has)).toEqual([true, false]);
});

test.each(KINDS)('each name of %s has a meaning, and inputs', async (kind) => {
  for (const { name, meaning } of namesOf(kind).filter(({ name }) => name !== 'crossing')) {
    expect(meaning, name).toMatch(/\w/);
    if (name === 'flat' && kind !== 'points') continue;
    expect((await hunt(right, { kind, only: [name], runs: 1, seed: 1 })).runs).toBe(1);
  }
});

test('a skipped trait comes from no family, saved input or shrink', async () => {
  const seen = [];
  const failing = losing((input) => seen.push(input));
  const saved = [{ ...points(0, 0, 0, 0, 1, 0, 0, 1), constraints: [[0, 2]] }, joined([0, 2])];
  const skip = ['copies', 'through-points', 'huge'];
  const { faults } = await hunt(failing, { kind: 'segments', skip, saved, runs: 60, seed: 1 });
  expect(faults).not.toEqual([]);
  expect(seen.filter(hasCopies)).toEqual([]);
  expect(seen.filter(TRAITS.touching.has)).toEqual([]);
  expect(Math.max(...seen.flatMap((input) => input.points.flat()))).toBeLessThanOrEqual(1e7);
});

test('a saved input goes by the family that it came from', async () => {
  const saved = [{ ...ROW, family: 'grid' }];
  const hit = losing((input) => JSON.stringify(input) === JSON.stringify(ROW));
  const count = async (choice) => (await hunt(hit, { saved, runs: 1, seed: 1, ...choice })).faults.length;
  const choices = [{ skip: ['grid'] }, { skip: ['circle'] }, { only: ['grid'] }, { only: ['circle'] }];
  expect(await Promise.all(choices.map(count))).toEqual([0, 1, 1, 0]);
});

test('only a family with a trait, which shrinking keeps', async () => {
  const options = { kind: 'polygons', only: ['star', 'utm'], runs: 3, seed: 1 };
  const { faults } = await hunt(
    losing(() => true),
    options,
  );
  expect(faults).toMatchObject([{ family: 'star' }]);
  expect(faults[0].input.points[0][1]).toBeGreaterThan(9e5);
});

test.each([
  [{ skip: ['copys'] }, /"copys" for points: the names are scatter, grid, .* and extreme/],
  [{ only: ['comb'] }, /needs kind: "polygons"/],
  [{ skip: 'copies' }, /"skip" must be/],
  [{ only: ['grid'], skip: ['grid'] }, /leave no input/],
  [{ only: ['copies', 'extreme'] }, /leave no input/],
])('%j is refused', async (options, message) => {
  await expect(hunt(right, { runs: 1, seed: 1, ...options })).rejects.toThrow(message);
});
