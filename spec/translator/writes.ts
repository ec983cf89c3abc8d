// Writing to arrays. A *store* is an interface with Writable fields, and a write is a new `let` of the store's name.
// That is JavaScript's meaning, since nothing else can see the write:
// - A function has one name for a store, a parameter. No variable or field can hold a store or a Writable.
// - Only a function that returns its store may write to it, or call one that does. So the caller gets every write.
// - A write is a whole statement or all that is returned, so no expression has an effect.
// It is assumed of the outermost call that no Writable shares memory with another array among the arguments.
import ts from 'typescript';
import { call, property, typed } from './expressions.js';
import { nameOf, refuse, type Scope, type Term, type Type, WRITABLE } from './subset.js';

/** For each Writable field `f`, `f'` gives the record with another array there. */
export function setters(members: [string, Type][]): string[] {
  return members
    .filter(([, type]) => type === WRITABLE)
    .map(([field]) => {
      const values = members.map(([each]) => (each === field ? "new'_" : `(${each} old'_)`));
      return `Definition ${field}' (old'_ : t) new'_ := make ${values.join(' ')}.`;
    });
}

export function isWrite(node: ts.Expression, scope: Scope): boolean {
  if (ts.isBinaryExpression(node)) return !ts.isReturnStatement(node.parent) && isAssignedItem(node);
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return false;
  return (
    !/^(Number|BigInt)$/.test(node.expression.text) && scope.isStore(scope.signature(node.expression).result)
  );
}

function isAssignedItem(node: ts.BinaryExpression): boolean {
  return node.operatorToken.getText() === '=' && ts.isElementAccessExpression(node.left);
}

/** `m.field[i] = value`, or a call that returns `m`. Gives the store. */
export function write(node: ts.Expression, scope: Scope, variables: string[], steps: string[]): Term {
  const stores = variables.flatMap((name) => scope.locals.get(name) ?? []);
  const store =
    stores.find(({ type }) => scope.isStore(type)) ??
    refuse(node, 'only a function that returns its store may write');
  const after = ts.isCallExpression(node)
    ? call(node, scope, steps).code
    : assigned(node as ts.BinaryExpression, store, scope, steps);
  steps.push(`let ${store.code} := ${after} in`);
  return store;
}

function assigned({ left, right }: ts.BinaryExpression, store: Term, scope: Scope, steps: string[]): string {
  const { expression: field, argumentExpression } = left as ts.ElementAccessExpression;
  if (!ts.isPropertyAccessExpression(field) || scope.locals.get(field.expression.getText()) !== store)
    refuse(left, 'only a field of the store may be written');
  if (ts.isOptionalChain(left)) refuse(left, '?. is outside the subset');
  const array = property(store, field.name, scope);
  if (array.type !== WRITABLE) refuse(left, 'this is not Writable');
  const index = typed('Z', argumentExpression, scope, steps);
  const value = typed('Z', right, scope, steps);
  const written = scope.fresh();
  steps.push(`do ${written} <- JS.write ${array.code} ${index} ${value};`);
  return `${store.type}.${nameOf(field.name)}' ${store.code} ${written}`;
}
