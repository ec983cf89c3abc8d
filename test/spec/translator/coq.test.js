// What `npm run prove` asks of a proof file, and of the report of coqchk.
import { expect, test } from 'vitest';
import { assumedIn, requirePlain } from '../../../spec/translator/coq.js';

const REPORT = `
CONTEXT SUMMARY
===============

* Theory: Set is predicative

* Axioms:
    Coq.Floats.PrimFloat.add
    Coq.Logic.Classical_Prop.classic

* Constants/Inductives relying on type-in-type: <none>

* Constants/Inductives relying on unsafe (co)fixpoints: <none>

* Inductives whose positivity is assumed: <none>
`;

test('the classical axioms are named, and the primitive numbers are allowed', () => {
  expect(assumedIn(REPORT)).toEqual(['Coq.Logic.Classical_Prop.classic']);
});

test.each([
  ['Classical_Prop.classic', 'Eqdep.Eq_rect_eq.eq_rect_eq', 'assume Coq.Logic.Eqdep'],
  ['Coq.Floats', 'Flipcert.Coq.Floats', 'assume Flipcert.Coq'],
  ['is predicative', 'is impredicative', 'more than axioms'],
  ['type-in-type: <none>', 'type-in-type:\n    Flipcert.paradox', 'more than axioms'],
  ['fixpoints: <none>', 'fixpoints:\n    Flipcert.loop', 'more than axioms'],
  ['assumed: <none>', 'assumed:\n    Flipcert.Bad', 'more than axioms'],
  [REPORT, '', 'more than axioms'],
])('a report that differs is refused: %#', (before, after, cause) => {
  expect(() => assumedIn(REPORT.replace(before, after))).toThrow(cause);
});

test.each([
  ['Unset Guard Checking.', 'Guard'],
  ['#[bypass_check(positivity)] Inductive Bad := bad (_ : Bad -> False).', 'bypass_check'],
  ['Set Definitional UIP.', 'UIP'],
  ['Global Set Program Mode.', 'Program'],
  ['Load "other".', 'Load'],
  ['Timeout 9Load"other".', 'Load'],
  ['From Flipcert Extra Dependency "other".', 'Dependency'],
  ['Declare ML Module "other".', 'Declare'],
  ['Module M : S.', 'Module M : S.'],
  ['Module M\n: S.', 'Module M'],
  ['Module M (* . *) : S.', 'Module M'],
  ['Module Import M : S.', 'Module Import'],
  ['Module M <: S with Definition x := 0.', 'Module M'],
  ['Module F (X : S).', 'Module F'],
  ['Module Type S.', 'Module Type'],
])('a proof file may not say %j', (text, found) => {
  expect(() => requirePlain('A.v', `${text}\n`)).toThrow(`spec/coq/A.v: no proof may use ${found}`);
});

test('a module that hides nothing is allowed', () => {
  expect(() => requirePlain('A.v', 'Module A.\nModule B <: S.\nModule C := Sort B.\n')).not.toThrow();
});
