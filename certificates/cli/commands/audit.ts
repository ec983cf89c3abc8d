// flipcert audit: runs an audit, updates its baseline and writes its outputs.

import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { type Audit, audit, fails, from } from '../../audit/audit.js';
import { type Baseline, decodeBaseline, encodeBaseline, type Question } from '../../audit/baseline.js';
import { annotations, auditJson, auditLines, indexPage, junitOf } from '../../audit/outputs.js';
import { inFile, inputError } from '../../base/errors.js';
import { counted, listed } from '../../base/words.js';
import { jsonText } from '../../bytes/encoding.js';
import { inTurn } from '../../files/lock.js';
import { progress } from '../../files/progress.js';
import { withFiles } from '../../files/read-files.js';
import { checkTargets, type Output, print, writeAll } from '../../files/write-files.js';
import { deliver } from '../deliver.js';
import type { ReportFlags } from '../flags.js';

interface AuditFlags extends ReportFlags {
  readonly baseline?: string;
  readonly update?: boolean;
  readonly junit?: string;
  readonly shard?: [number, number];
  readonly jobs?: number;
  readonly timeout?: number;
}

export async function run(paths: string[], flags: AuditFlags): Promise<number> {
  const { baseline: file, update = false, junit, html, shard = [1, 1], jobs } = flags;
  if (update && file === undefined) throw inputError('--update needs --baseline FILE');
  checkTargets([junit, html], [...paths, ...(file === undefined ? [] : [file])]);
  if (update) checkTargets([file], []);
  const baseline = file === undefined ? undefined : openBaseline(file, flags);
  const question = baseline && questionOf(baseline);
  const result = await audit({
    paths,
    flags: {
      ...flags,
      ...question,
      against: question?.against
        ? relative('.', resolve(dirname(file ?? ''), question.against)) || '.'
        : flags.against,
    },
    baseline: baseline && { folder: dirname(file ?? ''), meshes: baseline.meshes },
    shard,
    jobs,
    timeout: flags.timeout,
    wantsPictures: html !== undefined,
    onProgress: (fraction) => progress.show({ phase: 'checking', fraction }),
  });

  checkTargets(
    [junit, html],
    result.meshes.map(({ path }) => path),
  );
  const outputs: Output[] = [];
  const footer: string[] = [];
  let shown = result;
  if (update && baseline !== undefined && file !== undefined) {
    footer.push(`recorded ${counted(await record(file, baseline, result), 'mesh', 'meshes')} in ${file}`);
    // What would have been a regression is from now on known.
    shown = {
      ...result,
      old: 0,
      meshes: result.meshes.map((mesh) =>
        fails(mesh) && !mesh.checked?.unanswered
          ? { ...mesh, status: 'recorded', reasons: baseline.meshes.has(mesh.key) ? mesh.reasons : [] }
          : mesh,
      ),
    };
  } else if (result.meshes.some(({ status }) => ['improved', 'new', 'changed'].includes(status))) {
    footer.push('next: add --update, to record these changes in the baseline');
  }
  if (junit !== undefined) outputs.push({ path: junit, chunks: [junitOf(shown)] });
  if (html !== undefined) outputs.push({ path: html, chunks: [indexPage(shown)] });

  const ok = !shown.meshes.some(fails);
  // The runner takes ##[ anywhere in a line for the start of a command.
  const lines = [...auditLines(shown), ...footer].map((line) => line.replaceAll('##[', '## ['));
  await deliver(outputs, flags.json && auditJson(shown, ok), lines);
  const taken = flags.json || outputs.some(({ path }) => path === '-');
  if (process.env.GITHUB_ACTIONS === 'true') await print([annotations(shown)], taken ? 'stderr' : 'stdout');
  return ok ? 0 : 1;
}

function questionOf({ domain, tolerance, require, against, fill }: Question): Question {
  return { domain, tolerance, require, against, fill };
}

function readBaseline(file: string): Baseline | undefined {
  return existsSync(file)
    ? inFile(file, () => decodeBaseline(withFiles((open) => jsonText(open(file)))))
    : undefined;
}

/** Other shards may have written the file since it was opened, so it is read again in this one's turn. */
function record(file: string, question: Question, result: Audit): Promise<number> {
  return inTurn(file, async () => {
    const meshes = new Map(readBaseline(file)?.meshes);
    for (const { key, checked } of result.meshes) {
      if (checked === undefined) meshes.delete(key);
      else if (!checked.unanswered) meshes.set(key, checked.entry);
    }
    await writeAll([{ path: file, chunks: [encodeBaseline({ ...question, meshes })] }]);
    return meshes.size;
  });
}

/** What a flag asks when it is left out. */
const USUAL: Question = { domain: 'hull', require: 'delaunay', fill: 'enclosed' };

function openBaseline(file: string, flags: AuditFlags): Baseline {
  const old = readBaseline(file);
  if (old === undefined && !flags.update)
    throw inputError(`there is no baseline ${file}: add --update to record one`);
  const given = {
    ...questionOf(flags),
    against: flags.against && (from(dirname(file), flags.against) || '.'),
  };
  const names = (Object.keys(given) as (keyof Question)[]).filter((name) => given[name] !== undefined);
  const differing = names.filter((name) => given[name] !== (old?.[name] ?? USUAL[name]));
  if (flags.update || differing.length === 0)
    return { meshes: new Map(), ...old, ...Object.fromEntries(names.map((name) => [name, given[name]])) };
  const recorded = differing.map((name) => {
    const value = old?.[name] ?? USUAL[name];
    const isNoun = name === 'domain' || name === 'tolerance';
    return value === undefined
      ? `no ${isNoun ? '' : '--'}${name}`
      : `${isNoun ? 'the ' : '--'}${name} ${value}`;
  });
  throw inputError(`${file} was recorded with ${listed(recorded)}: leave those flags out, or add --update`);
}
