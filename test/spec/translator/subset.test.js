// The translator refuses whatever it cannot give JavaScript's meaning, and says where.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OutsideSubset } from '../../../spec/translator/subset.js';
import { translate } from '../../../spec/translator/translate.js';

const OTHER =
  'export function g(n: Index): Index { return n; } function hidden(n: Index): Index { return n; }';
const file = (text) => translate('main.ts', (name) => (name === 'main.ts' ? text : OTHER));
const body = (text) => file(`function f(a: Int32Array, n: Index, x: number): Index { ${text} }`);

test('the kernel is in the subset', () => {
  const text = translate('judgement.ts', (name) => readFileSync(`kernel/${name}`, 'utf8'));
  expect(text).toMatch(/^Definition judge /m);
  expect(text).not.toMatch(/^(Context|Variable|Parameter|Axiom)/m);
});

test('a name is imported from the file that declares it', () => {
  const main = "import { f } from './other.js'; function f2(): void {} import { g } from './empty.js';";
  const read = (name) =>
    ({ 'main.ts': main, 'other.ts': `${OTHER} export function f(): void {}` })[name] ?? '';
  expect(() => translate('main.ts', read)).toThrow('g is not declared in empty.ts');
});

test('a refusal gives the file, the line and the column', () => {
  expect(() => file('\nfunction f(n: Index): Index {\n  return n / 2;\n}')).toThrow(
    new OutsideSubset('main.ts:3:10: / on Z is outside the subset'),
  );
  expect(() => file('\n\n// @ts-ignore\nconst K = 1;')).toThrow('main.ts:3:4: a comment');
});

test.each(['a[n]', 'a[n] / 2', '2 / a[n]'])("a refusal's argument %s is stuck out of range", (where) => {
  expect(body(`throw new Refusal('index', ${where}, 'entry');`)).toMatch(/JS.read a' n';\s+Refused "index"/);
});

test.each([
  ['a[0] = 1; return 0;', 'returns its store'],
  ['/* @ts-ignore */ return 0;', 'no orders to a tool'],
  ['/* @__PURE__ */ f(a, n, x); return 0;', 'no orders to a tool'],
  ['/* #__PURE__ */ f(a, n, x); return 0;', 'no orders to a tool'],
  ['n = 1; return 0;', 'only a variable of let'],
  ['let k = 0; k++; return k;', 'PostfixUnaryExpression'],
  ['let k = 0; k -= 1; return k;', 'BinaryExpression'],
  ['let k = 0; return (k = 1);', '= on Z'],
  ['let k = 0; k = x; return k;', 'float where Z'],
  ['var k = 0; return k;', 'one const or let'],
  ['return a[x];', 'float where Z'],
  ['return Number(n < x);', 'Z where float'],
  ['return n | 0;', '| on Z'],
  ['return Number(n == 0);', '== on Z'],
  ['return -n;', 'Z where float'],
  ['return Number(x < 0.1);', 'not a whole literal'],
  ['return n ** 2;', 'not a literal power'],
  ['return Number(x < Infinity);', 'not declared'],
  ['return Math.sign(x);', 'not a plain name'],
  ['return a?.length;', '?.'],
  ['return a.byteLength;', 'not a field'],
  ['return n || 1;', 'Z where bool'],
  ['if (n) return 1; return 0;', 'Z where bool'],
  ['if (n > 0) return 1; else return 0;', 'IfStatement'],
  ['let k = 0; if (n > 0) k = 1; return k;', 'must end in return'],
  ['if (n > 0) return 1;', 'must end in return'],
  ['return 0; return 1;', 'never reached'],
  ['if (n > 0) { const x = 1; return x; } return 0;', 'hides another name'],
  ['const Number = 1; return 0;', 'hides another name'],
  ['while (n > 0) return 1; return 0;', 'WhileStatement'],
  ['for (let i = 0; i <= n; i++) continue; return 0;', 'a loop is'],
  ['for (let i = 0; i < n; i += 2) continue; return 0;', 'a loop is'],
  ['for (let i = 0; i < n; i++) i += 1; return 0;', 'only a variable of let'],
  ['for (let i = 0; i < n - i; i++) continue; return 0;', 'not declared'],
  ['let k = n; for (let i = 0; i < k; i++) k += 1; return 0;', 'could change this bound'],
  ['for (let i = 0; i < n; i++) break; return 0;', 'BreakStatement'],
  ['for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) continue; return 0;', 'ForStatement'],
  ['try { return 0; } catch { return 1; }', 'TryStatement'],
  ["throw new Error('x');", 'throw a new Refusal'],
  ["throw new Refusal('index', (Math.abs = Math.sign));", 'Math is not declared'],
  ["throw new Refusal('index', a);", 'array Z where Z'],
  ["throw new Refusal('index', missing);", 'missing is not declared'],
  ['const exports = 1; return exports;', 'hides another name'],
  ['return f(a, n, x);', 'recursion'],
  ['return n as Index;', 'AsExpression'],
])('%s is refused', (text, cause) => {
  expect(() => body(text)).toThrow(cause);
});

test.each([
  ['let count = 0;', 'outside the subset'],
  ['const K = Math.PI;', 'not a literal constant'],
  ['function require(): void {}', 'is taken'],
  ['function f(exports: Index): void {}', 'hides another name'],
  ['console.log(1);', 'ExpressionStatement'],
  ['async function f(): void {}', 'not a plain function'],
  ['function f(n: Index = 1): void {}', 'Parameter'],
  ['function f(this: Index): void {}', 'hides another name'],
  ['function f(n): void {}', 'needs a type'],
  ['function f(n: string): void {}', 'not declared'],
  ['interface R { readonly n: bigint } function f(r: R): void {}', 'a bigint may not be a field'],
  ['interface R { readonly r: R } function f(r: R): void {}', 'recursion'],
  ['interface valueOf {} function f(r: valueOf): boolean { return r < r; }', '< on valueOf'],
  ...['float', 'bool', 'unit', 'array', 'outcome', 'Z', 'Kernel'].map((name) => [
    `interface ${name} {}`,
    'is taken',
  ]),
  ['interface Unused { readonly name: string }', 'string is not declared'],
  ['export function f(n: bigint): void {}', 'may take no bigint'],
  ['interface R { readonly n?: Index } function f(r: R): void {}', 'PropertySignature'],
  ["import { g as h } from './other.js';", 'keeps its name'],
  ["import { Math } from './other.js';", 'Math is not declared in other.ts'],
  ["import { Refusal } from './other.js';", 'Refusal is not declared in other.ts'],
  ["import { isBelow } from './refusal.js';", 'isBelow is not declared in refusal.ts'],
  ["import * as other from './other.js';", 'import names'],
  ["import { g } from '../other.js';", 'from this folder'],
  ["import { g } from './other.js'; function f(): Index { return hidden(1); }", 'not declared'],
  ["import { g } from './other.js'; function hidden(): void {}", 'is taken'],
  ["import { g } from './other.js'; function f(): Index { return g(1, 2); }", 'number of arguments'],
])('%s is refused', (text, cause) => {
  expect(() => file(text)).toThrow(cause);
});

const STORE = `
  interface S { readonly a: Writable; readonly b: Int32Array }
  function set(s: S): S { s.a[0] = 1; return s; }
  function first(list: Int32Array): Index { return list[0]; }`;

test.each([
  ['function f(s: S): void { s.a[0] = 1; }', 'only a function that returns its store'],
  ['function f(s: S): Index { set(s); return 0; }', 'only a function that returns its store'],
  ['function f(s: S): S { s.b[0] = 1; return s; }', 'not Writable'],
  ['function f(s: S, b: Int32Array): S { b[0] = 1; return s; }', 'only a field of the store'],
  ['function f(s: S): S { s.a[0] += 1; return s; }', 'only a variable of let'],
  ['function f(s: S, x: number): S { s.a[0] = x; return s; }', 'float where Z'],
  ['function f(s: S): S { s.a[0] = s.a[1] = 1; return s; }', '= on Z'],
  ['function f(s: S): S { return s.a[0] = 1; }', '= on Z'],
  ['function f(s: S): S { set?.(s); return s; }', 'not a plain call'],
  ['function f(s: S, other: S): void {}', 'a second name'],
  ['interface T { readonly a: Writable } function f(s: S, other: T): void {}', 'a second name'],
  ['function f(s: S): S { const old = s; set(s); return old; }', 'a second name'],
  ['function f(s: S): S { const old = s.a; return s; }', 'a second name'],
  ['function f({ a }: S): void {}', 'a second name'],
  ['function f(s: S): Index { return first(s.a); }', 'where array Z is needed'],
  ['function f(s: S): Int32Array { return s.a; }', 'where array Z is needed'],
  ['function f(a: Writable): void {}', 'not declared'],
  ['interface T { readonly s: S } function f(both: T): void {}', 'may not be a field'],
  ['function f(s: S): S { return set(set(s)); }', 'must stand alone'],
  ['function f(s: S): S { s.a[0] = set(s).a[1]; return s; }', 'must stand alone'],
  ['function f(s: S, yes: boolean): S { return yes ? set(s) : s; }', 'must stand alone'],
  ['function f(s: S): S { for (let i = 0; i < s.a[0]; i++) set(s); return s; }', 'could change this bound'],
])('a write that another name could see, or miss, is refused: %s', (text, cause) => {
  expect(() => file(STORE + text)).toThrow(cause);
});
