// No loop of the judgement may miss its first or its last dart.
import { expect, test } from 'vitest';
import { certify } from '../../kernel/index.js';
import { claimOf, outcome } from '../support/hints.js';

/** A row of squares. Square k has points 2k to 2k + 3 and half-edges 6k to 6k + 5, and its diagonal is a tie. */
function strip(squares) {
  const [coords, triangles, twins, below, above] = [[0, 0, 0, 4], [], [], [], []];
  for (let k = 0, h = 0; k < squares; k++, h += 6) {
    coords.push(4 * k + 4, 0, 4 * k + 4, 4);
    triangles.push(2 * k, 2 * k + 2, 2 * k + 3, 2 * k, 2 * k + 3, 2 * k + 1);
    twins.push(-1, h + 11, h + 3, h + 2, -1, h - 5);
    below.push(h);
    above.push(h + 4);
  }
  const boundary = [5, ...above, 6 * squares - 5, ...below.reverse()];
  return { claim: claimOf({ coords, triangles }), hints: { twins, boundary, chains: [] } };
}

const SQUARES = 5;
const EACH = [0, 1, 2, 3, 4];

test('a strip is certified, with each tie counted once', () => {
  const { claim, hints } = strip(SQUARES);
  const certified = certify(claim, hints);
  expect(certified.ties).toBe(SQUARES);
  expect(certified.triangles().every((p, h) => p === claim.triangles[h])).toBe(true);
});

test.each(EACH)('the one illegal edge is found in square %i', (k) => {
  const { claim, hints } = strip(SQUARES);
  // This lengthens the diagonal of square k, and moves the rest so that theirs stay legal.
  for (let p = 2 * k + 3; p < 2 * SQUARES + 2; p += 2) claim.coords[2 * p] += 1;
  for (let p = 2 * k + 4; p < 2 * SQUARES + 2; p += 2) claim.coords[2 * p] += 2;
  expect(certify(claim, hints)).toMatchObject({ precondition: 'no_dart_illegal', at: 6 * k + 4 });
});

test.each([1, 2, 3, 26, 27, 29])('a wrong twin of half-edge %i is found', (h) => {
  const { claim, hints } = strip(SQUARES);
  hints.twins[h] = 14;
  expect(outcome(() => certify(claim, hints))).toBe('isMap');
});

test.each(EACH)('a triangle of no area is found in square %i', (k) => {
  const { claim, hints } = strip(SQUARES);
  claim.triangles[6 * k + 4] = 2 * k + 1;
  expect(certify(claim, hints)).toMatchObject({ precondition: 'isWellembedf' });
});
