// The kernel takes darts in blocks. Nothing may be missed or counted twice where two blocks meet.
import { expect, test } from 'vitest';
import { BLOCK, blocks } from '../../kernel/fmap.js';
import { certify } from '../../kernel/index.js';
import { claimOf, outcome } from '../support/hints.js';

test('blocks hold each dart once, and none is empty', () => {
  expect([...blocks(1)]).toEqual([]);
  expect([...blocks(BLOCK + 1)]).toEqual([[1, BLOCK + 1]]);
  expect([...blocks(BLOCK + 2)]).toEqual([
    [1, BLOCK + 1],
    [BLOCK + 1, BLOCK + 2],
  ]);
});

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

const SEAM = Math.floor(BLOCK / 6);
const SQUARES = SEAM + 3;
const AT_THE_SEAM = [SEAM - 1, SEAM, SEAM + 1];

test('a mesh of several blocks is certified, with each tie counted once', () => {
  const { claim, hints } = strip(SQUARES);
  const certified = certify(claim, hints);
  expect(certified.ties).toBe(SQUARES);
  expect(certified.triangles().every((p, h) => p === claim.triangles[h])).toBe(true);
});

test.each(AT_THE_SEAM)('the one illegal edge is found in square %i', (k) => {
  const { claim, hints } = strip(SQUARES);
  // This lengthens the diagonal of square k, and moves the rest so that theirs stay legal.
  for (let p = 2 * k + 3; p < 2 * SQUARES + 2; p += 2) claim.coords[2 * p] += 1;
  for (let p = 2 * k + 4; p < 2 * SQUARES + 2; p += 2) claim.coords[2 * p] += 2;
  expect(certify(claim, hints)).toMatchObject({ precondition: 'no_dart_illegal', at: 6 * k + 4 });
});

test.each([-2, -1, 0, 1, 2])('a wrong twin is found %i from the end of a block', (offset) => {
  const { claim, hints } = strip(SQUARES);
  const h = BLOCK - 1 + offset;
  const paired = hints.twins[h] === -1 ? h + 1 : h;
  hints.twins[paired] = 2;
  expect(outcome(() => certify(claim, hints))).toBe('isMap');
});

test.each(AT_THE_SEAM)('a triangle of no area is found in square %i', (k) => {
  const { claim, hints } = strip(SQUARES);
  claim.triangles[6 * k + 4] = 2 * k + 1;
  expect(certify(claim, hints)).toMatchObject({ precondition: 'isWellembedf' });
});
