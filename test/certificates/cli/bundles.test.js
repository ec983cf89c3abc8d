// The loader of the command's bundles, and the bytecode that it keeps.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { Bundles } from '../../../certificates/cli/bundles.ts';
import { workspace } from '../../support/command.js';

const giving = (value) => `({ 'a.js': function (exports) { exports.value = ${value}; } })`;
const bundlesIn = (folder) => new Bundles(folder, createRequire(import.meta.url));

function kept() {
  const space = workspace({ 'a.cjs': giving(1) });
  const bundles = bundlesIn(space.folder);
  bundles.load('a.js');
  bundles.keepBytecode();
  return { ...space, value: () => bundlesIn(space.folder).load('a.js').value };
}

test('bytecode is not run for a changed source of the same length', () => {
  const { write, value } = kept();
  expect(value()).toBe(1);
  write('a.cjs', giving(2));
  expect(value()).toBe(2);
});

test('a cache that is empty, cut short or from another Node is passed over', () => {
  const { read, write, value } = kept();
  const whole = read('a.cjs.cache', null);
  for (const cache of [
    '',
    whole.subarray(0, 20),
    whole.subarray(0, -8),
    Buffer.from(whole).fill('0', 1, 3),
  ]) {
    write('a.cjs.cache', cache);
    expect(value()).toBe(1);
  }
});

test('a module that two bundles hold runs once', () => {
  const holding = (name) =>
    `({ 'shared.js': function () {}, '${name}': function (exports, require) { exports.shared = require('shared.js'); } })`;
  const bundles = bundlesIn(workspace({ 'a.cjs': holding('a.js'), 'b.cjs': holding('b.js') }).folder);
  expect(bundles.load('a.js').shared).toBe(bundles.load('b.js').shared);
});
