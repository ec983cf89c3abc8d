// The kernel makes its own evidence, and the judgement still refuses each list of it that lies.
import { expect, test } from 'vitest';
import { evidenceFor, fromTriangles } from '../../kernel/build.js';
import { judge } from '../../kernel/judgement.js';
import { outcome, plainHints } from '../support/hints.js';

/** A fan whose first inner edge, at dart 4, is legal, and whose second, at dart 7, is not. */
const COORDS = [0, 0, 4, -4, 8, -4, 20, 0, 10, 1];
const CORNERS = [0, 1, 2, 0, 2, 3, 0, 3, 4];

function judged(lie, constraints = [], chains = []) {
  const coords = Float64Array.from(COORDS);
  const question = {
    hull: true,
    corners: Uint32Array.from(CORNERS),
    constraints: Uint32Array.from(constraints),
    hasRegion: false,
    region: new Uint32Array(0),
  };
  const hints = plainHints(CORNERS, [], chains);
  const darts = fromTriangles(coords, question.corners, [], hints);
  const lists = Object.entries(lie).map(([name, list]) => [name, Int32Array.from(list)]);
  return outcome(() =>
    judge(darts, question, { ...evidenceFor(darts, question, hints), ...Object.fromEntries(lists) }),
  );
}

test.each([
  ['no lie', 'no_dart_illegal', {}],
  ['a list of inner edges that stops short', 'shape', { inner: [4] }],
  ['a legal edge listed twice', 'index', { inner: [4, 4] }],
  ['a legal edge listed from both its darts', 'index', { inner: [3, 4] }],
  ['a boundary edge in place of the illegal one', 'index', { inner: [4, 8] }],
  ['an outer dart in place of the illegal one', 'index', { inner: [4, 10] }],
  ['a dart that is not at its point', 'corner', { dartOf: [1, 1, 1, 1, 1] }],
])('%s: %s', (_, expected, lie) => {
  expect(judged(lie)).toBe(expected);
});

test('an edge is excused by its own constraint, and not by a link to another or to a spare one', () => {
  expect(judged({}, [0, 3], [6])).toBe('accepted');
  for (const link of [1, 2])
    expect(judged({ linkOf: Array(10).fill(link) }, [0, 1], [0, 6])).toBe('no_dart_illegal');
});
