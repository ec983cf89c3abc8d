// Lists of segments: the order in which they go in, and which of them cancel.
import { expect, test } from 'vitest';
import { orderOf } from '../../../../certificates/engine/segments/order.js';
import { withoutSeams } from '../../../../certificates/engine/segments/region.js';
import { oddSegments } from '../../../../certificates/jobs/steps/rings.js';
import { DRAWINGS } from '../../../bench/constrained.js';

const orderFor = (name) => {
  const { coords, constraints } = DRAWINGS[name](5000);
  return orderOf(Float64Array.from(coords), constraints);
};

test('scattered segments go in once each, in another order; those that follow each other keep theirs', () => {
  const order = orderFor('constraints from one hub');
  const asListed = Uint32Array.from(Array(5000).keys());
  expect(order).not.toEqual(asListed);
  expect(order.toSorted()).toEqual(asListed);
  expect(orderFor('spokes of a wheel')).toEqual(asListed);
});

test('opposite edges cancel one for one, between equal points too', () => {
  const loops = Uint32Array.of(0, 1, 1, 2, 4, 0, 2, 1, 2, 1, 3, 3, 3, 0, 3, 0, 1, 4);
  expect(Array.from(withoutSeams(loops, Uint32Array.of(0, 1, 2, 3, 1)))).toEqual([2, 1, 3, 0, 3, 0]);
});

test('a segment is odd if it is given an odd number of times, in either direction', () => {
  expect(Array.from(oddSegments([2, 1, 0, 3, 1, 2, 3, 3, 3, 0, 2, 1, 1, 0], 4))).toEqual([0, 1, 1, 2]);
});
