// The engine's stage for near ties, against BigInt.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nearSide } from '../../../../certificates/engine/build/near-ties.js';
import { pointSets, roundedRectangles, tally } from '../../../support/generators.js';
import { circle, exactPoints, sign } from '../../../support/oracle.js';

test.each([
  ['any points', pointSets(4, 4), 100],
  ['the cells of grids', roundedRectangles(-100, 100), 1200],
  ['cells that underflow or overflow', roundedRectangles(-1060, 1010), 100],
])('it is right or silent on %s', (_, sets, least) => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(sets, (values) => {
      const coords = Float64Array.from(values);
      const side = nearSide(coords, 0, 1, 2, 3);
      count(side);
      if (side !== 0) expect(side).toBe(sign(circle(...exactPoints(coords))));
    }),
    { numRuns: 4000 },
  );
  expect(Math.min(counts[-1], counts[1])).toBeGreaterThan(least);
});
