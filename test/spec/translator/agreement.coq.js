// The translator is trusted, so both sides are run on the same inputs: the kernel in Node, and its translation in Coq.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { conforms, judge } from '../../../kernel/judgement.js';
import * as predicates from '../../../kernel/predicates.js';
import { evidenceFor, fromTriangles } from '../../../kernel/present.js';
import { Refusal } from '../../../kernel/refusal.js';
import { translate } from '../../../spec/translator/translate.js';
import { plainHints } from '../../support/hints.js';

const PRELUDE = `From Coq Require Import ZArith List Floats.
From Flipcert Require Import JS Kernel.
Import ListNotations.
Open Scope Z_scope.
Definition of {A} (blank : A) (l : list A) := {| count := N.of_nat (length l); item i := nth (Z.to_nat i) l blank |}.
`;

function float(value) {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'infinity' : 'neg_infinity';
  return `(${Object.is(value, -0) ? '-0' : value})%float`;
}

function term(value) {
  if (value instanceof Float64Array) return `(of nan [${Array.from(value, float).join('; ')}])`;
  if (ArrayBuffer.isView(value)) return `(of 0 [${value.join('; ')}])`;
  return `(${value})`;
}

const record = (name, value) =>
  `{| ${Object.entries(value)
    .map(([field, each]) => `${name}.${field} := ${term(each)}`)
    .join('; ')} |}`;

function inCoq(translation, calls) {
  const folder = mkdtempSync(join(tmpdir(), 'flipcert-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  copyFileSync('spec/coq/kernel/JS.v', join(folder, 'JS.v'));
  writeFileSync(join(folder, 'Kernel.v'), translation);
  writeFileSync(
    join(folder, 'Calls.v'),
    PRELUDE + calls.map((call) => `Eval vm_compute in ${call}.\n`).join(''),
  );
  const [, , output] = ['JS', 'Kernel', 'Calls'].map((name) =>
    execFileSync('coqc', ['-w', 'none', '-Q', '.', 'Flipcert.kernel', `${name}.v`], {
      cwd: folder,
      encoding: 'utf8',
    }),
  );
  return [...output.matchAll(/= (.*)/g)].map(([, answer]) => answer.replace(/[()"]|%\w+/g, ''));
}

function inNode(action) {
  try {
    return `Done ${action()}`;
  } catch (error) {
    return `Refused ${error instanceof Refusal ? error.precondition : error.name}`;
  }
}

const kernel = () => translate('judgement.ts', (name) => readFileSync(`kernel/${name}`, 'utf8'));

test('the predicates agree, at every size of double', () => {
  const size = fc.constantFrom(0, -1074, -1030, -900, -537, -260, 50, 240, 510, 1020);
  const value = (power) =>
    fc.oneof(
      { weight: 4, arbitrary: fc.integer({ min: -2, max: 2 }).map((n) => n * 2 ** power) },
      { weight: 2, arbitrary: fc.integer({ min: -9, max: 9 }).map((n) => (n / 10) * 2 ** power) },
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    );
  const sets = fc.sample(
    size.chain((power) => fc.array(value(power), { minLength: 8, maxLength: 8 })),
    50,
  );
  const calls = sets.flatMap((values) =>
    [
      ['orientation', 0, 1, 2],
      ['angleSide', 0, 1, 2],
      ['circleSide', 0, 1, 2, 3],
      ['compare', 0, 1],
    ].map(([name, ...points]) => [
      `${name} ${term(Float64Array.from(values))} ${points.join(' ')}`,
      inNode(() => predicates[name](Float64Array.from(values), ...points)),
    ]),
  );
  const expected = calls.map(([, answer]) => answer);
  expect(new Set(expected).size).toBe(3);
  expect(
    inCoq(
      kernel(),
      calls.map(([call]) => call),
    ),
  ).toEqual(expected);
});

/** Two squares side by side, with a constraint along the foot. The second may be filler, and the first a region. */
function strip(withRegion) {
  const coords = Float64Array.of(0, 0, 4, 0, 8, 0, 0, 4, 4, 4, 8, 4);
  const all = [0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4];
  const [corners, filler] = withRegion ? [all.slice(0, 6), all.slice(6)] : [all, []];
  const question = {
    hull: !withRegion,
    corners: Uint32Array.from(corners),
    constraints: Uint32Array.of(0, withRegion ? 1 : 2),
    hasRegion: withRegion,
    region: Uint32Array.from(withRegion ? [0, 1, 1, 4, 4, 3, 3, 0] : []),
  };
  const hints = plainHints(corners, filler, withRegion ? [0] : [0, 6]);
  const darts = fromTriangles(coords, question.corners, filler, hints);
  // Each segment is also one edge of the boundary, and its ends pair with that edge's.
  const { ends } = evidenceFor(darts, question, hints);
  const partners = ends.map((end, i) =>
    ends.findIndex((other, j) => j !== i && other === end && ends[j ^ 1] === ends[i ^ 1]),
  );
  return [darts, question, evidenceFor(darts, question, { ...hints, partners })];
}

test('the judgement agrees, on sound maps and on damaged ones', () => {
  expect([false, true].map((region) => judge(...strip(region)))).toEqual([2, 1]);
  const damage = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: -2, max: 20 }));
  const cases = fc
    .sample(fc.tuple(fc.boolean(), fc.array(damage, { maxLength: 2 })), 300)
    .map(([region, damages]) => {
      const parts = strip(region);
      const fields = parts.flatMap((part) => Object.keys(part).map((name) => [part, name]));
      for (const [which, where, value] of damages) {
        const [part, name] = which % 5 === 0 ? [parts[0], 'coords'] : fields[which % fields.length];
        if (typeof part[name] === 'boolean') part[name] = !part[name];
        else if (typeof part[name] === 'number') part[name] = value;
        else if (value === 20) part[name] = part[name].slice(1);
        else
          part[name][where % part[name].length] =
            name !== 'coords' ? value : value < 0 ? value / 0 : value / 2;
      }
      return parts;
    });
  const expected = cases.map((parts) => inNode(() => `${judge(...parts)}, ${conforms(...parts)}`));
  const calls = cases.map(
    ([m, q, e]) => `(let m := ${record('Darts', m)} in let q := ${record('Question', q)} in
      let e := ${record('Evidence', e)} in
      do ties <- judge m q e; do yes <- conforms m q e; Done (ties, yes))`,
  );
  expect(new Set(expected).size).toBeGreaterThan(13);
  expect(inCoq(kernel(), calls)).toEqual(expected);
});

test('what JavaScript would get wrong in silence is stuck, and only if it is reached', () => {
  const source = `
    function get(a: Int32Array, i: Index): Index { return a[i]; }
    function guarded(a: Int32Array, i: Index): boolean { return i < 0 || (i < a.length && a[i] > 0); }
    function blame(a: Int32Array, i: Index): Index { throw new Refusal('index', get(a, i) + 1); }
    function square(n: Index): Index { return n * n; }
    function rest(n: Index, d: Index): Index { return n % d; }
    function whole(a: Float64Array): bigint { return BigInt(a[0]) << 2n; }
    function sum(a: Int32Array, from: Index): Index {
      let total = 0;
      let count = 0;
      for (let i = from; i < a.length; i++) {
        if (a[i] === 0) continue;
        if (a[i] < 0) return count - total;
        total += a[i];
        count = count + 1;
      }
      return total * 10 + count;
    }`;
  const a = Int32Array.of(3, 0, 4, -1, 5);
  const stuck = [
    ['get', a, 5],
    ['get', a, -1],
    ['blame', a, 5],
    ['square', 2 ** 27],
    ['rest', -1, 2],
    ['rest', 1, 0],
    ['sum', a, -1],
  ];
  const sound = [
    ['get', a, 4],
    ['blame', a, 4],
    ['square', 2 ** 26],
    ['rest', 7, 2],
    ...[-1, 1, 2, 5].map((i) => ['guarded', a, i]),
    ...[0, 4, 5, 9].map((from) => ['sum', a, from]),
    ...[-3, 0.5, -0, Number.NaN].map((value) => ['whole', Float64Array.of(value)]),
  ];
  const script = ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
  const run = ([name, ...args]) => new Function('Refusal', `${script}; return ${name}`)(Refusal)(...args);
  const calls = [...stuck, ...sound].map(([name, ...args]) => `${name} ${args.map(term).join(' ')}`);
  expect(
    inCoq(
      translate('main.ts', () => source),
      calls,
    ),
  ).toEqual([...stuck.map(() => 'Stuck'), ...sound.map((call) => inNode(() => run(call)))]);
});

test('writes agree through calls, loops and early returns, and one that would be dropped or wrapped is stuck', () => {
  const source = `
    interface S { readonly a: Writable; readonly b: Writable }
    function set(s: S, i: Index, value: Index): S { s.a[i] = value; return s; }
    function shift(s: S, stop: Index): S {
      const old = s.a[0];
      for (let i = 1; i < 3; i++) {
        s.b[i] = s.a[i - 1] + old;
        if (i === stop) return set(s, 0, 9);
        set(s, i, 2 * s.b[i]);
      }
      return s;
    }`;
  const fresh = () => ({ a: Int32Array.of(1, 2, 3), b: Int32Array.of(4, 5, 6) });
  const stuck = [
    ['set', 3, 0],
    ['set', -1, 0],
    ['set', 0, 2 ** 31],
  ];
  const sound = [['set', 2, 2 ** 31 - 1], ...[1, 2, 3].map((stop) => ['shift', stop])];
  const script = ts.transpile(source, { target: ts.ScriptTarget.ES2022 });
  const run = ([name, ...args]) => {
    const s = fresh();
    new Function(`${script}; return ${name}`)()(s, ...args);
    return `Done [${[...s.a, ...s.b].join('; ')}]`;
  };
  const calls = [...stuck, ...sound].map(
    ([name, ...args]) => `(do s <- ${name} ${record('S', fresh())} ${args.map(term).join(' ')};
      Done (map (item (S.a s)) [0; 1; 2] ++ map (item (S.b s)) [0; 1; 2]))`,
  );
  expect(
    inCoq(
      translate('main.ts', () => source),
      calls,
    ),
  ).toEqual([...stuck.map(() => 'Stuck'), ...sound.map(run)]);
});

test("the manual's example of a write compiles, and writes", () => {
  const [, source] = /```ts\n(.*?)```/s.exec(readFileSync('docs/proving.md', 'utf8'));
  const call = `(do m <- link ${record('Links', { face: Int32Array.of(0, 0) })} 1 7; Done (item (Links.face m) 1))`;
  expect(
    inCoq(
      translate('main.ts', () => source),
      [call],
    ),
  ).toEqual(['Done 7']);
});
