// Selafin: what is read, what is refused, and what a repair gives back.
import { expect, test } from 'vitest';
import { readMesh, sourceOf } from '../../../certificates/formats/index.js';
import { plain, readFiles, repairedFile } from '../../support/files.js';
import { KITE, selafin, selafinOf } from './samples/selafin.js';

const read = (changes, name = 'a.slf') => readFiles({ [name]: selafin({ ...KITE, ...changes }) });
const VARIANTS = [4, 8].flatMap((size) =>
  [true, false].flatMap((little) => [true, false].map((date) => ({ size, little, date }))),
);

test.each(VARIANTS)('%j is read, whatever its title says, and given back', (variant) => {
  const file = read({ ...variant, title: 'SERAFIN ' });
  expect(plain(file)).toEqual({
    coords: KITE.coords,
    z: [1, 2, 3, 4.5],
    triangles: KITE.triangles,
    constraints: [],
  });
  expect([file.domain, file.precision]).toEqual(['outline', variant.size === 4 ? 'single' : undefined]);
  const { bytes, flips, warnings } = repairedFile('a.slf', selafin({ ...KITE, ...variant }));
  expect([flips, warnings]).toEqual([1, []]);
  const { triangles } = readFiles({ 'a.slf': bytes });
  expect(Buffer.from(bytes)).toEqual(selafin({ ...KITE, ...variant, triangles }));
  expect(repairedFile('a.slf', bytes).bytes).toEqual(bytes);
});

test('it is told by its signature', () => {
  for (const name of ['a.res', 'a.geo', 'a.SEL', 'a.srf', 'a'])
    for (const little of [true, false]) expect(read({ little }, name).format).toBe('selafin');
  expect(() => readFiles({ 'a.res': 'lc = 0.1;' })).toThrow('does not begin as Selafin does');
});

test('the origin is added, with a warning only if that rounds', () => {
  const exact = read({ origin: [500000, -7], size: 4 });
  expect([...exact.coords]).toEqual([500000, -7, 500004, -8, 500008, -7, 500004, -5.5]);
  expect([exact.notes[0], exact.warnings]).toEqual([expect.stringContaining('(500000, -7)'), undefined]);
  const rounded = read({ origin: [500000, 1], coords: [0.1, 1e-30, 4, -1, 8, 0, 4, 1.5] });
  expect(rounded.warnings).toEqual([expect.stringContaining('rounds 2 coordinates')]);
});

test('z is the bottom, if there is a sound one', () => {
  expect([...read({ variables: { FOND: [4, 3, 2, 1] } }).z]).toEqual([4, 3, 2, 1]);
  expect(read({ variables: { 'BOTTOM FRICTION': [4, 3, 2, 1] } }).z).toBeUndefined();
  const { z, warnings } = read({ steps: 0 });
  expect([z, warnings]).toEqual([undefined, undefined]);
  expect(read({ variables: { FOND: [4, Number.NaN, 2, 1] } }).warnings[0]).toContain('at point 2 it is NaN');
  const cut = readFiles({ 'a.slf': selafin({ ...KITE, steps: 1 }).subarray(0, -9) });
  expect(cut).toMatchObject({ z: undefined, warnings: [expect.stringContaining('truncated')] });
});

test('the time steps are not read through', () => {
  const source = sourceOf(selafin({ ...KITE, steps: 2000 }), 'a.slf');
  let total = 0;
  const counting = (into, position) => {
    total += into.length;
    return source.read(into, position);
  };
  readMesh({ ...source, read: counting });
  expect(total).toBeLessThan(source.size / 10);
});

test('records longer than a chunk are read whole', () => {
  const coords = Float64Array.from({ length: 300_000 }, (_, k) => k / 3);
  const triangles = Uint32Array.from({ length: 300_000 }, (_, h) => (7 * h) % 150_000);
  const file = readFiles({ 'a.slf': selafinOf({ coords, triangles }) });
  expect(file.coords.findIndex((value, k) => value !== coords[k])).toBe(-1);
  expect(file.triangles.findIndex((value, h) => value !== triangles[h])).toBe(-1);
});

test.each([
  [{ corners: 6, planes: 2 }, 'a 3D mesh of 1 prism'],
  [{ corners: 2, triangles: [0, 1, 2, 3] }, /element 1: this face has 2 corners.*2 faces/],
  [{ triangles: [0, 1, 4] }, 'point 5 is out of range'],
  [{ triangles: [0, 1, -1] }, 'point 0 is out of range'],
  [{ coords: [0, 0, 1, Number.NaN, 2, 2, 3, 3] }, 'point 2 is NaN'],
])('%j is refused', (changes, cause) => {
  expect(() => read(changes)).toThrow(cause);
});

test('a file cut within its mesh is refused', () => {
  const bytes = selafin({ ...KITE, steps: 0 });
  for (let end = 88; end < bytes.length; end++)
    expect(() => readFiles({ 'a.slf': bytes.subarray(0, end) })).toThrow(/byte \d+: .*truncated/);
});

test('a repair that gains triangles with three boundary nodes says so', () => {
  // Node 5 is inside, and so far from the sharp corners 1 and 3 that both are cut off.
  const coords = [-9, 0, -1, -1, 9, 0, -1, 1, 0, 0, 1, -1, 1, 1];
  const triangles = [0, 1, 4, 1, 5, 4, 5, 2, 4, 2, 6, 4, 6, 3, 4, 3, 0, 4];
  const { bytes, warnings } = repairedFile('a.slf', selafin({ coords, triangles }));
  const after = readFiles({ 'a.slf': bytes }).triangles;
  const first = [0, 1, 2, 3, 4, 5].find((t) => !after.subarray(3 * t, 3 * t + 3).includes(4));
  expect(warnings.join()).toMatch(
    new RegExp(`2 triangles with three boundary nodes.* element ${first + 1},`),
  );
  expect(repairedFile('a.slf', bytes).warnings).toEqual([]);
  expect(repairedFile('a.slf', selafin(KITE))).toMatchObject({ flips: 1, warnings: [] });
});
