// The cases for the command's start, on the example and on files of the size that most people have.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { toBytes, writeMesh } from '../../dist/certificates/formats/index.js';
import { triangulate } from '../../dist/certificates/index.js';
import { POINTS } from './inputs.js';

const MAIN = fileURLToPath(new URL('../../dist/certificates/cli/main.js', import.meta.url));
const EXAMPLE = fileURLToPath(new URL('../../certificates/examples/field.json', import.meta.url));
// Node reads extra certificates as it starts, which would add to both times and flatter their ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const node = (words, status) => () =>
  assert.equal(spawnSync(process.execPath, words, { env }).status, status);

const checking = (file, status) => ({
  ours: node([MAIN, 'check', file], status),
  unit: node(['-e', '0'], 0),
});
const START = { group: 'Time to start and check a small mesh, where `node -e 0` is 1', limit: 4.5, runs: 41 };

export const CASES = [
  { ...START, name: 'field.json', make: () => checking(EXAMPLE, 1) },
  ...['OBJ', 'JSON'].map((name) => ({
    ...START,
    name: `1,200 triangles as ${name}`,
    make: () => {
      const folder = mkdtempSync(join(tmpdir(), 'flipcert-bench-'));
      process.on('exit', () => rmSync(folder, { recursive: true }));
      const file = join(folder, `mesh.${name.toLowerCase()}`);
      const { mesh } = triangulate({ coords: POINTS.uniform(610) });
      writeFileSync(file, toBytes(writeMesh(mesh, file).files[0].chunks));
      return checking(file, 0);
    },
  })),
];
