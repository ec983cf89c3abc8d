import { diff } from '../../diff.js';
import { comparisonLines } from '../../report/diff-text.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';
import { loadMesh } from '../load.js';
import { progress } from '../progress.js';
import { displayName, requireOneStandardInput } from '../read-files.js';

export async function run(pathA: string, pathB: string, flags: ReportFlags): Promise<number> {
  requireOneStandardInput(pathA, pathB);
  const [a, b] = [pathA, pathB].map((path) => loadMesh(path, flags).file);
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
