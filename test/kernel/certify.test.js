// Each refusal of the kernel, by a named forgery.
import { describe, expect, test } from 'vitest';
import { copyHint } from '../../kernel/claim.js';
import { Certified, certify, point, Refusal } from '../../kernel/index.js';
import { ask, claimOf, outcome, placeOf, plainHints } from '../support/hints.js';
import {
  ISLAND_ON_TOP,
  KITE,
  meshOf,
  NOTCH,
  parabolaFan,
  SQUARE,
  STAR,
  T_JUNCTION,
  UNTIDY_SQUARE,
} from '../support/meshes.js';

const FILLED = { domain: 'outline', filler: [0, 1, 2] };
/** Points 0, 1, 2, 3 along the bottom, under one apex. Half-edges 0, 3 and 6 run along the bottom. */
const ROW = meshOf(
  [
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
    [1, 9],
  ],
  [
    [0, 1, 4],
    [1, 2, 4],
    [2, 3, 4],
  ],
);

describe('honest claims', () => {
  test('a flip by either dart gives the other diagonal', () => {
    expect([...ask(KITE, { flips: [3] }).triangles()]).toEqual([0, 1, 3, 1, 2, 3]);
    expect([...ask(KITE, { flips: [4] }).triangles()]).toEqual([0, 1, 3, 1, 2, 3]);
    expect(ask(KITE, { flips: [3] })).toMatchObject({ domain: 'hull', flips: 1, ties: 0 });
  });

  test('a tie is legal and counted, unless it is a constraint', () => {
    expect(ask(SQUARE).ties).toBe(1);
    expect(ask(SQUARE, { constraints: [0, 2] }, { chains: [2] }).ties).toBe(0);
  });

  test('a constraint protects its edge, through either half-edge', () => {
    const edges = [2, 3].map((h) => [
      ...ask(KITE, { constraints: [0, 2] }, { chains: [h] }).constraintEdges(),
    ]);
    expect(edges).toEqual([
      [2, 0],
      [0, 2],
    ]);
  });

  test('a constraint through points is a chain, in either direction; one of no length is none', () => {
    const certified = ask(ROW, { constraints: [0, 2, 4, 4, 3, 1] }, { chains: [0, 3, 6, 3] });
    expect([...certified.constraintEdges()]).toEqual([0, 1, 1, 2, 2, 3]);
  });

  test("a constraint's edges come in the order of their darts, and a spare link is none", () => {
    const certified = ask(ROW, { constraints: [2, 0] }, { chains: [3, 0, 6] });
    expect([...certified.constraintEdges()]).toEqual([0, 1, 1, 2]);
  });

  test('a hint to turn a triangle over is not for the filler', () => {
    const reversed = [...Array(NOTCH.triangles.length / 3).fill(0), 1];
    expect(outcome(() => ask(NOTCH, FILLED, { reversed }))).toBe('accepted');
  });

  test('filler completes an outline, and is left out of the result', () => {
    const certified = ask(NOTCH, FILLED);
    expect([certified.domain, ...certified.triangles()]).toEqual(['outline', ...NOTCH.triangles]);
  });

  test('an edge against filler is never illegal', () => {
    expect(
      outcome(() => ask({ ...KITE, triangles: [0, 1, 2] }, { domain: 'outline', filler: [0, 2, 3] })),
    ).toBe('accepted');
  });

  test('hints weld equal points and turn clockwise triangles over', () => {
    const certified = certify(claimOf(UNTIDY_SQUARE), {
      ...plainHints(SQUARE.triangles),
      same: [0, 1, 2, 3, 0],
      reversed: [0, 1],
    });
    expect([...certified.triangles()]).toEqual(SQUARE.triangles);
  });

  test('a copy takes the index of the point that stands for it, in triangles and in constraints', () => {
    const mesh = {
      coords: [...SQUARE.coords, 8, 8, 8, 8],
      triangles: [0, 1, 4, 0, 2, 3],
      constraints: [3, 5],
    };
    const certified = certify(claimOf(mesh), {
      ...plainHints(SQUARE.triangles, [], [4]),
      same: [0, 1, 2, 3, 2, 2],
    });
    expect([[...certified.triangles()], [...certified.constraintEdges()]]).toEqual([
      SQUARE.triangles,
      [2, 3],
    ]);
  });

  test('the last dart of the mesh may be a constraint', () => {
    expect([...ask(SQUARE, { constraints: [3, 0] }, { chains: [5] }).constraintEdges()]).toEqual([3, 0]);
  });

  test('the finite sets of its darts and points', () => {
    const certified = ask(SQUARE);
    expect([...certified.darts().fs_enum()]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect([0, 1, 10, 11].map(certified.darts().prd)).toEqual([false, true, true, false]);
    expect(new Set([...certified.points().fs_enum()].map(String))).toEqual(
      new Set(['0,0', '8,0', '8,8', '0,8']),
    );
    expect([point(8, 0), point(8, 1), point(1, 8)].map(certified.points().prd)).toEqual([true, false, false]);
  });
});

describe('forged claims', () => {
  const withPoint = (mesh, ...p) => ({ ...mesh, coords: [...mesh.coords, ...p] });
  test.each([
    ['an illegal edge left', 'no_dart_illegal', () => ask(KITE)],
    ['a flip there and back', 'illegal', () => ask(KITE, { flips: [3, 3] })],
    ['a tie flipped', 'illegal', () => ask(SQUARE, { flips: [3] })],
    ['a hull edge flipped', 'illegal', () => ask(KITE, { flips: [1] })],
    ['an outer dart flipped', 'illegal', () => ask(KITE, { flips: [7] })],
    ['nil flipped', 'illegal', () => ask(KITE, { flips: [0] })],
    ['an object flipped', 'illegal', () => ask(KITE, { flips: [Object.create(null)] })],
    ['half a dart flipped', 'illegal', () => ask(KITE, { flips: [3.5] })],
    ['a dart given as text', 'illegal', () => ask(KITE, { flips: ['3'] })],
    [
      'a constraint flipped',
      'illegal',
      () => ask(KITE, { constraints: [0, 2], flips: [4] }, { chains: [2] }),
    ],
    [
      'a constraint flipped by the dart of its link',
      'illegal',
      () => ask(KITE, { constraints: [0, 2], flips: [3] }, { chains: [2] }),
    ],
    [
      'filler flipped',
      'illegal',
      () => ask({ ...KITE, triangles: [0, 1, 2] }, { domain: 'outline', filler: [0, 2, 3], flips: [3] }),
    ],
    ['an unknown domain', 'domain', () => ask(SQUARE, { domain: 'Hull' })],
    ['filler under hull', 'filler', () => ask(NOTCH, { filler: [0, 1, 2] })],
    [
      'filler alone',
      'triangles',
      () => ask({ ...SQUARE, triangles: [] }, { domain: 'outline', filler: SQUARE.triangles }),
    ],
    ['nothing at all', 'triangles', () => ask({ coords: [], triangles: [] })],
    ['a notch', 'convex', () => ask(NOTCH)],
    ['a star wound twice', 'convex', () => ask(STAR)],
    ['an island on top', 'convex', () => ask(ISLAND_ON_TOP)],
    ['a hanging vertex', 'convex', () => ask(T_JUNCTION)],
    [
      'a clockwise triangle',
      'isWellembedf',
      () =>
        ask(
          meshOf(
            [
              [0, 0],
              [9, 0],
              [0, 9],
              [7, 7],
            ],
            [
              [0, 1, 3],
              [1, 2, 3],
              [2, 0, 3],
            ],
          ),
        ),
    ],
    [
      'a triangle of no area',
      'isWellembedf',
      () =>
        ask(
          meshOf(
            [
              [0, 0],
              [8, 0],
              [0, 8],
              [4, 4],
            ],
            [
              [0, 1, 3],
              [1, 2, 3],
              [2, 0, 3],
            ],
          ),
        ),
    ],
    ['a point left out', 'corner', () => ask(withPoint(SQUARE, 2, 1))],
    [
      'a point left out and called a copy',
      'same',
      () => ask(withPoint(SQUARE, 0, 1), {}, { same: [0, 1, 2, 3, 0] }),
    ],
    ['a first point called a copy', 'same', () => ask(SQUARE, {}, { same: [1, 1, 2, 3] })],
    ['a coordinate that is not finite', 'finite', () => ask(withPoint(SQUARE, 0, Number.NaN))],
    ['half a point', 'shape', () => ask(withPoint(SQUARE, 0))],
    ['a corner out of range', 'index', () => ask({ ...SQUARE, triangles: [0, 1, 2, 0, 2, 4] })],
    [
      'a corner that would round into range',
      'index',
      () => ask({ ...SQUARE, triangles: [0, 1, 2, 0, 2, 3.5] }),
    ],
    [
      'a constraint across an edge',
      'constraint',
      () => ask(SQUARE, { constraints: [1, 3] }, { chains: [1, 4] }),
    ],
    ['a chain that starts elsewhere', 'constraint', () => ask(ROW, { constraints: [0, 2] }, { chains: [3] })],
    [
      'a chain that overshoots and returns',
      'constraint',
      () => ask(ROW, { constraints: [1, 2] }, { chains: [0, 0, 3] }),
    ],
    [
      'a chain that goes forward, but off the line',
      'constraint',
      () => ask(ROW, { constraints: [0, 2] }, { chains: [2, 4] }),
    ],
    ['an outer dart on the boundary', 'index', () => ask(SQUARE, {}, { boundary: [6, 5, 4, 1] })],
    ['a chain cut short', 'index', () => ask(ROW, { constraints: [0, 2] }, { chains: [0] })],
    [
      'a constraint on filler alone',
      'index',
      () => ask(NOTCH, { ...FILLED, constraints: [0, 1] }, { chains: [6] }),
    ],
    ['twins that disagree', 'isMap', () => ask(KITE, {}, { twins: [-1, -1, 3, 0, -1, -1] })],
    ['an illegal edge hidden in a slit', 'convex', () => ask(KITE, {}, { boundary: [0, 2, 1, 5, 4, 3] })],
  ])('%s is refused by %s', (_, precondition, action) => {
    expect(outcome(action)).toBe(precondition);
  });

  test('two crossed triangles cannot pass their six corners off as a convex boundary', () => {
    const hexagram = { coords: [0, 0, 2, -1, 4, 0, 4, 2, 2, 3, 0, 2], triangles: [0, 2, 4, 1, 3, 5] };
    expect(placeOf(ask(hexagram, {}, { boundary: [2, 4, 1, 3, 0, 5] }))).toBe('isWellembedv at dart 8');
  });

  test("after flips, a refusal still has the claim's numbers, so the dart that it names can be flipped", () => {
    const fan = parabolaFan(12);
    const flips = [];
    let result = ask(fan);
    for (; result.precondition === 'no_dart_illegal' && flips.length < 99; result = ask(fan, { flips }))
      flips.push(result.at);
    expect([Certified.is(result), flips.length > 4]).toEqual([true, true]);
  });

  test('a refusal names the precondition and the place', () => {
    expect(ask(KITE).message).toBe('no_dart_illegal fails at dart 4: an illegal edge is left');
    expect(ask(withPoint(SQUARE, 2, 1))).toMatchObject({ name: 'Refusal', at: 4, what: 'point' });
    expect(ask(withPoint(SQUARE, 2, Number.NaN)).message).toMatch(/^finite fails at point 4:/);
    expect(ask(withPoint(SQUARE, 0, 1), {}, { same: [0, 1, 2, 3, 0] }).message).toMatch(
      /^same fails at point 4:/,
    );
    expect(ask(SQUARE, { constraints: [1, 3] }, { chains: [1, 4] }).message).toMatch(
      /^constraint fails at constraint 0:/,
    );
    expect(ask(SQUARE, { constraints: [0, 9] }).message).toMatch(/^index fails at entry 1:/);
    expect(placeOf(ask(SQUARE, {}, { same: [0, 1, 2, 4] }))).toBe('index at entry 3');
    expect(ask(SQUARE, { domain: 'x' }).message).toMatch(/^domain fails: /);
  });
});

describe('a certified value in plain JavaScript', () => {
  test('cannot be made without the check', () => {
    const real = ask(SQUARE);
    const fakes = [
      { ...real },
      Object.create(Certified.prototype),
      Object.create(real),
      new Proxy(real, {}),
      null,
      1,
    ];
    expect([real, ...fakes].map(Certified.is)).toEqual([true, ...fakes.map(() => false)]);
    expect(() => new Certified(claimOf(KITE), plainHints(KITE.triangles))).toThrow(Refusal);
    class Liar extends Certified {}
    expect(() => new Liar(claimOf(SQUARE), plainHints(SQUARE.triangles))).toThrow('cannot be extended');
  });

  test('cannot be altered', () => {
    const mesh = { coords: Float64Array.from(SQUARE.coords), triangles: Uint32Array.from(SQUARE.triangles) };
    const certified = ask(mesh, { constraints: [0, 2] }, { chains: [2] });
    const lists = () => [certified.coords(), certified.triangles(), certified.constraintEdges()];
    for (const list of [mesh.coords, mesh.triangles, ...lists()]) list.fill(1);
    expect(lists().map((list) => [...list])).toEqual([SQUARE.coords, SQUARE.triangles, [2, 0]]);
    expect(() => Object.assign(certified, { domain: 'outline' })).toThrow(TypeError);
    expect(() => Object.assign(Certified.prototype, { triangles: () => [] })).toThrow(TypeError);
    expect(() => Object.defineProperty(Refusal, Symbol.hasInstance, { value: () => true })).toThrow(
      TypeError,
    );
    expect(() => Object.assign(Certified, { is: () => true })).toThrow(TypeError);
  });

  test('each entry of a claim is read once, so a list that changes its answers gains nothing', () => {
    const reads = new Map();
    const watched = (name, list) =>
      new Proxy(list, {
        get(target, key) {
          reads.set(`${name}.${String(key)}`, (reads.get(`${name}.${String(key)}`) ?? 0) + 1);
          return target[key];
        },
      });
    const claim = claimOf(KITE, { flips: [3], constraints: [0, 1] });
    const lists = ['coords', 'triangles', 'constraints', 'filler', 'flips'].map((name) => [
      name,
      watched(name, claim[name]),
    ]);
    const result = certify(
      watched('claim', { ...claim, ...Object.fromEntries(lists) }),
      plainHints(KITE.triangles, [], [0]),
    );
    expect(Certified.is(result)).toBe(true);
    expect(new Set(reads.values())).toEqual(new Set([1]));
  });
});

test('a hint of equal points cannot change its answer after it is checked', () => {
  const answers = [0, 1, 2, 3, 0, 1, 2, 0, 2, 3, 0, 1, 2, 3];
  const same = new Proxy([0, 1, 2, 3], {
    get: (list, key) => (key === 'length' ? list.length : answers.shift()),
  });
  const mesh = { coords: [0, 0, 1, 0, 1, 1, 0, 1], triangles: [0, 1, 2] };
  const hints = { same, twins: [-1, -1, 3, 2, -1, -1], boundary: [0, 5, 4, 1] };
  expect(outcome(() => ask(mesh, { domain: 'outline', filler: [0, 0, 0] }, hints))).toBe('corner');
});

test('a hint that is a bare buffer is copied, so that no other thread can change it under the judgement', () => {
  const buffer = new SharedArrayBuffer(4);
  const mesh = { coords: [0, 0, 4, 0, 0, 4], triangles: [0, 1, 2], constraints: [0, 1] };
  const certified = ask(mesh, {}, { chains: buffer });
  expect(new Int32Array(buffer)[0]).toBe(0);
  new Int32Array(buffer)[0] = 2;
  expect([...certified.constraintEdges()]).toEqual([0, 1]);
  expect(copyHint(buffer).buffer).not.toBe(buffer);
});

test('what a getter throws is never the answer, though it poses as a refusal only once', () => {
  const prototypes = [Refusal.prototype];
  const impostor = new Proxy(
    { precondition: 'shape' },
    { getPrototypeOf: () => prototypes.shift() ?? Certified.prototype },
  );
  const claim = {
    get domain() {
      throw impostor;
    },
  };
  const result = certify(claim, plainHints(SQUARE.triangles));
  expect([result instanceof Refusal, result instanceof Certified]).toEqual([true, false]);
  expect(result.precondition).toBe('shape');
});

test('an index that is no number is refused, and not converted', () => {
  for (const corner of [0n, Symbol()])
    expect(outcome(() => ask(SQUARE, { constraints: [corner, 1] }))).toBe('index');
});
