// The mutation run passes only if each mutant is stopped or explained.
import { expect, test } from 'vitest';
import { complaintsOf, nameOf } from './account.js';

const LISTS = { HARMLESS: [{ mutants: ['a'] }], ENDLESS: ['b'] };
const USUAL = [
  { name: 'a', status: 'Survived' },
  { name: 'b', status: 'Timeout' },
  { name: 'c', status: 'Timeout', statusReason: 'Hit limit reached (101/100)' },
  { name: 'd', status: 'Killed' },
];

test('a run in which all is as explained has no complaint', () => {
  expect(complaintsOf(USUAL, LISTS)).toEqual([]);
});

test.each([
  ['e', 'Survived'],
  ['a', 'Survived'],
  ['b', 'Survived'],
  ['e', 'NoCoverage'],
  ['e', 'Timeout'],
  ['e', 'RuntimeError'],
])('a further mutant %s that ends as %s is a complaint', (name, status) => {
  expect(complaintsOf([...USUAL, { name, status }], LISTS)).toEqual([
    `${status}, and not explained: ${name}`,
  ]);
});

test('so is an explanation with no mutant', () => {
  expect(complaintsOf(USUAL.slice(2), LISTS)).toEqual([
    'Explained, but not met: a',
    'Explained, but not met: b',
  ]);
});

test('a mutant is named by its function and its change', () => {
  const source = 'const one = 1;\nfunction less(a, b) {\n  return a <\n    b;\n}\n';
  const location = { start: { line: 3, column: 10 }, end: { line: 4, column: 6 } };
  expect(nameOf({ fileName: 'kernel/order.ts', location, replacement: 'a <= b' }, source)).toBe(
    'order.ts, less: a < b -> a <= b',
  );
});
