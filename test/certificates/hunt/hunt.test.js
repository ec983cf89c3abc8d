// The hunt: what it finds, what it lets pass, and how it ends.
import Delaunator from 'delaunator';
import { expect, test } from 'vitest';
import { CannotStart, drawingOf, hunt, Misbehaviour } from '../../../certificates/hunt/index.js';
import { check } from '../../../certificates/index.js';
import { hasCopies, never, points, right } from './support.js';

const KITE = points(0, 0, 4, -1, 8, 0, 4, 1);
const LONG_DIAGONAL = [0, 1, 2, 0, 2, 3];

test.each(['points', 'segments', 'polygons'])('a right triangulator of %s passes', async (kind) => {
  expect(await hunt(right, { kind, runs: 100, seed: 1 })).toEqual({ runs: 100, seed: 1, faults: [] });
});

test('it finds several kinds of fault in Delaunator, and each can be repeated', async () => {
  const { faults } = await hunt((input) => Delaunator.from(input.points), { runs: 100, seed: 1 });
  expect(new Set(faults.map(({ kinds }) => kinds[0])).size).toBeGreaterThanOrEqual(3);
  expect(faults.some(({ input }) => input.points.length <= 6)).toBe(true);
  for (const { input } of faults)
    expect(check(Delaunator.from(input.points), { against: drawingOf(input) }).passes).toBe(false);
}, 60_000);

test('a seed settles the inputs, which the triangulator cannot spoil', async () => {
  const inputsOf = async (seed) => {
    const seen = [];
    const spoiling = (input) => {
      seen.push(JSON.stringify(input));
      const triangles = right(input);
      input.points.reverse();
      return { triangles };
    };
    expect((await hunt(spoiling, { seed, runs: 20 })).faults).toEqual([]);
    return seen;
  };
  expect(await inputsOf(5)).toEqual(await inputsOf(5));
  expect(await inputsOf(5)).not.toEqual(await inputsOf(6));
});

test('a lost triangle is shrunk to few points and few digits', async () => {
  const losing = (input) => right(input).slice(right(input).length > 9 ? 3 : 0);
  const [{ input, kinds, report }] = (await hunt(losing, { runs: 13, seed: 1 })).faults;
  expect([kinds[0], report.verdict]).toEqual(['gap', 'invalid']);
  expect(input.points.length).toBeLessThanOrEqual(6);
  expect(input.points.flat().every(Number.isInteger)).toBe(true);
});

test('a crash on copies is one fault, of four points', async () => {
  const fussy = (input) => {
    if (hasCopies(input)) throw new Error('a copy');
    return right(input);
  };
  const { faults } = await hunt(fussy, { runs: 60, seed: 1 });
  expect(faults.map(({ kinds, input, message }) => [kinds, input.points.length, message])).toEqual([
    [['crash'], 4, 'a copy'],
  ]);
});

test('a lost triangle at UTM coordinates stands above a crash at 1e300', async () => {
  const twoBugs = (input) => {
    const most = Math.max(...input.points.flat());
    if (most > 1e290) throw new Error('overflow');
    return right(input).slice(most > 1e6 && most < 1e7 ? 3 : 0);
  };
  const saved = [points(0, 0, 1e300, 0, 0, 1e300), points(5e5, 4e6, 500010, 4e6, 5e5, 4000010)];
  const { faults } = await hunt(twoBugs, { saved, runs: 2 });
  expect(faults.map(({ family, kinds }) => [family, kinds[0]])).toEqual([
    ['saved', 'gap'],
    ['saved', 'crash'],
  ]);
});

test.each([
  [undefined],
  ['0 1 2'],
  [{}],
  [[0, 1]],
  [[0, 1, 9999]],
  [[[0, 1, Number.NaN]]],
  [{ coords: [0, 0, 1, 0, Number.NaN, 1], triangles: [0, 1, 2] }],
])('the answer %j is unreadable', async (answer) => {
  const { faults } = await hunt(() => answer, { runs: 3, seed: 1 });
  expect(faults.map(({ kinds, mesh }) => [kinds, mesh])).toEqual([[['unreadable'], undefined]]);
});

test("only the input's constraints excuse an edge; require and tolerance do too", async () => {
  const answer = (input) =>
    String(input.points) === String(KITE.points)
      ? { points: input.points, triangles: LONG_DIAGONAL, constraints: [0, 2] }
      : right(input);
  const kindsUnder = async (options) =>
    (await hunt(answer, { saved: [KITE], runs: 1, ...options })).faults.map(({ kinds }) => kinds);
  expect(await kindsUnder({})).toEqual([['illegal-edge']]);
  expect(await kindsUnder({ require: 'valid' })).toEqual([]);
  expect(await kindsUnder({ tolerance: 3 })).toEqual([]);
  expect(await kindsUnder({ kind: 'segments', saved: [{ ...KITE, constraints: [[0, 2]] }] })).toEqual([]);
});

test('a hang is a fault, also when the hunt ends before the timeout', async () => {
  for (const options of [
    { runs: 3, timeout: 0.005 },
    { seconds: 0.01, timeout: 1000 },
  ])
    expect((await hunt(never, { seed: 1, ...options })).faults.map(({ kinds }) => kinds)).toEqual([
      ['timeout'],
    ]);
});

test('a slow answer is not taken for a hang, after a real one', async () => {
  const slow = (input) => new Promise((done) => setTimeout(done, 150, right(input)));
  const mixed = (input) =>
    input.points.length > 5 ? never() : input.points.length > 4 ? slow(input) : right(input);
  const saved = [points(0, 0, 1, 0, 0, 1), KITE, KITE, points(0, 0, 9, 1, 8, 7, 1, 9, 4, 4, 3, 5)];
  const { faults } = await hunt(mixed, { saved, runs: 4, timeout: 1 });
  expect(faults).toMatchObject([{ input: { points: { length: 6 } }, message: 'no answer in 1 s' }]);
});

test('a fault names the kinds that its requirement allows too', async () => {
  const saved = [points(0, 0, 4, -1, 8, 0, 4, 1, 4, 9)];
  const answer = (input) => (String(input.points) === String(saved[0].points) ? LONG_DIAGONAL : right(input));
  const [{ kinds }] = (await hunt(answer, { saved, runs: 1, require: 'valid' })).faults;
  expect(kinds).toEqual(['gap', 'missing-point', 'illegal-edge']);
});

test.each([
  [1e-200, 'an area too small to print'],
  [1e200, 'an area too large to print'],
  [1e100, 'an area of 5e+199 is'],
])('a gap with sides of %d is %s', (side, words) => {
  const { findings } = check({ ...points(0, 0, side, 0, side, side, 0, side), triangles: [0, 1, 2] });
  expect(findings.find(({ kind }) => kind === 'gap').message).toContain(words);
});

test('a triangulator can name its fault, or end the hunt', async () => {
  const garbled = () => Promise.reject(new Misbehaviour('unreadable', 'no JSON'));
  expect((await hunt(garbled, { runs: 1 })).faults).toMatchObject([
    { kinds: ['unreadable'], message: 'no JSON' },
  ]);
  let calls = 0;
  const vanishing = () => Promise.reject(calls++ < 1 ? new Error('crash') : new CannotStart('gone'));
  await expect(hunt(vanishing, { runs: 1 })).rejects.toThrow(CannotStart);
});

test('progress is told, and a signal ends the hunt', async () => {
  const controller = new AbortController();
  const onProgress = ({ runs, fraction }) => {
    expect(fraction).toBe(runs / 50);
    if (runs === 5) controller.abort();
  };
  expect((await hunt(right, { runs: 50, onProgress, signal: controller.signal })).runs).toBe(5);
});

test.each([
  [{ kind: 'lines' }, /"kind" must be "points", "segments" or "polygons"/],
  [{ seconds: 0 }, /"seconds" must be/],
  [{ tolerance: -1 }, /tolerance/],
  [{ saved: [KITE, { points: [[0]] }] }, /saved input 1 is not valid/],
])('%j is refused', async (options, message) => {
  await expect(hunt(right, options)).rejects.toThrow(message);
});
