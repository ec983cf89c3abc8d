// Has Coq compile the proofs in a folder of their own, and check them again. Fails on any assumption that is not listed here.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** The classical real numbers that Flocq stands on; Coq's primitive numbers, and its own axioms about them. */
const CLASSICAL = [
  'Coq.Reals.ClassicalDedekindReals.sig_forall_dec',
  'Coq.Reals.ClassicalDedekindReals.sig_not_dec',
  'Coq.Logic.Classical_Prop.classic',
  'Coq.Logic.FunctionalExtensionality.functional_extensionality_dep',
];
const PRIMITIVE =
  /^Coq\.(Floats\.(PrimFloat|FloatAxioms)(\.Leibniz)?|Numbers\.Cyclic\.Int63\.(PrimInt63|Uint63))\.\w+$/;

/** These turn one of Coq's checks off, or bring in other code. A number may end where a word begins. */
const UNSAFE =
  /(Guard|Positivity|Universes?|UIP|StrictProp|bypass_check|Inline|Register|Program|Load|LoadPath|Declare|Dependency|native_\w+)\b|<<:/;
/** coqchk's report can miss what is inside a functor or a sealed module, so a module must be of a plain form. */
const HIDING = /Module\b(?! \w+( :=|\.\s| <: \w+\.\s)).*/;

/** All that coqchk may say, with the axioms in the middle. */
const BEFORE = 'CONTEXT SUMMARY =============== * Theory: Set is predicative * Axioms: ';
const AFTER =
  ' * Constants/Inductives relying on type-in-type: <none>' +
  ' * Constants/Inductives relying on unsafe (co)fixpoints: <none>' +
  ' * Inductives whose positivity is assumed: <none>';

export class NotProved extends Error {}

/** An unchanged file keeps its time, so that make compiles nothing twice. */
export function update(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  writeFileSync(`${path}.part`, text);
  renameSync(`${path}.part`, path);
}

function run(cwd: string, command: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (error) throw new NotProved(`${error.message}. On Debian, install coq, libcoq-flocq and make.`);
  if (status !== 0) throw new NotProved(`a proof does not hold.\n${stderr}`);
  return stdout + stderr;
}

/** The classical axioms in a report of coqchk, if it has nothing else but Coq's primitive numbers. */
export function assumedIn(report: string): string[] {
  const text = report.replace(/[ \r\n]+/g, ' ').trim();
  if (!text.startsWith(BEFORE) || !text.endsWith(AFTER))
    throw new NotProved(`coqchk reports more than axioms:\n${report}`);
  const axioms = text.slice(BEFORE.length, -AFTER.length).split(' ');
  const unlisted = axioms.filter((name) => !CLASSICAL.includes(name) && !PRIMITIVE.test(name));
  if (unlisted.length > 0) throw new NotProved(`the proofs assume ${unlisted.join(', ')}`);
  return CLASSICAL.filter((name) => axioms.includes(name));
}

export function requirePlain(path: string, text: string): void {
  const found = UNSAFE.exec(text) ?? HIDING.exec(text);
  if (found) throw new NotProved(`spec/coq/${path}: no proof may use ${found[0]}`);
}

/** Checks Pinned.v and all that it requires, and gives the classical axioms among those. */
export function check(sources: Map<string, string>, folder: string): string[] {
  for (const [path, text] of sources) {
    requirePlain(path, text);
    update(join(folder, path), text);
  }
  const kernel = join(folder, 'kernel');
  run(kernel, 'make', ['-r', `-j${availableParallelism()}`, 'Pinned.vo']);
  // coqchk runs no tactic and keeps no setting of a proof file. It lists every axiom by its full name, used or not.
  return assumedIn(
    run(kernel, 'coqchk', ['-silent', '-o', '-Q', '..', 'Flipcert', 'Flipcert.kernel.Pinned']),
  );
}
