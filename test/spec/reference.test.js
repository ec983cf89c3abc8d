// The spec and the kernel, held to the answers of the authors' own Coq development.
import { expect, test } from 'vitest';
import * as kernel from '../../kernel/index.js';
import * as spec from '../../spec/index.js';
import { outcome } from '../support/hints.js';
import { inKernel, kernelStep, observed, reference } from '../support/terms.js';

const hypermaps = reference('hypermaps');
const runs = reference('delaunay');

test('the reference is whole', () => {
  expect([hypermaps.length, runs.length, runs.flatMap((run) => run.flips).length]).toEqual([40, 18, 122]);
});

test.each(hypermaps)('hypermap %#', (expected) => {
  const m = spec.fromNotation(expected.map);
  const { darts } = expected;
  expect(spec.inv_hmap(m)).toBe(true);
  expect(spec.darts(m).toSorted()).toEqual(darts.toSorted());
  for (const name of ['A', 'A_1', 'cA', 'cA_1', 'top', 'bottom']) {
    expect(
      [0, 1].map((k) => darts.map((x) => spec[name](m, k, x))),
      name,
    ).toEqual(expected[name]);
  }
  expect(darts.map((x) => spec.cF(m, x))).toEqual(expected.cF);
  for (const name of ['nd', 'ne', 'nv', 'nf', 'nc', 'ec', 'genus'])
    expect(spec[name](m), name).toBe(expected[name]);
  for (const { step, inv_hmap } of expected.extensions) {
    expect(spec.inv_hmap(spec.fromNotation([...expected.map, step]))).toBe(inv_hmap);
    expect(outcome(() => kernelStep(inKernel(m), step)) === 'accepted').toBe(inv_hmap);
  }
  for (const { call, result } of expected.operations) {
    const [name, ...args] = call;
    expect(spec[`prec_${name}`](m, ...args)).toBe(true);
    expect(spec.toNotation(spec[name](m, ...args))).toEqual(result);
    // The kernel has no Shift, since it changes nothing that can be observed.
    const after = name === 'Shift' ? inKernel(m) : kernelStep(inKernel(m), call);
    expect(observed(kernel, after, 25)).toEqual(observed(spec, spec.fromNotation(result), 25));
  }
});

test.each(runs)('run %#', (expected) => {
  const m = spec.fromNotation(expected.map);
  const steps = [...spec.run(m)];
  expect(steps.map(({ flipped }) => flipped)).toEqual(expected.flips);
  expect([m, ...steps.map(({ map }) => map)].map((map) => spec.showReal(spec.mes(map)))).toEqual(
    expected.mes.map(String),
  );
  expect(spec.toNotation(spec.Delaunay(m))).toEqual(expected.result);

  const replayed = kernel.replay(kernel.tri_map(inKernel(m), 1), expected.flips);
  expect(kernel.no_dart_illegal(replayed)).toBe(true);
  expect(observed(kernel, replayed.p_tri, 150)).toEqual(
    observed(spec, spec.fromNotation(expected.result), 150),
  );
});
