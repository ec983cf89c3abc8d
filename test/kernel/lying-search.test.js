// Whatever the search for corners and chains says, a mesh that is too far from its input gets no pass.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { check } from '../../certificates/index.js';

const lies = vi.hoisted(() => ({ corners: [], chains: [] }));
vi.mock('../../certificates/engine/segments/near.js', async (real) => ({
  ...(await real()),
  nearestAmong: () => () => lies.corners.shift() ?? -1,
  ChainFinder: class {
    chain(start, goal) {
      const { inner = [], ends = [start, goal] } = lies.chains.shift() ?? {};
      return [ends[0], ...inner, ends[1]];
    }
  },
}));

const against = {
  points: [
    [0, 0],
    [6, 2],
    [2, 6],
  ],
};
const meshOf = (off, corner) => ({
  points: [
    [0, 0],
    [6, 2],
    [2, 6 + corner],
    [2, 2 / 3 + off],
  ],
  triangles: [
    [0, 3, 2],
    [3, 1, 2],
  ],
});
const index = fc.nat(3);
const chain = fc.record({
  inner: fc.array(index, { maxLength: 1 }),
  ends: fc.option(fc.tuple(index, index), { nil: undefined, freq: 2 }),
});

function passes(mesh, corners, chains) {
  Object.assign(lies, structuredClone({ corners, chains }));
  try {
    return check(mesh, { against, snap: 1e-6 }).passes;
  } catch (error) {
    expect(error.code).toBe('internal');
    return false;
  }
}

test('the truth passes a mesh that is near, and neither it nor any lie one that is not', () => {
  const truth = [[2], [{ inner: [3] }]];
  expect(passes(meshOf(1e-7, 1e-7), ...truth)).toBe(true);
  for (const mesh of [meshOf(1e-5, 1e-7), meshOf(-1e-5, 1e-7), meshOf(1e-7, 1e-5)])
    fc.assert(
      fc.property(
        fc.array(index, { maxLength: 1 }),
        fc.array(chain, { maxLength: 3 }),
        (corners, chains) => !passes(mesh, corners, chains),
      ),
      { examples: [truth], numRuns: 300 },
    );
});
