// Constraints, holes and outlines.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, repair, triangulate, verify } from '../../../../certificates/index.js';
import { damagedMeshes } from '../../../support/damage.js';
import { planeSets, seeded, tally } from '../../../support/generators.js';
import {
  crossedFans,
  ISLAND_ON_TOP,
  meshOf,
  NOTCH,
  SQUARE,
  STAR,
  T_JUNCTION,
} from '../../../support/meshes.js';
import { exactPoints, judge, rowsOf, sign, turn } from '../../../support/oracle.js';

const OUTLINE = { domain: 'outline' };

/** Those of the segments that cross no earlier one, unless at a point of the set. */
function uncrossed(coords, segments) {
  const at = exactPoints(coords);
  const straddles = ([a, b], [c, d]) => sign(turn(at[a], at[b], at[c])) * sign(turn(at[a], at[b], at[d])) < 0;
  const meetAtPoint = (s, t) => at.some((p) => [s, t].every(([a, b]) => turn(at[a], at[b], p) === 0n));
  const cross = (s, t) => straddles(s, t) && straddles(t, s) && !meetAtPoint(s, t);
  const kept = [];
  for (const s of segments) if (!kept.some((t) => cross(s, t))) kept.push(s);
  return kept;
}

describe('constrained triangulation', () => {
  test('takes segments that pass through points, overlap, repeat or dangle, and refuses those that cross', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(
        planeSets(25),
        fc.array(fc.tuple(fc.nat(99), fc.nat(99)), { maxLength: 12, size: 'max' }),
        (coords, picks) => {
          const segments = picks.map((ends) => ends.map((n) => n % (coords.length / 2)));
          const constraints = uncrossed(coords, segments).flat();
          const { mesh, certificate } = triangulate({ coords, constraints });
          expect(judge(mesh).verdict).toBe('delaunay');
          expect([...mesh.constraints]).toEqual(constraints);
          expect(verify(certificate, mesh).ok).toBe(true);
          if (constraints.length === 2 * segments.length) return;
          count('crossed');
          expect(() => triangulate({ coords, constraints: segments.flat() })).toThrow('cross');
        },
      ),
    );
    expect(counts.crossed).toBeGreaterThan(30);
  });

  test('long segments through crowded points, where edges dangle into the cavity', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = seeded(seed);
      const crowd = Array.from({ length: 300 }, () => [
        Math.floor(random() * 60),
        Math.floor(random() ** 3 * 90) * (random() < 0.5 ? -1 : 1),
      ]);
      const ends = [-3, -1, 0, 1, 3].flatMap((y) => [
        [-1, y + 0.25],
        [61, y + random() / 2],
      ]);
      const { mesh } = triangulate({ coords: [...ends, ...crowd].flat(), constraints: [...ends.keys()] });
      expect(check(mesh).verdict).toBe('delaunay');
    }
  });

  test('two that cross are both named', () => {
    expect(() => triangulate({ coords: SQUARE.coords, constraints: [0, 1, 0, 2, 1, 3] })).toThrow(
      'constraint 1 from point 0 (0, 0) to point 2 (8, 8) and constraint 2 from point 1 (8, 0) to point 3 (0, 8) cross',
    );
  });
});

describe('triangulate under outline', () => {
  const loop = (first) => [0, 1, 1, 2, 2, 3, 3, 0].map((p) => p + first);
  const coords = [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 9],
    [3, 3],
    [3, 6],
    [6, 6],
    [6, 3],
    [12, 0],
    [15, 5],
  ].flat();
  const frame = { coords, constraints: [...loop(0), ...loop(4)] };
  const areaOf = (input) => {
    const { mesh, certificate } = triangulate(input, OUTLINE);
    expect(verify(certificate, mesh, OUTLINE).ok).toBe(true);
    const { verdict, area } = judge(mesh, 'outline');
    return [verdict, Number(area) / 2];
  };

  test('keeps what the segments enclose, less the holes', () => {
    expect(areaOf(frame)).toEqual(['delaunay', 81]);
    expect(areaOf({ ...frame, holes: [4.5, 4.5, 99, 99] })).toEqual(['delaunay', 72]);
    expect(areaOf({ coords, outline: frame.constraints })).toEqual(['delaunay', 72]);
  });

  test('a loop of the outline that lies inside the region is kept as constraints', () => {
    const { mesh } = triangulate({ coords, outline: [...loop(0), ...loop(4).reverse()] }, OUTLINE);
    expect([mesh.constraints.length, judge(mesh, 'outline').area]).toEqual([8, 162n]);
  });

  test('drops what lies outside, and says so', () => {
    const { mesh, report } = triangulate({ coords, constraints: [...loop(0), 8, 9, 0, 8] }, OUTLINE);
    expect([...mesh.constraints]).toEqual([...loop(0), 0, 1]);
    expect(report.notes.join()).toMatch(/dropped .*constraint 4 from .* and constraint 5 from/);
  });

  test.each([
    [{ coords }, 'enclose none'],
    [{ coords, constraints: loop(0).slice(2) }, 'enclose none'],
    [{ ...frame, holes: [3, 4] }, 'lies on a segment'],
    [{ coords, outline: loop(0).slice(2) }, 'closed loops'],
  ])('refuses %#', (input, message) => {
    expect(() => triangulate(input, OUTLINE)).toThrow(message);
  });
});

describe('repair', () => {
  /** The sides that have a triangle on one side only, by their coordinates. */
  const outlineOf = ({ coords, triangles }) => {
    const at = exactPoints(coords);
    const sides = rowsOf(triangles, 3).flatMap((t) =>
      [0, 1, 2].map((i) =>
        t
          .toSpliced(i, 1)
          .map((p) => `${at[p]}`)
          .sort()
          .join(' '),
      ),
    );
    return sides.filter((side) => sides.indexOf(side) === sides.lastIndexOf(side)).sort();
  };

  test('never changes the outline or a constraint', () => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(damagedMeshes(['drop a triangle', 'constrain an edge'], 6, 16), (input) => {
        fc.pre(judge(input, 'outline').verdict !== 'invalid');
        const { mesh, certificate } = repair(input, OUTLINE);
        expect(judge(mesh, 'outline').verdict).toBe('delaunay');
        expect([outlineOf(mesh), [...mesh.constraints]]).toEqual([outlineOf(input), input.constraints]);
        expect(verify(certificate, mesh, OUTLINE).ok).toBe(true);
        count(certificate.flips.length > 0 && certificate.filler.length > 0);
      }),
    );
    expect(counts.true).toBeGreaterThan(10);
  });

  test.each(['hull', 'outline'])('with rebuild, under %s, mends a damaged mesh or says why not', (domain) => {
    const { counts, count } = tally();
    fc.assert(
      fc.property(damagedMeshes(), (input) => {
        const before = judge(input, domain);
        try {
          const { mesh, rebuilt } = repair(input, { domain, rebuild: true });
          const after = judge(mesh, domain);
          expect([after.verdict, rebuilt !== undefined]).toEqual(['delaunay', before.verdict === 'invalid']);
          expect([[...mesh.coords], [...mesh.constraints]]).toEqual([input.coords, input.constraints]);
          if (domain === 'outline' && !before.kinds.includes('overlap')) expect(after.area).toBe(before.area);
          count(rebuilt ? 'rebuilt' : 'flipped');
        } catch (error) {
          if (error.code !== 'invalid-mesh') throw error;
          expect(error.message).toMatch(
            /cannot be rebuilt: .*(cross|one line|distinct points|no outline|outside its outline)/,
          );
        }
      }),
    );
    expect(counts.rebuilt).toBeGreaterThan(80);
  });

  test('a rebuild says what changed', () => {
    const { rebuilt, report } = repair(T_JUNCTION, { rebuild: true });
    expect(rebuilt).toEqual({ kept: 2, removed: 1, added: 2 });
    expect(report.notes[0]).toBe('rebuilt to mend 1 hanging vertex: 2 triangles kept, 1 removed, 2 added');
  });

  test('a rebuild keeps an outline that is well defined, and explains one that is not', () => {
    const options = { ...OUTLINE, rebuild: true };
    const twice = meshOf(rowsOf(NOTCH.coords, 2), rowsOf([...NOTCH.triangles, ...NOTCH.triangles], 3));
    expect(outlineOf(repair(twice, options).mesh)).toEqual(outlineOf(NOTCH));
    expect(repair(ISLAND_ON_TOP, options).mesh.triangles).toHaveLength(21);
    expect(() => repair(STAR, options)).toThrow(
      /outline is not well defined, because the unpaired edges \d-\d and \d-\d cross/,
    );
  });

  test('past the budget, the message names rebuild, and a rebuild does the job', () => {
    expect(() => repair(crossedFans(60), { maxFlips: 99 })).toThrow('rebuild: true');
    expect(repair(crossedFans(60), { rebuild: true })).toMatchObject({
      rebuilt: { removed: expect.any(Number) },
      report: { verdict: 'delaunay' },
    });
  });
});
