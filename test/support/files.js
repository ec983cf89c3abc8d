// Reading and writing without a disk.

import { readMesh, sourceOf, toBytes, withMesh, writeMesh } from '../../certificates/formats/index.js';
import { repair, verify } from '../../certificates/index.js';

/** Reads the first of some named contents, with the others beside it. */
export function readFiles(files, options = {}, [name] = Object.keys(files)) {
  const source = (key) => (files[key] === undefined ? undefined : sourceOf(files[key], key));
  const stem = name.replace(/\.[^.]*$/, '');
  const tables = { triangles: source(options.triangles), constraints: source(options.constraints) };
  return readMesh(source(name), { ...options, ...tables, beside: (ending) => source(stem + ending) });
}

export function writtenFiles(mesh, name, to) {
  return Object.fromEntries(writeMesh(mesh, name, to).files.map((file) => [file.name, toBytes(file.chunks)]));
}

export const plain = ({ coords, z, triangles, constraints }) => ({
  coords: [...coords],
  z: z && [...z],
  triangles: [...triangles],
  constraints: [...constraints],
});

export const typed = ({ coords, z, triangles, constraints = [], ...rest }) => ({
  ...rest,
  coords: Float64Array.from(coords),
  z: z && Float64Array.from(z),
  triangles: Uint32Array.from(triangles),
  constraints: Uint32Array.from(constraints),
});

/** Repairs a file into its own format, and requires that the certificate holds of what was written. */
export function repairedFile(name, content, options = {}) {
  const file = readFiles({ [name]: content }, { ...options, keepOriginal: true });
  const { mesh, certificate } = repair(file, { domain: 'outline' });
  const { files, warnings, keepsInput } = writeMesh(withMesh(file, mesh), name);
  const bytes = toBytes(files[0].chunks);
  const outcome = verify(certificate, readFiles({ [name]: bytes }, options), { domain: 'outline' });
  if (!outcome.ok) throw new Error(outcome.reason);
  return {
    bytes,
    text: Buffer.from(bytes).toString(),
    warnings,
    keepsInput,
    flips: certificate.flips.length,
  };
}
