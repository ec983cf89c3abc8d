// `npm run prove`: translates the kernel, checks the proofs, and fails on any assumption that is not listed here.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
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

function fail(message: string): never {
  console.error(`prove: ${message}`);
  process.exit(1);
}

function run(command: string, args: string[], input = ''): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: proofs,
    input,
    encoding: 'utf8',
  });
  if (error) fail(`cannot run ${command}. On Debian, install coq, libcoq-flocq and make.`);
  return status === 0 ? stdout : fail(`a proof does not hold.\n${stderr}`);
}

function translated(): string {
  try {
    return translate('judgement.ts', (name) => readFileSync(join(root, 'kernel', name), 'utf8'));
  } catch (error) {
    if (error instanceof OutsideSubset) fail(`kernel/${error.message}`);
    throw error;
  }
}

const root = process.argv[2] ?? '.';
const proofs = join(root, 'spec/coq/kernel');
const target = join(proofs, 'Kernel.v');
const text = translated();
// An unchanged file keeps its time, so that make checks nothing twice.
if (!existsSync(target) || readFileSync(target, 'utf8') !== text) {
  writeFileSync(`${target}.part`, text);
  renameSync(`${target}.part`, target);
}
run('make', [`-j${availableParallelism()}`, 'Judgement.vo']);

const LIBRARY = ['-Q', '..', 'Flipcert'];
const report = run('coqc', [...LIBRARY, 'Assumptions.v']);
const [theorems, ...lists] = report.split(/^Axioms:$/m);
const names = [...new Set(lists.join('').match(/^\S+/gm))];
// Coq prints short names, which a module of ours could imitate. The full ones say where each is from.
const questions = ['From Flipcert Require Judgement.', ...names.map((name) => `About ${name}.`)];
const answers = run('coqtop', ['-q', ...LIBRARY], `${questions.join('\n')}\n`);
const assumed = [...answers.matchAll(/^Expands to: Constant\s+(\S+)/gm)].map(([, name]) => name);
if (names.length === 0 || assumed.length !== names.length) fail(`cannot tell what is assumed:\n${report}`);
const unlisted = assumed.filter((name) => !CLASSICAL.includes(name) && !PRIMITIVE.test(name));
if (unlisted.length > 0) fail(`the theorems assume ${unlisted.join(', ')}`);
console.log(`${theorems}\nProved. Beside Coq's primitive integers and floats, it assumes:`);
for (const name of CLASSICAL) if (assumed.includes(name)) console.log(`  ${name}`);
