// `npm run prove` must fail when the kernel is weakened, and when a proof assumes more than it may.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const PROVE = resolve('dist/spec/translator/prove.js');
const compiled = mkdtempSync(join(tmpdir(), 'flipcert-'));
const prove = (cwd, ...words) => spawnSync(process.execPath, [PROVE, ...words], { cwd, encoding: 'utf8' });

/** A copy of the project in which one piece of one file is replaced. */
function copyWith(file, before, after) {
  const root = mkdtempSync(join(tmpdir(), 'flipcert-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const folder of ['kernel', 'spec/coq']) cpSync(folder, join(root, folder), { recursive: true });
  const text = readFileSync(file, 'utf8');
  expect(text).toContain(before);
  writeFileSync(join(root, file), text.replace(before, after));
  return root;
}

/** What `prove` says against such a copy. Only the files that the change reaches are compiled again. */
function proveWith(file, before, after, prepare) {
  const root = copyWith(file, before, after);
  prepare?.(root);
  cpSync(compiled, join(root, 'compiled'), { recursive: true, preserveTimestamps: true });
  const { status, stderr } = prove(root, '--reuse', 'compiled');
  expect(status).toBe(1);
  return stderr;
}

beforeAll(() => expect(prove('.', '--reuse', compiled).stdout).toMatch(/Proved\..*on trust/s), 900_000);
afterAll(() => rmSync(compiled, { recursive: true }));

test.each([
  [
    'a smaller error bound',
    'predicates',
    'RELATIVE = 2 ** -49',
    'RELATIVE = 2 ** -53',
    'TwoProducts|CircleFilter|Orientation',
  ],
  ['a product split at the wrong bit', 'ties', '134_217_729', '1_073_741_825', 'Unrounded'],
  ['factors whose product may underflow', 'ties', 'TINY = 2 ** -400', 'TINY = 2 ** -600', 'Unrounded'],
  ['a smaller error bound at a near tie', 'ties', '2 ** -47', '2 ** -52', 'Ties'],
  ['no allowance for underflow', 'predicates', 'Math.abs(dotS) + FLOOR', 'Math.abs(dotS)', 'CircleFilter'],
  [
    'a read out of range',
    'invariants',
    '2 * p + 1 < coords.length',
    '2 * p < coords.length',
    'Indexing|Constraints|Ends',
  ],
  ['a triangle of no area', 'invariants', 'site[x + 2]) <= 0', 'site[x + 2]) < 0', 'Invariants'],
  ['an illegal edge', 'judgement', 'if (side > 0)', 'if (side > 1)', 'Constraints'],
  ['a tie to go uncounted', 'judgement', 'Number(side === 0)', 'Number(side < 0)', 'Constraints'],
  ['a constraint to be called illegal', 'judgement', 'chains[link] === y', 'chains[link] === x', 'Refuted'],
  [
    'the last refusal to come early',
    'judgement',
    "Refusal('filler')",
    "Refusal('no_dart_illegal')",
    'LastRefusal',
  ],
  ['an inner edge listed twice', 'judgement', 'x <= before', 'x < before', 'Constraints'],
])('a kernel that allows %s is not proved', (_, name, before, after, proof) => {
  expect(proveWith(`kernel/${name}.ts`, before, after)).toMatch(
    new RegExp(`a proof does not hold[^]*/(${proof})\\.v"`),
  );
});

test.each([
  ['a Flip that merges at the wrong apex', 'Merge(m, one, xff, x)', 'Merge(m, one, yff, x)', 'Refinement'],
  ['a Flip that leaves an end where it was', '  m.site[y] = s;\n', '', 'Refinement'],
  ['a Split that forgets an inverse', '  m.edge_1[afterX] = y;\n', '', 'Refinement'],
  ['a replay that flips a tie', 'm.face_1[y]]) > 0', 'm.face_1[y]]) >= 0', 'Replaying'],
  [
    'a replay that flips a fixed edge',
    'fixed[x] !== 0 || fixed[y]',
    'fixed[x] !== 0 && fixed[y]',
    'Replaying',
  ],
  ['a replay that flips any dart', '!illegal(m, fixed, x)', '!exd(m, x)', 'Replaying'],
])('%s is not proved', (_, before, after, proof) => {
  expect(proveWith('kernel/flips.ts', before, after)).toMatch(
    new RegExp(`a proof does not hold[^]*/${proof}\\.v"`),
  );
});

test('nothing that lies beside the proofs stands for a source that has changed', () => {
  const root = copyWith('kernel/invariants.ts', 'x + 1 - 3 * ', 'x + 2 - 3 * ');
  const proofs = join(root, 'spec/coq');
  cpSync(compiled, proofs, { recursive: true });
  for (const name of ['GNUmakefile', '.depends', 'Kernel.vio', 'A;false.v'])
    writeFileSync(join(proofs, 'kernel', name), '$(error it was read)\n');
  const tomorrow = new Date(Date.now() + 86_400_000);
  for (const name of readdirSync(proofs, { recursive: true }))
    if (!name.endsWith('.v')) utimesSync(join(proofs, name), tomorrow, tomorrow);
  expect(prove(root)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/a proof does not hold.*\/Layout\.v"/s),
  });
});

test('a kernel that leaves the subset is not proved', () => {
  expect(proveWith('kernel/invariants.ts', 'minima += ', 'minima |= ')).toMatch(
    /^prove: kernel\/invariants.ts:\d+:\d+: .* outside the subset\n$/,
  );
});

test('a kernel that asks for a field which nothing supplies is not proved', () => {
  const last = '  readonly partners: Int32Array;\n';
  expect(proveWith('kernel/judgement.ts', last, `${last}  readonly pad: Index;\n`)).toMatch(
    /has type errors.*present\.ts.*'pad' is missing/s,
  );
});

test('nor is one that asks for a field which every object has', () => {
  const last = '  readonly partners: Int32Array;\n';
  const everywhere = (root) =>
    appendFileSync(join(root, 'kernel/fset.ts'), 'declare global { interface Object { spare: number } }\n');
  expect(proveWith('kernel/judgement.ts', last, `${last}  readonly spare: Index;\n`, everywhere)).toMatch(
    /a proof does not hold.*\/Pinned\.v".*spare/s,
  );
});

test('a file in UTF-16 is translated, as it is compiled', () => {
  const wide = (root) => writeFileSync(join(root, 'kernel/ties.ts'), '\ufeffexport class Wide {}', 'utf16le');
  expect(proveWith('kernel/ties.ts', '', '', wide)).toMatch(
    /ties\.ts:1:1: ClassDeclaration is outside the subset/,
  );
});

test('a copy of a file cannot be proved in its place', () => {
  const copy = (root) => cpSync('kernel/invariants.ts', join(root, 'kernel/copy.ts'));
  expect(proveWith('kernel/judgement.ts', './invariants.js', './copy.js', copy)).toContain(
    'judgement.ts leads to copy.ts, which is not listed',
  );
});

test('nor can a file drop out of the proof', () => {
  const own =
    'export type Index = number; function circleSide(c: Float64Array, p: Index, q: Index, r: Index, s: Index): Index { return 1; }';
  expect(
    proveWith('kernel/flips.ts', "import { circleSide, type Index } from './predicates.js';", own),
  ).toContain('flips.ts must use predicates.ts');
});

test('a judge that could write to an array is not proved', () => {
  const first = '/** Returns how many edges are ties';
  const writer = `interface Store { readonly cells: Writable }
    export function spoil(store: Store): Store { store.cells[0] = 0; return store; }`;
  expect(proveWith('kernel/judgement.ts', first, writer + first)).toContain('may write to no array');
});

test('an admitted proof is found, and so is an axiom, whatever its name', () => {
  const axioms = `Module FloatAxioms. Axiom alike : False. End FloatAxioms.
    Section Unused. Local Axiom \u00a0spaced : False. End Unused.`;
  const said = proveWith('spec/coq/kernel/Judgement.v', 'Qed.', `Admitted. ${axioms}`);
  for (const name of ['judge_is_sound', 'FloatAxioms.alike', '\u00a0spaced'])
    expect(said).toContain(`Flipcert.kernel.Judgement.${name}`);
}, 900_000);

test('an admitted lemma cannot hide in a sealed module, where coqchk would miss it', () => {
  const hidden = `Module Sealed : Absurd.
    Lemma todo : False. Admitted.
    Lemma step : False. exact todo. Qed.
    Lemma absurd : False. exact step. Qed.
  End Sealed.`;
  expect(proveWith('spec/coq/kernel/Judgement.v', 'Qed.', `Qed. ${hidden}`)).toContain(
    'Judgement.v: no proof may use Module Sealed : Absurd.',
  );
});

test('a proof file cannot change what a word of a theorem means', () => {
  const [theorem] = /Theorem signs_are_exact.*?Qed\./s.exec(
    readFileSync('spec/coq/kernel/Judgement.v', 'utf8'),
  );
  const cheat = `Definition ensures {A} (_ : outcome A) (_ : A -> Prop) := True.
    ${theorem.replace(/Proof.*/s, 'Proof. intros. repeat split. Qed.')}`;
  expect(proveWith('spec/coq/kernel/Judgement.v', theorem, cheat)).toMatch(/does not hold.*\/Pinned\.v"/s);
});

test('a theorem that is stated must have its proof', () => {
  const line = 'Definition Flip_refines_proof : Flip_refines := Refinement.Flip_refines.\n';
  expect(proveWith('spec/coq/kernel/Pinned.v', line, '')).toContain('states Flip_refines, and has no proof');
});
