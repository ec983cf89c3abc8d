// flipcert diff: reads two meshes, and compares them.

import { loadMesh } from '../../files/load.js';
import { progress } from '../../files/progress.js';
import { displayName, requireOneStandardInput } from '../../files/read-files.js';
import { diff } from '../../jobs/diff.js';
import { comparisonLines } from '../../jobs/steps/diff-text.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';

export async function run(pathA: string, pathB: string, flags: ReportFlags): Promise<number> {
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
