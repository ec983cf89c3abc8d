// flipcert page: writes out the page that the build made.
import { readFileSync } from 'node:fs';
import type { Values } from '../../base/option-table.js';
import { checkTargets } from '../../files/write-files.js';
import { deliver } from '../deliver.js';

export async function run({ output = 'flipcert.html' }: Values): Promise<number> {
  checkTargets([output], []);
  const page = readFileSync(new URL('../../../flipcert.html', import.meta.url));
  const done = output === '-' ? [] : [`wrote ${output}: open it in a browser, and drop a mesh on it`];
  await deliver([{ path: output, chunks: [page] }], false, done);
  return 0;
}
