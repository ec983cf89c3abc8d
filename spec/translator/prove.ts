// `npm run prove`: translates the kernel, checks the proofs, and fails on any assumption that is not listed here.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { OutsideSubset } from './subset.js';
import { translate } from './translate.js';

/** The classical real numbers that Flocq stands on; Coq's primitive numbers, and its own axioms about them. */
const CLASSICAL = [
  'ClassicalDedekindReals.sig_forall_dec',
  'ClassicalDedekindReals.sig_not_dec',
  'Classical_Prop.classic',
  'FunctionalExtensionality.functional_extensionality_dep',
];
const PRIMITIVE = ['PrimFloat', 'FloatAxioms', 'PrimInt63', 'Uint63'];

function fail(message: string): never {
  console.error(`prove: ${message}`);
  process.exit(1);
}

function run(command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: proofs, encoding: 'utf8' });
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
run('make', `-j${availableParallelism()}`, 'Judgement.vo');

const report = run('coqc', '-Q', '..', 'Flipcert', 'Assumptions.v');
const [theorems, ...lists] = report.split(/^Axioms:$/m);
const assumed = new Set(lists.join('').match(/^\S+/gm));
const unlisted = [...assumed].filter(
  (name) => !CLASSICAL.includes(name) && !PRIMITIVE.includes(name.split('.')[0]),
);
if (lists.length === 0) fail(`Assumptions.v printed no assumptions:\n${report}`);
if (unlisted.length > 0) fail(`the theorems assume ${unlisted.join(', ')}`);
console.log(`${theorems}\nProved. Assumed: ${CLASSICAL.filter((name) => assumed.has(name)).join(', ')},`);
console.log("and Coq's primitive integers and floats.");
