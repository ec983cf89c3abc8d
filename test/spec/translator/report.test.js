// What `npm run prove` makes of the report of coqchk.
import { expect, test } from 'vitest';
import { assumedIn } from '../../../spec/translator/coq.js';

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
