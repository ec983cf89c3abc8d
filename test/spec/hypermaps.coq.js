// Hypermaps.v is trusted to say what the paper says, so Coq computes with it and must get the authors' answers.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { reference } from '../support/terms.js';

const PRELUDE = `From Coq Require Import ZArith List.
From Flipcert Require Import Statements Hypermaps.
Import ListNotations.
Open Scope Z_scope.
Ltac settle := vm_compute; intuition congruence.
`;
const DIMS = ['zero', 'one'];
const list = (values) => `[${values.join('; ')}]`;
const step = (m, [name, a, b, c]) =>
  name === 'I' ? `(Ins ${m} ${a} (P (${b}) (${c})))` : `(L ${m} ${DIMS[a]} ${b} ${c})`;
const term = (steps) => steps.reduce(step, 'V');
const equal = (left, right) => `Goal ${left} = ${right}. vm_compute. reflexivity. Qed.`;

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
    return [
      `Definition ${m} := ${term(expected.map)}.`,
      ...['A', 'A_1', 'cA', 'cA_1', 'top', 'bottom'].flatMap((name) =>
        DIMS.map((dim, k) => equal(`map (${name} ${m} ${dim}) ${darts}`, list(expected[name][k]))),
      ),
      equal(`map (cF ${m}) ${darts}`, list(expected.cF)),
      ...expected.extensions.map(({ step: [name, a, b, c], inv_hmap }) => {
        const precondition = name === 'I' ? `prec_I ${m} ${a}` : `prec_L ${m} ${DIMS[a]} ${b} ${c}`;
        return `Goal ${inv_hmap ? '' : '~'} ${precondition}. settle. Qed.`;
      }),
      ...expected.operations.map(({ call: [name, k, ...args], result }) =>
        equal(`${name} ${m} ${DIMS[k]} ${args.join(' ')}`, term(result)),
      ),
    ];
  });
  expect(objection(claims)).toBeUndefined();
});

const run = ({ map, flips, result }) => equal(`fold_left Flip ${list(flips)} ${term(map)}`, term(result));

test("the authors' flips lead to the authors' terms", () => {
  expect(objection(reference('delaunay').map(run))).toBeUndefined();
});

test('a run with a flip left out does not', () => {
  const whole = reference('delaunay').find(({ flips }) => flips.length > 0);
  expect(objection([run({ ...whole, flips: whole.flips.slice(1) })])).toContain('Unable to unify');
});
