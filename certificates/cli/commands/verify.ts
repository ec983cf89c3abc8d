import { inputError } from '../../errors.js';
import { bytesOf } from '../../formats/source.js';
import { verify } from '../../verify.js';
import { counted } from '../../words.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';
import { loadMesh } from '../load.js';
import { progress } from '../progress.js';
import { displayName, requireOneStandardInput, withFiles } from '../read-files.js';

export async function run(path: string, meshPath: string | undefined, flags: ReportFlags): Promise<number> {
  const name = displayName(path);
  const bytes = withFiles((open) => bytesOf(open(path)));
  requireOneStandardInput(path, meshPath);
  const mesh = meshPath === undefined ? undefined : loadMesh(meshPath, flags).file;
  const outcome = verify(bytes, mesh, { domain: flags.domain, onProgress: progress.show });
  if (!outcome.ok && outcome.cause === 'malformed') throw inputError(`${name}: ${outcome.reason}`);

  const { ok, domain, counts } = outcome;
  const subject = meshPath === undefined ? 'its mesh' : displayName(meshPath);
  const lines = [
    ok ? `accepted: ${name} certifies that ${subject} is Delaunay` : `refused: ${name}: ${outcome.reason}`,
  ];
  const sizes = Object.entries(counts ?? {}).map(([noun, count]) => counted(count, noun.slice(0, -1)));
  lines.push(`  ${ok ? 'certified' : 'claimed'}: domain ${domain}, ${sizes.join(', ')}`);
  if (!ok && outcome.cause === 'mismatch' && domain === 'outline' && flags.domain !== 'outline') {
    lines.push('next: add --domain outline, if the mesh is meant to have holes or notches');
  }
  lines.push(...(mesh?.notes ?? []).map((note) => `note: ${note}`));
  const warnings = ok ? outcome.warnings : mesh?.warnings;
  await deliver([], flags.json && (ok ? { ok, domain, counts, warnings } : outcome), lines, warnings);
  return ok ? 0 : 1;
}
