// The link from functional to imperative: the kernel's arrays behave as the spec's terms do.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyCoords } from '../../kernel/claim.js';
import * as kernel from '../../kernel/index.js';
import { fmapOf } from '../../kernel/numbering.js';
import { fromTriangles } from '../../kernel/present.js';
import * as spec from '../../spec/index.js';
import { tally } from '../support/generators.js';
import { ask, outcome, plainHints } from '../support/hints.js';
import { dims, hypermaps, inKernel, kernelStep, observed, pick, triMaps } from '../support/terms.js';

/** The term after a step, or undefined if the spec refuses it. */
function specStep(m, [name, ...args]) {
  if (!spec[`prec_${name}`](m, ...args)) return undefined;
  const after = name === 'I' ? spec.I(m, args[0], args.slice(1)) : spec[name](m, ...args);
  // Outside a triangulation, prec_Flip alone does not make Flip's two Merges legal.
  return spec.inv_hmap(after) ? after : undefined;
}

function runBoth(start, program, limit, count) {
  let term = start;
  const m = inKernel(start);
  for (const step of program) {
    const after = specStep(term, step);
    const accepted = outcome(() => kernelStep(m, step)) === 'accepted';
    expect(accepted, String(step)).toBe(after !== undefined);
    count(`${step[0]} ${accepted ? 'accepted' : 'refused'}`);
    term = after ?? term;
    expect(observed(kernel, m, limit)).toEqual(observed(spec, term, limit));
  }
}

const operations = (dart) =>
  fc.array(
    fc.oneof(
      fc.tuple(fc.constantFrom('Split', 'Merge'), dims, dart, dart),
      fc.tuple(fc.constant('Flip'), dart),
    ),
    { maxLength: 20, size: 'max' },
  );

test('on any program, kernel and spec accept the same steps and agree on every observer', () => {
  const dart = fc.nat(9);
  const building = fc.array(
    fc.oneof(fc.tuple(fc.constant('I'), dart, fc.nat(1), fc.nat(1)), {
      weight: 3,
      arbitrary: fc.tuple(fc.constant('L'), dims, dart, dart),
    }),
    { minLength: 40, maxLength: 100, size: 'max' },
  );
  const { counts, count } = tally();
  fc.assert(
    fc.property(building, operations(dart), (built, operated) =>
      runBoth(spec.V, [...built, ...operated], 11, count),
    ),
    { numRuns: 250 },
  );
  expect(Object.keys(counts)).toHaveLength(10);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(5);
});

test('they agree on Flip at every dart of any hypermap', () => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(hypermaps, (m) => {
      for (const x of spec.darts(m)) {
        expect(kernel.prec_Flip(inKernel(m), x)).toBe(spec.prec_Flip(m, x));
        runBoth(m, [['Flip', x]], 21, (kind) => count(`${kind} ${spec.prec_Flip(m, x)}`));
      }
    }),
    { numRuns: 500 },
  );
  expect(Object.keys(counts).sort()).toEqual([
    'Flip accepted true',
    'Flip refused false',
    'Flip refused true',
  ]);
});

test('they agree on programs that start from a triangulation', () => {
  const { counts, count } = tally();
  fc.assert(
    fc.property(triMaps(3), operations(fc.nat(25)), (m, program) => runBoth(m, program, 25, count)),
    { numRuns: 60 },
  );
  expect(counts['Flip accepted']).toBeGreaterThan(30);
});

test('they agree on the invariants and on illegal, in damaged triangulations too', () => {
  const damage = fc.oneof(
    fc.constant((m) => m),
    fc.tuple(dims, fc.nat()).map(
      ([k, n]) =>
        (m) =>
          spec.B(m, k, pick(spec.darts(m), n)),
    ),
    fc.nat().map((n) => (m) => spec.Chp(m, pick(spec.darts(m), n), [3, 3])),
    fc.nat().map((n) => (m) => specStep(m, ['Flip', pick(spec.darts(m), n + 3)]) ?? m),
  );
  const { counts, count } = tally();
  fc.assert(
    fc.property(triMaps(4), damage, (whole, spoil) => {
      const term = spoil(whole);
      const sound = spec.violation(term) === undefined;
      const result = outcome(() => kernel.tri_map(inKernel(term), 1));
      count(result);
      // Only the kernel allows an outer face that is no triangle.
      if (spec.degreef(term, 1) !== 3) return;
      expect(result === 'accepted').toBe(sound);
      expect(kernel.inv_Triangulation(inKernel(term), 1)).toBe(spec.inv_Triangulation(term));
      if (spec.inv_Triangulation(term))
        expect(kernel.isWellembed(inKernel(term), 1)).toBe(spec.isWellembed(term));
      if (!sound) return;
      const t = kernel.tri_map(inKernel(term), 1);
      for (const x of [0, ...spec.darts(term), 99]) expect(kernel.illegal(t, x)).toBe(spec.illegal(term, x));
      expect(kernel.no_dart_illegal(t)).toBe(spec.no_dart_illegal(term));
    }),
  );
  expect(Object.keys(counts)).toEqual(
    expect.arrayContaining(['accepted', 'isMap', 'isTriangulation', 'isWellembedv', 'isWellembedf']),
  );
});

function meshOfTerm(m) {
  const at = spec.points(m);
  const inner = spec.orbits(m, spec.cF).filter((face) => !face.includes(1));
  return {
    at,
    triangles: inner.map((face) => face.map((x) => at.findIndex((p) => spec.eq_point(p, spec.fpoint(m, x))))),
  };
}

test('they agree on whole certificates, honest or not, after renumbering the darts', () => {
  const shape = (triangles) => triangles.map((t) => t.toSorted().join()).sort();
  const { counts, count } = tally();
  fc.assert(
    fc.property(
      triMaps(),
      fc.nat(),
      fc.nat(1),
      fc.array(fc.nat(30), { maxLength: 1 }),
      (generated, place, cut, added) => {
        const { at, triangles } = meshOfTerm(generated);
        const start = spec.fromTriangles(at, triangles);
        const honest = Array.from(spec.run(start), ({ flipped }) => flipped - 3);
        for (const flips of [honest, honest.toSpliced(place % (honest.length + 1), cut, ...added)]) {
          const end = flips.reduce(
            (m, x) => (m && spec.illegal(m, x + 3) ? spec.Flip(m, x + 3) : undefined),
            start,
          );
          const result = ask({ coords: at.flat(), triangles: triangles.flat() }, { flips });
          const expected =
            end === undefined ? 'illegal' : spec.no_dart_illegal(end) ? 'accepted' : 'no_dart_illegal';
          expect(outcome(() => result)).toBe(expected);
          count(expected);
          if (expected !== 'accepted') continue;
          const corners = [...result.triangles()];
          expect(shape(triangles.map((_, t) => corners.slice(3 * t, 3 * t + 3)))).toEqual(
            shape(meshOfTerm(end).triangles),
          );
        }
      },
    ),
    { numRuns: 60 },
  );
  expect(Object.keys(counts)).toHaveLength(3);
});

test('the bulk constructor gives the map that I and L give, and it goes on behaving so', () => {
  fc.assert(
    fc.property(triMaps(4), operations(fc.nat(30)), (generated, program) => {
      const { at, triangles } = meshOfTerm(generated);
      const map = fmapOf(
        fromTriangles(copyCoords(at.flat()), triangles.flat(), [], plainHints(triangles.flat())),
      );
      // The term has its outer darts first, and the bulk map last.
      const last = 3 * triangles.length;
      const renumber = (x) => (x > 3 ? x - 3 : x + last);
      const steps = spec.toNotation(spec.fromTriangles(at, triangles));
      const built = steps
        .map(([name, a, b, c]) =>
          name === 'I' ? [name, renumber(a), b, c] : [name, a, renumber(b), renumber(c)],
        )
        .reduce(kernelStep, kernel.V());
      expect(observed(kernel, map, 32)).toEqual(observed(kernel, built, 32));
      for (const step of program)
        expect(outcome(() => kernelStep(map, step))).toBe(outcome(() => kernelStep(built, step)));
      expect(observed(kernel, map, 32)).toEqual(observed(kernel, built, 32));
    }),
    { numRuns: 60 },
  );
});
