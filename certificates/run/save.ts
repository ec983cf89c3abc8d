// The files that hold a mesh that we made, and how they are to be read again.
import type { Domain } from '../../kernel/index.js';
import { inputError } from '../base/errors.js';
import type { Values } from '../base/option-table.js';
import { questionOf } from '../base/question.js';
import type { Remark } from '../base/remarks.js';
import { partsOf } from '../bytes/source.js';
import { formatNamed, formatsFor, loadFormat, outputFormat } from '../formats/choose.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import { type Writable, writeAs } from '../formats/write.js';
import type { Files, Output } from './load.js';

export interface Saved {
  readonly path: string;
  readonly outputs: Output[];
  readonly remarks: readonly Remark[];
  /** The question that reads them as this mesh. Undefined if they do not hold all of it. */
  readonly reread?: Values;
}

/** A name like the input's, with `word` before its extension. */
export function outputBeside(path: string, word: string, format: string): Values {
  const { name, extensions } = formatNamed(format);
  const { stem, extension, gz } = partsOf(path);
  const output = `${stem}.${word}${extensions.includes(extension.toLowerCase()) ? extension : extensions[0]}${gz}`;
  return { output, to: formatsFor(output)[0]?.name === name ? undefined : name };
}

export async function save(
  mesh: MeshFile & Pick<Writable, 'compared'>,
  domain: Domain,
  values: Values,
  files: Files,
): Promise<Saved> {
  const { output: path = '-', to, onlyTriangles, plane, units } = values;
  const format = await loadFormat(outputFormat(path, to, mesh.format));
  const plain = writeAs(format, { ...mesh, onlyTriangles }, path, { units });
  const written = partsOf(path).gz ? (await import('../formats/gzip.js')).packed(plain) : plain;
  // The other files of a set are replaced only together with the one that was named.
  const bystander = files.has(path) ? undefined : written.files.find(({ name }) => files.has(name));
  if (bystander !== undefined)
    throw inputError(
      `cannot write ${path}: ${bystander.name} would be replaced with it; move that, or choose another name`,
    );
  if (path === '-' && written.files.length > 1)
    throw inputError('this format is several files, so it cannot go to standard output');
  const outputs = written.files
    .filter(({ empty, name }) => !empty || files.has(name))
    .map(({ name, chunks }) => ({ path: name, chunks }));
  // A file that is given back whole is read as before. Any other has lost its format's domain.
  const afresh: Values = {
    domain: domain === 'hull' && !format.terrain ? values.domain : domain,
    format: to,
    plane,
    sphere: (mesh.sphere && plane === undefined) || undefined,
    mixed: (mesh.otherFaces && !format.terrain) || undefined,
    regions: written.addsRegion ? false : undefined,
  };
  const reread = written.keepsInput
    ? {
        ...questionOf(values),
        snap: undefined,
        ...(mesh.growth && domain === 'outline' && !format.terrain && { domain }),
      }
    : afresh;
  return { path, outputs, remarks: written.remarks, reread: written.faithful ? reread : undefined };
}
