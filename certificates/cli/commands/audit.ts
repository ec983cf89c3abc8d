// flipcert audit: runs an audit, updates its baseline and writes its outputs.
import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { type Audit, audit, fails, from } from '../../audit/audit.js';
import { type Baseline, decodeBaseline, encodeBaseline, SETTINGS } from '../../audit/baseline.js';
import { annotations, auditJson, auditLines, indexPage, junitOf } from '../../audit/outputs.js';
import { inFile, inputError } from '../../base/errors.js';
import { OPTIONS, type Values } from '../../base/option-table.js';
import { commandFor, flagOf, questionOf, wordsOf } from '../../base/question.js';
import { counted, listed } from '../../base/words.js';
import { jsonText } from '../../bytes/encoding.js';
import { inTurn } from '../../files/lock.js';
import { progress } from '../../files/progress.js';
import { withFiles } from '../../files/read-files.js';
import { checkTargets, print, writeAll } from '../../files/write-files.js';
import type { Output } from '../../run/load.js';
import { deliver } from '../deliver.js';

export async function run(paths: string[], flags: Values): Promise<number> {
  const { baseline: file, update = false, junit, html, shard = [1, 1], jobs } = flags;
  if (update && file === undefined) throw inputError('--update needs --baseline FILE');
  checkTargets([junit, html], [...paths, ...(file === undefined ? [] : [file])]);
  if (update) checkTargets([file], []);
  const baseline = file === undefined ? undefined : openBaseline(file, flags);
  const question = baseline?.settings;
  const result = await audit({
    paths,
    flags: {
      ...questionOf(flags),
      ...question,
      against: question?.against
        ? relative('.', resolve(dirname(file ?? ''), question.against)) || '.'
        : flags.against,
    },
    baseline: baseline && { folder: dirname(file ?? ''), meshes: baseline.meshes },
    shard,
    jobs,
    timeout: flags.timeout,
    isUpdate: update,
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
    footer.push(
      `recorded ${counted(await record(file, baseline.settings, result), 'mesh', 'meshes')} in ${file}`,
    );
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
    const again = commandFor('audit', paths, {
      ...questionOf(flags),
      shard: flags.shard,
      baseline: file,
      update: true,
    });
    footer.push('note: the baseline does not have these changes yet', `next: ${again}`);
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

function readBaseline(file: string): Baseline | undefined {
  return existsSync(file)
    ? inFile(file, () => decodeBaseline(withFiles((open) => jsonText(open(file)))))
    : undefined;
}

/** Other shards may have written the file since it was opened, so it is read again in this one's turn. */
function record(file: string, settings: Values, result: Audit): Promise<number> {
  return inTurn(file, async () => {
    const meshes = new Map(readBaseline(file)?.meshes);
    for (const { key, checked } of result.meshes) {
      if (checked === undefined) meshes.delete(key);
      else if (!checked.unanswered) meshes.set(key, checked.entry);
    }
    await writeAll([{ path: file, chunks: [encodeBaseline({ settings, meshes })] }]);
    return meshes.size;
  });
}

function openBaseline(file: string, flags: Values): Baseline {
  const old = readBaseline(file);
  if (old === undefined && !flags.update)
    throw inputError(`there is no baseline ${file}: add --update to record one`);
  const given = { ...flags, against: flags.against && (from(dirname(file), flags.against) || '.') };
  const names = SETTINGS.filter((name) => given[name] !== undefined);
  const recorded = names.flatMap((name) => {
    const value = old?.settings[name] ?? OPTIONS[name].usual;
    if (value === given[name]) return [];
    return [value === undefined ? `no ${flagOf(name)}` : wordsOf(name, value).join(' ')];
  });
  if (recorded.length > 0 && !flags.update)
    throw inputError(`${file} was recorded with ${listed(recorded)}: leave those flags out, or add --update`);
  const settings = { ...old?.settings, ...Object.fromEntries(names.map((name) => [name, given[name]])) };
  return { settings, meshes: old?.meshes ?? new Map() };
}
