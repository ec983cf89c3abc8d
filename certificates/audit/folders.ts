// Compares two folders of meshes, which pair by their paths less the extension.
import { inputError, messageOf } from '../base/errors.js';
import { partsOf } from '../bytes/source.js';
import { loadMesh } from '../files/load.js';
import type { InputFlags } from '../formats/flags.js';
import { type Comparison, diff } from '../jobs/diff.js';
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
  flags: InputFlags,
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

async function compared(a: string, b: string, flags: InputFlags): Promise<Compared> {
  try {
    const files = [(await loadMesh(a, flags)).file, (await loadMesh(b, flags)).file];
    const { outcome } = diff(files[0], files[1], { domain: flags.domain, maxFindings: 1 });
    const warnings = files.flatMap((file, k) => (file.warnings ?? []).map((text) => `${[a, b][k]}: ${text}`));
    return { outcome, a, b, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    return { outcome: 'unreadable', a, b, error: messageOf(error) };
  }
}
