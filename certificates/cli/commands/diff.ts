// flipcert diff: reads two meshes or two folders of them, and compares them.

import { counted, firstFew, listed } from '../../base/words.js';
import { loadMesh } from '../../files/load.js';
import { progress } from '../../files/progress.js';
import { displayName, requireOneStandardInput } from '../../files/read-files.js';
import { isFolder } from '../../files/walk.js';
import { diff } from '../../jobs/diff.js';
import { comparisonLines } from '../../jobs/steps/diff-text.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';

export async function run(pathA: string, pathB: string, flags: ReportFlags): Promise<number> {
  if (isFolder(pathA) && isFolder(pathB)) return runOnFolders(pathA, pathB, flags);
  requireOneStandardInput(pathA, pathB);
  const { file: a } = await loadMesh(pathA, flags);
  const { file: b } = await loadMesh(pathB, flags);
  const [nameA, nameB] = [pathA, pathB].map(displayName);
  const comparison = diff(a, b, {
    domain: flags.domain,
    numberings: [a.numbering, b.numbering],
    onProgress: progress.show,
  });
  const [notes, warnings] = (['notes', 'warnings'] as const).map((kind) => [
    ...(a[kind] ?? []).map((text) => `${nameA}: ${text}`),
    ...(b[kind] ?? []).map((text) => `${nameB}: ${text}`),
  ]);
  const lines = [...comparisonLines(comparison, nameA, nameB), ...notes.map((note) => `note: ${note}`)];
  await deliver(
    [],
    flags.json && { ...comparison, notes, ...(warnings.length > 0 && { warnings }) },
    lines,
    warnings,
  );
  return comparison.outcome === 'same' || comparison.outcome === 'ties' ? 0 : 1;
}

async function runOnFolders(a: string, b: string, flags: ReportFlags): Promise<number> {
  const { meshes, skipped } = await (await import('../../audit/folders.js')).compareFolders([a, b], flags);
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
  await deliver(
    [],
    flags.json && { ok, counts, meshes, skipped },
    lines,
    meshes.flatMap(({ warnings }) => warnings ?? []),
  );
  return counts.unreadable ? 2 : ok ? 0 : 1;
}
