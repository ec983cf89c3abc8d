// Builds the proofs, and holds Coq's checker and the kernel to the same answers. Needs coqc and make.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { coqMesh } from '../../certificates/codec/coq.js';
import { prepare, withRegion } from '../../certificates/engine/survey/submission.js';
import { survey } from '../../certificates/engine/survey/survey.js';
import { check, decodeCertificate, repair, verify } from '../../certificates/index.js';
import { Certified, certify } from '../../kernel/index.js';
import { ROOT, workspace } from '../support/command.js';
import { damagedMeshes } from '../support/damage.js';
import { tally } from '../support/generators.js';
import { ISLAND_ON_TOP, KITE, meshOf, NOTCH, SQUARE, STAR, T_JUNCTION } from '../support/meshes.js';

const SOURCES = join(ROOT, 'spec/coq');
const built = mkdtempSync(join(tmpdir(), 'flipcert-coq-'));
const make = (folder) => spawnSync('make', ['-C', folder], { encoding: 'utf8' });
let report;

beforeAll(() => {
  cpSync(SOURCES, built, { recursive: true });
  report = make(built);
}, 300_000);
afterAll(() => rmSync(built, { recursive: true }));

function coqc(source) {
  writeFileSync(join(built, 'Trial.v'), source);
  const { status, stdout, stderr } = spawnSync('coqc', ['-Q', '.', 'Flipcert', 'Trial.v'], {
    cwd: built,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

/** Whether Coq's checker accepts each certificate, from one run of Coq. */
function coqAccepts(certificates) {
  const parts = certificates.map((certificate) =>
    /^(.*?Z_scope\.\n)(.*)Lemma accepted : (.*?) = true\./s.exec(coqMesh(decodeCertificate(certificate))),
  );
  const modules = parts.map(
    ([, , body, question], k) => `Module M${k}.\n${body}Eval vm_compute in ${question}.\nEnd M${k}.\n`,
  );
  return coqc(parts[0][1] + modules.join(''))
    .match(/= (true|false)/g)
    .map((answer) => answer === '= true');
}

const claim = (mesh, rest = {}) => ({
  format: 'flipcert',
  version: 1,
  domain: 'hull',
  filler: [],
  flips: [],
  ...mesh,
  ...rest,
});

test('the proofs build, and assume nothing', () => {
  expect(report.status, report.stderr).toBe(0);
  expect(report.stdout.match(/^Closed under the global context/gm)).toHaveLength(16);
  for (const name of readdirSync(SOURCES).filter((file) => file.endsWith('.v'))) {
    expect(readFileSync(join(SOURCES, name), 'utf8'), name).not.toMatch(
      /\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset \w+ Checking)\b/,
    );
  }
});

test('the build fails if a theorem rests on an axiom', () => {
  const { folder, write } = workspace();
  cpSync(built, folder, { recursive: true, preserveTimestamps: true });
  write('Report.v', 'Axiom wish : False.\nPrint Assumptions wish.\n');
  expect(make(folder).status).not.toBe(0);
});

test('Coq and the kernel agree on honest and forged certificates', () => {
  const filled = { domain: 'outline', filler: [0, 1, 2] };
  const slit = meshOf(
    [
      [0, 0],
      [8, 0],
      [8, 8],
      [0, 8],
      [4, 0],
      [4, 4],
      [4, 2],
    ],
    [
      [0, 4, 5],
      [0, 5, 3],
      [5, 2, 3],
      [4, 1, 6],
      [6, 1, 5],
      [1, 2, 5],
    ],
  );
  const honest = [
    claim(SQUARE),
    claim(KITE, { flips: [3] }),
    claim(KITE, { flips: [4] }),
    claim(KITE, { constraints: [2, 0] }),
    claim(NOTCH, filled),
  ];
  const forged = [
    ...[KITE, NOTCH, STAR, ISLAND_ON_TOP, T_JUNCTION, slit].map((mesh) => claim(mesh)),
    ...[[3, 3], [3, 4, 3], [0], [1], [7], [99]].map((flips) => claim(KITE, { flips })),
    claim(SQUARE, { flips: [3] }),
    claim(SQUARE, { constraints: [1, 3] }),
    claim(SQUARE, { triangles: [0, 2, 1, 0, 3, 2] }),
    claim(SQUARE, { triangles: [...SQUARE.triangles, ...SQUARE.triangles] }),
    claim(SQUARE, { coords: [...SQUARE.coords, 2, 1] }),
    claim(SQUARE, { domain: 'outline', triangles: [], filler: SQUARE.triangles }),
    claim(KITE, { constraints: [0, 2], flips: [3] }),
    claim(KITE, { constraints: [1, 3], flips: [3] }),
    claim(NOTCH, { filler: [0, 1, 2] }),
    claim(NOTCH, { ...filled, constraints: [0, 1] }),
  ];
  const expected = [...honest.map(() => true), ...forged.map(() => false)];
  expect([...honest, ...forged].map((certificate) => verify(certificate).ok)).toEqual(expected);
  expect(coqAccepts([...honest, ...forged])).toEqual(expected);
});

test('they agree on random certificates, whole and tampered with', () => {
  const moderate = ({ coords }) =>
    coords.every((value) => value === 0 || (Math.abs(value) > 1e-30 && Math.abs(value) < 1e30));
  const cases = fc.sample(
    fc.tuple(
      damagedMeshes(undefined, 2, 10).filter(moderate),
      fc.constantFrom('hull', 'outline'),
      fc.nat(40),
      fc.nat(2),
    ),
    250,
  );
  const certificates = cases.flatMap(([mesh, domain, dart, cut]) => {
    if (check(mesh, { domain }).verdict === 'invalid') return [claim(mesh, { domain })];
    const { certificate } = repair(mesh, { domain });
    const flips = [...certificate.flips];
    return [
      certificate,
      {
        ...certificate,
        flips: flips.toSpliced(dart % (flips.length + 1), cut, ...(cut === 1 ? [] : [dart])),
      },
    ];
  });
  const { counts, count } = tally();
  const outcomes = certificates.map((certificate) => verify(certificate));
  for (const outcome of outcomes) count(outcome.precondition ?? 'accepted');
  expect(coqAccepts(certificates)).toEqual(outcomes.map(({ ok }) => ok));
  expect(Object.keys(counts)).toEqual(
    expect.arrayContaining(['accepted', 'illegal', 'no_dart_illegal', 'corner', 'convex']),
  );
});

test('an exported folder proves its theorem by make alone, and a forged one does not', () => {
  const forged = JSON.stringify(decodeCertificate(claim(KITE)));
  const { run, path } = workspace({
    'field.json': readFileSync(join(ROOT, 'certificates/examples/field.json')),
    'forged.json': forged,
  });
  run('repair field.json -o out.json --cert out.flipcert');
  expect(run('coq out.flipcert -o proof').status).toBe(0);
  expect(make(path('proof')).stdout).toMatch(
    /this_mesh_is_Delaunay\s+: Delaunay hull points constraints triangles \/\\\s+SameRegion given_start triangles\nClosed under the global context/,
  );
  expect(run('coq forged.json -o proof').status).toBe(1);
  expect(run('coq forged.json -o proof --unchecked').status).toBe(0);
  expect(make(path('proof'))).toMatchObject({ status: 2, stderr: expect.stringContaining('Mesh.v') });
});

/** 'accepted', or the precondition that the kernel refuses. */
function kernelAnswer(document) {
  const certificate = decodeCertificate(document);
  const { domain, filler, region } = certificate;
  const result = certify(certificate, withRegion(prepare(survey(certificate), domain, filler), region).hints);
  return Certified.is(result) ? 'accepted' : result.precondition;
}

const claiming = (certificate, region) => ({ ...certificate, version: 2, region });
const ring = (...points) => points.flatMap((p, k) => [p, points[(k + 1) % points.length]]);

/** A square 0-3 with a hole 4-7. Point 8 is on the side 0-1, and 9 and 10 are outside, with 9 on that line. */
const FRAME_POINTS = [0, 0, 12, 0, 12, 12, 0, 12, 4, 4, 8, 4, 8, 8, 4, 8, 5, 0, 16, 0, 16, 12];
const FRAME = [0, 8, 4, 8, 5, 4, 8, 1, 5, 1, 2, 5, 2, 6, 5, 2, 3, 6, 3, 7, 6, 3, 0, 7, 0, 4, 7];
const [HOLE, BESIDE] = [
  [4, 5, 6, 4, 6, 7],
  [1, 9, 10, 1, 10, 2],
];
const RINGS = [...ring(0, 1, 2, 3), ...ring(4, 5, 6, 7)];

/** Every edge is a constraint, so that only the region can be at fault. */
function framed(triangles, filler) {
  const constraints = triangles.flatMap((p, k) => [p, triangles[k % 3 === 2 ? k - 2 : k + 1]]);
  return claim({ coords: FRAME_POINTS, triangles, constraints }, { domain: 'outline', filler });
}
const frame = framed(FRAME, [...HOLE, ...BESIDE]);

test('Coq and the kernel agree on honest and forged regions', () => {
  const flipped = claim(KITE, { flips: [3] });
  const honest = [
    claiming(frame, RINGS),
    claiming(frame, [...ring(3, 2, 1, 8, 0), ...ring(4, 5, 6, 7)]),
    // A spike outside, a side that overshoots and comes back, overlapping segments, and one of no length.
    claiming(frame, [...ring(0, 1, 2, 10, 2, 3), ...ring(4, 5, 6, 7)]),
    claiming(frame, [...ring(0, 9, 1, 2, 3), ...ring(4, 5, 6, 7)]),
    claiming(frame, [...RINGS, ...ring(0, 1, 8, 9)]),
    claiming(frame, [...RINGS, 6, 6]),
    claiming(flipped, ring(0, 1, 2, 3)),
    claiming({ ...flipped, coords: [...KITE.coords, -0, 0] }, [0, 1, 1, 2, 2, 3, 3, 4]),
  ];
  const forged = [
    // A filled hole, a lost triangle, an open ring, a forgotten hole, and a side that is listed twice.
    claiming(framed([...FRAME, ...HOLE], BESIDE), RINGS),
    claiming(framed(FRAME.slice(3), [...FRAME.slice(0, 3), ...HOLE, ...BESIDE]), RINGS),
    claiming(frame, RINGS.slice(2)),
    claiming(frame, ring(0, 1, 2, 3)),
    claiming(frame, [...RINGS, 0, 1]),
    // Segments of no length do not turn a corner.
    claiming(frame, [...RINGS, ...ring(1, 1, 9, 9, 10, 10)]),
    claiming(flipped, ring(0, 1, 3, 2)),
    claiming(flipped, []),
  ];
  const all = [...honest, ...forged];
  expect(all.map(kernelAnswer)).toEqual([...honest.map(() => 'accepted'), ...forged.map(() => 'region')]);
  expect(coqAccepts(all)).toEqual(all.map((certificate) => honest.includes(certificate)));
});

test('they agree on regions with random rings added', () => {
  const points = fc.oneof(fc.constantFrom(0, 8, 1, 9), fc.nat(10));
  const certificates = fc
    .sample(fc.array(fc.array(points, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 2 }), 80)
    .map((rings) => claiming(frame, [...RINGS, ...rings.flatMap((stops) => ring(...stops))]));
  const answers = certificates.map(kernelAnswer);
  expect(new Set(answers)).toEqual(new Set(['accepted', 'region']));
  expect(coqAccepts(certificates)).toEqual(answers.map((answer) => answer === 'accepted'));
});

test('the statement counts the crossings that one would count by eye', () => {
  const rays = [
    ['R 1 1 2', 'P 1 0', 1],
    ['R 1 1 2', 'P (-1) (-1)', 1],
    ['R (-1) 1 2', 'P 1 0', 2],
    ['R (-1) 1 2', 'P (-1) 0', 0],
    ['R (-1) (-1) 1', 'P 1 1', 2],
  ];
  const output = coqc(`From Coq Require Import ZArith List. From Flipcert Require Import Statements.
    Import ListNotations. Open Scope Z_scope.
    Definition square := [(P 0 0, P 1 0); (P 1 1, P 1 0); (P 1 1, P 0 1); (P 0 1, P 0 0)].
    ${rays.map(([from, way]) => `Compute length (filter (crosses (${from}) (${way})) square).`).join('\n')}`);
  expect(output.match(/\d+/g).map(Number)).toEqual(rays.map(([, , count]) => count));
});

test('an exported folder states the region in its theorem, and fails on a false one', () => {
  const json = (region) => JSON.stringify(decodeCertificate(claiming(frame, region)));
  const { run, path } = workspace({ 'honest.json': json(RINGS), 'open.json': json(RINGS.slice(2)) });
  expect(run('coq honest.json -o proof').status).toBe(0);
  expect(make(path('proof'))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /Record\s+Covers.*: Delaunay outline points constraints triangles \/\\\s+Covers region triangles \/\\\s+SameRegion given_start triangles\nClosed under the global context/s,
    ),
  });
  expect(run('coq open.json -o proof --unchecked').status).toBe(0);
  expect(make(path('proof'))).toMatchObject({ status: 2, stderr: expect.stringContaining('Mesh.v') });
});

/** Whether `make` passes on this Mesh.v, and what it says if not. The proofs are not built again. */
function madeWith(source) {
  const { folder, write } = workspace();
  cpSync(built, folder, { recursive: true, preserveTimestamps: true });
  write('Mesh.v', source);
  return make(folder);
}

const THEOREM = /Theorem this_mesh_is_Delaunay.*/s;
const exported = (certificate) => coqMesh(decodeCertificate(certificate));
const flippedKite = claim(KITE, { flips: [3] });
const stating = (statement, proof) => (source) =>
  source.replace(THEOREM, `Theorem this_mesh_is_Delaunay : ${statement}.\nProof. ${proof}. Qed.\n`);

test.each([
  ['is True', flippedKite, stating('True', 'exact I')],
  ['is True, with a region', claiming(frame, RINGS), stating('True', 'exact I')],
  [
    'is about other triangles',
    flippedKite,
    (source) => source.replace(/\btriangles\b/g, 'others').concat('Definition triangles := given_start.\n'),
  ],
  [
    'is about other points',
    flippedKite,
    (source) => source.replace(/\bpoints\b/g, 'others').concat('Definition points := P 1 1 :: others.\n'),
  ],
  [
    'is about a weaker domain',
    flippedKite,
    (source) => source.replace(/(check|Delaunay) hull/g, '$1 outline'),
  ],
  [
    'leaves out the start',
    flippedKite,
    stating('Delaunay hull points constraints triangles', 'exact (check_sound _ _ _ _ _ accepted)'),
  ],
  ['leaves out the region', flippedKite, (source) => `${source}Definition region : list edge := [].\n`],
  [
    'leaves out a region that make does not see',
    flippedKite,
    (source) => `${source}  Definition region : list edge := [].\n`,
  ],
  [
    'gives the words another meaning',
    flippedKite,
    (source) =>
      stating(
        'Delaunay hull points constraints triangles /\\ SameRegion given_start triangles',
        'exact (conj I (check_keeps_region _ _ _ _ _ accepted))',
      )(source).replace(
        'Theorem',
        'Definition Delaunay {A B C D} (_ : A) (_ : B) (_ : C) (_ : D) := True.\n$&',
      ),
  ],
])('make fails if the theorem %s', (_, certificate, tamper) => {
  expect(madeWith(tamper(exported(certificate)))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^File "\.\/(Mesh|Region)Report\.v"/),
  });
});

test('make fails if the right theorem is admitted', () => {
  expect(madeWith(exported(flippedKite).replace(/Proof\. exact.*/, 'Admitted.'))).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('Axioms:'),
  });
});

test('the flip of Flips.v is the one that the checker replays', () => {
  coqc(`${exported(flippedKite)}From Flipcert Require Import Flips.
    Goal exists after, flip given_start after /\\ incl after (flat_map rotations triangles).
    Proof.
      unfold given_start. eexists. split.
      - eapply (flip_edge _ p2 p0 p1 p3); [reflexivity | cbn; auto | cbn; auto | now repeat split].
      - intros t [<-|[<-|[]]]; cbn; auto 7.
    Qed.`);
});
