// What it costs to find each new point's triangle, counted in circle tests.
import { expect, test, vi } from 'vitest';
import { triangulate } from '../../../../certificates/index.js';

const counter = vi.hoisted(() => ({ tests: 0 }));
vi.mock('../../../../certificates/engine/build/conflicts.js', async (load) => {
  const original = await load();
  const quickSide = (...coords) => {
    counter.tests++;
    return original.quickSide(...coords);
  };
  return { ...original, quickSide };
});

test.each([0.3, -0.7])('points on a line of slope %s / 0.1, but for rounding, take short walks', (rise) => {
  const count = 40_000;
  const coords = Float64Array.from({ length: 2 * count }, (_, k) => (k % 2 === 0 ? 0.1 : rise) * (k >> 1));
  counter.tests = 0;
  triangulate({ coords });
  // Random points take about 12.
  expect(counter.tests / count).toBeGreaterThan(3);
  expect(counter.tests / count).toBeLessThan(15);
});
