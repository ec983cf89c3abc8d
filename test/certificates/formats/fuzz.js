// npm run test:fuzz [-- COUNT [SEED]]: damages files of every format, and both forms of certificate, and
// requires a result or a clear error from each, within a cap on time and memory.
import { readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import {
  FORMATS,
  readMesh,
  sourceOf,
  toBytes,
  withMesh,
  writeMesh,
} from '../../../dist/certificates/formats/index.js';
import { readMeshAsync } from '../../../dist/certificates/formats/ugrid/index.js';
import {
  check,
  encodeCertificate,
  FlipcertError,
  repair,
  triangulate,
  verify,
} from '../../../dist/certificates/index.js';
import { seeded } from '../../support/generators.js';
import { judge } from '../../support/oracle.js';

const MOST_SECONDS_EACH = 10;
const MOST_BYTES = 2 ** 30;
const TOKENS = [
  '-1',
  '0',
  '4',
  '9999999',
  '4294967295',
  '1e999',
  'NaN',
  '0.5',
  '\n',
  '\r',
  ' ',
  '\t',
  ',',
  ';',
  '"',
  '#',
  '/',
  '\\',
  '(',
  ')',
  '[',
  ']',
  '{',
  '}',
  'null',
  '\0',
  '\xff\xfe',
];

/** Each module there exports `samples`: a list of a file's name and its text or bytes. */
const MORE = await Promise.all(
  readdirSync(new URL('samples/', import.meta.url)).map((name) => import(`./samples/${name}`)),
);

function samples() {
  const mesh = {
    coords: Float64Array.of(0, 0, 8, 0, 8, 8, 1, 6.25, 16, 0, 20, 8),
    z: Float64Array.of(1, 2, 3, 4, 5, 6),
    triangles: Uint32Array.of(0, 1, 2, 0, 2, 3, 1, 4, 5, 1, 5, 2),
    constraints: Uint32Array.of(1, 2),
    holes: Float64Array.of(30, 30),
    regions: { of: [0, 0, 1, 1], values: [[7], [9]], names: new Map([[7, 'left']]) },
  };
  const meshFiles = FORMATS.map(({ name, extensions }) =>
    writeMesh(mesh, `a${extensions[0]}`, name).files.map((file) => [file.name, toBytes(file.chunks)]),
  );
  const otherFaces = { corners: Uint32Array.of(1, 4, 5, 2), ends: Uint32Array.of(4), numbers: [2] };
  const mixed = { ...mesh, triangles: mesh.triangles.slice(0, 6), otherFaces };
  const mixedFiles = FORMATS.filter(({ holds }) => holds.includes('faces')).map(({ name, extensions }) =>
    writeMesh(mixed, `a${extensions[0]}`, name).files.map((file) => [file.name, toBytes(file.chunks)]),
  );
  const { certificate } = repair(mesh, { domain: 'outline' });
  const text = (name, content) => [[name, new TextEncoder().encode(content)]];
  return [
    ...meshFiles,
    ...mixedFiles,
    ...MORE.flatMap((more) => more.samples.map(([name, content]) => [[name, Buffer.from(content)]])),
    ...['json', 'binary'].map((form) => [['certificate', encodeCertificate(certificate, form)]]),
    text(
      'a.csv',
      'Survey\n\nPoint;Northing;Easting;Code\n1;0,5;0;"a;b"\n2;1.008,25;0;c\n# note\n3;8;8,5;d\n',
    ),
    text(
      'a.wkt',
      'SRID=1;GEOMETRYCOLLECTION (POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 2 7, 7 2, 2 2)), LINESTRING (1 1, 8 1))',
    ),
    text('a.obj', 'v 0 0\nv 1 0\nv 0 1\nvn 0 0 1\ng a\nf 1/1/1 -2//1 \\\n3\nl 1 2\n'),
    text(
      'a.vtk',
      '# vtk DataFile Version 5.1\nt\nASCII\nDATASET POLYDATA\nFIELD f 1\na 1 1 int\n3\nPOINTS 3 float\n0 0 0 1 0 0 0 1 0\nPOLYGONS 2 3\nOFFSETS t\n0 3\nCONNECTIVITY t\n0 1 2\n',
    ),
  ];
}

function damaged(bytes, random) {
  const below = (count) => Math.floor(random() * count);
  let list = [...bytes];
  for (let blows = 1 + below(3); blows > 0; blows--) {
    const [at, span] = [below(list.length), below(12)];
    const token = [...Buffer.from(TOKENS[below(TOKENS.length)], 'latin1')];
    list = [
      () => list.slice(0, at),
      () => list.toSpliced(at, 1, below(256)),
      () => list.toSpliced(at, 1, 0x30 + below(10)),
      () => list.toSpliced(at, span),
      () => list.toSpliced(at, below(2), ...token),
      () => list.toSpliced(at, 0, ...list.slice(at, at + 3 * span)),
    ][below(6)]();
  }
  return Uint8Array.from(list);
}

/** Goes on to use what was read, since a reader may let through what a later step cannot take. */
async function use(files, purpose, mixed) {
  const [[name, bytes]] = files;
  if (name === 'certificate') {
    const outcome = verify(bytes);
    if (outcome.ok && judge(outcome.mesh, outcome.domain).verdict !== 'delaunay')
      throw new Error('a false certificate was accepted');
    return;
  }
  const beside = (ending) =>
    files.filter(([other]) => other === `a${ending}`).map(([other, content]) => sourceOf(content, other))[0];
  const file = await readMeshAsync(sourceOf(bytes, name), { purpose, mixed, beside, keepOriginal: true });
  const verdict = purpose === 'mesh' && check(file, file).verdict;
  // The oracle knows only triangles.
  if (verdict && !file.otherFaces && !file.sphere && verdict !== judge(file, file.domain).verdict)
    throw new Error('the oracle gives another verdict');
  const { mesh, certificate } =
    purpose === 'mesh'
      ? repair(file, { rebuild: true })
      : triangulate(file, { domain: file.outline?.length ? 'outline' : 'hull' });
  const { files: written, keepsInput } = writeMesh(withMesh(file, mesh), name);
  const [output] = written.map(({ chunks }) => toBytes(chunks));
  if (keepsInput && !verify(certificate, readMesh(sourceOf(output, name), { mixed })).ok)
    throw new Error('the file that was given back is not the certified mesh');
}

async function fuzz({ total, seed }) {
  const random = seeded(seed);
  const all = samples();
  for (let k = 0; k < total; k++) {
    const sample = all[Math.floor(random() * all.length)];
    const victim = Math.floor(random() * sample.length);
    const files = sample.map(([name, bytes], k) => [name, k === victim ? damaged(bytes, random) : bytes]);
    parentPort.postMessage(files[victim]);
    try {
      await use(files, random() < 0.7 ? 'mesh' : 'points', random() < 0.5 || undefined);
    } catch (error) {
      if (!(error instanceof FlipcertError) || error.code === 'internal') throw error;
    }
  }
}

/** The work runs on another thread, so that this one can notice a hang. */
function watch(total, seed) {
  let [count, last] = [0, undefined];
  const fail = (why) => {
    const kept = join(tmpdir(), `flipcert-fuzz-${last?.[0]}`);
    if (last !== undefined) writeFileSync(kept, last[1]);
    console.error(`Input ${count} of seed ${seed}, kept as ${kept}:`, why);
    process.exit(1);
  };
  const watchdog = setTimeout(() => fail('it takes too long'), 1000 * MOST_SECONDS_EACH);
  new Worker(new URL(import.meta.url), {
    workerData: { total, seed },
    resourceLimits: { maxOldGenerationSizeMb: 256 },
  })
    .on('message', (file) => {
      if (process.memoryUsage.rss() > MOST_BYTES) fail('it takes too much memory');
      [count, last] = [count + 1, file];
      watchdog.refresh();
    })
    .on('error', (error) => setTimeout(fail, 200, error))
    .on('exit', (code) => {
      clearTimeout(watchdog);
      if (code === 0)
        console.log(`${count} damaged files, with seed ${seed}: each gave a result or a clear error.`);
    });
}

if (isMainThread) watch(Number(process.argv[2] ?? 100_000), Number(process.argv[3] ?? 1));
else await fuzz(workerData);
