// npm run bench:coq [-- POINTS]: the seconds that make takes to prove a repaired mesh of random points.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { encodeCertificate, repair, triangulate } from '../../dist/certificates/index.js';
import { POINTS } from './inputs.js';

const count = Number(process.argv[2] ?? 1000);
const { coords, triangles } = triangulate({ coords: POINTS.uniform(count) }).mesh;
const { certificate } = repair({
  coords: coords.map((value, k) => (k % 2 === 0 ? 3 * value : value)),
  triangles,
});
const folder = mkdtempSync(join(tmpdir(), 'flipcert-bench-'));
try {
  const main = fileURLToPath(new URL('../../dist/certificates/cli/main.js', import.meta.url));
  execFileSync(process.execPath, [main, 'coq', '-', '-o', folder], { input: encodeCertificate(certificate) });
  const start = performance.now();
  execFileSync('make', ['-C', folder]);
  console.log(
    `${count} points, ${certificate.flips.length} flips: ${((performance.now() - start) / 1000).toFixed(0)} s, the proofs included`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
