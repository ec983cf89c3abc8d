// From a file of the subset, and those that it imports, to one Coq file. Every declaration comes after those it uses.
import ts from 'typescript';
import { definition } from './statements.js';
import {
  as,
  literal,
  nameOf,
  number,
  refuse,
  type Scope,
  type Signature,
  type Term,
  type Type,
  WRITABLE,
} from './subset.js';
import { setters } from './writes.js';

const TYPES = new Map<string, Type>([
  ['Index', 'Z'],
  ['number', 'float'],
  ['bigint', 'bigint'],
  ['boolean', 'bool'],
  ['void', 'unit'],
  ['Float64Array', 'array float'],
  ['Int32Array', 'array Z'],
  ['Uint32Array', 'array Z'],
  ['Uint8Array', 'array Z'],
  ['ArrayLike<Index>', 'array Z'],
]);
const ALIASES = ['export type Index = number;', 'export type Writable = Int32Array;'];
/** Names that mean something in JavaScript, in the CommonJS that the build makes of it, or in the translation. */
const RESERVED =
  /^(exports|require|module|Object|Math|Number|BigInt|Refusal|Index|Writable|ArrayLike|Done|Refused|Stuck|Next|Return|JS|Coq|Flipcert|Kernel|KernelFlips|Z|float|bool|unit|array|outcome|PrimFloat|Bool|negb|tt|this|true|false|_?\w*Array|t\d+)$/;

type Declaration = ts.FunctionDeclaration | ts.InterfaceDeclaration | ts.VariableDeclaration;

/** Every declaration by its name, which is one for all files; and the names that each file can see. */
function gather(
  entry: string,
  read: (name: string) => string,
): [Map<string, Declaration>, Map<ts.Node, Set<string>>] {
  const declarations = new Map<string, Declaration>();
  const visible = new Map<ts.Node, Set<string>>();
  const files = new Set([entry]);
  const imports: [ts.Identifier, string][] = [];
  for (const fileName of files) {
    const file = ts.createSourceFile(fileName, read(fileName), ts.ScriptTarget.ES2022, true);
    // Such as those that silence the type checker, or let a bundler drop a call.
    const order = file.text.search(/@ts-|[@#]__/i);
    if (order >= 0) refuse(file, 'a comment may give no orders to a tool', order);
    const names = new Set<string>();
    visible.set(file, names);
    const add = (node: Declaration): void => {
      const name = nameOf(node.name ?? node);
      if (declarations.has(name) || RESERVED.test(name)) refuse(node, `the name ${name} is taken`);
      declarations.set(name, node);
      names.add(name);
    };
    for (const node of file.statements) {
      if (ts.isImportDeclaration(node)) {
        const from = node.moduleSpecifier.getText().slice(1, -1);
        const named = node.importClause?.name ? undefined : node.importClause?.namedBindings;
        if (!named || !ts.isNamedImports(named) || !/^\.\/\w+\.js$/.test(from))
          refuse(node, 'import names, from this folder');
        const source = `${from.slice(2, -3)}.ts`;
        for (const each of named.elements) {
          if (each.propertyName) refuse(each, 'an import keeps its name');
          if (source === 'refusal.ts' && each.name.text === 'Refusal') continue;
          imports.push([each.name, source]);
          names.add(each.name.text);
        }
        if (source !== 'refusal.ts') files.add(source);
      } else if (ts.isFunctionDeclaration(node) || ts.isInterfaceDeclaration(node)) add(node);
      else if (ts.isVariableStatement(node) && /^(export )?const /.test(node.getText()))
        node.declarationList.declarations.forEach(add);
      else if (!ALIASES.includes(node.getText())) refuse(node);
    }
  }
  for (const [name, source] of imports) {
    if (name.text === 'Index' || name.text === 'Writable') continue;
    if (declarations.get(name.text)?.getSourceFile().fileName !== source)
      refuse(name, `${name.text} is not declared in ${source}`);
  }
  return [declarations, visible];
}

export function translate(entry: string, read: (name: string) => string): string {
  const [declarations, visible] = gather(entry, read);
  const records: string[] = [];
  const definitions: string[] = [];
  const fields = new Map<string, Map<string, Type>>();
  const begun = new Set<string>();
  const signatures = new Map<string, Signature | 'under way'>();
  const constants = new Map<string, Term>();

  function find(name: ts.Node): Declaration {
    const seen = visible.get(name.getSourceFile())?.has(name.getText());
    return (
      (seen && declarations.get(name.getText())) ||
      refuse(name, `${name.getText()} is not declared in the subset`)
    );
  }

  function type(node: ts.Node | undefined, owner: ts.Node): Type {
    const name = (node ?? refuse(owner, 'this needs a type')).getText();
    if (TYPES.has(name) || fields.has(name)) return TYPES.get(name) ?? name;
    const record = find(node as ts.Node);
    if (!ts.isInterfaceDeclaration(record) || record.heritageClauses || record.typeParameters)
      return refuse(record);
    if (begun.has(name)) refuse(record, 'recursion is outside the subset');
    begun.add(name);
    const members = record.members.map((member): [string, Type] =>
      ts.isPropertySignature(member) && !member.questionToken
        ? [nameOf(member.name), fieldType(member)]
        : refuse(member),
    );
    fields.set(name, new Map(members));
    const list = members.map((member) => member.join(' : ')).join('; ');
    const module = [`Module ${name}.`, `Record t := make { ${list} }.`, ...setters(members), `End ${name}.`];
    records.push([...module, `Notation ${name} := ${name}.t.`].join('\n'));
    return name;
  }

  function isStore(name: Type): boolean {
    return [...(fields.get(name)?.values() ?? [])].includes(WRITABLE);
  }

  function fieldType(member: ts.PropertySignature): Type {
    const found = member.type?.getText() === 'Writable' ? WRITABLE : type(member.type, member);
    // In Coq it is a Z, so Pinned.v could not tell it from the Index that is supplied.
    if (found === 'bigint') refuse(member, 'a bigint may not be a field');
    return isStore(found) ? refuse(member, 'what is written may not be a field') : found;
  }

  function constant(name: ts.Node): Term {
    const node = find(name);
    const value = ts.isVariableDeclaration(node) && node.initializer ? literal(node.initializer) : undefined;
    if (value === undefined) return refuse(name, 'not a literal constant');
    const declared = (node as ts.VariableDeclaration).type;
    const term = { code: name.getText(), type: declared ? type(declared, node) : number(value).type };
    if (!constants.has(term.code))
      definitions.push(`Definition ${term.code} : ${term.type} := ${as(term.type, number(value), node)}.`);
    constants.set(term.code, term);
    return term;
  }

  function signature(name: ts.Node): Signature {
    const node = find(name);
    const known = signatures.get(name.getText());
    if (known) return known === 'under way' ? refuse(name, 'recursion is outside the subset') : known;
    signatures.set(name.getText(), 'under way');
    const found = ts.isFunctionDeclaration(node) ? define(node) : refuse(name, 'not a function');
    signatures.set(name.getText(), found);
    return found;
  }

  function define(node: ts.FunctionDeclaration): Signature {
    if (!/^(export )?function \w+\(/.test(node.getText())) refuse(node, 'not a plain function');
    const parameters = node.parameters.map((each) =>
      each.initializer || each.questionToken || each.dotDotDotToken ? refuse(each) : type(each.type, each),
    );
    if (node.getText().startsWith('export') && parameters.includes('bigint'))
      refuse(node, 'an exported function may take no bigint');
    const result = type(node.type, node);
    let count = 0;
    const scope: Scope = {
      locals: new Map(),
      constant,
      signature,
      field: (record, name) =>
        fields.get(record)?.get(nameOf(name)) ?? refuse(name, `not a field of ${record}`),
      isStore,
      isTaken: (name) => RESERVED.test(name) || !!visible.get(node.getSourceFile())?.has(name),
      fresh: () => `t${++count}`,
    };
    definitions.push(definition(node, parameters, result, scope));
    return { parameters, result };
  }

  for (const node of declarations.values()) {
    if (ts.isFunctionDeclaration(node)) signature(node.name as ts.Node);
    if (ts.isVariableDeclaration(node)) constant(node.name);
    if (ts.isInterfaceDeclaration(node)) type(node.name, node);
  }
  const head = `(* Translated from ${entry}. *)\nFrom Coq Require Import ZArith Floats.\nRequire Import Flipcert.kernel.JS.\nOpen Scope Z_scope.`;
  return `${[head, ...records, ...definitions].join('\n\n')}\n`;
}
