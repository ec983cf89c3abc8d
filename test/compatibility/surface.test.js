// Snapshots of all that programs rely on. A line that goes or changes is a break; `vitest -u` records an addition.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { program } from '../../certificates/cli/program.js';
import { ROOT, workspace } from '../support/command.js';
import { KITE, NOTCH, SQUARE } from '../support/meshes.js';

const ENTRIES = {
  flipcert: 'certificates',
  'flipcert/formats': 'certificates/formats',
  'flipcert/hunt': 'certificates/hunt',
  'flipcert/netcdf': 'certificates/formats/ugrid',
  'flipcert/kernel': 'kernel',
  'flipcert/spec': 'spec',
};

test('the exports and their types', async () => {
  const files = Object.values(ENTRIES).map((folder) => join(ROOT, 'dist', folder, 'index.d.ts'));
  const compiled = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  });
  const checker = compiled.getTypeChecker();
  // The compiler lists a union's strings in the order that it first met them.
  const show = (type) =>
    checker
      .typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias)
      .replace(/"[^"]*"( \| "[^"]*")+/g, (union) => union.split(' | ').sort().join(' | '));
  const describe = (exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & ts.SymbolFlags.Type))
      return `${exported.name}: ${show(checker.getTypeOfSymbol(symbol))}`;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.TypeAlias) return `type ${exported.name} = ${show(type)}`;
    const members = type.getProperties().filter(({ name }) => !/^(__|#)/.test(name));
    return [
      `type ${exported.name}`,
      ...members.map((member) => `  ${member.name}: ${show(checker.getTypeOfSymbol(member))}`).sort(),
    ].join('\n');
  };
  const sections = Object.keys(ENTRIES).map((name, k) => {
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(compiled.getSourceFile(files[k])));
    return `# ${name}\n${exports.map(describe).sort().join('\n')}\n`;
  });
  await expect(sections.join('\n')).toMatchFileSnapshot('data/api.txt');
});

test('the commands and their flags', async () => {
  const commands = [
    'check',
    'repair',
    'triangulate',
    'verify',
    'diff',
    'audit',
    'hunt',
    'page',
    'trace',
    'coq',
  ];
  const lines = commands.flatMap((name) => {
    const { options, registeredArguments } = program(name, '1', () => {}).commands[0];
    const operands = registeredArguments.map(
      ({ required, variadic }) => (required ? '<>' : '[]') + (variadic ? '...' : ''),
    );
    const flags = options.flatMap(({ short, long, required, argChoices }) =>
      (argChoices ?? [required ? 'VALUE' : '']).map((value) =>
        [name, short, long, value].filter(Boolean).join(' '),
      ),
    );
    return [[name, ...operands].join(' '), ...flags.sort()];
  });
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('data/flags.txt');
});

test('the exit codes and the fields of each JSON output', async () => {
  const { run } = workspace({ 'm/kite.json': KITE, 'm/notch.json': NOTCH, 'square.json': SQUARE });
  const fields = (value, path) =>
    typeof value !== 'object' || value === null
      ? [`  ${path}: ${typeof value}`]
      : Object.entries(value).flatMap(([key, item]) =>
          fields(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
        );
  const commands = [
    'check m/kite.json',
    'check m/notch.json',
    'repair m/notch.json -o a.json --rebuild',
    'repair m/kite.json -o b.json --cert c.json',
    'verify c.json',
    'verify c.json square.json',
    'diff m/kite.json b.json',
    'diff b.json square.json',
    'audit m',
  ];
  const lines = commands.flatMap((words) => {
    const { status, stdout } = run(`${words} --json`);
    return [`${words}: exit ${status}`, ...new Set(fields(JSON.parse(stdout), ''))];
  });
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('data/json.txt');
});
