// flipcert verify: reads a certificate and perhaps a mesh, and accepts or refuses.
import { inputError } from '../../base/errors.js';
import { counted } from '../../base/words.js';
import { bytesOf } from '../../bytes/source.js';
import { loadInput, loadMesh } from '../../files/load.js';
import { progress } from '../../files/progress.js';
import { displayName, requireOneStandardInput, withFiles } from '../../files/read-files.js';
import { verify } from '../../jobs/verify.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';

export async function run(path: string, meshPath: string | undefined, flags: ReportFlags): Promise<number> {
  const name = displayName(path);
  const bytes = withFiles((open) => bytesOf(open(path)));
  requireOneStandardInput(path, meshPath);
  const mesh = meshPath === undefined ? undefined : (await loadMesh(meshPath, flags)).file;
  const { against, notes } = await loadInput(flags);
  const outcome = verify(bytes, mesh, {
    against,
    fill: flags.fill,
    domain: flags.domain,
    onProgress: progress.show,
  });
  if (!outcome.ok && outcome.cause === 'malformed') throw inputError(`${name}: ${outcome.reason}`);

  const { ok, domain, counts, regionSegments } = outcome;
  const subject = meshPath === undefined ? 'its mesh' : displayName(meshPath);
  const lines = [
    ok
      ? `accepted: ${name} certifies that ${subject} is Delaunay${against ? `, and it triangulates ${against.name}` : ''}`
      : `refused: ${name}: ${outcome.reason}`,
  ];
  const sizes = Object.entries(counts ?? {}).map(([noun, count]) => counted(count, noun.slice(0, -1)));
  if (regionSegments !== undefined) sizes.push(`a region of ${counted(regionSegments, 'segment')}`);
  lines.push(`  ${ok ? 'certified' : 'claimed'}: domain ${domain}, ${sizes.join(', ')}`);
  if (!ok && outcome.cause === 'mismatch' && domain === 'outline' && flags.domain !== 'outline' && !against) {
    lines.push('next: add --domain outline, if the mesh is meant to have holes or notches');
  }
  lines.push(...[...(mesh?.notes ?? []), ...notes].map((note) => `note: ${note}`));
  const warnings = ok ? outcome.warnings : mesh?.warnings;
  await deliver(
    [],
    flags.json && (ok ? { ok, domain, counts, regionSegments, warnings } : outcome),
    lines,
    warnings,
  );
  return ok ? 0 : 1;
}
