// A function's body becomes one Coq term. Assignment is a new `let`, and a loop hands its variables from turn to turn.
import ts from 'typescript';
import { binary, expression, property, typed } from './expressions.js';
import { as, nameOf, refuse, type Scope, type Term, type Type, WRITABLE } from './subset.js';
import { isWrite, write } from './writes.js';

interface Place {
  readonly result: Type;
  /** The variables that were declared by `let`, and the store if this function may write to it. */
  readonly variables: string[];
  /** Inside a loop, the term that ends a turn. */
  readonly next?: string;
}

/** No name hides another, so each means in Coq what it means in JavaScript. The prime keeps it from Coq's own. */
function declare(node: ts.Node, type: Type, scope: Scope): string {
  const name = nameOf(node);
  if (scope.locals.has(name) || scope.isTaken(name)) refuse(node, `${name} hides another name`);
  const second = scope.isStore(type) && [...scope.locals.values()].some((each) => scope.isStore(each.type));
  if (second || type === WRITABLE) refuse(node, `${name} could be a second name for what is written`);
  scope.locals.set(name, { code: `${name}'`, type });
  return `${name}'`;
}

function bind(name: ts.BindingName, term: Term, scope: Scope): string[] {
  if (!ts.isObjectBindingPattern(name)) return [`let ${declare(name, term.type, scope)} := ${term.code} in`];
  return name.elements.flatMap((element) => {
    if (element.propertyName || element.initializer || element.dotDotDotToken) refuse(element);
    return bind(element.name, property(term, element.name, scope), scope);
  });
}

const inner = (scope: Scope): Scope => ({ ...scope, locals: new Map(scope.locals) });
const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
const listOf = (node: ts.Statement): readonly ts.Statement[] => (ts.isBlock(node) ? node.statements : [node]);

/** `end` is what follows the last statement. Without one, the statements must leave by themselves. */
function block(
  nodes: readonly ts.Statement[],
  scope: Scope,
  place: Place,
  owner: ts.Node,
  end?: string,
): string[] {
  const [node, ...rest] = nodes;
  if (node === undefined) return [end ?? refuse(owner, 'this must end in return, throw or continue')];
  const lines: string[] = [];
  const last = leaving(node, scope, place, lines);
  if (last !== undefined)
    return rest.length === 0 ? [...lines, last] : refuse(rest[0], 'this is never reached');
  let { variables } = place;

  if (ts.isVariableStatement(node)) {
    const [one, ...others] = node.declarationList.declarations;
    const keyword = node.getFirstToken()?.getText();
    if (others.length > 0 || !one.initializer || one.type || (keyword !== 'const' && keyword !== 'let'))
      refuse(node, 'declare one const or let, with a value and no type');
    const term = expression(one.initializer, scope, lines);
    lines.push(...bind(one.name, term, scope));
    if (keyword === 'let') variables = [...variables, nameOf(one.name)];
  } else if (ts.isIfStatement(node) && !node.elseStatement) {
    const test = typed('bool', node.expression, scope, lines);
    lines.push(
      `if ${test} then`,
      ...indent(block(listOf(node.thenStatement), inner(scope), place, node)),
      'else',
    );
  } else if (ts.isForStatement(node) && place.next === undefined) {
    lines.push(...loop(node, scope, place));
  } else if (ts.isExpressionStatement(node)) {
    effect(node.expression, scope, place, lines);
  } else refuse(node);
  return [...lines, ...block(rest, scope, { ...place, variables }, owner, end)];
}

function leaving(node: ts.Statement, scope: Scope, place: Place, lines: string[]): string | undefined {
  if (ts.isContinueStatement(node) && !node.label) return place.next;
  if (ts.isReturnStatement(node) && node.expression) {
    const code = isWrite(node.expression, scope)
      ? as(place.result, write(node.expression, scope, place.variables, lines), node)
      : typed(place.result, node.expression, scope, lines);
    return place.next === undefined ? `Done ${code}` : `Done (Return ${code})`;
  }
  if (!ts.isThrowStatement(node)) return undefined;
  const thrown = node.expression;
  const name =
    ts.isNewExpression(thrown) && thrown.expression.getText() === 'Refusal' && thrown.arguments?.[0];
  if (!name || !ts.isStringLiteral(name) || !/^\w+$/.test(name.text))
    refuse(node, 'throw a new Refusal, with a name');
  for (const where of thrown.arguments?.slice(1) ?? []) evaluate(where, scope, lines);
  return `Refused "${name.text}"`;
}

/** A refusal's other arguments only say where. They are run, since they may be stuck, and their values are dropped. */
function evaluate(node: ts.Expression, scope: Scope, lines: string[]): void {
  if (ts.isStringLiteral(node)) return;
  const divides = ts.isBinaryExpression(node) && node.operatorToken.getText() === '/';
  for (const each of divides ? [node.left, node.right] : [node]) typed('Z', each, scope, lines);
}

function effect(node: ts.Expression, scope: Scope, place: Place, lines: string[]): void {
  if (isWrite(node, scope)) return void write(node, scope, place.variables, lines);
  if (ts.isCallExpression(node)) return void expression(node, scope, lines);
  if (!ts.isBinaryExpression(node) || !['=', '+='].includes(node.operatorToken.getText())) refuse(node);
  if (!place.variables.includes(node.left.getText())) refuse(node, 'only a variable of let may be assigned');
  const { code, type } = expression(node.left, scope, lines);
  const adds = node.operatorToken.getText() === '+=';
  const term = adds ? binary(node, '+', scope, lines) : expression(node.right, scope, lines);
  lines.push(`let ${code} := ${as(type, term, node)} in`);
}

function mentions(node: ts.Node, name: string): boolean {
  return ts.isIdentifier(node)
    ? node.text === name
    : !!ts.forEachChild(node, (child) => mentions(child, name));
}

/** `for (let i = from; i < to; i++)`, where nothing in the body can change `i` or `to`. */
function loop(node: ts.ForStatement, scope: Scope, place: Place): string[] {
  const { initializer: start, condition, incrementor, statement } = node;
  const [counter, ...others] = start && ts.isVariableDeclarationList(start) ? start.declarations : [];
  const name = counter?.name.getText();
  const counts =
    start?.getText().startsWith(`let ${name} = `) &&
    others.length === 0 &&
    incrementor?.getText() === `${name}++`;
  const tests =
    condition &&
    ts.isBinaryExpression(condition) &&
    condition.left.getText() === name &&
    condition.operatorToken.getText() === '<';
  if (!counts || !tests || !counter.initializer) return refuse(node, 'a loop is for (let i = a; i < b; i++)');
  const state = place.variables.filter((variable) => mentions(statement, variable));
  if (state.some((variable) => mentions(condition, variable)))
    refuse(condition, 'the body could change this bound');

  const lines: string[] = [];
  const from = typed('Z', counter.initializer, scope, lines);
  const to = typed('Z', condition.right, scope, lines);
  const own = inner(scope);
  const index = declare(counter.name, 'Z', own);
  const tuple =
    state.length === 0 ? 'tt' : state.map((variable) => `${variable}'`).reduce((a, b) => `(${a}, ${b})`);
  const pattern = ['_', tuple][state.length] ?? `'${tuple}`;
  const next = `Done (Next ${tuple})`;
  const body = block(listOf(statement), own, { ...place, next }, node, next);
  return [
    ...lines,
    `JS.loop ${from} ${to} ${tuple} (fun ${index} ${pattern} =>`,
    ...indent(body),
    `) >> fun ${pattern} =>`,
  ];
}

export function definition(node: ts.FunctionDeclaration, types: Type[], result: Type, scope: Scope): string {
  const lines: string[] = [];
  const parameters = node.parameters.map(({ name }, i) => {
    const code = ts.isIdentifier(name) ? declare(name, types[i], scope) : scope.fresh();
    if (!ts.isIdentifier(name)) lines.push(...bind(name, { code, type: types[i] }, scope));
    return `(${code} : ${types[i]})`;
  });
  const end = result === 'unit' ? 'Done tt' : undefined;
  const stores = [...scope.locals].filter(([, { type }]) => type === result && scope.isStore(type));
  const variables = stores.map(([name]) => name);
  lines.push(...block(node.body?.statements ?? refuse(node), scope, { result, variables }, node, end));
  return `Definition ${node.name?.text} ${parameters.join(' ')} : outcome ${result} :=\n${indent(lines).join('\n')}.`;
}
