// The paper's lemmas as properties. Each goes over every instance in a generated case that meets its
// hypothesis, and fails if too few did.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as spec from '../../spec/index.js';
import { pointSets } from '../support/generators.js';
import { rowsOf } from '../support/oracle.js';
import { hypermaps, triMaps } from '../support/terms.js';

const { ccw, cA, cA_1, darts, Flip, Merge, Split } = spec;

function lemma(name, cases, instancesOf, conclusion, numRuns = 40) {
  test(name, () => {
    let met = 0;
    const holds = (generated) => {
      for (const instance of instancesOf(generated)) {
        met++;
        conclusion(...instance);
      }
    };
    fc.assert(fc.property(cases, holds), { numRuns });
    expect(met).toBeGreaterThanOrEqual(40);
  });
}

const pairs = (m) => [0, 1].flatMap((k) => darts(m).flatMap((x) => darts(m).map((y) => [m, k, x, y])));
const splits = (m) => pairs(m).filter((call) => spec.prec_Split(...call));
const merges = (m) => pairs(m).filter((call) => spec.prec_Merge(...call));
const closures = (m) => [0, 1].map((k) => darts(m).map((x) => cA(m, k, x)));
const orbit = (m, k, x) => spec.orbit(m, x, spec.alpha(k));
const dartsWhere = (hypothesis) => (m) =>
  darts(m)
    .filter((x) => hypothesis(m, x))
    .map((x) => [m, x]);

describe('hypermaps', () => {
  lemma(
    'cA is a permutation',
    hypermaps,
    (m) => [
      [m, 0],
      [m, 1],
    ],
    (m, k) => {
      expect(closures(m)[k].toSorted()).toEqual(darts(m).toSorted());
      expect(darts(m).map((x) => cA_1(m, k, cA(m, k, x)))).toEqual(darts(m));
    },
  );

  lemma('cF is a permutation, within a component', hypermaps, dartsWhere(spec.exd), (m, x) => {
    expect(spec.cF_1(m, spec.cF(m, x))).toBe(x);
    expect(spec.eqc(m, spec.cF(m, x), x)).toBe(true);
    expect(spec.expe(m, cA(m, 0, x), x)).toBe(true);
  });

  lemma(
    'the genus is a natural number, and a planar map meets the Euler formula',
    hypermaps,
    (m) => [[m]],
    (m) => {
      expect(spec.genus(m)).toBe(Math.abs(Math.round(spec.genus(m))));
      expect(spec.planar(m)).toBe(spec.ec(m) === 2 * spec.nc(m));
    },
  );

  lemma(
    'Shift changes no closure',
    hypermaps,
    (m) => pairs(m).filter(([, k, x, y]) => x === y && spec.prec_Shift(m, k, x)),
    (m, k, x) => {
      const shifted = spec.Shift(m, k, x);
      expect([spec.inv_hmap(shifted), spec.succ(shifted, k, x)]).toEqual([true, false]);
      expect(closures(shifted)).toEqual(closures(m));
    },
  );

  lemma('Split cuts one orbit in two, after x and after y', hypermaps, splits, (m, k, x, y) => {
    const after = Split(m, k, x, y);
    expect([spec.inv_hmap(after), spec.succ(after, k, x), spec.succ(after, k, y)]).toEqual([
      true,
      false,
      false,
    ]);
    expect([...orbit(after, k, cA(m, k, x)), ...orbit(after, k, cA(m, k, y))]).toEqual(
      orbit(m, k, cA(m, k, x)),
    );
  });

  lemma(
    'Split preserves planarity',
    hypermaps,
    (m) => (spec.planar(m) ? splits(m) : []),
    (...call) => {
      expect(spec.planar(Split(...call))).toBe(true);
    },
  );

  lemma('Split commutes in x and y', hypermaps, splits, (m, k, x, y) => {
    expect(closures(Split(m, k, x, y))).toEqual(closures(Split(m, k, y, x)));
  });

  lemma(
    'Merge joins two orbits with y after x, and leaves the other dimension alone',
    hypermaps,
    merges,
    (m, k, x, y) => {
      const after = Merge(m, k, x, y);
      expect(spec.inv_hmap(after)).toBe(true);
      expect(orbit(after, k, y)).toEqual([...orbit(m, k, y), ...orbit(m, k, cA(m, k, x))]);
      expect(closures(after)[1 - k]).toEqual(closures(m)[1 - k]);
      expect(spec.ne(after) + spec.nv(after)).toBe(spec.ne(m) + spec.nv(m) - 1);
    },
  );

  lemma(
    'Merge of vertices cuts a face or joins two',
    hypermaps,
    (m) => merges(m).filter(([, k]) => k === 1),
    (m, k, x, y) => {
      expect(spec.nf(Merge(m, k, x, y)) - spec.nf(m)).toBe(spec.expf(m, x, cA(m, 0, y)) ? 1 : -1);
    },
  );
});

describe('geometry', () => {
  const permutations = (list) =>
    list.length < 2
      ? [list]
      : list.flatMap((first, k) => permutations(list.toSpliced(k, 1)).map((rest) => [first, ...rest]));
  const about = (name, count, hypothesis, conclusion, numRuns = 100) =>
    lemma(
      name,
      pointSets(count, count),
      (coords) => permutations(rowsOf(coords, 2)).filter((points) => hypothesis(...points)),
      (...points) => expect(conclusion(...points)).toBe(true),
      numRuns,
    );

  about("Knuth's axiom 1: cyclic symmetry", 3, ccw, (p, q, r) => ccw(q, r, p));
  about("Knuth's axiom 2: antisymmetry", 3, ccw, (p, q, r) => !ccw(p, r, q));
  about(
    "Knuth's axiom 3: nondegeneracy",
    3,
    (p, q, r) => spec.sign(spec.det(p, q, r)) !== 0,
    (p, q, r) => ccw(p, q, r) || ccw(p, r, q),
  );
  about(
    "Knuth's axiom 4: interiority",
    4,
    (p, q, r, t) => ccw(t, q, r) && ccw(p, t, r) && ccw(p, q, t),
    ccw,
    200,
  );
  about(
    "Knuth's axiom 5: transitivity",
    5,
    (p, q, r, s, t) => ccw(q, p, r) && ccw(q, p, s) && ccw(q, p, t) && ccw(q, r, s) && ccw(q, s, t),
    (_, q, r, __, t) => ccw(q, r, t),
    30,
  );

  const illegalQuadrangle = (p, q, r, s) => ccw(p, q, r) && ccw(q, p, s) && spec.inCircle(p, q, r, s);
  about('exchange', 4, illegalQuadrangle, (p, q, r, s) => ccw(r, s, q) && ccw(s, r, p));
  about('illegal is symmetric in the two triangles', 4, illegalQuadrangle, (p, q, r, s) =>
    illegalQuadrangle(q, p, s, r),
  );
  about('the prism is the area times the sum of the heights', 3, ccw, (...triangle) => {
    const product = spec.times(spec.det(...triangle), spec.sum(triangle.map(spec.lift)));
    return spec.sign(spec.minus(spec.volume(...triangle), product)) === 0;
  });
  about('a flip takes a tetrahedron off the volume', 4, illegalQuadrangle, (p, q, r, s) => {
    const before = spec.plus(spec.volume(p, q, r), spec.volume(q, p, s));
    const after = spec.sum([spec.volume(r, s, q), spec.volume(s, r, p), spec.circle_det(p, q, r, s)]);
    return spec.sign(spec.minus(before, after)) === 0;
  });
});

describe('flips', () => {
  const about = (name, hypothesis, conclusion) =>
    lemma(name, triMaps(), dartsWhere(hypothesis), conclusion, 20);

  about('illegal implies prec_Flip_emb', spec.illegal, (m, x) => expect(spec.prec_Flip_emb(m, x)).toBe(true));
  about('prec_Flip_emb implies prec_Flip', spec.prec_Flip_emb, (m, x) =>
    expect(spec.prec_Flip(m, x)).toBe(true),
  );
  about('Flip preserves inv_Triangulation', spec.prec_Flip, (m, x) =>
    expect(spec.inv_Triangulation(Flip(m, x))).toBe(true),
  );
  about(
    'Flip preserves planarity',
    (m, x) => spec.planar(m) && spec.prec_Flip(m, x),
    (m, x) => expect(spec.planar(Flip(m, x))).toBe(true),
  );
  about('Flip preserves isWellembed', spec.prec_Flip_emb, (m, x) =>
    expect(spec.isWellembed(Flip(m, x))).toBe(true),
  );
  about('Flip preserves the darts', spec.prec_Flip, (m, x) => expect(darts(Flip(m, x))).toEqual(darts(m)));
  about('Flip preserves the points', spec.prec_Flip, (m, x) =>
    expect(spec.points(Flip(m, x))).toEqual(spec.points(m)),
  );

  about('the new edge is legal', spec.illegal, (m, x) => {
    const [p, q, r, s] = spec.quadrangle(m, x);
    expect(spec.quadrangle(Flip(m, x), x)).toEqual([r, s, q, p]);
    expect(spec.illegal(Flip(m, x), x)).toBe(false);
  });

  about('mes falls by three times the in-circle determinant', spec.illegal, (m, x) => {
    const fall = spec.minus(spec.mes(m), spec.mes(Flip(m, x)));
    expect(spec.showReal(fall)).toBe(
      spec.showReal(spec.times(spec.real(3), spec.circle_det(...spec.quadrangle(m, x)))),
    );
    expect(spec.sign(fall)).toBe(1);
  });
});

describe('the algorithm', () => {
  const unfinished = (m) => (spec.final_dec(m) ? [] : [[m]]);

  lemma(
    'the starter gives a planar, well-embedded triangulation',
    triMaps(9),
    (m) => [[m]],
    (m) => {
      expect([spec.inv_Triangulation(m), spec.isWellembed(m), spec.planar(m)]).toEqual([true, true, true]);
      expect(spec.nv(m)).toBe(spec.points(m).length);
    },
  );

  lemma(
    'non_final_step_decrease',
    triMaps(4),
    unfinished,
    (m) => {
      const maps = spec.fs_triangulations(m);
      const after = spec.step_tri(spec.tri_map(m));
      expect([maps.prd(m), maps.prd(after), spec.fs_maps(m).prd(after)]).toEqual([true, true, true]);
      expect(spec.nat_measure(after, maps)).toBeLessThan(spec.nat_measure(m, maps));
    },
    100,
  );

  lemma(
    'no_dart_illegal_Delaunay',
    triMaps(8),
    unfinished,
    (m) => {
      const result = spec.Delaunay(m);
      expect([spec.no_dart_illegal(result), spec.violation(result), spec.planar(result)]).toEqual([
        true,
        undefined,
        true,
      ]);
      expect(spec.step_tri(result)).toBe(result);
    },
    70,
  );
});
