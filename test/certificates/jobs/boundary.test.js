// What the kernel is asked is the caller's mesh, whatever the engine does.
import { expect, test, vi } from 'vitest';
import { check, repair, triangulate, verify } from '../../../certificates/index.js';
import { KITE, meshOf, SQUARE } from '../../support/meshes.js';
import { judge } from '../../support/oracle.js';

// An engine with a bug: it rounds the coordinates that it is given, in place.
vi.mock('../../../certificates/engine/survey/survey.js', async (original) => {
  const engine = await original();
  const rounding = (step) => (mesh) => {
    mesh.coords.set(mesh.coords.map(Math.fround));
    return step(mesh);
  };
  return { ...engine, survey: rounding(engine.survey), guessSurvey: rounding(engine.guessSurvey) };
});

const NEARLY_SQUARE = {
  coords: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1 - 1e-12),
  triangles: Uint32Array.of(0, 1, 2, 0, 2, 3),
};

test('an engine that changes its mesh causes an error, not a false verdict', () => {
  const certificate = {
    ...NEARLY_SQUARE,
    format: 'flipcert',
    version: 1,
    domain: 'hull',
    constraints: [],
    filler: [],
    flips: [],
  };
  for (const job of [check, repair])
    expect(() => job(NEARLY_SQUARE)).toThrow(expect.objectContaining({ code: 'internal' }));
  expect(verify(certificate).ok).toBe(false);
  expect(judge(NEARLY_SQUARE).verdict).toBe('not-delaunay');
});

test('a list is read by index, not by its iterator', () => {
  const triangles = Object.assign([...KITE.triangles], {
    [Symbol.iterator]: () => [0, 1, 3, 1, 2, 3].values(),
  });
  expect(check({ ...KITE, triangles }).verdict).toBe('not-delaunay');
});

test.each([repair, triangulate])('%o returns only constraints that the kernel has seen', (job) => {
  for (let honest = 0; honest < 12; honest++) {
    // One diagonal for so many reads, and then the other.
    let reads = 0;
    const end = (i) => ({ get: () => (reads++ < honest ? [0, 2] : [1, 3])[i] });
    const constraints = Object.defineProperties({ length: 2 }, { 0: end(0), 1: end(1) });
    let mesh;
    try {
      ({ mesh } = job({ ...SQUARE, constraints }));
    } catch (error) {
      expect(error).toHaveProperty('code');
      continue;
    }
    expect(judge(mesh).verdict).toBe('delaunay');
  }
});

test('an edge under many constraints is recorded once', () => {
  const row = Array.from({ length: 101 }, (_, x) => [x, 0]);
  const mesh = meshOf(
    [...row, [0, 1]],
    row.slice(1).map((_, k) => [k, k + 1, 101]),
    Array(100).fill([0, 100]),
  );
  expect(repair(mesh).certified.constraintEdges()).toHaveLength(200);
});
