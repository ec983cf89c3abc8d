// What is neither proved nor trusted may hand back anything: a map that was built or renumbered, or a refusal's place.
import { expect, test, vi } from 'vitest';
import { turnOver } from '../../kernel/build.js';
import { isRefutation, Refusal } from '../../kernel/index.js';
import { isIllegal, judge } from '../../kernel/judgement.js';
import { byFaces, fmapOf } from '../../kernel/numbering.js';
import { ask, outcome, plainHints } from '../support/hints.js';
import { KITE, SQUARE } from '../support/meshes.js';

vi.mock('../../kernel/build.js', { spy: true });
vi.mock('../../kernel/judgement.js', { spy: true });
vi.mock('../../kernel/numbering.js', { spy: true });

test('a Delaunay mesh of the same points does not pass for the one claimed', () => {
  const flipped = [0, 1, 3, 1, 2, 3];
  expect(outcome(() => ask({ ...KITE, triangles: flipped }))).toBe('accepted');
  turnOver.mockImplementationOnce(({ site }) => site.set(flipped, 1));
  expect(outcome(() => ask(KITE, {}, { ...plainHints(flipped), reversed: [] }))).toBe('index');
});

// The first pair has outer = 3 * triangles + 1, which is all that the judge tests.
test.each([
  [4 / 3, 5],
  [2, 7.5],
])('a map of %d triangles, with its outer face from %d, is not judged', (triangles, outer) => {
  byFaces.mockImplementationOnce((m, first) => {
    const [darts, numbers] = byFaces(m, first);
    return [{ ...darts, triangles, outer }, numbers];
  });
  expect(outcome(() => ask(KITE, { flips: [3] }))).toBe('shape');
});

test('what is done to the map behind darts() does not reach what was judged', () => {
  const certified = ask(SQUARE, { constraints: [0, 2] }, { chains: [2] });
  const answers = () => [[...certified.triangles()], [...certified.constraintEdges()]];
  const before = answers();
  certified.darts();
  const { edge, site } = fmapOf.mock.results.at(-1).value;
  edge.fill(0);
  site.fill(0);
  expect(answers()).toEqual(before);
});

test('a refusal with no dart for its place refutes nothing', () => {
  judge.mockImplementationOnce(() => {
    throw new Refusal('no_dart_illegal');
  });
  isIllegal.mockReturnValueOnce(true);
  expect(isRefutation(ask(SQUARE))).toBe(false);
  isIllegal.mockReset();
});
