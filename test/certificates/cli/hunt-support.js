// What the tests of the hunt command share: the manual's adapters, and the promise that saved files make.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../support/command.js';

export function adapter(language) {
  const page = readFileSync(join(ROOT, 'docs/for-authors.md'), 'utf8');
  return new RegExp(`^\`\`\`${language} adapter\\.\\w+\n(.*?)^\`\`\`$`, 'ms').exec(page)[1];
}

export function expectSameFindings(space, faults) {
  for (const { mesh, input, kinds } of faults.filter((fault) => fault.mesh !== null)) {
    const { status, stdout } = space.run(['check', mesh, '--against', input, '--json']);
    expect(status, mesh).toBe(1);
    expect(Object.keys(JSON.parse(stdout).faults).sort(), mesh).toEqual([...kinds].sort());
  }
}
