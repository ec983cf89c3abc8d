// flipcert audit: runs an audit, updates its baseline and writes its outputs.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { audit, fails } from '../../audit/audit.js';
import { type Baseline, decodeBaseline, encodeBaseline } from '../../audit/baseline.js';
import { annotations, auditJson, auditLines, indexPage, junitOf } from '../../audit/outputs.js';
import { inFile, inputError } from '../../base/errors.js';
import { counted } from '../../base/words.js';
import { jsonText } from '../../bytes/encoding.js';
import { progress } from '../../files/progress.js';
import { withFiles } from '../../files/read-files.js';
import { checkTargets, type Output, print } from '../../files/write-files.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';

interface AuditFlags extends ReportFlags {
  readonly baseline?: string;
  readonly update?: boolean;
  readonly junit?: string;
  readonly shard?: [number, number];
  readonly jobs?: number;
}

export async function run(paths: string[], flags: AuditFlags): Promise<number> {
  const { baseline: file, update = false, junit, html, shard = [1, 1], jobs } = flags;
  if (update && file === undefined) throw inputError('--update needs --baseline FILE');
  checkTargets([junit, html], [...paths, ...(file === undefined ? [] : [file])]);
  if (update) checkTargets([file], []);
  const baseline = file === undefined ? undefined : openBaseline(file, flags);
  const result = await audit({
    paths,
    flags: { ...flags, ...(baseline && { domain: baseline.domain, tolerance: baseline.tolerance }) },
    baseline: baseline && { folder: dirname(file ?? ''), meshes: baseline.meshes },
    shard,
    jobs,
    wantsPictures: html !== undefined,
    onProgress: (fraction) => progress.show({ phase: 'checking', fraction }),
  });

  const outputs: Output[] = [];
  const footer: string[] = [];
  let shown = result;
  if (update && baseline !== undefined && file !== undefined) {
    const meshes = new Map(baseline.meshes);
    for (const { key, checked } of result.meshes) {
      if (checked === undefined) meshes.delete(key);
      else meshes.set(key, checked.entry);
    }
    outputs.push({ path: file, chunks: [encodeBaseline({ ...baseline, meshes })] });
    footer.push(`recorded ${counted(meshes.size, 'mesh', 'meshes')} in ${file}`);
    // What would have been a regression is from now on known.
    shown = {
      ...result,
      meshes: result.meshes.map((mesh) =>
        fails(mesh)
          ? { ...mesh, status: 'recorded', reasons: baseline.meshes.has(mesh.key) ? mesh.reasons : [] }
          : mesh,
      ),
    };
  } else if (result.meshes.some(({ status }) => ['improved', 'new', 'changed'].includes(status))) {
    footer.push('next: add --update, to record these changes in the baseline');
  }
  checkTargets(
    [junit, html],
    result.meshes.map(({ path }) => path),
  );
  if (junit !== undefined) outputs.push({ path: junit, chunks: [junitOf(shown)] });
  if (html !== undefined) outputs.push({ path: html, chunks: [indexPage(shown)] });

  const ok = !shown.meshes.some(fails);
  // The runner takes ##[ anywhere in a line for the start of a command.
  const lines = [...auditLines(shown), ...footer].map((line) => line.replaceAll('##[', '## ['));
  await deliver(outputs, flags.json && auditJson(shown, ok), lines);
  const taken = flags.json || outputs.some(({ path }) => path === '-');
  if (process.env.GITHUB_ACTIONS === 'true')
    await print([annotations(shown)], taken ? process.stderr : process.stdout);
  return ok ? 0 : 1;
}

/** A baseline keeps its domain and tolerance, so that later runs cannot quietly ask less. */
function openBaseline(file: string, { update, domain, tolerance }: AuditFlags): Baseline {
  if (!existsSync(file)) {
    if (update) return { domain, tolerance, meshes: new Map() };
    throw inputError(`there is no baseline ${file}: add --update to record one`);
  }
  const old = inFile(file, () => decodeBaseline(withFiles((open) => jsonText(open(file)))));
  const asked = { ...old, domain: domain ?? old.domain, tolerance: tolerance ?? old.tolerance };
  if (update || ((asked.domain ?? 'hull') === (old.domain ?? 'hull') && asked.tolerance === old.tolerance))
    return asked;
  throw inputError(
    `${file} was recorded with the domain ${old.domain ?? 'hull'} and ${old.tolerance === undefined ? 'no tolerance' : `the tolerance ${old.tolerance}`}: leave those flags out, or add --update`,
  );
}
