// The line of progress on a terminal.
import { expect, test } from 'vitest';
import { progressLine } from '../../../certificates/files/progress.js';
import { check, repair, triangulate } from '../../../certificates/index.js';
import { KITE } from '../../support/meshes.js';

function written(isTTY, times) {
  const texts = [];
  const line = progressLine({ isTTY, write: (text) => texts.push(text) }, () => times.shift());
  for (const fraction of [0.25, 0.5]) line.show({ phase: 'flipping', fraction });
  line.clear();
  return texts;
}

test('progress shows on a terminal after a second, and is wiped', () => {
  expect(written(true, [900, 1100])).toEqual(['\rflipping... 50%\r', `\r${' '.repeat(15)}\r`]);
  expect(written(true, [1, 2])).toEqual([]);
  expect(written(false, [2000, 3000])).toEqual([]);
});

test('the library reports its phases', () => {
  const phases = (job) => {
    const seen = [];
    job(KITE, { onProgress: ({ phase }) => seen.push(phase) });
    return seen.join(' ');
  };
  expect([check, repair, triangulate].map(phases)).toEqual([
    'pairing certifying diagnosing',
    'pairing flipping certifying',
    'sorting inserting certifying',
  ]);
});
