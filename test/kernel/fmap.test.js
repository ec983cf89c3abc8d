// What the refinement properties cannot show: the kernel's own limits, and its refusals by name.
import { expect, test } from 'vitest';
import { rows } from '../../kernel/claim.js';
import * as kernel from '../../kernel/index.js';
import { LIMIT } from '../../kernel/invariants.js';
import { fmapOf } from '../../kernel/numbering.js';
import { fromTriangles } from '../../kernel/present.js';
import { attempt, inOldNumbers } from '../../kernel/refusal.js';
import { ask, outcome, placeOf, plainHints } from '../support/hints.js';
import { KITE, parabolaFan, SQUARE } from '../support/meshes.js';
import { kernelStep } from '../support/terms.js';

const { V, I, L, Split, Merge, Flip, point, dart } = kernel;
const build = (...steps) => steps.reduce(kernelStep, V());
/** Darts 1, 2, 3 in one vertex; 4 alone. */
const star = () => build(...[1, 2, 3, 4].map((x) => ['I', x, 0, 0]), ['L', 1, 1, 2], ['L', 1, 2, 3]);
/** Three edges between two vertices, so that each face has two darts. */
const theta = () =>
  build(
    ...[1, 2, 3, 4, 5, 6].map((x) => ['I', x, 0, 0]),
    ...[1, 2, 3].map((x) => ['L', 0, x, x + 3]),
    ['L', 1, 1, 2],
    ['L', 1, 2, 3],
    ['L', 1, 6, 5],
    ['L', 1, 5, 4],
  );
const bulk = ({ coords, triangles }, hints = plainHints(triangles)) => ({
  map: fmapOf(fromTriangles(Float64Array.from(coords), triangles, [], hints)),
  outer: triangles.length + 1,
});

/** The same map, built by I and L. */
function relinked(map) {
  const darts = [...kernel.fs_darts(map).fs_enum()];
  const m = darts.reduce((built, x) => I(built, x, kernel.fpoint(map, x)), V());
  for (const k of [0, 1])
    for (const x of darts) if (kernel.prec_L(m, k, x, kernel.cA(map, k, x))) L(m, k, x, kernel.cA(map, k, x));
  return m;
}

test.each([
  ['index', () => dart(LIMIT)],
  ['index', () => dart(-1)],
  ['index', () => I(V(), 1.5, point(0, 0))],
  ['finite', () => I(V(), 1, [0, Number.NaN])],
  ['prec_I', () => I(star(), 4, point(0, 0))],
  ['prec_L', () => L(star(), 1, 3, 1)],
  ['prec_L', () => L(star(), 2, 3, 4)],
  ['prec_Split', () => Split(star(), 1, 1, 4)],
  ['prec_Split', () => Split(star(), 2, 1, 2)],
  ['prec_Merge', () => Merge(star(), 1, 1, 3)],
  ['prec_Merge', () => Merge(star(), 2, 1, 4)],
  ['prec_Flip', () => Flip(star(), 1)],
  ['building', () => I(Split(star(), 1, 1, 2), 5, point(0, 0))],
  ['building', () => L(Merge(star(), 1, 1, 4), 0, 1, 2)],
  ['building', () => I(Flip(relinked(bulk(KITE).map), 3), 99, point(0, 0))],
  [
    'building',
    () => I(kernel.replay(kernel.tri_map(relinked(bulk(KITE).map), 7), [3]).p_tri, 99, point(0, 0)),
  ],
  ...['3', 3.5, -3, 2 ** 32 + 3].map((x) => [
    'illegal',
    () => kernel.replay(kernel.tri_map(bulk(KITE).map, 7), [x]),
  ]),
  ['index', () => kernel.fpoint(star(), 5)],
  ['index', () => kernel.tri_map(star(), 5)],
  ['isMap', () => kernel.tri_map(star(), 1)],
  [
    'isMap',
    () => kernel.tri_map(build(...[1, 2, 3].map((x) => ['I', x, 0, 0]), ['L', 0, 1, 2], ['L', 0, 2, 3]), 1),
  ],
  ['isPoly', () => kernel.tri_map(build(['I', 1, 0, 0], ['I', 2, 1, 0], ['L', 0, 1, 2]), 1)],
  [
    'isTriangulation',
    () => kernel.tri_map(build(['I', 1, 0, 0], ['I', 2, 0, 0], ['L', 0, 1, 2], ['L', 1, 1, 2]), 1),
  ],
  ['prec_Flip', () => Flip(bulk(KITE).map, '3')],
  ['prec_Merge', () => Flip(theta(), 1)],
  ['isWellembede', () => ask({ coords: [0, 0, 1, 0, 1, 0], triangles: [0, 1, 2] })],
  [
    'shape',
    () =>
      kernel.certify(
        { ...SQUARE, domain: 'hull', filler: [], triangles: { length: 3 * (LIMIT / 2) } },
        plainHints([]),
      ),
  ],
])('%s refuses, case %#', (precondition, action) => {
  expect(outcome(action)).toBe(precondition);
  expect(attempt(action).message).toMatch(
    new RegExp(`^${precondition} fails( at (dart|point|entry) [-\\d.]+)?: \\w+ .+`),
  );
});

test('a list has fewer rows than the limit, and triangles have fewer corners', () => {
  const most = (width) => (width === 3 ? Math.floor(LIMIT / 3) : LIMIT - 1);
  for (const width of [1, 2, 3]) {
    expect(rows({ length: width * most(width) }, width)).toBe(most(width));
    expect(outcome(() => rows({ length: width * (most(width) + 1) }, width))).toBe('shape');
  }
});

test('a mesh that has too many darts with its outer face is refused before it is read', () => {
  const mesh = Object.defineProperty({ length: LIMIT - 4 }, 0, { get: () => expect.unreachable() });
  expect(outcome(() => fromTriangles(new Float64Array(0), mesh, [], { boundary: [0, 1, 2] }))).toBe('shape');
});

test('only a dart is taken back to its old number', () => {
  const told = (...place) =>
    placeOf(attempt(() => inOldNumbers(Int32Array.of(0, 2, 1), () => new kernel.Refusal('index', ...place))));
  expect([told(1), told(1, 'entry'), told()]).toEqual(['index at dart 2', 'index at entry 1', 'index']);
});

test('a dart that is absent has no flip', () => {
  expect(kernel.prec_Flip(star(), 99)).toBe(false);
});

test('a map is not taken to have one point a vertex until that is checked', () => {
  const { coords, triangles } = SQUARE;
  const { map } = bulk({ coords, triangles: [0, 1, 2, 1, 2, 3] }, plainHints(triangles));
  expect([kernel.fpoint(map, 1), kernel.fpoint(map, 4), kernel.prec_Split(map, 1, 1, 4)]).toEqual([
    [0, 0],
    [8, 0],
    true,
  ]);
});

test('absent darts are not illegal', () => {
  const steps = [1, 2, 3].flatMap((x) => [
    [
      'I',
      x,
      ...[
        [0, 0],
        [0, 1],
        [1, 0],
      ][x - 1],
    ],
    [
      'I',
      x + 10,
      ...[
        [0, 1],
        [1, 0],
        [0, 0],
      ][x - 1],
    ],
    ['L', 0, x, x + 10],
  ]);
  const m = build(...steps, ['L', 1, 1, 13], ['L', 1, 2, 11], ['L', 1, 3, 12]);
  expect(kernel.no_dart_illegal(kernel.tri_map(m, 1))).toBe(true);
});

test('no twin is read past the last half-edge', () => {
  const hints = plainHints(SQUARE.triangles);
  const twins = Object.defineProperty(hints.twins, 6, { get: () => expect.unreachable() });
  expect(outcome(() => ask(SQUARE, {}, { twins }))).toBe('accepted');
});

test('no equal point is read past the last point', () => {
  const same = Object.defineProperty([0, 1, 2, 3], 4, { get: () => expect.unreachable() });
  expect(outcome(() => ask(SQUARE, {}, { same }))).toBe('accepted');
});

test('an exception that is no refusal is not taken for one', () => {
  expect(() => kernel.certify(null, null)).toThrow(TypeError);
});

test('tri_map takes its map over, so an old reference cannot spoil it', () => {
  const { map, outer } = bulk(KITE);
  const t = kernel.tri_map(map, outer);
  expect([...kernel.fs_darts(map).fs_enum()]).toEqual([]);
  expect(outcome(() => Split(map, 1, 1, 4))).toBe('prec_Split');
  expect(kernel.no_dart_illegal(kernel.replay(t, [3]))).toBe(true);
});

/** How many entries of the map's arrays an action reads. */
function reads(m, action) {
  let count = 0;
  const counted = (array) => new Proxy(array, { get: (target, key) => ++count && Reflect.get(target, key) });
  for (const name of ['edge', 'edge_1', 'face', 'face_1', 'site']) m[name] = counted(m[name]);
  action();
  return count;
}

test('a flip reads no more of the map when both its ends have a high degree', () => {
  const cost = (size, viaLinks) => {
    // Two hubs, 0 and 1, joined by an illegal edge, with a ring of points around each.
    const ring = Array.from({ length: size }, (_, k) => [
      -4 - Math.sin((Math.PI * (k + 1)) / (size + 1)) * 9,
      Math.cos((Math.PI * (k + 1)) / (size + 1)),
    ]);
    const coords = [[-4, 0], [4, 0], [0, 1], ...ring, [0, -1], ...ring.map(([x, y]) => [-x, -y])].flat();
    const fan = (hub, first) =>
      Array.from({ length: size + 1 }, (_, k) => [
        hub,
        2 + ((first + k) % (2 * size + 2)),
        2 + ((first + k + 1) % (2 * size + 2)),
      ]);
    const { map, outer } = bulk({
      coords,
      triangles: [[0, 1, 2], [1, 0, 3 + size], ...fan(0, 0), ...fan(1, size + 1)].flat(),
    });
    const m = viaLinks ? relinked(map) : kernel.tri_map(map, outer).p_tri;
    // The second flip is between the hubs' neighbours, and the third between the hubs again.
    return reads(m, () => Flip(Flip(Flip(m, 1), 1), 1));
  };
  for (const viaLinks of [false, true]) expect(cost(60, viaLinks)).toBe(cost(6, viaLinks));
});

test('whether two darts share an orbit costs only the shorter way or the smaller orbit', () => {
  const cost = (size) => {
    const darts = Array.from({ length: size }, (_, k) => k + 2);
    const m = build(
      ...[1, ...darts].map((x) => ['I', x, 0, 0]),
      ...darts.slice(1).map((x) => ['L', 1, x - 1, x]),
    );
    return reads(m, () =>
      [
        [2, 3],
        [3, 2],
        [1, 2],
        [2, 1],
      ].map(([x, y]) => kernel.prec_Merge(m, 1, x, y)),
    );
  };
  expect(cost(50)).toBe(cost(5));
});

test('a fault is found anywhere in a large map', () => {
  const count = 12_000;
  const { coords } = parabolaFan(count);
  const triangles = Array.from({ length: count - 2 }, (_, i) => [0, i + 1, i + 2]).flat();
  const last = triangles.length - 1;
  const twins = triangles.map((_, h) => [h - 1, -1, h === last ? -1 : h + 1][h % 3]);
  const boundary = [...triangles.keys()].filter((h) => twins[h] === -1).reverse();
  const ruling = (change) => {
    const built = bulk({ coords, triangles }, { twins, boundary });
    change(built.map);
    return attempt(() => kernel.tri_map(built.map, built.outer)).precondition;
  };
  expect(ruling(() => {})).toBeUndefined();
  for (const x of [32_767, 32_770, 35_002])
    expect(ruling(({ site }) => site.fill(site[x + 1], x, x + 1))).toMatch(/^isWellembed[fv]$/);
});

test('no number outside the arrays is a dart', () => {
  expect([-1, 0, 1, 1.5, 4, 99].filter((x) => kernel.exd(star(), x))).toEqual([1, 4]);
});

test('a Flip that leaves two points in one vertex does not make it seem two vertices', () => {
  // The edge of dart 1 has three darts, and the apex of its face is the next of them.
  const m = build(
    ...[1, 0, 0, 0, 1, 1].map((x, k) => ['I', k + 1, x, 0]),
    ['L', 1, 5, 6],
    ['L', 1, 6, 1],
    ['L', 0, 5, 1],
    ['L', 0, 2, 5],
    ['L', 0, 4, 3],
    ['L', 1, 3, 2],
    ['L', 1, 2, 4],
  );
  Flip(m, 1);
  expect(kernel.cA(m, 1, 1)).toBe(6);
  expect(kernel.fpoint(m, 1)).not.toEqual(kernel.fpoint(m, 6));
  expect(kernel.prec_Merge(m, 1, 1, 6)).toBe(false);
});
