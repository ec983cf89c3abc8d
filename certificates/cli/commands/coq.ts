// flipcert coq: writes a folder in which Coq checks a certificate.
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inFile, inputError } from '../../base/errors.js';
import type { Values } from '../../base/option-table.js';
import { commandFor } from '../../base/question.js';
import { pathWord, shellWord } from '../../base/shell.js';
import { bytesOf } from '../../bytes/source.js';
import { coqMesh, MESH_HEADING } from '../../codec/coq.js';
import { decodeCertificate } from '../../codec/decode.js';
import { displayName, withFiles } from '../../files/read-files.js';
import { explained } from '../../files/system-errors.js';
import { verify } from '../../jobs/verify.js';
import { deliver } from '../deliver.js';

const PROOFS = new URL('../../../../spec/coq/', import.meta.url);

export async function run([path]: string[], { output = '-', unchecked }: Values): Promise<number> {
  const name = displayName(path);
  const certificate = inFile(name, () => decodeCertificate(withFiles((open) => bytesOf(open(path)))));
  const outcome = verify(certificate);
  if (!outcome.ok && !unchecked) {
    await deliver([], false, [
      `refused: ${name}: ${outcome.reason}`,
      "note: it can be exported anyway, to see Coq's refusal",
      `next: ${commandFor('coq', [path], { output, unchecked: true })}`,
    ]);
    return 1;
  }
  const mesh = inFile(name, () => coqMesh(certificate));
  const proofs = readdirSync(PROOFS).filter((file) => /^(Makefile|\w+\.v)$/.test(file));
  const files = [
    ...proofs.map((file) => ({ file, text: readFileSync(new URL(file, PROOFS), 'utf8') })),
    { file: 'Mesh.v', text: mesh },
  ];
  prepareFolder(
    output,
    files.map(({ file }) => file),
  );
  await deliver(
    files.map(({ file, text }) => ({ path: join(output, file), chunks: [text] })),
    false,
    [
      `wrote the proofs and Mesh.v in ${output}`,
      ...(outcome.ok
        ? []
        : [`note: the kernel refuses this certificate, and so should Coq: ${outcome.reason}`]),
      `next: make -C ${shellWord(pathWord(output))}`,
    ],
  );
  return 0;
}

/** An earlier export may be replaced. Anyone else's Makefile may not. */
function prepareFolder(folder: string, files: readonly string[]): void {
  if (folder === '-') throw inputError('the export is a folder, so it cannot go to standard output');
  try {
    mkdirSync(folder, { recursive: true });
    const mesh = join(folder, 'Mesh.v');
    if (existsSync(mesh) && readFileSync(mesh, 'utf8').startsWith(MESH_HEADING)) return;
  } catch (error) {
    throw explained(error, 'write', folder);
  }
  const taken = files.find((file) => existsSync(join(folder, file)));
  if (taken !== undefined)
    throw inputError(
      `cannot write ${folder}: it has a ${taken} that is not from an earlier export; choose another folder`,
    );
}
