// A hunt's baseline: known faults pass under other seeds, and regressions do not.
import { expect, test } from 'vitest';
import { hunt } from '../../../certificates/hunt/index.js';
import { hasCopies, losing, points, right } from './support.js';

const ASKED = { runs: 80, skip: ['extreme'] };
const recorded = async (triangulator, baseline = { faults: [], passed: [] }) =>
  JSON.parse(JSON.stringify((await hunt(triangulator, { ...ASKED, seed: 1, baseline })).baseline));
const throwing = (message) => (input) => {
  if (hasCopies(input)) throw new Error(message);
  return right(input);
};

test('a known fault is reported, and is not new under any seed', async () => {
  const baseline = await recorded(throwing('a copy'));
  for (const seed of [2, 3, 4])
    expect(await hunt(throwing('a copy'), { ...ASKED, seed, baseline })).toMatchObject({
      faults: [],
      known: [{ kinds: ['crash'], message: 'a copy' }],
    });
});

test.each([
  [
    'the same kind without the trait',
    losing(hasCopies),
    losing((input) => hasCopies(input) || input.points.length > 45),
  ],
  ['another kind on the same inputs', throwing('a copy'), losing(hasCopies)],
  ['another crash on the same inputs', throwing('a copy'), throwing('out of memory')],
  [
    'the same fault on more inputs',
    losing(({ points }) => points.length > 12),
    losing(({ points }) => points.length > 10),
  ],
])('%s is new', async (_, before, after) => {
  const baseline = await recorded(before);
  expect((await hunt(after, { ...ASKED, seed: 2, baseline })).faults).not.toEqual([]);
});

test("a further kind on a known fault's own input is new", async () => {
  const saved = [points(0, 0, 4, -1, 8, 0, 4, 1, 4, 9)];
  const answering = (triangles) => (input) =>
    String(input.points) === String(saved[0].points) ? triangles : right(input);
  const hunted = (triangles, baseline) => hunt(answering(triangles), { saved, runs: 1, baseline });
  const { baseline } = await hunted([0, 1, 3, 1, 2, 3], { faults: [], passed: [] });
  expect((await hunted([0, 1, 2, 0, 2, 3], baseline)).faults).toMatchObject([
    { kinds: ['gap', 'missing-point', 'illegal-edge'] },
  ]);
});

test('a fixed fault is forgotten, and fails if it comes back', async () => {
  const bug = throwing('a copy');
  const { fixed, known, baseline } = await hunt(right, { runs: 1, baseline: await recorded(bug) });
  expect([fixed.length, known, baseline.faults]).toEqual([1, [], []]);
  expect((await hunt(bug, { runs: 1, seed: 1, baseline })).faults).toMatchObject([{ message: 'a copy' }]);
});

test('a known fault that is skipped is neither tried nor forgotten', async () => {
  const before = await recorded(throwing('a copy'));
  const { fixed, baseline } = await hunt(right, { runs: 1, skip: ['copies'], baseline: before });
  expect([fixed, baseline.faults]).toEqual([[], before.faults]);
});
