// Compiles what trace --coq prints, against a stand-in for the authors' development. Needs coqc.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as spec from '../../spec/index.js';
import { workspace } from '../support/command.js';
import { OUTER_TRIANGLE, reference } from '../support/terms.js';

/** Their names and types, and the meanings in spec/. Orbits are walked, so this takes polynomial time. */
const STAND_IN = {
  TRIANG04: `From Coq Require Export Reals.
    Open Scope nat_scope.
    Inductive dim := zero | one.
    Inductive fmap := V | I (m : fmap) (x tag : nat) (p : R * R) | L (m : fmap) (k : dim) (x y : nat).
    Definition hit k j x y := match k, j with zero, zero | one, one => x =? y | _, _ => false end.
    Fixpoint size m := match m with V => 0 | I n _ _ _ | L n _ _ _ => S (size n) end.
    Fixpoint A m k z := match m with V => 0 | I n _ _ _ => A n k z | L n j x y => if hit k j x z then y else A n k z end.
    Fixpoint A_1 m k z := match m with V => 0 | I n _ _ _ => A_1 n k z | L n j x y => if hit k j y z then x else A_1 n k z end.
    Fixpoint walk fuel step z := match fuel, step z with S less, S y => walk less step (S y) | _, _ => z end.
    Definition top m k := walk (size m) (A m k).
    Definition bottom m k := walk (size m) (A_1 m k).
    Definition cA_1 m k z := match A_1 m k z with 0 => top m k z | x => x end.
    Definition cF m z := cA_1 m one (cA_1 m zero z).
    Fixpoint fpoint m z := match m with V => (R0, R0) | I n x _ p => if x =? z then p else fpoint n z | L n _ _ _ => fpoint n z end.
    Fixpoint Chp m z q := match m with
      V => V | I n x t p => if x =? z then I n x t q else I (Chp n z q) x t p | L n k x y => L (Chp n z q) k x y end.
    Fixpoint B m z := match m with
      V => V | I n x t p => I (B n z) x t p | L n k x y => if hit k one x z then n else L (B n z) k x y end.
    Definition Shift m x := if A m one x =? 0 then m else L (B m x) one (top m one x) (bottom m one x).
    Definition Split m x y := if A m one x =? 0 then B m y else if A m one y =? 0 then B m x else B (Shift m x) y.
    Definition Merge m x y := L (Shift (Shift m (A_1 m one y)) x) one x y.
    Definition Flip m x :=
      let y := cA_1 m zero x in
      let r := cF m (cF m x) in
      let s := cF m (cF m y) in
      let opened := Split (Split m x (cA_1 m one x)) y (cA_1 m one y) in
      Chp (Chp (Merge (Merge opened r x) s y) x (fpoint m r)) y (fpoint m s).`,
  TRIANG05: 'From delaunayflip Require Import TRIANG04. Open Scope R_scope.',
};

const folder = mkdtempSync(join(tmpdir(), 'flipcert-trace-'));

function coqc(source, name = 'Run') {
  writeFileSync(join(folder, `${name}.v`), source);
  return spawnSync('coqc', ['-Q', '.', 'delaunayflip', `${name}.v`], { cwd: folder, encoding: 'utf8' });
}

function expectToCompile(source, name) {
  const { status, stderr } = coqc(source, name);
  expect(status, stderr).toBe(0);
}

const traced = (term) => workspace({ 'term.json': JSON.stringify(term) }).run('trace term.json --coq').stdout;
const started = (...points) => spec.toNotation(spec.starter(OUTER_TRIANGLE, points));

beforeAll(() => {
  for (const [name, source] of Object.entries(STAND_IN)) expectToCompile(source, name);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('a small run proves that its flips give its result, and no other flips do', () => {
  const source = traced(started([4, 1.1], [2, 5], [20, 3]));
  expect(source).toContain('after_flip_2');
  expectToCompile(`${source}Check flips_take_start_to_result : _ = result.`);
  expect(coqc(source.replace('Flip after_flip_1', 'Flip start')).stderr).toContain('Unable to unify');
});

test('a run with no flips compiles', () => {
  expectToCompile(`${traced(started())}Check flips_take_start_to_result : start = result.`);
});

test('a larger run compiles with no proof, and what it states is true', () => {
  const far = (x) => (x === 1 ? x : x + 90);
  const source = traced(
    reference('delaunay')[7].map.map(([tag, a, b, c]) =>
      tag === 'I' ? [tag, far(a), b, c] : [tag, a, far(b), far(c)],
    ),
  );
  expect(source).toMatch(/Z\.to_nat.*let m := start_part_1 in/s);
  expectToCompile(`${source}Fail Check flips_take_start_to_result.
    Goal the_flips_give_result. vm_compute. reflexivity. Qed.`);
});
