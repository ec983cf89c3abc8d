// Whatever the engine says, the kernel ends with a refusal or with a result that the oracle accepts.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typedMesh } from '../../certificates/base/mesh.js';
import { submissionOf, withRegion } from '../../certificates/engine/survey/submission.js';
import { survey } from '../../certificates/engine/survey/survey.js';
import { repair } from '../../certificates/index.js';
import { Certified, certify, isRefutation, Refusal } from '../../kernel/index.js';
import { damagedMeshes } from '../support/damage.js';
import { relisted, seeded, tally } from '../support/generators.js';
import { encroachedEdges, judge, judgeRegion } from '../support/oracle.js';
import { damagedFillings, joinedWith } from '../support/regions.js';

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
          if (isRefutation(result)) {
            count('refuted');
            expect(before.verdict).toBe('not-delaunay');
          }
          if (result instanceof Refusal) continue;
          expect(before.verdict).toBe(result.flips === 0 ? 'delaunay' : 'not-delaunay');
          expect(result.conforms()).toBe(encroachedEdges({ ...mesh, triangles: result.triangles() }) === 0);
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
    'refuted',
  ];
  expect(Object.keys(counts)).toEqual(expect.arrayContaining(reached));
});

test('no pairing of ends makes the kernel accept a mesh for a region that it does not fill', () => {
  const { counts, count } = tally();
  const picks = fc.array(fc.tuple(fc.nat(99), fc.nat(99), fc.boolean()), { maxLength: 4 });
  fc.assert(
    fc.property(
      damagedFillings(1),
      fc.array(picks, { minLength: 10, maxLength: 10 }),
      ({ mesh, drawing }, stories) => {
        const {
          joint,
          regions: [region],
        } = joinedWith(mesh, drawing);
        if (judge(joint, 'outline').verdict !== 'delaunay') return;
        const { gap, outside } = judgeRegion(joint, [region]);
        const { hints, filler } = withRegion(
          submissionOf(survey(typedMesh(joint)), 'outline', () => {}),
          Uint32Array.from(region),
        );
        for (const lies of [[], ...stories]) {
          const partners = [...hints.partners];
          // The ends that were left over are paired with each other, and then some pairs are crossed or broken.
          const lonely = lies.length === 0 ? [] : [...partners.keys()].filter((e) => partners[e] === e);
          for (const [k, e] of lonely.entries()) partners[e] = lonely[k ^ 1];
          for (const [i, j, careful] of lies) {
            const [e, f] = [i % partners.length, j % partners.length];
            Object.assign(
              partners,
              careful
                ? { [partners[e]]: partners[f], [partners[f]]: partners[e], [e]: f, [f]: e }
                : { [e]: f },
            );
          }
          const accepted = Certified.is(
            certify({ ...joint, domain: 'outline', filler, flips: [], region }, { ...hints, partners }),
          );
          if (accepted || lies.length === 0) expect(accepted).toBe(!gap && outside.length === 0);
          count(`${accepted} ${gap || outside.length > 0}`);
        }
      },
    ),
    { numRuns: 150 },
  );
  expect(Object.keys(counts).sort()).toEqual(['false false', 'false true', 'true false']);
});
