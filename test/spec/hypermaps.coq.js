// Hypermaps.v is trusted to say what the paper says, so Coq computes with it and must get the authors' answers.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { reference } from '../support/terms.js';

const PRELUDE = `From Coq Require Import ZArith List Bool.
From Flipcert Require Import Statements Hypermaps.
Import ListNotations.
Open Scope Z_scope.
Fixpoint present m z := match m with V => false | Ins m x _ => (z =? x) || present m z | L m _ _ _ => present m z end.
Lemma present_exd m z : present m z = true <-> exd m z.
Proof. induction m; cbn; rewrite ?orb_true_iff, ?Z.eqb_eq; now intuition. Qed.
Definition may_I m x := (0 <? x) && negb (present m x).
Definition may_L m k x y := present m x && present m y && negb (succ m k x) && negb (pred m k y) && negb (cA m k x =? y).
Goal forall m k x y, (may_I m x = true <-> prec_I m x) /\\ (may_L m k x y = true <-> prec_L m k x y).
  intros. unfold may_I, may_L, prec_I, prec_L.
  rewrite !andb_true_iff, !negb_true_iff, <- (not_true_iff_false (present m x)), !present_exd, Z.ltb_lt, Z.eqb_neq. tauto.
Qed.
`;
const DIMS = ['zero', 'one'];
const list = (values) => `[${values.join('; ')}]`;
const step = (m, [name, a, b, c]) =>
  name === 'I' ? `(Ins ${m} ${a} (P (${b}) (${c})))` : `(L ${m} ${DIMS[a]} ${b} ${c})`;
const term = (steps) => steps.reduce(step, 'V');
/** One goal for many equations, since each goal takes Coq a while. */
const equal = (pairs) =>
  `Goal ${[0, 1].map((side) => `(${pairs.map((pair) => pair[side]).join(', ')})`).join(' = ')}.
  vm_compute. reflexivity. Qed.`;

let folder;
const coqc = (name) => spawnSync('coqc', ['-Q', '.', 'Flipcert', name], { cwd: folder, encoding: 'utf8' });

/** What Coq has against some claims. */
function objection(claims) {
  writeFileSync(join(folder, 'Claims.v'), PRELUDE + claims.join('\n'));
  const { status, stderr } = coqc('Claims.v');
  return status === 0 ? undefined : `${stderr}`;
}

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'flipcert-'));
  copyFileSync('spec/coq/Statements.v', join(folder, 'Statements.v'));
  copyFileSync('spec/coq/kernel/Hypermaps.v', join(folder, 'Hypermaps.v'));
  for (const name of ['Statements.v', 'Hypermaps.v']) expect(coqc(name).status).toBe(0);
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('observers, preconditions, Shift, Split and Merge give what the authors computed', () => {
  const claims = reference('hypermaps').flatMap((expected, i) => {
    const [m, darts] = [`m${i}`, list(expected.darts)];
    const observers = ['A', 'A_1', 'cA', 'cA_1', 'top', 'bottom'].flatMap((name) =>
      DIMS.map((dim, k) => [`map (${name} ${m} ${dim}) ${darts}`, list(expected[name][k])]),
    );
    const extensions = expected.extensions.map(({ step: [name, a, b, c], inv_hmap }) => [
      name === 'I' ? `may_I ${m} ${a}` : `may_L ${m} ${DIMS[a]} ${b} ${c}`,
      inv_hmap,
    ]);
    const operations = expected.operations.map(({ call: [name, k, ...args], result }) => [
      `${name} ${m} ${DIMS[k]} ${args.join(' ')}`,
      term(result),
    ]);
    const faces = [`map (cF ${m}) ${darts}`, list(expected.cF)];
    return [
      `Definition ${m} := ${term(expected.map)}.`,
      equal([...observers, faces, ...extensions, ...operations]),
    ];
  });
  expect(objection(claims)).toBeUndefined();
});

const run = ({ map, flips, result }) => equal([[`fold_left Flip ${list(flips)} ${term(map)}`, term(result)]]);

test("the authors' flips lead to the authors' terms", () => {
  expect(objection(reference('delaunay').map(run))).toBeUndefined();
});

test('a run with a flip left out does not', () => {
  const whole = reference('delaunay').find(({ flips }) => flips.length > 0);
  expect(objection([run({ ...whole, flips: whole.flips.slice(1) })])).toContain('Unable to unify');
});
