// The refusal that is a verdict: only the kernel makes one, and only of a triangulation with an illegal edge.
import { expect, test } from 'vitest';
import { diagnose } from '../../certificates/diagnose/diagnose.js';
import { admit } from '../../certificates/jobs/steps/against.js';
import { submitInTurn } from '../../certificates/jobs/submit.js';
import { Certified, certify, isRefutation, Refusal } from '../../kernel/index.js';
import { isIllegal } from '../../kernel/judgement.js';
import { evidenceFor, fromTriangles } from '../../kernel/present.js';
import { judgeOrRefute } from '../../kernel/refutation.js';
import { ask, claimOf, placeOf, plainHints } from '../support/hints.js';
import { KITE, NOTCH, parabolaFan, SQUARE } from '../support/meshes.js';

const FIXED_KITE = { ...KITE, constraints: [0, 2] };

function judged({ coords, triangles, constraints }, chains = []) {
  const hints = plainHints(triangles, [], chains);
  const question = { hull: true, corners: triangles, constraints, hasRegion: false, region: [] };
  const darts = fromTriangles(Float64Array.from(coords), triangles, [], hints);
  return [darts, question, evidenceFor(darts, question, hints)];
}

function illegalDarts(mesh, chains) {
  const [darts, question, evidence] = judged(mesh, chains);
  const edge = new Proxy([...darts.edge], {
    get: (list, x) => list[x] ?? expect.unreachable(`edge[${x}] was read`),
  });
  return [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11].filter((x) =>
    isIllegal({ ...darts, edge }, question, evidence, x),
  );
}

test('a dart is illegal only inside the mesh, strictly, and off the constraints', () => {
  expect(illegalDarts(KITE)).toEqual([3, 4]);
  expect(illegalDarts(SQUARE)).toEqual([]);
  expect(illegalDarts({ ...KITE, triangles: [0, 1, 3, 1, 2, 3] })).toEqual([]);
  expect(illegalDarts(FIXED_KITE, [2])).toEqual([]);
  expect(illegalDarts(FIXED_KITE, [3])).toEqual([]);
  expect(illegalDarts({ ...KITE, constraints: [0, 1] }, [0])).toEqual([3, 4]);
  expect(illegalDarts({ ...KITE, constraints: [0, 1, 0, 2] }, [0, 2])).toEqual([]);
  // The first dart and the last.
  expect(illegalDarts({ ...KITE, triangles: [2, 0, 1, 2, 3, 0] })).toEqual([1, 6]);
});

test('a triangulation with an illegal edge is refuted, at that edge', () => {
  const refusal = ask(KITE);
  expect([isRefutation(refusal), placeOf(refusal)]).toEqual([true, 'no_dart_illegal at dart 4']);
});

test('a mesh that is no triangulation as claimed is not, though it has an illegal edge', () => {
  const refusals = [
    ask(NOTCH),
    ask(KITE, { constraints: [1, 3] }, { chains: [2] }),
    // This refusal is at entry 3, and dart 3 is illegal.
    ask(KITE, { region: [0, 1, 1, 2, 2, 0] }, { partners: [0, 0, 0] }),
  ];
  expect(refusals.map((refusal) => [refusal instanceof Refusal, isRefutation(refusal)])).toEqual(
    refusals.map(() => [true, false]),
  );
});

test('what flips leave is no verdict on the mesh', () => {
  const fan = parabolaFan(8);
  const after = fan.triangles.map((_, h) => ask(fan, { flips: [h + 1] }));
  expect(after.map(({ precondition }) => precondition)).toContain('no_dart_illegal');
  expect(after.filter(isRefutation)).toEqual([]);
});

test('evidence that hides a constraint gets a refusal, and no refutation', () => {
  const [darts, question, evidence] = judged(FIXED_KITE, [2]);
  const rule = (told) => judgeOrRefute(Symbol(), darts, question, told);
  expect(rule(evidence)).toBe(0);
  expect(() => rule({ ...evidence, linkOf: [] })).toThrow(
    expect.toSatisfy((refusal) => refusal.precondition === 'no_dart_illegal' && !isRefutation(refusal)),
  );
});

test.each([
  ['a forged refusal', () => new Refusal('no_dart_illegal', 4)],
  ['the refutation of another mesh', () => ask(KITE)],
])('hints that throw %s refute nothing', (_, thrown) => {
  const result = certify(claimOf(SQUARE), {
    get twins() {
      throw thrown();
    },
  });
  expect([Certified.is(result), result.precondition, isRefutation(result)]).toEqual([
    false,
    'no_dart_illegal',
    false,
  ]);
});

test('a claim that is used again does not inherit its old refutation', () => {
  const claim = claimOf(KITE);
  const old = certify(claim, plainHints(KITE.triangles, [], []));
  expect(isRefutation(old)).toBe(true);
  const hints = {
    get twins() {
      throw old;
    },
  };
  expect(isRefutation(certify(Object.assign(claim, claimOf(SQUARE)), hints))).toBe(false);
});

test("the diagnosis calls a mesh valid only on the kernel's word", () => {
  const { mesh, settings } = admit(KITE);
  const { submission, result } = submitInTurn(mesh, settings);
  expect(diagnose(submission, result, settings).report.verdict).toBe('not-delaunay');
  expect(() => diagnose(submission, new Refusal('no_dart_illegal', 4), settings)).toThrow('found no fault');
});

test('a certified mesh is unique only under hull, with no constraint and no tie', () => {
  const flipped = { ...KITE, triangles: [0, 1, 3, 1, 2, 3] };
  const results = [
    ask(flipped),
    ask(KITE, { flips: [3] }),
    ask(SQUARE),
    ask(flipped, { domain: 'outline' }),
    ask(FIXED_KITE, {}, { chains: [2] }),
  ];
  expect(results.map(({ unique }) => unique)).toEqual([true, true, false, false, false]);
});
