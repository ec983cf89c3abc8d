// `npm run prove`: translates the kernel, checks the proofs, and fails on any assumption that is not listed here.
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { filesIn, remake } from './compiled.js';
import { OutsideSubset } from './subset.js';
import { translate } from './translate.js';

/** The classical real numbers that Flocq stands on; Coq's primitive numbers, and its own axioms about them. */
const CLASSICAL = [
  'Coq.Reals.ClassicalDedekindReals.sig_forall_dec',
  'Coq.Reals.ClassicalDedekindReals.sig_not_dec',
  'Coq.Logic.Classical_Prop.classic',
  'Coq.Logic.FunctionalExtensionality.functional_extensionality_dep',
];
const PRIMITIVE = /^Coq\.(Floats\.(PrimFloat|FloatAxioms)|Numbers\.Cyclic\.Int63\.(PrimInt63|Uint63))\.\w+$/;
/** These turn one of Coq's checks off, which a functor can hide from Print Assumptions, or bring in other code. */
const UNSAFE =
  /\b(Guard|Positivity|Universes?|bypass_check|Inline|Load|LoadPath|Declare|Dependency|native_\w+)\b|<<:/;
const PROOF = /^Definition (\w+)_proof : \1 := \w+\.\w+\.$/;

function fail(message: string): never {
  console.error(`prove: ${message}`);
  process.exit(1);
}

function run(command: string, args: string[], input = ''): SpawnSyncReturns<string> {
  return spawnSync(command, args, { cwd: proofs, input, encoding: 'utf8' });
}

function outputOf({ status, stdout, stderr, error }: SpawnSyncReturns<string>): string {
  if (error) fail(`${error.message}. On Debian, install coq, libcoq-flocq and make.`);
  return status === 0 ? stdout : fail(`a proof does not hold.\n${stderr}`);
}

function ask(questions: string[]): string {
  const input = ['Require Flipcert.kernel.Pinned.', ...questions, ''].join('\n');
  return outputOf(run('coqtop', ['-q', '-Q', '..', 'Flipcert'], input));
}

function translated(entry: string): string {
  try {
    // As the compiler reads it, whatever its encoding.
    const read = (name: string): string =>
      ts.sys.readFile(join(root, 'kernel', name)) ?? fail(`cannot read kernel/${name}`);
    return translate(entry, read);
  } catch (error) {
    if (error instanceof OutsideSubset) fail(`kernel/${error.message}`);
    throw error;
  }
}

/** The translation goes by the types that the source declares, so the kernel's own calls must keep to them. */
function requireWellTyped(): void {
  const program = ts.createProgram([join(root, 'kernel/index.ts')], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts'],
    types: [],
    skipLibCheck: true,
  });
  const host = { getCurrentDirectory: () => root, getCanonicalFileName: String, getNewLine: () => '\n' };
  const errors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
  if (errors !== '') fail(`the kernel has type errors.\n${errors}`);
}

/** Pinned.v states its theorems, and only then loads the proofs. Nothing may be stated after that. */
function pinnedTheorems(): string[] {
  const [statements, ...parts] = readFileSync(join(proofs, 'Pinned.v'), 'utf8').split(
    /^\(\*\* \* The proofs.*$/m,
  );
  const lines = parts.join('').split('\n');
  const proved = lines
    .filter((line) => !/^(From Flipcert Require( (?!Import|Export)\w+)+\.)?$/.test(line))
    .map((line) => PROOF.exec(line)?.[1] ?? fail(`among the proofs in Pinned.v, this is not one: ${line}`));
  for (const [, name] of statements.matchAll(/^Definition (\w+)/gm)) {
    if (!proved.includes(name)) fail(`Pinned.v states ${name}, and has no proof of it`);
  }
  return proved;
}

const root = process.argv[2] ?? '.';
const proofs = join(root, 'spec/coq/kernel');
// Each entry has a Coq file to itself, since the judge and the paper use the same names for different things.
for (const [entry, name] of Object.entries({ 'judgement.ts': 'Kernel.v', 'flips.ts': 'KernelFlips.v' })) {
  const target = join(proofs, name);
  const text = translated(entry);
  // What was judged is kept, and handed to functions of this file that have no theorem.
  if (name === 'Kernel.v' && text.includes('JS.write')) fail(`kernel/${entry} may write to no array`);
  // An unchanged file keeps its time, so that make checks nothing twice.
  if (existsSync(target) && readFileSync(target, 'utf8') === text) continue;
  writeFileSync(`${target}.part`, text);
  renameSync(`${target}.part`, target);
}
requireWellTyped();
for (const path of filesIn(join(root, 'spec/coq'), '.v')) {
  // make hands these names to the shell.
  if (!/^\w+\.v$/.test(basename(path))) fail(`${path}: the name of a proof file must be one plain word`);
  const word = UNSAFE.exec(readFileSync(path, 'utf8'));
  if (word) fail(`${path}: no proof may use ${word[0]}`);
}
const theorems = pinnedTheorems();
// make is to follow the Makefile alone: no other that it would prefer, no rule of its own, and nothing left from before.
rmSync(join(proofs, '.depends'), { force: true });
const words = ['-r', '-f', 'Makefile', `-j${availableParallelism()}`, 'Pinned.vo'];
outputOf(remake(join(root, 'spec/coq'), () => run('make', words)));

const all = theorems.map((name) => `Flipcert.kernel.Pinned.${name}_proof`).join(', ');
const report = ask([`Definition all := (${all}).`, 'Print Assumptions all.']);
// Coq takes some of Unicode's spaces for letters, so a name could pass for the rest of a line.
if (/[^ -~\r\n]/.test(report)) fail(`an assumption is not plain ASCII:\n${report}`);
const [, ...lists] = report.split(/^Axioms:$/m);
const names = [...new Set(lists.join('').match(/^\S+/gm))];
// Coq prints short names, which a module of ours could imitate. The full ones say where each is from.
const answers = ask(names.map((name) => `About ${name}.`));
const assumed = [...answers.matchAll(/^Expands to: Constant\s+(\S+)/gm)].map(([, name]) => name);
if (names.length === 0 || assumed.length !== names.length) fail(`cannot tell what is assumed:\n${report}`);
const unlisted = assumed.filter((name) => !CLASSICAL.includes(name) && !PRIMITIVE.test(name));
if (unlisted.length > 0) fail(`the theorems assume ${unlisted.join(', ')}`);
console.log(`The theorems, as spec/coq/kernel/Pinned.v states them:\n  ${theorems.join('\n  ')}`);
console.log("Proved. Beside Coq's primitive integers and floats, they assume:");
for (const name of CLASSICAL) if (assumed.includes(name)) console.log(`  ${name}`);
