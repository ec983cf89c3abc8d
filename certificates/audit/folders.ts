// Compares two files of meshes, or two folders of them, which pair by their paths less the extension.
import { inputError, messageOf } from '../base/errors.js';
import type { Values } from '../base/option-table.js';
import type { OnProgress } from '../base/options.js';
import { prefixed, textsOf } from '../base/remarks.js';
import { partsOf } from '../bytes/source.js';
import { Disk } from '../files/disk.js';
import { type Comparison, diff } from '../jobs/diff.js';
import { load } from '../run/load.js';
import { from } from './audit.js';
import { discover } from './discover.js';

export interface Compared {
  readonly outcome: Comparison['outcome'] | 'only-in-a' | 'only-in-b' | 'unreadable';
  /** The two paths, where there are files. */
  readonly a?: string;
  readonly b?: string;
  readonly error?: string;
  readonly warnings?: string[];
}

export async function compareFolders(
  folders: readonly [string, string],
  flags: Values,
): Promise<{ meshes: Compared[]; skipped: string[] }> {
  const found = folders.map((folder) => discover([folder], flags.format !== undefined));
  const [first, second] = found.map(
    ({ meshes }, k) => new Map(meshes.map((file) => [from(folders[k], file), from('.', file)])),
  );
  const meshes: Compared[] = found.flatMap(({ troubles }) =>
    Array.from(troubles.values(), (error) => ({ outcome: 'unreadable', error })),
  );
  // Files of one whole name pair first. Those left over go by stem.
  const spare = new Map([...second].filter(([name]) => !first.has(name)));
  const byStem = new Map(Array.from(spare.keys(), (name) => [partsOf(name).stem, name]));
  for (const [name, a] of [...first].sort()) {
    const other = byStem.get(partsOf(name).stem) ?? '';
    const b = second.get(name) ?? spare.get(other);
    if (!second.has(name)) spare.delete(other);
    meshes.push(b === undefined ? { outcome: 'only-in-a', a } : await compared(a, b, flags));
  }
  for (const b of [...spare.values()].sort()) meshes.push({ outcome: 'only-in-b', b });
  if (meshes.length === 0) throw inputError(`there are no meshes in ${folders.join(' or ')}`);
  return {
    meshes,
    skipped: found.flatMap(({ skipped, unknown }) => [...skipped, ...unknown].map((file) => from('.', file))),
  };
}

async function compared(a: string, b: string, flags: Values): Promise<Compared> {
  try {
    const { comparison, warnings } = await comparePair([a, b], flags);
    return { outcome: comparison.outcome, a, b, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    return { outcome: 'unreadable', a, b, error: messageOf(error) };
  }
}

export async function comparePair(
  paths: readonly [string, string],
  values: Values,
  onProgress?: OnProgress,
): Promise<{ comparison: Comparison; notes: string[]; warnings: string[] }> {
  const files = new Disk(paths);
  try {
    const [a, b] = [await load(paths[0], values, files), await load(paths[1], values, files)];
    const remarks = [a, b].flatMap((one) =>
      [...files.vet(one), ...(one.file.remarks ?? [])].map((remark) => prefixed(`${one.name}: `, remark)),
    );
    const numberings = [a.file.numbering, b.file.numbering] as const;
    const comparison = diff(a.file, b.file, {
      domain: values.domain,
      sphere: values.sphere,
      numberings,
      onProgress,
    });
    return {
      comparison,
      notes: textsOf(remarks, 'note', 'command'),
      warnings: textsOf(remarks, 'warning', 'command'),
    };
  } finally {
    files.close();
  }
}
