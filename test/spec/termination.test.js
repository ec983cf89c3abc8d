// Finite sets, and the measure that ends the algorithm.
import { describe, expect, test } from 'vitest';
import * as spec from '../../spec/index.js';
import { seeded } from '../support/generators.js';
import { OUTER_TRIANGLE } from '../support/terms.js';

describe('fset', () => {
  const bits = spec.fs_of_list([0, 1]);
  const letters = spec.fs_of_list(['a', 'b', 'c']);

  test.each([
    ['product', spec.fs_product(bits, letters), 6, [1, 'c'], [1, 'd']],
    ['sum', spec.fs_sum(bits, letters), 5, { inr: 'b' }, { inl: 'b' }],
    ['inclusion', spec.fs_inclusion(letters, (c) => c > 'a'), 2, 'c', 'a'],
    [
      'inverse image',
      spec.fs_inverse_image(
        bits,
        (n) => n - 10,
        (n) => n + 10,
      ),
      2,
      11,
      1,
    ],
    ['lists of fixed length', spec.fs_fixed_lists(bits, 5), 32, [0, 1, 1, 0, 1], [0, 1]],
    ['lists of bounded length', spec.fs_bounded_lists(bits, 3), 15, [], [0, 0, 0, 0]],
    ['lists without duplicates', spec.fs_nodup_lists(letters), 16, ['c', 'a', 'b'], ['a', 'a']],
  ])('is closed under %s', (_, set, size, member, stranger) => {
    const list = [...set.fs_enum()];
    expect(BigInt(list.length)).toBe(set.length);
    expect(new Set(list.filter(set.prd).map((element) => JSON.stringify(element))).size).toBe(size);
    expect(list).toContainEqual(member);
    expect([set.prd(member), set.prd(stranger)]).toEqual([true, false]);
  });

  test("Coq's list of maps is astronomical, but can be read from its start", () => {
    const maps = spec.fs_maps(spec.starter(OUTER_TRIANGLE, []));
    expect(maps.length).toBeGreaterThan(10n ** 35n);
    const [first, second] = maps.fs_enum();
    expect([first, second].map(spec.toNotation)).toEqual([[], [['I', 1, -1, -1]]]);
  });

  test('over one dart, that list can be counted: 1 + 3 + 9 + 27 terms, all of measure 0', () => {
    expect(spec.nat_measure(spec.I(spec.V, 1, [2, 3]))).toBe(40);
  });
});

test('the sort drops duplicate points', () => {
  expect(
    spec.sort_points([
      [1, 2],
      [0, 5],
      [1, 2],
      [1, 0],
      [-0, 5],
    ]),
  ).toEqual([
    [0, 5],
    [1, 0],
    [1, 2],
  ]);
});

test('convex position gives the Catalan numbers', () => {
  const count = (n) => [...spec.triangulations(Array.from({ length: n }, (_, i) => [i, i * i]))].length;
  expect([2, 3, 4, 5, 6, 7, 8].map(count)).toEqual([0, 1, 2, 5, 14, 42, 132]);
});

test('a grid of 3 by 3 points has 64 triangulations', () => {
  expect(
    [...spec.triangulations(Array.from({ length: 9 }, (_, i) => [i % 3, Math.floor(i / 3)]))].length,
  ).toBe(64);
});

test('nat_measure falls along a run, to the least of all triangulations', () => {
  const m = spec.starter(OUTER_TRIANGLE, [
    [1, 2],
    [9, 3],
    [4, 11],
    [17, 8],
    [7, 7],
  ]);
  const maps = spec.fs_triangulations(m);
  const measures = [m, ...Array.from(spec.run(m), ({ map }) => map)].map((map) =>
    spec.nat_measure(map, maps),
  );
  expect(measures.length).toBeGreaterThan(2);
  expect(measures).toEqual([...new Set(measures)].sort((a, b) => b - a));
  expect(measures.at(-1)).toBe(1);
});

test('the starter refuses a point that is not strictly inside', () => {
  for (const p of [
    [50, 50],
    [5, -1],
  ])
    expect(() => spec.starter(OUTER_TRIANGLE, [p])).toThrow('not strictly inside');
});

test('100 points run to the end', () => {
  const random = seeded(5);
  const points = Array.from({ length: 97 }, () => [Math.floor(random() * 1e6), Math.floor(random() * 1e6)]);
  const result = spec.Delaunay(
    spec.starter(
      [
        [-1, -1],
        [3e6, -1],
        [-1, 3e6],
      ],
      points,
    ),
  );
  expect([spec.nv(result), spec.no_dart_illegal(result), spec.violation(result)]).toEqual([
    100,
    true,
    undefined,
  ]);
});

test('a term of 100,000 steps does not overflow the stack', () => {
  let m = spec.I(spec.V, 1, [0, 0]);
  for (let x = 2; x <= 50_000; x++) m = spec.L(spec.I(m, x, [0, 0]), 1, x, x - 1);
  expect([spec.inv_hmap(m), spec.cA(m, 1, 1), spec.nv(spec.Split(m, 1, 7, 9))]).toEqual([true, 50_000, 2]);
});

test('reals print exactly', () => {
  expect([0, -12, 0.375, -0.1].map((value) => spec.showReal(spec.real(value)))).toEqual([
    '0',
    '-12',
    '0.375',
    '-0.1000000000000000055511151231257827021181583404541015625',
  ]);
});
