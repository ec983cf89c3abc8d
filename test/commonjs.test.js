// Node runs the CommonJS build, so that must mean what the proved source does.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { converted } from '../commonjs.config.js';

test('two comparisons in a list are not taken for type arguments', () => {
  const exports = {};
  runInNewContext(converted('export const both = (a, b) => [a < b[0], 1 >\n0, a < b, 3 > (2)];'), {
    exports,
  });
  expect([...exports.both(1, [2])]).toEqual([true, true, true, true]);
});
