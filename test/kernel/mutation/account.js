// Holds the results of a mutation run to the lists that explain them.
import { basename } from 'node:path';
import ts from 'typescript';

const oneLine = (text) => text.replace(/\s+/g, ' ');

/** "file, function: before -> after", which outlasts a change of line numbers. Lines and columns count from 1. */
export function nameOf({ fileName, location, replacement }, source) {
  const tree = ts.createSourceFile(fileName, source, ts.ScriptTarget.Latest);
  const [from, to] = [location.start, location.end].map(({ line, column }) =>
    tree.getPositionOfLineAndCharacter(line - 1, column - 1),
  );
  const holder = tree.statements.find(({ end }) => from < end);
  const [{ name } = holder] = holder.declarationList?.declarations ?? [];
  const before = source[from] === '{' && replacement === '{}' ? '{...}' : oneLine(source.slice(from, to));
  return `${basename(fileName)}, ${name?.text ?? 'top level'}: ${before} -> ${oneLine(replacement)}`;
}

/**
 * An explanation serves one survivor, and must have one. A busy machine can make a survivor run out of time, so that
 * counts as a stop only if Stryker counted the loop's turns, or the mutant is listed as endless.
 */
export function complaintsOf(mutants, { HARMLESS, ENDLESS }) {
  const unused = HARMLESS.flatMap(({ mutants: names }) => names);
  const complaints = [];
  for (const { name, status, statusReason } of mutants) {
    if (status === 'Killed') continue;
    if (status === 'Timeout' && (statusReason?.startsWith('Hit limit') || ENDLESS.includes(name))) continue;
    if (status === 'Survived' && unused.includes(name)) unused.splice(unused.indexOf(name), 1);
    else complaints.push(`${status}, and not explained: ${name}`);
  }
  const absent = ENDLESS.filter((listed) => !mutants.some(({ name }) => name === listed));
  return [...complaints, ...[...unused, ...absent].map((name) => `Explained, but not met: ${name}`)];
}
