// The manual's adapter for Python, on SciPy.
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { adapter, expectSameFindings } from './hunt-support.js';

test('a hunt finds small faults in SciPy', () => {
  const space = workspace({ 'adapter.py': adapter('python') });
  const { status, stdout, stderr } = space.run(
    'hunt --stream --runs 300 --seconds 200 --seed 1 --json -- /usr/bin/python3 adapter.py',
  );
  expect(status, stderr).toBe(1);
  const { faults } = JSON.parse(stdout);
  expect(new Set(faults.flatMap(({ kinds }) => kinds)).size).toBeGreaterThanOrEqual(3);
  expect(Math.min(...faults.map(({ points }) => points))).toBeLessThanOrEqual(6);
  expectSameFindings(space, faults);
});
