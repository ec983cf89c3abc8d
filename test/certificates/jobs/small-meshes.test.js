// A quick share of all small meshes, against the oracle.
import { expect, test } from 'vitest';
import { check } from '../../../certificates/index.js';
import { compareWithOracle } from '../../support/agreement.js';
import { seeded } from '../../support/generators.js';
import { smallMeshes } from '../../support/small-meshes.js';

test('a sample of all small meshes, in both domains, against the oracle', () => {
  const random = seeded(9);
  const sample = [...smallMeshes()].filter(() => random() < 0.15);
  const verdicts = ['hull', 'outline'].flatMap((domain) =>
    sample.map((mesh) => compareWithOracle(check, mesh, domain).report.verdict),
  );
  expect(new Set(verdicts)).toEqual(new Set(['delaunay', 'not-delaunay', 'invalid']));
});
