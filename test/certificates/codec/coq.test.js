// Certificates as Coq source.
import { expect, test } from 'vitest';
import { coqMesh } from '../../../certificates/codec/coq.js';
import { encodeCertificate, repair, triangulate } from '../../../certificates/index.js';
import { workspace } from '../../support/command.js';
import { seeded } from '../../support/generators.js';
import { KITE } from '../../support/meshes.js';

test('doubles are scaled exactly, by the least power of two', () => {
  const text = (scale) =>
    coqMesh(repair({ ...KITE, coords: KITE.coords.map((value) => -value * scale) }).certificate);
  expect(text(1)).toMatch(/by 2\^2\..*p1 := P \(-32\) \(0\).*p3 := P \(-4\) \(-25\)/s);
  expect(text(2 ** 900)).toMatch(/by 2\^-898\..*p3 := P \(-4\) \(-25\)/s);
});

test('a certificate too large for Coq is refused, with the reason', () => {
  const exported = (coords) => () => coqMesh(triangulate({ coords }).certificate);
  expect(exported(Float64Array.from({ length: 60_000 }, seeded(1)))).toThrow('the limit is 20,000');
  expect(exported([1e-300, 0, 1e300, 0, ...Array.from({ length: 200 }, seeded(1))])).toThrow(/span \d+ bits/);
});

test('a region is part of the theorem, and is held to the same limits', () => {
  const { certificate } = repair(KITE);
  const exported = (region) => coqMesh({ ...certificate, version: 2, region: Uint32Array.from(region) });
  expect(coqMesh(certificate)).not.toMatch(/\b(region|Region|Covers)\b/);
  expect(exported([0, 1, 1, 2, 2, 3, 3, 0])).toMatch(
    /speaks of.*region : list edge := \[\s+\(p0, p1\); \(p1, p2\); \(p2, p3\); \(p3, p0\)\].*The evidence.*\/\\ Covers region triangles \/\\ SameRegion given_start triangles\./s,
  );
  expect(() => exported([0, 4])).toThrow('it names point 4');
  expect(() => exported(new Uint32Array(40_000))).toThrow('the limit is 20,000');
});

test("the export never replaces someone else's files", () => {
  const { run, read } = workspace({
    'c.flipcert': encodeCertificate(repair(KITE).certificate),
    'project/Makefile': 'mine',
  });
  expect(run('coq c.flipcert -o project')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Makefile that is not from an earlier export'),
  });
  expect(read('project/Makefile')).toBe('mine');
  expect([1, 2].map(() => run('coq c.flipcert -o proof').status)).toEqual([0, 0]);
});
