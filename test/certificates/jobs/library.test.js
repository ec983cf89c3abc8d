// The library's functions, as callers use them.
import Delaunator from 'delaunator';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, repair, triangulate, verify } from '../../../certificates/index.js';
import {
  planeSets,
  pointSets,
  relisted,
  seeded,
  spansPlane,
  tally,
  validMeshes,
} from '../../support/generators.js';
import {
  crossedFans,
  KITE,
  meshOf,
  NOTCH,
  parabolaFan,
  SQUARE,
  STAR,
  UNTIDY_SQUARE,
} from '../../support/meshes.js';
import { judge, rowsOf } from '../../support/oracle.js';

describe('check', () => {
  test('agrees with the oracle on valid meshes, however they are listed', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(validMeshes(), fc.integer(), (mesh, seed) => {
        const { verdict, illegalEdges, ties, points } = judge(mesh);
        expect(check(relisted(mesh, seeded(seed)))).toMatchObject({
          verdict,
          counts: { illegalEdges, ties, points },
        });
        count(verdict);
        if (ties > 0) count('tied');
      }),
      { numRuns: 500 },
    );
    for (const kind of ['delaunay', 'not-delaunay', 'tied']) expect(counts[kind]).toBeGreaterThan(30);
  });

  test('takes a Delaunator as it is', () => {
    const report = check(new Delaunator(Float64Array.from({ length: 2000 }, seeded(1))));
    expect(report).toMatchObject({ verdict: 'delaunay', counts: { points: 1000 } });
  });

  test('takes one whose points have copies, and asks the kernel only once', () => {
    const random = seeded(3);
    const coords = Array.from({ length: 400 }, () => Math.floor(16 * random()));
    const phases = [];
    const report = check(new Delaunator(coords), { onProgress: ({ phase }) => phases.push(phase) });
    expect(report.verdict).toBe('delaunay');
    expect(report.counts.points).toBe(new Set(rowsOf(coords, 2).map(String)).size);
    expect(phases.filter((phase) => phase === 'certifying')).toHaveLength(1);
  });

  test('locates an illegal edge in the numbers of the user', () => {
    const { findings } = check(KITE, { numbering: { points: 1, triangles: [70, 90] } });
    expect(findings).toMatchObject([{ kind: 'illegal-edge', points: [3, 1, 2, 4], triangles: [70, 90] }]);
    expect(findings[0].coordinates[3]).toEqual([1, 6.25]);
  });

  test('lists the worst edges first, and keeps the count when the list is cut', () => {
    const mesh = parabolaFan(30);
    const all = check(mesh).findings.map((finding) => finding.excess);
    expect(all).toEqual(all.toSorted((a, b) => b - a));
    const cut = check(mesh, { maxFindings: 2 });
    expect(cut.findings.map((finding) => finding.excess)).toEqual(all.slice(0, 2));
    expect(cut.counts.illegalEdges).toBe(judge(mesh).illegalEdges);
  });

  test('notes copies and winding, without fault', () => {
    const report = check(UNTIDY_SQUARE);
    expect(report).toMatchObject({ verdict: 'delaunay', counts: { points: 4, ties: 1 } });
    expect(report.notes.join()).toMatch(/1 point repeats.*1 triangle is listed clockwise/);
  });

  test('pairs the edges of a shuffled fan of high degree', () => {
    const { coords } = parabolaFan(400);
    const triangles = Array.from({ length: 398 }, (_, i) => [0, i + 1, i + 2]).flat();
    expect(check(relisted({ coords, triangles }, seeded(3))).verdict).toBe('delaunay');
  });

  test.each([
    [{ ...SQUARE, triangles: [] }, 'no triangles'],
    [{ ...SQUARE, triangles: [0, 1, 7] }, 'triangle 0 names point 7'],
    [{ ...SQUARE, triangles: [0, 1, 1.5] }, 'names point 1.5'],
    [{ ...SQUARE, triangles: [0, 1] }, 'not a multiple of 3'],
    [{ ...SQUARE, triangles: '012' }, 'flat array'],
    [{ ...SQUARE, constraints: [0, -1] }, 'constraint 0 names point -1'],
    [{ ...SQUARE, coords: [0, 0, 1, 0, 1, Number.NaN, 0, 1] }, 'point 2, is NaN'],
    [{ vertices: [], triangles: [] }, '"coords"'],
    [null, 'expected an object'],
    [{ ...SQUARE, triangles: BigInt64Array.of(0n, 1n, 2n) }, 'names point 0n'],
    [{ coords: SQUARE.coords, triangles: SQUARE.triangles, segments: [0, 2] }, 'call them "constraints"'],
  ])('refuses bad input %#', (mesh, message) => {
    expect(() => check(mesh)).toThrow(message);
  });
});

describe('repair', () => {
  test('gives a mesh that the oracle accepts and a certificate that verifies, and leaves its input alone', () => {
    fc.assert(
      fc.property(validMeshes(), fc.integer(), (valid, seed) => {
        const input = {
          coords: valid.coords,
          triangles: Uint32Array.from(relisted(valid, seeded(seed)).triangles),
        };
        const before = structuredClone(input);
        const { mesh, certificate } = repair(input);
        expect(judge(mesh).verdict).toBe('delaunay');
        expect(mesh.coords).toEqual(input.coords);
        expect(certificate.flips.length === 0).toBe(judge(valid).verdict === 'delaunay');
        expect(verify(certificate, mesh).ok).toBe(true);
        for (const list of [mesh.coords, mesh.triangles, certificate.coords, certificate.triangles])
          list.fill(0);
        expect(input).toEqual(before);
      }),
    );
  });

  test('stops at its budget', () => {
    const needed = repair(crossedFans(30)).certificate.flips.length;
    expect(needed).toBeGreaterThan(300);
    expect(repair(crossedFans(30), { maxFlips: needed }).report.verdict).toBe('delaunay');
    expect(() => repair(crossedFans(30), { maxFlips: needed - 1 })).toThrow(`budget of ${needed - 1} flips`);
  });

  test('refuses an invalid mesh, with its report', () => {
    expect(() => repair(STAR)).toThrow(
      expect.objectContaining({ code: 'invalid-mesh', report: check(STAR) }),
    );
  });
});

describe('triangulate', () => {
  test('leaves no point in any circumcircle, and gives the same result each time', () => {
    fc.assert(
      fc.property(planeSets(40), (coords) => {
        const { mesh, certificate } = triangulate({ coords });
        expect(judge(mesh).verdict).toBe('delaunay');
        expect(mesh.coords).toEqual(coords);
        expect(triangulate({ coords }).certificate).toEqual(certificate);
      }),
    );
  });

  test('refuses exactly the sets that span no plane', () => {
    fc.assert(
      fc.property(
        pointSets(0, 4).filter((coords) => !spansPlane(coords)),
        (coords) => {
          expect(() => triangulate({ coords })).toThrow(/no points|3 distinct points|one line/);
        },
      ),
    );
  });

  test.each([
    ['a long run and one point off it', (i) => (i === 1500 ? [7, 1] : [i, 0])],
    ['a grid', (i) => [i % 50, Math.floor(i / 50)]],
    ['every exponent', (i) => [2 ** ((i % 2090) - 1070), -(2 ** (((i * 7) % 2090) - 1070))]],
    [
      'an outlier at the end of the range',
      (i) => (i < 2 ? [(2 * i - 1) * 1.7e308, 1e308] : [i % 53, i % 59]),
    ],
  ])('%s', (_, pointAt) => {
    const coords = Array.from({ length: 2000 }, (_, i) => pointAt(i)).flat();
    expect(check(triangulate({ coords }).mesh)).toMatchObject({
      verdict: 'delaunay',
      counts: { points: 2000 },
    });
  });
});

describe('verify', () => {
  const { mesh, certificate } = repair(KITE);

  test('accepts the result under any numbering', () => {
    const renumbered = meshOf(
      [
        [1, 6.25],
        [8, 8],
        [8, 0],
        [0, 0],
        [8, 0],
      ],
      [
        [1, 0, 4],
        [3, 0, 2],
      ],
    );
    expect(verify(certificate, renumbered)).toMatchObject({
      ok: true,
      domain: 'hull',
      counts: { points: 4, triangles: 2, constraints: 0, flips: 1 },
    });
  });

  test.each([
    ['the mesh before the flips', KITE, 'has the triangle'],
    ['a moved point', { ...mesh, coords: mesh.coords.with(7, 6.25 + 1e-15) }, 'has the point'],
    ['an extra point', { ...mesh, coords: [...mesh.coords, 2, 2] }, 'has the point (2, 2)'],
    ['a triangle less', { ...mesh, triangles: mesh.triangles.slice(3) }, 'certified result has the triangle'],
    ['a triangle twice', { ...mesh, triangles: [...mesh.triangles, 0, 1, 3] }, 'more than once'],
    ['an extra constraint', { ...mesh, constraints: [1, 3] }, 'constraint edge'],
    ['a constraint that is no edge', { ...mesh, constraints: [0, 2] }, 'not made of edges'],
  ])('refuses %s', (_, other, reason) => {
    expect(verify(certificate, other)).toMatchObject({
      ok: false,
      cause: 'mismatch',
      reason: expect.stringContaining(reason),
    });
  });

  test('a certificate cannot weaken the claim, by a constraint or by its domain', () => {
    expect(verify(repair({ ...KITE, constraints: [0, 2] }).certificate, KITE).ok).toBe(false);
    const outline = { ...certificate, ...NOTCH, domain: 'outline', filler: [0, 1, 2], flips: [] };
    expect([
      verify(outline).ok,
      verify(outline, NOTCH).ok,
      verify(outline, undefined, { domain: 'hull' }).ok,
    ]).toEqual([true, false, false]);
  });

  test('dropping, adding or changing flips is refused unless the result is still Delaunay', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(
        validMeshes(9),
        fc.nat(),
        fc.nat(2),
        fc.array(fc.nat(40), { maxLength: 2 }),
        (valid, at, cut, added) => {
          const honest = repair(valid).certificate;
          const outcome = verify({
            ...honest,
            flips: [...honest.flips].toSpliced(at % (honest.flips.length + 1), cut, ...added),
          });
          if (outcome.ok) expect(judge(outcome.mesh).verdict).toBe('delaunay');
          count(outcome.precondition ?? 'accepted');
        },
      ),
    );
    expect(Object.keys(counts).sort()).toEqual(['accepted', 'illegal', 'no_dart_illegal']);
  });

  test('names the precondition and the dart, and never throws for a certificate', () => {
    expect(verify({ ...certificate, flips: [] })).toMatchObject({
      ok: false,
      cause: 'kernel',
      precondition: 'no_dart_illegal',
      dart: 4,
    });
    expect(verify({ ...certificate, triangles: [0, 1, 9] })).toMatchObject({ precondition: 'index' });
    expect(verify({ ...certificate, coords: [] })).toMatchObject({ precondition: 'index' });
    expect(verify({ ...certificate, triangles: [0, 2, 1, 0, 3, 2] }).reason).toMatch(
      /triangle 0 is clockwise/,
    );
    for (const junk of [null, 7, '', {}, new Uint8Array(3)])
      expect(verify(junk)).toMatchObject({ ok: false, cause: 'malformed' });
  });
});
