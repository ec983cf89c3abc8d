// The manual's adapter and test for Python, on SciPy.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, ROOT, workspace } from '../../support/command.js';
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

test('the recipe for pytest passes a sound mesh, and fails one that has lost a triangle', () => {
  const [, recipe] = /```python test_mesh.py\n(.*?)```/s.exec(
    readFileSync(join(ROOT, 'docs/for-authors.md'), 'utf8'),
  );
  const { folder, path } = workspace({
    'test_mesh.py': recipe,
    'test_lost.py': recipe.replace('.simplices)', '.simplices[1:])'),
    flipcert: `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`,
  });
  chmodSync(path('flipcert'), 0o755);
  const env = { PATH: `${folder}:${process.env.PATH}` };
  const { stdout } = spawnSync('/usr/bin/python3', ['-m', 'pytest', '-q'], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/1 gap.*FAILED test_lost.py.*1 failed, 1 passed/s);
});
