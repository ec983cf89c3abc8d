// A process that dies, or is slow to start, costs the audit no other mesh.
import { expect, test } from 'vitest';
import { workspace } from '../../support/command.js';
import { SQUARE } from '../../support/meshes.js';

/** Audits three meshes in turn, with `code` run first in each process of the pool. */
function audited(code, more = '') {
  const meshes = { 'm/a.json': SQUARE, 'm/b.json': SQUARE, 'm/c.json': SQUARE };
  const { run } = workspace({ ...meshes, 'first.cjs': `if (process.send) { ${code} }` });
  const env = { NODE_OPTIONS: '--max-old-space-size=64 --require ./first.cjs' };
  return run(`audit m --jobs 1${more}`, { env });
}

test.each([
  ['fills the heap', 'for (const all = []; ; ) all.push(new Array(1e5).fill(0.5));', '', 'lack of memory'],
  ['is killed', 'process.kill(process.pid, "SIGKILL");', '', 'lack of memory'],
  ['never answers', 'for (;;);', ' --timeout 2', 'no answer within 2 seconds'],
])('a process that %s fails its one mesh', (_, end, more, cause) => {
  const { status, stdout } = audited(
    `process.on('message', ({ path }) => { if (path === 'm/b.json') { ${end} } });`,
    more,
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(new RegExp(`m/b.json: .*${cause}`));
  expect(stdout).toContain('2 passed');
});

test('a process that cannot start fails each mesh', () => {
  const { status, stdout } = audited('process.exit(7);');
  expect([status, stdout.match(/exit status 7/g).length]).toEqual([1, 3]);
});

test('--timeout leaves out the start of a process', () => {
  const wait = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100);';
  expect(audited(wait, ' --timeout 2').status).toBe(0);
});
