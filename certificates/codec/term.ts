// Terms of the paper: read from their JSON notation, and written as Coq source.
import * as t from 'io-ts';
import { match } from 'ts-pattern';
import { type Fmap, fromNotation, type Notation, real, steps } from '../../spec/index.js';
import { decode, INDEX } from '../bytes/json-shapes.js';

function isStep(value: unknown): value is Notation[number] {
  if (!Array.isArray(value) || value.length !== 4) return false;
  const [tag, first, ...pair] = value;
  if (tag === 'I') return INDEX.test(first) && pair.every(Number.isFinite);
  return tag === 'L' && (first === 0 || first === 1) && pair.every(INDEX.test);
}

const Term = t.array(
  new t.Type<Notation[number]>(
    'a step: ["I", dart, x, y] or ["L", 0 or 1, dart, dart]',
    isStep,
    (value, context) => (isStep(value) ? t.success(value) : t.failure(value, context)),
    t.identity,
  ),
);

export function decodeTerm(document: unknown): Fmap {
  return fromNotation(decode(Term, document));
}

/** A definition for the authors' development, where darts and tags are naturals and a point is two reals. */
export function coqDefinition(name: string, m: Fmap): string {
  const lines = steps(m).map((step) =>
    match(step)
      .with({ tag: 'I' }, ({ x, p }) => `I m ${x} 0 (${coqReal(p[0])}, ${coqReal(p[1])})%R`)
      .with({ tag: 'L' }, ({ k, x, y }) => `L m ${k === 0 ? 'zero' : 'one'} ${x} ${y}`)
      .exhaustive(),
  );
  const body = ['V', ...lines].map((line) => `  let m := ${line} in\n`).join('');
  return `Definition ${name} : fmap := (\n${body}  m)%nat.\n`;
}

function coqReal(value: number): string {
  const { numerator, shift } = real(value);
  return shift === 0n ? `${numerator}` : `${numerator} / ${2n ** shift}`;
}
