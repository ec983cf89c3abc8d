// Pooled arrays stay inside the library.
import { expect, test } from 'vitest';
import { float64s, uint8s } from '../../../certificates/base/pool.js';
import { check, repair, triangulate, verify } from '../../../certificates/index.js';
import { seeded } from '../../support/generators.js';

test('each array starts as zeros, whatever was written to earlier ones', () => {
  for (let length = 0; length < 9000; length += 37)
    for (const array of [uint8s(length), float64s(length)]) {
      expect([array.length, array.some(Boolean)]).toEqual([length, false]);
      array.fill(1);
    }
});

const arraysIn = (value) =>
  ArrayBuffer.isView(value) ? [value] : Object(value) === value ? Object.values(value).flatMap(arraysIn) : [];

test.each(['hull', 'outline'])('under %s, each array that is returned has a buffer to itself', (domain) => {
  const coords = Float64Array.from({ length: 200 }, seeded(1));
  const made = triangulate({ coords }, { domain, ...(domain === 'outline' && { fill: 'hull' }) });
  const stretched = { ...made.mesh, coords: coords.map((value, k) => (k % 2 ? value : 4 * value)) };
  const repaired = repair(stretched, { domain });
  const arrays = arraysIn([
    made,
    repaired,
    repair(stretched, { domain, maxFlips: 0, rebuild: true }),
    check(stretched, { domain }),
    verify(repaired.certificate, undefined).mesh,
  ]).filter(({ length }) => length > 0);
  expect(arrays.length).toBeGreaterThan(12);
  for (const array of arrays) expect([array.byteOffset, array.buffer.byteLength < 3000]).toEqual([0, true]);
});
