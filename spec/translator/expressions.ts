// An expression becomes steps that may be stuck or refuse, in JavaScript's order, and then a term without effects.
import ts from 'typescript';
import { as, literal, nameOf, number, refuse, type Scope, type Term, type Type, WRITABLE } from './subset.js';

/** By the operands' type. `>` and `>=` are these turned round, and `!==` is `===` negated. */
const COMPARISONS = new Map([
  ['< Z', 'Z.ltb'],
  ['< bigint', 'Z.ltb'],
  ['< float', 'PrimFloat.ltb'],
  ['<= Z', 'Z.leb'],
  ['<= bigint', 'Z.leb'],
  ['<= float', 'PrimFloat.leb'],
  ['=== Z', 'Z.eqb'],
  ['=== bigint', 'Z.eqb'],
  ['=== float', 'PrimFloat.eqb'],
  ['=== bool', 'Bool.eqb'],
]);
const TURNED: Record<string, string> = { '>': '<', '>=': '<=' };

/** The built-in functions: the argument's type, the result's, and the Coq name. */
const BUILT_IN = new Map<string, [Type, Type, string]>([
  ['Math.abs', ['float', 'float', 'PrimFloat.abs']],
  ['Number.isFinite', ['float', 'bool', 'JS.isFinite']],
  ['Number.isInteger', ['Z', 'bool', 'JS.isInteger']],
  ['Number', ['bool', 'Z', 'Z.b2z']],
  ['BigInt', ['float', 'bigint', 'JS.BigInt']],
]);

function itemOf({ type }: Term): Type | undefined {
  return type === WRITABLE ? 'Z' : /^array (.*)/.exec(type)?.[1];
}

function step(code: string, type: Type, scope: Scope, steps: string[]): Term {
  const name = scope.fresh();
  steps.push(`do ${name} <- ${code};`);
  return { code: name, type };
}

export function expression(node: ts.Expression, scope: Scope, steps: string[]): Term {
  const value = literal(node);
  if (value !== undefined) return number(value);
  if (ts.isBigIntLiteral(node)) return { code: `${BigInt(node.text.slice(0, -1))}`, type: 'bigint' };
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
    return { code: node.getText(), type: 'bool' };
  if (ts.isIdentifier(node)) return scope.locals.get(node.text) ?? scope.constant(node);
  if (ts.isParenthesizedExpression(node)) return expression(node.expression, scope, steps);
  if (ts.isOptionalChain(node)) return refuse(node, '?. is outside the subset');
  if (ts.isPropertyAccessExpression(node))
    return property(expression(node.expression, scope, steps), node.name, scope);
  if (ts.isElementAccessExpression(node)) {
    const array = expression(node.expression, scope, steps);
    const index = typed('Z', node.argumentExpression, scope, steps);
    return step(
      `JS.read ${array.code} ${index}`,
      itemOf(array) ?? refuse(node, 'not a typed array'),
      scope,
      steps,
    );
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
    return { code: `(negb ${typed('bool', node.operand, scope, steps)})`, type: 'bool' };
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken)
    return { code: `(- ${typed('float', node.operand, scope, steps)})%float`, type: 'float' };
  if (ts.isConditionalExpression(node)) {
    const test = typed('bool', node.condition, scope, steps);
    return choice(test, node.whenTrue, node.whenFalse, scope, steps);
  }
  if (ts.isBinaryExpression(node)) return binary(node, node.operatorToken.getText(), scope, steps);
  const result = ts.isCallExpression(node) ? call(node, scope, steps) : refuse(node);
  return scope.isStore(result.type) ? refuse(node, 'a call that writes must stand alone') : result;
}

export function typed(type: Type, node: ts.Expression, scope: Scope, steps: string[]): string {
  return as(type, expression(node, scope, steps), node);
}

export function property(owner: Term, name: ts.Node, scope: Scope): Term {
  if (itemOf(owner) && nameOf(name) === 'length') return { code: `(JS.size ${owner.code})`, type: 'Z' };
  return { type: scope.field(owner.type, name), code: `(${owner.type}.${nameOf(name)} ${owner.code})` };
}

/** Only the chosen branch takes its steps. */
function choice(
  test: string,
  yes: ts.Expression | boolean,
  no: ts.Expression | boolean,
  scope: Scope,
  steps: string[],
): Term {
  const [first, second] = [yes, no].map((branch) => {
    const own: string[] = [];
    const term =
      typeof branch === 'boolean' ? { code: `${branch}`, type: 'bool' } : expression(branch, scope, own);
    return { own, term, code: [...own, `Done ${term.code}`].join(' ') };
  });
  const { type } = first.term;
  if (type !== second.term.type)
    refuse((typeof no === 'boolean' ? yes : no) as ts.Node, 'the branches differ in type');
  if (first.own.length + second.own.length === 0)
    return { code: `(if ${test} then ${first.term.code} else ${second.term.code})`, type };
  return step(`(if ${test} then ${first.code} else ${second.code})`, type, scope, steps);
}

export function binary(node: ts.BinaryExpression, operator: string, scope: Scope, steps: string[]): Term {
  if (operator === '&&')
    return choice(typed('bool', node.left, scope, steps), node.right, false, scope, steps);
  if (operator === '||')
    return choice(typed('bool', node.left, scope, steps), true, node.right, scope, steps);
  const left = expression(node.left, scope, steps);
  const right = expression(node.right, scope, steps);
  const type = right.type === 'float' ? 'float' : left.type;
  const [a, b] = [as(type, left, node.left), as(type, right, node.right)];

  const test = COMPARISONS.get(`${operator === '!==' ? '===' : (TURNED[operator] ?? operator)} ${type}`);
  if (test) {
    const code = operator in TURNED ? `(${test} ${b} ${a})` : `(${test} ${a} ${b})`;
    return { code: operator === '!==' ? `(negb ${code})` : code, type: 'bool' };
  }
  if (['+', '-', '*'].includes(operator)) {
    if (type === 'float') return { code: `(${a} ${operator} ${b})%float`, type };
    if (type === 'bigint') return { code: `(${a} ${operator} ${b})`, type };
    if (type === 'Z') return step(`JS.whole (${a} ${operator} ${b})`, type, scope, steps);
  }
  if (operator === '%' && type === 'Z') return step(`JS.remainder ${a} ${b}`, type, scope, steps);
  if (operator === '<<' && type === 'bigint') return { code: `(Z.shiftl ${a} ${b})`, type };
  return refuse(node, `${operator} on ${type} is outside the subset`);
}

export function call(node: ts.CallExpression, scope: Scope, steps: string[]): Term {
  if (ts.isOptionalChain(node) || node.typeArguments) refuse(node, 'not a plain call');
  const builtIn = BUILT_IN.get(node.expression.getText());
  const name = builtIn?.[2] ?? nameOf(node.expression);
  const { parameters, result } = builtIn
    ? { parameters: [builtIn[0]], result: builtIn[1] }
    : scope.signature(node.expression as ts.Identifier);
  if (node.arguments.length !== parameters.length) refuse(node, 'a wrong number of arguments');
  const code = [name, ...node.arguments.map((each, i) => typed(parameters[i], each, scope, steps))].join(' ');
  // Of the built-in functions, only BigInt can throw.
  return builtIn && result !== 'bigint'
    ? { code: `(${code})`, type: result }
    : step(code, result, scope, steps);
}
