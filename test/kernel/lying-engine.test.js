// Whatever the engine says, the kernel ends with a refusal or with a result that the oracle accepts.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typedMesh } from '../../certificates/base/mesh.js';
import { submissionOf } from '../../certificates/engine/survey/submission.js';
import { survey } from '../../certificates/engine/survey/survey.js';
import { repair } from '../../certificates/index.js';
import { Certified, certify, Refusal } from '../../kernel/index.js';
import { damagedMeshes } from '../support/damage.js';
import { relisted, seeded, tally } from '../support/generators.js';
import { judge } from '../support/oracle.js';

const LISTS = ['twins', 'boundary', 'same', 'reversed', 'chains', 'filler', 'flips'];
const junk = fc.oneof(
  { weight: 4, arbitrary: fc.nat(30) },
  fc.constantFrom(
    -1,
    -2,
    0.5,
    3.5,
    -0,
    Number.NaN,
    Number.POSITIVE_INFINITY,
    2 ** 31,
    2 ** 32 + 1,
    1e9,
    undefined,
    null,
    '1',
  ),
);

const LIES = {
  replace: (list, i, _, value) => list.splice(i % (list.length || 1), 1, value),
  insert: (list, i, _, value) => list.splice(i % (list.length + 1), 0, value),
  remove: (list, i, j) => list.splice(i % (list.length || 1), 1 + (j % 3)),
  repeat: (list, i, j) =>
    list.push(...list.slice(i % (list.length || 1), (i % (list.length || 1)) + 1 + (j % 3))),
  swap: (list, i, j) =>
    list.splice(
      i % (list.length || 1),
      1,
      ...list.splice(j % (list.length || 1), 1, list[i % (list.length || 1)]),
    ),
  rotate: (list) => list.push(...list.splice(0, 1)),
  clear: (list) => list.splice(0),
};

/** Lies that keep the adjacency an involution, and so get past the first check. */
const CAREFUL_LIES = {
  'cross two edges': ({ twins }, i, j) => {
    const [g, h] = [i % twins.length, j % twins.length];
    const [gTwin, hTwin] = [twins[g], twins[h]];
    if (gTwin >= 0 && hTwin >= 0) Object.assign(twins, { [g]: hTwin, [hTwin]: g, [h]: gTwin, [gTwin]: h });
  },
  'hide an edge in a slit': ({ twins, boundary }, i, j) => {
    const h = i % twins.length;
    if (twins[h] >= 0) boundary.splice(j % (boundary.length + 1), 0, h, twins[h]);
  },
  'call another edge a constraint': ({ twins, chains }, i) => chains.unshift(i % twins.length),
};

const lie = fc.oneof(
  fc.tuple(fc.constantFrom(...Object.keys(LIES)), fc.constantFrom(...LISTS), fc.nat(99), fc.nat(99), junk),
  fc.tuple(fc.constantFrom(...Object.keys(CAREFUL_LIES)), fc.constant(''), fc.nat(99), fc.nat(99)),
);

function honestWork(mesh, domain) {
  const {
    hints,
    filler,
    survey: { same },
  } = submissionOf(survey(typedMesh(mesh)), domain, () => {});
  const flips =
    judge(mesh, domain).verdict === 'not-delaunay' ? repair(mesh, { domain }).certificate.flips : [];
  return Object.fromEntries(
    Object.entries({ ...hints, same, filler, flips }).map(([name, list]) => [name, [...list]]),
  );
}

test.each(['hull', 'outline'])('under %s, the oracle agrees with whatever the kernel accepts', (domain) => {
  const { counts, count } = tally();
  const meshes = fc.oneof(damagedMeshes(undefined, 2, 8), damagedMeshes(['constrain an edge'], 2, 8));
  fc.assert(
    fc.property(
      meshes,
      fc.integer(),
      fc.array(fc.array(lie, { maxLength: 3 }), { minLength: 30, maxLength: 30 }),
      (listed, seed, stories) => {
        const mesh = relisted(listed, seeded(seed));
        const honest = honestWork(mesh, domain);
        const before = judge(mesh, domain);
        for (const lies of stories) {
          const work = structuredClone(honest);
          for (const [name, list, ...picks] of lies)
            (LIES[name] ?? CAREFUL_LIES[name])(work[list] ?? work, ...picks);
          const result = certify({ ...mesh, domain, filler: work.filler, flips: work.flips }, work);
          count(
            result instanceof Refusal ? result.precondition : `accepted after ${Math.min(lies.length, 1)}`,
          );
          if (lies.length === 0) expect(Certified.is(result)).toBe(before.verdict !== 'invalid');
          if (result instanceof Refusal) continue;
          expect(before.verdict).toBe(result.flips === 0 ? 'delaunay' : 'not-delaunay');
          const after = judge({ ...mesh, triangles: result.triangles() }, domain);
          expect(after).toMatchObject({ verdict: 'delaunay', ties: result.ties, area: before.area });
        }
      },
    ),
    { numRuns: 120 },
  );
  const reached = [
    'accepted after 1',
    'index',
    'shape',
    'same',
    'corner',
    'isMap',
    'isWellembedv',
    'convex',
    'constraint',
    'illegal',
    'no_dart_illegal',
  ];
  expect(Object.keys(counts)).toEqual(expect.arrayContaining(reached));
});
