// The types of the subset, the names in scope, and how a source outside the subset is refused.
import ts from 'typescript';

/** `Z` is an Index, `bigint` is unbounded, and any other name that is not built in is an interface's. */
export type Type = string;

/** An Int32Array that may be written. Its type is no other array's, so it is never taken for one that stays the same. */
export const WRITABLE: Type = '(array Z)';

/** A Coq term without effects. A number's literal has a `value`, and is an Index or a double as its place asks. */
export interface Term {
  readonly code: string;
  readonly type: Type;
  readonly value?: number;
}

export interface Signature {
  readonly parameters: Type[];
  readonly result: Type;
}

export interface Scope {
  readonly locals: Map<string, Term>;
  /** These translate a declaration at the top of a file, when it is first used. */
  constant(name: ts.Identifier): Term;
  signature(name: ts.Identifier): Signature;
  field(record: Type, name: ts.Node): Type;
  /** Whether a type is an interface with a Writable field. See writes.ts. */
  isStore(type: Type): boolean;
  /** Whether a name has a meaning in this file, outside any function. */
  isTaken(name: string): boolean;
  fresh(): string;
}

export class OutsideSubset extends Error {}

export function refuse(
  node: ts.Node,
  cause = `${ts.SyntaxKind[node.kind]} is outside the subset`,
  position: number = node.getStart(),
): never {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  throw new OutsideSubset(`${file.fileName}:${line + 1}:${character + 1}: ${cause}`);
}

export function nameOf(node: ts.Node): string {
  return ts.isIdentifier(node) && /^[A-Za-z]\w*$/.test(node.text)
    ? node.text
    : refuse(node, 'not a plain name');
}

/** The value of a whole literal, a negated one, or 2 to the power of either. */
export function literal(node: ts.Node): number | undefined {
  if (ts.isNumericLiteral(node))
    return Number.isSafeInteger(Number(node.text)) ? Number(node.text) : refuse(node, 'not a whole literal');
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const value = literal(node.operand);
    return value ? -value : undefined;
  }
  if (!ts.isBinaryExpression(node) || node.operatorToken.getText() !== '**') return undefined;
  const exponent = literal(node.right);
  const exact =
    literal(node.left) === 2 && Number.isInteger(exponent) && Math.abs(exponent as number) <= 1000;
  return exact ? 2 ** (exponent as number) : refuse(node, 'not a literal power of 2');
}

export function number(value: number): Term {
  const sign = value < 0 ? '-' : '';
  if (Number.isSafeInteger(value)) return { code: sign ? `(${value})` : `${value}`, type: 'Z', value };
  return { code: `(${sign}0x1p${Math.round(Math.log2(Math.abs(value)))})%float`, type: 'float', value };
}

/** Nothing changes its type but a whole literal, so an Index and a double never meet. */
export function as(type: Type, term: Term, node: ts.Node): string {
  if (term.type === type) return term.code;
  if (type === 'float' && term.value !== undefined) return `(${term.value})%float`;
  return refuse(node, `this is ${term.type} where ${type} is needed`);
}
