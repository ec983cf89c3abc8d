// Terms of the paper: read from their JSON notation, and written as Coq source.
import * as t from 'io-ts';
import { match } from 'ts-pattern';
import { type Dart, type Fmap, fromNotation, type Notation, nv, real, steps } from '../../spec/index.js';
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

/** The authors' Flip takes time that is exponential in the links, and compares darts in unary. */
const MOST_POINTS = 6;
const GREATEST_DART = 100;
/** A long term in one definition overflows Coq's stack. */
const STEPS_A_PIECE = 60;

/** A file for the authors' development. It has a proof only where Coq can finish one, so that it always compiles. */
export function coqRun(start: Fmap, flips: readonly Dart[], result: Fmap): string {
  const names = ['start', ...flips.map((_, k) => `after_flip_${k + 1}`)];
  const theorem = `Theorem flips_take_start_to_result : the_flips_give_result.
Proof. vm_compute. reflexivity. Qed.`;
  const obstacle = obstacleToProof(start);
  return [
    `(* Written by flipcert trace, for the development of Dufourd and Bertot. *)
From delaunayflip Require Import TRIANG04 TRIANG05.
`,
    coqDefinition('start', start),
    coqDefinition('result', result),
    ...flips.map((dart, k) => `Definition ${names[k + 1]} : fmap := Flip ${names[k]} ${coqDart(dart)}%nat.`),
    `Definition the_flips_give_result : Prop := ${names.at(-1)} = result.

(* Their Flip computes this in about 0.4 s for five points and 15 s for six, and does not finish for seven. *)`,
    obstacle === undefined
      ? `${theorem}\n`
      : `(* This map has ${obstacle}, so that is stated and not proved.\n${theorem} *)\n`,
  ].join('\n');
}

function obstacleToProof(start: Fmap): string | undefined {
  if (nv(start) > MOST_POINTS) return `${nv(start)} points`;
  if (steps(start).some(({ x }) => x > GREATEST_DART))
    return `darts above ${GREATEST_DART}, which Coq counts in unary`;
  return undefined;
}

/** Darts and tags are naturals, and a point is two reals. */
function coqDefinition(name: string, m: Fmap): string {
  const lines = steps(m).map((step) =>
    match(step)
      .with({ tag: 'I' }, ({ x, p }) => `I m ${coqDart(x)} 0 (${coqReal(p[0])}, ${coqReal(p[1])})%R`)
      .with({ tag: 'L' }, ({ k, x, y }) => `L m ${k === 0 ? 'zero' : 'one'} ${coqDart(x)} ${coqDart(y)}`)
      .exhaustive(),
  );
  const count = Math.max(1, Math.ceil(lines.length / STEPS_A_PIECE));
  const piece = (k: number): string => (k === 0 ? 'V' : k === count ? name : `${name}_part_${k}`);
  return Array.from({ length: count }, (_, k) => {
    const body = [piece(k), ...lines.slice(k * STEPS_A_PIECE, (k + 1) * STEPS_A_PIECE)];
    return `Definition ${piece(k + 1)} : fmap := (\n${body.map((line) => `  let m := ${line} in\n`).join('')}  m)%nat.\n`;
  }).join('\n');
}

/** Coq expands a natural's numeral into unary as it reads it, and an integer's into binary. */
function coqDart(x: Dart): string {
  return x > GREATEST_DART ? `(Z.to_nat ${x})` : `${x}`;
}

function coqReal(value: number): string {
  const { numerator, shift } = real(value);
  return shift === 0n ? `${numerator}` : `${numerator} / ${2n ** shift}`;
}
