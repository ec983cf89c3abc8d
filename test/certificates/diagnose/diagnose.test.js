// Findings, against the oracle.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { typedMesh } from '../../../certificates/base/mesh.js';
import { settle } from '../../../certificates/base/options.js';
import { diagnose } from '../../../certificates/diagnose/diagnose.js';
import { reportLines } from '../../../certificates/diagnose/text.js';
import { submissionOf } from '../../../certificates/engine/survey/submission.js';
import { survey } from '../../../certificates/engine/survey/survey.js';
import { check } from '../../../certificates/index.js';
import { Refusal } from '../../../kernel/index.js';
import { TANGLED } from '../../bench/tangled.js';
import { compareWithOracle } from '../../support/agreement.js';
import { DAMAGE, damagedMeshes } from '../../support/damage.js';
import { nudged, relisted, seeded, tally } from '../../support/generators.js';
import { ISLAND_ON_TOP, KITE, meshOf, NOTCH, SQUARE, STAR, T_JUNCTION } from '../../support/meshes.js';
import {
  circle,
  counterClockwise,
  rowsOf,
  sharedPoints,
  trianglesOverlap,
  turn,
} from '../../support/oracle.js';

/** Holds each finding to the definition of its kind. */
function expectTrue(finding, mesh) {
  const at = sharedPoints(mesh.coords);
  const [a, b, c, d] = finding.points.map((p) => at[p]);
  const listed = rowsOf(mesh.triangles, 3).map((t) => t.map((p) => at[p]));
  const [first, second] = finding.triangles.map((t) => listed[t]);
  expect(finding.coordinates).toEqual(
    finding.points.map((p) => [mesh.coords[2 * p], mesh.coords[2 * p + 1]]),
  );
  const holds = {
    overlap: () => first !== second && trianglesOverlap(counterClockwise(first), counterClockwise(second)),
    'degenerate-triangle': () => turn(...first) === 0n,
    'hanging-vertex': () =>
      turn(a, b, c) === 0n &&
      (a[0] - b[0]) * (a[0] - c[0]) + (a[1] - b[1]) * (a[1] - c[1]) < 0n &&
      first.includes(b) &&
      first.includes(c) &&
      listed.flat().includes(a),
    'missing-point': () => !listed.flat().includes(a),
    'missing-constraint': () =>
      !listed.some((t) => turn(...t) !== 0n && t.includes(c) && t.includes(d)) &&
      turn(a, b, c) === 0n &&
      turn(a, b, d) === 0n,
    'illegal-edge': () =>
      circle(a, b, c, d) > 0n &&
      turn(a, b, c) > 0n &&
      turn(b, a, d) > 0n &&
      first.includes(c) &&
      second.includes(d),
    gap: () => finding.area > 0,
  };
  expect(holds[finding.kind](), finding.message).toBe(true);
}

function twiceGapArea(findings, mesh) {
  const at = sharedPoints(mesh.coords);
  let area = 0n;
  for (const { points, rings } of findings.filter(({ kind }) => kind === 'gap')) {
    const rest = points.map((p) => at[p]);
    for (const ring of rings.map((size) => rest.splice(0, size))) {
      area += ring.reduce((sum, p, k) => sum + turn(ring[0], p, ring[(k + 1) % ring.length]), 0n);
    }
  }
  return area;
}

function agreesWithOracle(mesh, domain) {
  const { report, truth, named } = compareWithOracle(check, mesh, domain);
  for (const finding of report.findings) expectTrue(finding, mesh);
  if (named.includes('gap')) expect(twiceGapArea(report.findings, mesh)).toBe(truth.uncovered);
  return [truth.verdict, ...named];
}

describe.each(['hull', 'outline'])(
  'under %s, verdict, kinds and findings agree with the oracle',
  (domain) => {
    test.each(Object.keys(DAMAGE))('%s', (kind) => {
      fc.assert(
        fc.property(damagedMeshes([kind], 2), (mesh) => void agreesWithOracle(mesh, domain)),
        { numRuns: 60 },
      );
    });

    test('several kinds of damage at once', () => {
      const { counts, count } = tally();
      const property = (mesh, seed) => agreesWithOracle(relisted(mesh, seeded(seed)), domain).forEach(count);
      fc.assert(fc.property(damagedMeshes(undefined, 4), fc.integer(), property), { numRuns: 400 });
      expect(Object.keys(counts)).toHaveLength(domain === 'hull' ? 9 : 8);
    });
  },
);

describe('meshes that look right at every edge', () => {
  // A strip that winds a turn and a quarter around the origin.
  const spiral = Array.from({ length: 11 }, (_, k) =>
    [10 + k / 8, 14 + k / 8].map((r) => [r * Math.cos(0.8 * k), r * Math.sin(0.8 * k)]),
  );
  const strip = Array.from({ length: 10 }, (_, k) =>
    [
      [0, 1, 3],
      [0, 3, 2],
    ].map((t) => t.map((p) => p + 2 * k)),
  );
  test.each([
    ['a star wound twice', STAR],
    ['an island on top', ISLAND_ON_TOP],
    ['a ribbon over itself', meshOf(spiral.flat(), strip.flat())],
  ])('%s', (_, mesh) => {
    for (const domain of ['hull', 'outline'])
      expect(agreesWithOracle(mesh, domain)).toEqual(['invalid', 'overlap']);
  });
});

test('a hanging vertex comes with its edge and triangle', () => {
  expect(check(T_JUNCTION).findings).toMatchObject([
    { kind: 'hanging-vertex', points: [4, 2, 0], triangles: [0] },
  ]);
});

test('a gap comes with its boundary and area, at any scale', () => {
  for (const scale of [1, 2 ** -500, 2 ** 500]) {
    const { findings } = check({ ...NOTCH, coords: NOTCH.coords.map((value) => value * scale) });
    expect(findings).toMatchObject([{ kind: 'gap', points: [0, 1, 2], rings: [3], area: 5 * scale * scale }]);
  }
  const sliver = meshOf(
    [
      [0, 0],
      [2, 2],
      [1, 1 + 2 ** -52],
      [0, 9],
    ],
    [
      [0, 2, 3],
      [2, 1, 3],
    ],
  );
  expect(check(sliver).findings[0].area).toBe(2 ** -52);
});

test('a gap around an island has two rings', () => {
  const points = [
    [0, 0],
    [30, 0],
    [0, 30],
    [5, 5],
    [7, 5],
    [5, 7],
  ];
  expect(check(meshOf(points, [[3, 4, 5]])).findings[0]).toMatchObject({
    points: [0, 1, 2, 3, 5, 4],
    rings: [3, 3],
    area: 448,
  });
});

test('a refusal that the diagnosis cannot explain is our bug, not a verdict', () => {
  const submission = submissionOf(survey(typedMesh(SQUARE)), 'hull', () => {});
  for (const precondition of ['convex', 'no_dart_illegal']) {
    expect(() => diagnose(submission, new Refusal(precondition), settle())).toThrow(
      expect.objectContaining({ code: 'internal' }),
    );
  }
});

describe('excess and tolerance', () => {
  const diamond = (steps, scale = 1) => ({
    coords: [-1, 0, 0, -1, 1, 0, 0, nudged(1, -steps)].map((v) => v * scale),
    triangles: SQUARE.triangles,
  });

  test('one ulp has its true excess at any scale', () => {
    // The apex at height 1 - e sees the diameter under pi/2 + e, to first order.
    for (const scale of [1, 2 ** -1000, 2 ** 1000])
      expect(check(diamond(1, scale)).findings[0].excess / 2 ** -53).toBeCloseTo(1, 12);
  });

  test('a large excess is the sum of the opposite angles less pi', () => {
    const angle = Math.atan2(1.75, 7) + Math.atan2(6.25, -1);
    expect(check(KITE).findings[0].excess).toBeCloseTo(angle + Math.PI / 2 - Math.PI, 14);
  });

  test('the tolerance passes an excess up to itself, and never an invalid mesh', () => {
    const [{ excess }] = check(diamond(5)).findings;
    const verdicts = [excess, nudged(excess, -1), 0].map(
      (tolerance) => check(diamond(5), { tolerance }).verdict,
    );
    expect(verdicts).toEqual(['within-tolerance', 'not-delaunay', 'not-delaunay']);
    expect([SQUARE, NOTCH].map((mesh) => check(mesh, { tolerance: 3 }).verdict)).toEqual([
      'delaunay',
      'invalid',
    ]);
    expect(() => check(KITE, { tolerance: Number.NaN })).toThrow('tolerance');
  });

  test('rounding noise is called so, and a real fault is not', () => {
    expect(check(diamond(1)).notes.join()).toContain('tolerance: 1e-15');
    expect(check(KITE).notes).toEqual([]);
  });
});

test('a gap alone points to the domain outline, with the verdict there', () => {
  expect(check(NOTCH).notes.join()).toMatch(/domain: "outline" .* would be delaunay/);
  const withPoint = (...p) => check({ ...NOTCH, coords: [...NOTCH.coords, ...p] }).outlineVerdict;
  expect([withPoint(5, 0.5), withPoint(4, 3)]).toEqual(['delaunay', undefined]);
});

test('a closed surface is recognised', () => {
  const tetrahedron = meshOf(
    [
      [0, 0],
      [9, 0],
      [0, 9],
      [2, 2],
    ],
    [
      [0, 2, 1],
      [0, 1, 3],
      [1, 2, 3],
      [2, 0, 3],
    ],
  );
  expect(check(tetrahedron).notes.join()).toContain('only x and y are judged');
  expect(check(STAR).notes.join()).not.toContain('3D');
});

describe('tangled meshes', () => {
  test.each(Object.keys(TANGLED))('%s: a small one is searched to the end', (name) => {
    const report = check(...TANGLED[name](24));
    expect(report.verdict).toBe('invalid');
    expect(report).not.toHaveProperty('atLeast');
  });

  test.each([
    ['triangles on one base line', 600, 'hanging-vertex'],
    ['triangles sliding along one base line', 600, 'hanging-vertex'],
    ['copies of a triangle with points on its side', 600, 'overlap'],
    ['random triangles', 600, 'overlap'],
    ['crossing slivers among unused points', 40_000, 'missing-point'],
    ['random triangles and constraints', 40_000, 'missing-constraint'],
    ['a fan over twice its region', 6000, 'outside'],
  ])('%s: a large one stops early, and says so', (name, size, kind) => {
    const [mesh, options] = TANGLED[name](size);
    const report = check(mesh, { ...options, maxFindings: 3 });
    expect(report.verdict).toBe('invalid');
    expect(report.atLeast).toContain(kind);
    const lines = reportLines(report, 'mesh');
    expect(lines.join('\n')).toMatch(new RegExp(`stopped early.*${kind}`));
    if (report.faults[kind])
      expect(lines[0]).toContain(`at least ${report.faults[kind].toLocaleString('en')} `);
    if (size <= 600) for (const finding of report.findings) expectTrue(finding, mesh);
    if (kind === 'missing-constraint') expect(report.counts.illegalEdges).toBe(0);
  });

  test('unused points under many triangles are all counted', () => {
    const [mesh, options] = TANGLED['random triangles and unused points'](60);
    const at = sharedPoints(mesh.coords);
    const triangles = rowsOf(mesh.triangles, 3).map((row) => row.map((p) => at[p]));
    const isUnder = (p, [a, b, c]) =>
      turn(a, b, c) !== 0n &&
      [turn(a, b, p), turn(b, c, p), turn(c, a, p)].every((side) => side * turn(a, b, c) >= 0);
    const missing = at.filter((p, k) => !mesh.triangles.includes(k) && triangles.some((t) => isUnder(p, t)));
    expect(check(mesh, options).counts.missingPoints).toBe(missing.length);
  });
});

test('an overlap is placed at a corner that is near both triangles', () => {
  const { findings } = check({
    coords: [0, 0, 90, 0, 90, 9, 80, 1, 99, 1, 99, 5],
    triangles: [0, 1, 2, 3, 4, 5],
  });
  expect(findings.find(({ kind }) => kind === 'overlap').message).toMatch(/near \(80, 1\)$/);
});
