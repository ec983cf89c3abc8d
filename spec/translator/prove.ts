// `npm run prove [-- --reuse FOLDER]`: translates the kernel, and has Coq check the theorems about it.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { check, NotProved, update } from './coq.js';
import { OutsideSubset } from './subset.js';
import { translate } from './translate.js';

const ARITHMETIC = ['predicates.ts', 'ties.ts', 'integers.ts'];
/**
 * Each Coq file, with its entry and that one's imports. The judge and the paper use the same names for different things.
 * All are listed, since trusted code imports them by name, and a proof about a copy would say nothing of that code.
 */
const TRANSLATED = {
  'Kernel.v': ['judgement.ts', 'invariants.ts', ...ARITHMETIC],
  'KernelFlips.v': ['flips.ts', ...ARITHMETIC],
};
const PROOF = /^Definition (\w+)_proof : \1 := \w+\.\w+\.$/;

function fail(message: string): never {
  throw new NotProved(message);
}

function translated(files: string[]): string {
  const [entry] = files;
  const unread = new Set(files);
  const read = (name: string): string => {
    if (!unread.delete(name)) fail(`kernel/${entry} leads to ${name}, which is not listed in prove.ts`);
    // As the compiler reads it, whatever its encoding.
    return ts.sys.readFile(join('kernel', name)) ?? fail(`cannot read kernel/${name}`);
  };
  const text = translate(entry, read);
  for (const name of unread) fail(`kernel/${entry} must use ${name}, or that file is not proved`);
  // What was judged is kept, and handed to functions of this file that have no theorem.
  if (entry === 'judgement.ts' && text.includes('JS.write')) fail(`kernel/${entry} may write to no array`);
  return text;
}

/** The translation goes by the types that the source declares, so the kernel's own calls must keep to them. */
function requireWellTyped(): void {
  const program = ts.createProgram(['kernel/index.ts'], {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts'],
    types: [],
    skipLibCheck: true,
  });
  const host = { getCurrentDirectory: process.cwd, getCanonicalFileName: String, getNewLine: () => '\n' };
  const errors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
  if (errors !== '') fail(`the kernel has type errors.\n${errors}`);
}

/** Pinned.v states its theorems, and only then loads the proofs. Nothing may be stated after that. */
function pinnedTheorems(): string[] {
  const text = readFileSync('spec/coq/kernel/Pinned.v', 'utf8');
  const [statements, ...parts] = text.split(/^\(\*\* \* The proofs.*$/m);
  const lines = parts.join('').split(/\r?\n/);
  const proved = lines
    .filter((line) => !/^(From Flipcert Require( (?!Import|Export)\w+)+\.)?$/.test(line))
    .map((line) => PROOF.exec(line)?.[1] ?? fail(`among the proofs in Pinned.v, this is not one: ${line}`));
  for (const [, name] of statements.matchAll(/^Definition (\w+)/gm)) {
    if (!proved.includes(name)) fail(`Pinned.v states ${name}, and has no proof of it`);
  }
  return proved;
}

/** All that Coq is given, by its path in spec/coq. Nothing else that lies there can have a say. */
function sources(): Map<string, string> {
  const proofs = ['.', 'kernel'].flatMap((folder) =>
    readdirSync(join('spec/coq', folder))
      .filter((name) => /^\w+\.v$/.test(name))
      .map((name) => join(folder, name)),
  );
  const paths = [...proofs, 'kernel/Makefile'];
  return new Map(paths.map((path) => [path, readFileSync(join('spec/coq', path), 'utf8')]));
}

function prove(folder: string): void {
  // The translations stay beside the proofs, for whoever works on those.
  for (const [name, files] of Object.entries(TRANSLATED))
    update(join('spec/coq/kernel', name), translated(files));
  requireWellTyped();
  const theorems = pinnedTheorems();
  const assumed = check(sources(), folder);
  console.log(`The theorems, as spec/coq/kernel/Pinned.v states them:\n  ${theorems.join('\n  ')}`);
  console.log(`Proved. Beside Coq's primitive integers and floats, they assume:\n  ${assumed.join('\n  ')}`);
}

const [flag, reuse, extra]: (string | undefined)[] = process.argv.slice(2);
if (flag !== undefined && (flag !== '--reuse' || !reuse || extra !== undefined)) {
  console.error('usage: npm run prove [-- --reuse FOLDER]');
  process.exit(2);
}
const folder = reuse ?? mkdtempSync(join(tmpdir(), 'flipcert-'));
try {
  mkdirSync(join(folder, 'kernel'), { recursive: true });
  prove(folder);
  if (reuse) console.log(`The compiled files that were already in ${reuse} were taken on trust.`);
} catch (error) {
  if (!(error instanceof NotProved || error instanceof OutsideSubset)) throw error;
  console.error(`prove: ${error instanceof OutsideSubset ? 'kernel/' : ''}${error.message}`);
  process.exitCode = 1;
} finally {
  if (reuse === undefined) rmSync(folder, { recursive: true });
}
