// A mesh against its input: the input's own hull, what `strict` adds, and what an input may lose on the way in.
import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readMesh, sourceOf } from '../../../certificates/formats/index.js';
import { hunt } from '../../../certificates/hunt/index.js';
import { check, triangulate, verify } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';

const POINTS = [
  [0, 0],
  [6, -1],
  [12, 0],
  [6, 1],
];
const [RIGHT, WRONG] = [
  [
    [0, 1, 3],
    [1, 2, 3],
  ],
  [
    [0, 1, 2],
    [0, 2, 3],
  ],
];
const RAISED = POINTS.map((p, k) => [...p, k / 4]);
const BIG = [
  [-900, -900],
  [900, -900],
  [0, 900],
];
const against = { points: POINTS };
const read = (value, options) => readMesh(sourceOf(JSON.stringify(value), 'a.json'), options);

describe("the region is the input's hull", () => {
  test('an enclosing triangle that is left in is outside, and its certificate does not help', () => {
    const { mesh, certificate } = triangulate({ points: [...POINTS, ...BIG] });
    expect(check(mesh, { against })).toMatchObject({
      verdict: 'invalid',
      domain: 'hull',
      faults: { outside: 7 },
    });
    expect(verify(certificate, mesh, { against }).ok).toBe(false);
  });

  test('its corners may stay in the list, unused', () => {
    const mesh = { points: [...POINTS, ...BIG], triangles: RIGHT };
    expect(check(mesh, { against })).toMatchObject({ verdict: 'delaunay', domain: 'hull' });
    expect(check({ ...mesh, triangles: RIGHT.slice(1) }, { against }).faults.gap).toBe(1);
    const { run } = workspace({ 'm.json': JSON.stringify(mesh), 'in.json': JSON.stringify(POINTS) });
    expect(run('check m.json --against in.json --cert c.json').status).toBe(0);
    expect(run('verify c.json m.json --against in.json').status).toBe(0);
  });

  test('further points pass just if they leave the area of the hull as it was', () => {
    const points = (least, most) =>
      fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: least, maxLength: most });
    const areaOf = ({ coords: c, triangles: t }) =>
      t.reduce((sum, p, h) => {
        const q = t[h % 3 === 2 ? h - 2 : h + 1];
        return sum + c[2 * p] * c[2 * q + 1] - c[2 * q] * c[2 * p + 1];
      }, 0);
    const seen = new Set();
    fc.assert(
      fc.property(points(0, 9), points(1, 2), (some, further) => {
        const given = [[1, 1], [5, 2], [2, 5], ...some];
        const [due, mesh] = [given, [...further, ...given]].map((list) => triangulate({ points: list }).mesh);
        const { passes } = check(mesh, { against: { points: given } });
        seen.add(passes);
        expect(passes).toBe(areaOf(due) === areaOf(mesh));
      }),
    );
    expect(seen.size).toBe(2);
  });

  test('a hunt finds a planted enclosing triangle', async () => {
    const planted = ({ points }) => {
      const reach = 8 * Math.min(Math.max(1, ...points.flat().map(Math.abs)), 1e300);
      return triangulate({ points: [...points, [-reach, -reach], [reach, -reach], [0, reach]] }).mesh;
    };
    const { faults } = await hunt(planted, { runs: 3, seed: 1 });
    expect(faults[0].kinds).toContain('outside');
  });
});

describe('strict', () => {
  test.each([
    [
      'added-point',
      { points: [...POINTS, [6, 0]], triangles: [0, 1, 2, 3].map((k) => [k, (k + 1) % 4, 4]) },
      POINTS,
      1,
    ],
    ['changed-height', { points: RAISED.with(2, [12, 0, 9]), triangles: RIGHT }, RAISED, 1],
    ['changed-height', { points: POINTS, triangles: RIGHT }, RAISED, 3],
    ['reversed-triangle', { points: POINTS, triangles: [RIGHT[0], [3, 2, 1]] }, POINTS, 1],
  ])('makes %s a fault', (kind, mesh, points, count) => {
    const lenient = check(mesh, { against: { points } });
    expect([lenient.verdict, lenient.warnings?.length]).toEqual([
      'delaunay',
      kind === 'changed-height' ? 1 : undefined,
    ]);
    const { verdict, faults } = check(mesh, { against: { points }, strict: true });
    expect([verdict, faults]).toEqual(['invalid', { [kind]: count }]);
  });

  test('passes the input itself, in any order and either winding, with either height of a repeated point', () => {
    const mesh = {
      points: RAISED.toReversed(),
      triangles: [
        [3, 0, 2],
        [2, 0, 1],
      ],
    };
    expect(check(mesh, { against: { points: [[0, 0, 7], ...RAISED] }, strict: true }).verdict).toBe(
      'delaunay',
    );
  });

  test("a constraint of the mesh's own excuses with a warning, and under strict not at all", () => {
    const mesh = {
      points: POINTS,
      triangles: WRONG,
      constraints: [
        [0, 2],
        [0, 1],
      ],
    };
    const { counts, remarks } = check(mesh, { against });
    expect([counts.addedConstraints, remarks.some(({ code }) => code === 'excused')]).toEqual([1, true]);
    expect(check(mesh, { against, strict: true }).faults).toEqual({ 'illegal-edge': 1 });
    expect(verify(triangulate(mesh).certificate, mesh, { against, strict: true }).ok).toBe(false);
    const given = check(mesh, { against: { points: POINTS, constraints: [[2, 0]] }, strict: true });
    expect([given.verdict, given.counts.addedConstraints]).toEqual(['delaunay', 0]);
  });

  test('needs an input', () => {
    expect(() => check({ points: POINTS, triangles: RIGHT }, { strict: true })).toThrow('needs "against"');
  });
});

describe('inputs', () => {
  const mesh = { points: POINTS, triangles: RIGHT };

  test('a list that is not read is a warning, from a file and from an object', () => {
    const input = { points: POINTS, breaklines: [[0, 2]] };
    for (const given of [input, read(input, { purpose: 'points' })])
      expect(check(mesh, { against: given }).warnings).toEqual([expect.stringContaining('"breaklines"')]);
    expect(
      check(mesh, { against: read({ points: POINTS, name: 'a' }, { purpose: 'points' }) }).warnings,
    ).toBeUndefined();
  });

  test('pairs of positions are segments', () => {
    const pairs = [
      [0, 2],
      [1, 2],
      [0, 3],
    ].map((ends) => ends.map((p) => POINTS[p]));
    expect(check(mesh, { against: read(pairs, { purpose: 'points' }) }).faults).toEqual({
      'missing-constraint': 1,
    });
  });

  test('triples of positions are a mesh, unless they are a shell and its hole', () => {
    const named = ([x, y]) => ({ x, y });
    expect(check(read(WRONG.map((row) => row.map((p) => named(POINTS[p]))))).verdict).toBe('not-delaunay');
    const holed = [BIG, POINTS.slice(0, 3)].map((ring) => ring.map(named));
    expect(() => read(holed)).toThrow('has holes');
    expect(
      triangulate(read(holed, { purpose: 'points' }), { domain: 'outline' }).report.counts.triangles,
    ).toBe(6);
  });

  test("a .poly's segments may be its boundary", () => {
    const poly = '4 2 0 0\n0 0 0\n1 9 -5\n2 3 0\n3 9 5\n4 0\n0 0 1\n1 1 2\n2 2 3\n3 3 0\n0\n';
    const points = [
      [0, 0],
      [9, -5],
      [3, 0],
      [9, 5],
    ];
    const { run } = workspace({
      'in.poly': poly,
      'notched.json': JSON.stringify({ points, triangles: WRONG }),
      'full.json': JSON.stringify({ points, triangles: [...WRONG, [1, 3, 2]] }),
    });
    expect(run('check notched.json --against in.poly').stdout).toMatch(
      /next: flipcert check .*--domain outline/,
    );
    expect(run('check full.json --against in.poly')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('--domain outline'),
    });
    expect(run('check full.json --against in.poly --domain hull').stderr).toBe('');
  });

  test('a mesh with y up warns as bare lists too', () => {
    const slope = {
      points: [
        [0, 0, 0],
        [9, 0, 0],
        [9, 2, 9],
        [0, 2, 9],
      ],
      triangles: WRONG,
    };
    for (const given of [slope, read(slope)]) expect(check(given).warnings.join()).toContain('plane: "xz"');
  });
});

describe('the gate', () => {
  const audited = (before, after, input) => {
    const { run, write } = workspace({
      'm/a.json': JSON.stringify(before),
      'in/a.json': JSON.stringify(input ?? []),
    });
    run(`audit m --baseline b.json --update${input ? ' --against in' : ''}`);
    write('m/a.json', JSON.stringify(after));
    const [{ status, reasons }] = JSON.parse(run('audit m --baseline b.json --json').stdout).meshes;
    return `${status}: ${reasons}`;
  };
  const good = { points: POINTS, triangles: RIGHT };
  const excused = { points: POINTS, triangles: WRONG, constraints: [[0, 2]] };

  test.each([
    [good, excused, undefined, /^regressed: .*excuses/],
    [{ ...excused, constraints: [] }, excused, POINTS, /^regressed: .*excuses/],
    [{ ...excused, constraints: [] }, excused, excused, /^passed/],
    [
      excused,
      {
        ...excused,
        constraints: [
          [2, 0],
          [0, 1],
        ],
      },
      undefined,
      /^passed/,
    ],
    [good, { ...good, constraints: [[1, 3]] }, undefined, /^passed/],
    [{ ...good, points: RAISED }, good, undefined, /^regressed: its heights are lost/],
    [
      { ...good, points: RAISED },
      { ...good, points: RAISED.with(0, [0, 0, 0.5]) },
      undefined,
      /^regressed: its heights have/,
    ],
    [good, { ...good, points: RAISED }, undefined, /^passed/],
    [{ ...good, points: POINTS.with(0, [1, 0]) }, good, POINTS, /^improved/],
  ])('case %#', (before, after, input, outcome) => {
    expect(audited(before, after, input)).toMatch(outcome);
  });

  test('a deleted mesh counts once', () => {
    const [mesh, input] = [good, POINTS].map((value) => JSON.stringify(value));
    const { run, path } = workspace({
      'm/a.json': mesh,
      'm/b.json': mesh,
      'in/a.json': input,
      'in/b.json': input,
    });
    run('audit m --against in --baseline b.json --update');
    rmSync(path('m/b.json'));
    expect(JSON.parse(run('audit m --baseline b.json --json').stdout).counts).toEqual({
      passed: 1,
      regressed: 1,
    });
  });
});
