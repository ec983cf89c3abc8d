// The files that build a map and flip it are not trusted. Here they spoil every array of the claim that they can reach.
import { expect, test, vi } from 'vitest';
import { ask, outcome } from '../support/hints.js';
import { KITE } from '../support/meshes.js';

/** Coordinates are rounded, and lists of points zeroed: the map and its evidence are all in Int32Arrays. */
const spoiling = vi.hoisted(() => {
  function spoil(value) {
    if (value instanceof Float64Array) value.set(value.map(Math.fround));
    else if (value instanceof Uint32Array) value.fill(0);
    else if (value instanceof Object && !ArrayBuffer.isView(value)) Object.values(value).forEach(spoil);
  }
  const wrapped =
    (original) =>
    (...given) => {
      const result = original(...given);
      spoil([given, result]);
      return result;
    };
  return async (load) =>
    Object.fromEntries(Object.entries(await load()).map(([name, original]) => [name, wrapped(original)]));
});
vi.mock('../../kernel/build.js', spoiling);
vi.mock('../../kernel/numbering.js', spoiling);
vi.mock('../../kernel/delaunay.js', spoiling);

test('an edge that rounding would make legal is still illegal', () => {
  const nearSquare = { coords: [0, 0, 1, 0, 1, 1, 0, 1 - 2 ** -40], triangles: [0, 1, 2, 0, 2, 3] };
  expect(outcome(() => ask(nearSquare))).toBe('no_dart_illegal');
});

test('after flips, what is certified has the points, the constraints and the region of the claim', () => {
  const coords = KITE.coords.with(7, 6.25 + 2 ** -40);
  const region = [1, 0, 0, 3, 3, 2, 2, 1];
  const partners = Array.from({ length: 16 }, (_, end) => (end + 8) % 16);
  const claim = { flips: [3], constraints: [0, 1], region };
  const certified = ask({ ...KITE, coords }, claim, { chains: [0], partners });
  certified.points();
  const lists = [certified.coords(), certified.constraintEdges(), certified.region()];
  expect(lists.map((list) => [...list])).toEqual([coords, [0, 1], region]);
});
