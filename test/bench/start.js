// The cases for the command's start, on a file of the size that most people have.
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
// Node reads extra certificates as it starts, which would add to both times and flatter their ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const node = (words) => () => assert.equal(spawnSync(process.execPath, words, { env }).status, 0);

export const CASES = ['OBJ', 'JSON'].map((name) => ({
  group: 'Time for the check command on 1,200 triangles, where Node on an empty script is 1',
  name,
  target: 1.5,
  runs: 41,
  make: () => {
    const folder = mkdtempSync(join(tmpdir(), 'flipcert-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true }));
    const [empty, file] = [join(folder, 'empty.js'), join(folder, `mesh.${name.toLowerCase()}`)];
    const { mesh } = triangulate({ coords: POINTS.uniform(610) });
    writeFileSync(empty, '');
    writeFileSync(file, toBytes(writeMesh(mesh, file).files[0].chunks));
    return { ours: node([MAIN, 'check', file]), unit: node([empty]) };
  },
}));
