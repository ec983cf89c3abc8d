// flipcert diff: reads two meshes or two folders of them, and compares them.
import { compareFolders, comparePair } from '../../audit/folders.js';
import type { Values } from '../../base/option-table.js';
import { counted, firstFew, listed } from '../../base/words.js';
import { progress } from '../../files/progress.js';
import { displayName } from '../../files/read-files.js';
import { isFolder } from '../../files/walk.js';
import { deliver } from '../deliver.js';
import { comparisonLines } from '../diff-text.js';

export async function run([pathA, pathB]: string[], flags: Values): Promise<number> {
  if (isFolder(pathA) && isFolder(pathB)) return runOnFolders(pathA, pathB, flags);
  const { comparison, notes, warnings } = await comparePair([pathA, pathB], flags, progress.show);
  const [nameA, nameB] = [pathA, pathB].map(displayName);
  const lines = [...comparisonLines(comparison, nameA, nameB), ...notes.map((note) => `note: ${note}`)];
  const json = { ...comparison, notes, ...(warnings.length > 0 && { warnings }) };
  await deliver([], flags.json && json, lines, warnings);
  return comparison.outcome === 'same' || comparison.outcome === 'ties' ? 0 : 1;
}

async function runOnFolders(a: string, b: string, flags: Values): Promise<number> {
  const { meshes, skipped } = await compareFolders([a, b], flags);
  const counts: Record<string, number> = {};
  for (const { outcome } of meshes) counts[outcome] = (counts[outcome] ?? 0) + 1;
  const ok = meshes.every(({ outcome }) => outcome === 'same' || outcome === 'ties');
  const lines = [
    ...meshes.map(
      (mesh) => `${mesh.outcome.padEnd(16)} ${mesh.error ?? listed([mesh.a ?? [], mesh.b ?? []].flat())}`,
    ),
    ...(skipped.length === 0
      ? []
      : [`note: skipped ${counted(skipped.length, 'file')} with no mesh: ${firstFew(skipped)}`]),
    `${counted(meshes.length, 'mesh', 'meshes')}: ${Object.entries(counts)
      .map(([outcome, count]) => `${count} ${outcome}`)
      .join(', ')}`,
  ];
  const warnings = meshes.flatMap((mesh) => mesh.warnings ?? []);
  await deliver([], flags.json && { ok, counts, meshes, skipped }, lines, warnings);
  return counts.unreadable ? 2 : ok ? 0 : 1;
}
