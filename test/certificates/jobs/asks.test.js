// What is asked of a mesh: right for its input, valid, or conforming.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  assertDelaunay,
  check,
  decodeCertificate,
  encodeCertificate,
  repair,
  triangulate,
  verify,
} from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { damagedMeshes } from '../../support/damage.js';
import { relisted, seeded, tally } from '../../support/generators.js';
import { KITE, NOTCH } from '../../support/meshes.js';
import { encroachedEdges, judge, judgeRegion, rowsOf } from '../../support/oracle.js';
import { damagedFillings, filledPolygons, joinedWith, segmentsOf } from '../../support/regions.js';

const FRAME = {
  coords: [0, 0, 9, 0, 9, 9, 0, 9, 3, 3, 6, 3, 6, 6, 3, 6],
  polygons: [
    [
      [0, 1, 2, 3],
      [4, 5, 6, 7],
    ],
  ],
};
const WKT = 'POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,6 3,6 6,3 6,3 3))';
const framed = () => triangulate(FRAME, { domain: 'outline' });

describe('against', () => {
  test('the verdict, the gaps and the triangles outside are those of the oracle', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(damagedFillings(), fc.integer(), ({ drawing, wanted, mesh: listed }, seed) => {
        const mesh = relisted(listed, seeded(seed));
        const report = check(mesh, { against: drawing });
        const { joint, regions } = joinedWith(mesh, drawing, wanted);
        const truth = judge(joint, 'outline');
        if (truth.kinds.includes('overlap')) return void expect(report.verdict).toBe('invalid');
        const { gap, outside } = judgeRegion(joint, regions);
        const found = report.findings
          .filter(({ kind }) => kind === 'outside')
          .map(({ triangles }) => triangles[0]);
        expect([report.verdict, 'gap' in report.faults, found]).toEqual([
          gap || outside.length > 0 ? 'invalid' : truth.verdict,
          gap,
          outside,
        ]);
        count(`${report.verdict} ${gap} ${outside.length > 0}`);
      }),
      { numRuns: 500 },
    );
    expect(Object.keys(counts)).toEqual(
      expect.arrayContaining([
        'delaunay false false',
        'invalid true false',
        'invalid false true',
        'invalid true true',
      ]),
    );
  });

  test("a single polygon is certified with the caller's own rings, in both forms of version 2", () => {
    fc.assert(
      fc.property(filledPolygons(1), ({ drawing, made: { mesh, certificate, certified } }) => {
        const own = rowsOf(segmentsOf(drawing.polygons[0]), 2).map((ends) => `${ends.sort()}`);
        expect(own).toEqual(
          expect.arrayContaining(rowsOf(certified.region(), 2).map((ends) => `${ends.sort()}`)),
        );
        for (const form of ['json', 'binary']) {
          const bytes = encodeCertificate(certificate, form);
          expect(decodeCertificate(bytes)).toEqual({ ...certificate, version: 2 });
          expect(verify(bytes, mesh, { against: drawing }).ok).toBe(true);
        }
      }),
      { numRuns: 60 },
    );
  });

  test('only a region by parity makes a certificate version 2', () => {
    const version = (input, options) =>
      triangulate(input, { domain: 'outline', ...options }).certificate.version;
    const loose = { coords: FRAME.coords, constraints: segmentsOf(FRAME.polygons[0]) };
    expect([version(FRAME), version(loose, { fill: 'even-odd' })]).toEqual([2, 2]);
    expect([
      version(loose),
      version({ ...loose, holes: [4, 4] }),
      version(FRAME, { domain: 'hull' }),
    ]).toEqual([1, 1, 1]);
    expect(version({ ...FRAME, polygons: FRAME.polygons[0].map((ring) => [ring]) })).toBe(1);
    const { mesh } = framed();
    const rebuilt = (damaged) => repair(damaged, { domain: 'outline', rebuild: true }).certificate.version;
    expect(rebuilt({ ...mesh, coords: [...mesh.coords, 1, 2] })).toBe(2);
    expect(rebuilt({ ...mesh, triangles: [...mesh.triangles, ...mesh.triangles] })).toBe(1);
  });

  test('a certificate whose region is another is refused by the kernel', () => {
    const { certificate } = framed();
    expect(verify({ ...certificate, region: segmentsOf([[0, 1, 2, 3]]) })).toMatchObject({
      cause: 'kernel',
      precondition: 'region',
    });
    expect(verify({ ...certificate, region: undefined })).toMatchObject({ cause: 'malformed' });
  });

  test('hole points give a region too, and constraints outside it are not asked for', () => {
    const drawing = {
      coords: FRAME.coords,
      constraints: [...segmentsOf(FRAME.polygons[0]), 4, 6],
      holes: [5, 4, 4, 5],
    };
    expect(check(framed().mesh, { against: drawing }).verdict).toBe('delaunay');
    expect(Object.keys(check(triangulate(drawing).mesh, { against: drawing }).faults)).toEqual(['outside']);
  });

  test('rings are a polygon, and polygons that enclose nothing do not turn into the hull', () => {
    const { mesh } = triangulate(FRAME);
    expect(
      check(mesh, { against: { coords: FRAME.coords, rings: FRAME.polygons[0] } }).faults,
    ).toHaveProperty('outside');
    const collapsed = { coords: FRAME.coords, polygons: [[[0, 1, 2, 1]]] };
    expect(() => check(mesh, { against: collapsed })).toThrow('enclose none');
    const loose = { ...collapsed, constraints: segmentsOf(FRAME.polygons[0]) };
    expect(triangulate(loose, { domain: 'outline', fill: 'even-odd' }).report.counts.triangles).toBe(8);
  });

  test('findings about the input have its numbers', () => {
    const against = {
      coords: [4, 4, ...KITE.coords],
      constraints: [2, 4],
      numbering: { points: 100, constraints: 7 },
    };
    expect(check(KITE, { against }).findings.slice(0, 2)).toMatchObject([
      { kind: 'missing-point', input: true, points: [100] },
      { kind: 'missing-constraint', input: true, points: [102, 104, 102, 104], constraint: 7 },
    ]);
    expect(() => check({ ...KITE, triangles: [0, 1, 4] }, { against })).toThrow('names point 4');
  });

  test('further points are counted, on the boundary too', () => {
    const { mesh } = triangulate(
      { ...FRAME, coords: [...FRAME.coords, 4.5, 0, 1, 4, 1, 4] },
      { domain: 'outline' },
    );
    expect(check(mesh, { against: FRAME })).toMatchObject({
      verdict: 'delaunay',
      counts: { addedPoints: 2 },
    });
  });

  test('no triangles is right just for points on one line', () => {
    const none = { coords: [], triangles: [] };
    expect(assertDelaunay(none, { against: { coords: [0, 0, 0, 0, 1, 2, 2, 4] } })).toMatchObject({
      passes: true,
      verdict: 'within-tolerance',
    });
    expect(check(none, { against: KITE }).faults).toEqual({ gap: 1, 'missing-point': 4 });
    expect(check(none, { against: FRAME }).findings[0]).toMatchObject({ kind: 'gap', area: 72, input: true });
  });

  test('the command ties a certificate, a mesh and an input together', () => {
    const { run, read } = workspace({ 'p.wkt': WKT, 'q.wkt': 'POLYGON((0 0,9 0,9 9,0 9,0 0))' });
    run('triangulate p.wkt --domain outline -o m.obj --cert a.flipcert');
    expect(run('check m.obj --against p.wkt --cert b.json').stdout).toMatch(/^delaunay: .* of its input/);
    for (const name of ['a.flipcert', 'b.json']) {
      expect(run(`verify ${name} m.obj --against p.wkt`).stdout).toContain('a region of 8 segments');
      expect(run(`verify ${name} m.obj --against q.wkt`)).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('1 gap'),
      });
    }
    run('triangulate q.wkt -o full.obj');
    expect(run('check full.obj --against p.wkt --svg a.svg').stdout).toContain(
      'next: flipcert triangulate p.wkt --domain outline',
    );
    expect(read('a.svg')).toContain("2 triangles outside the input's region".replace("'", '&#39;'));
  });

  test('an audit pairs by stem, and fails a mesh with no input and an input with no mesh', () => {
    const { mesh } = framed();
    const { run } = workspace({
      'in/a.wkt': WKT,
      'in/sub/a.json': { coords: KITE.coords },
      'in/c.wkt': WKT,
      'm/a.1.json': mesh,
      'm/sub/a.json': mesh,
      'm/b.json': mesh,
    });
    const { meshes } = JSON.parse(run('audit m --against in --json').stdout);
    expect(meshes.map(({ path, verdict, error }) => error ?? `${path} ${verdict}`)).toEqual([
      'in/c.wkt: there is no mesh for this input',
      'm/a.1.json delaunay',
      'm/b.json: no input in in has its stem',
      'm/sub/a.json invalid',
    ]);
  });
});

describe('require', () => {
  test('valid and conforming are as the oracle has them', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(damagedMeshes(['constrain an edge', 'drop a triangle', 'add a triangle'], 2, 7), (mesh) => {
        const { verdict } = judge(mesh, 'outline');
        expect(check(mesh, { domain: 'outline', require: 'valid' }).passes).toBe(verdict !== 'invalid');
        const report = check(mesh, { domain: 'outline', require: 'conforming' });
        if (verdict !== 'invalid') expect(report.counts.encroachedEdges).toBe(encroachedEdges(mesh));
        expect([report.verdict, report.passes]).toEqual([
          verdict,
          verdict === 'delaunay' && encroachedEdges(mesh) === 0,
        ]);
        count(`${verdict} ${report.passes}`);
      }),
      { numRuns: 400 },
    );
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(['delaunay true', 'delaunay false']));
  });

  test.each([1, 2 ** -1060, 2 ** 1000])(
    'a finding has its excess and the place to split, at the scale %d',
    (scale) => {
      const mesh = { coords: [0, 0, 4, 0, 1, 1].map((value) => value * scale), triangles: [0, 1, 2] };
      const [finding] = check(mesh, { require: 'conforming' }).findings;
      expect([finding.points, finding.split]).toEqual([
        [0, 1, 2],
        [scale, 0],
      ]);
      expect(finding.excess).toBeCloseTo(Math.atan(0.5), 14);
      expect(
        [0.46, 0.47].map((tolerance) => check(mesh, { require: 'conforming', tolerance }).passes),
      ).toEqual([false, true]);
    },
  );

  test('the first line says why, and repair says that flips cannot help', () => {
    const { run } = workspace({
      'm/kite.json': KITE,
      'flat.json': { coords: [0, 0, 4, 0, 1, 1], triangles: [0, 1, 2] },
      'notch.json': NOTCH,
    });
    expect(run('check m/kite.json --require valid')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^not-delaunay.*need only be valid\n/),
    });
    expect(
      ['audit m --require valid', 'check notch.json --require valid'].map((words) => run(words).status),
    ).toEqual([0, 1]);
    for (const words of ['check flat.json', 'repair flat.json -o out.json'])
      expect(run(`${words} --require conforming`)).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/not conforming, with 1 encroached edge\n.*flips cannot mend/s),
      });
    expect(() => check(KITE, { require: 'fine' })).toThrow('"require" must be');
  });
});
