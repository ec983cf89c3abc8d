// Has one of the page's jobs run, and makes of its outcome what the page can be sent.
import { inputError, NoMesh, remarkOf } from '../base/errors.js';
import { optionsCheck } from '../base/option-checks.js';
import { picked } from '../base/question.js';
import { fault, note, option, type Remark } from '../base/remarks.js';
import { partsOf, type Source } from '../bytes/source.js';
import { survey } from '../engine/survey/survey.js';
import { formatNamed } from '../formats/choose.js';
import { unpacked } from '../formats/gzip.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import { type Plot, plotOf } from '../pictures/plot.js';
import { load, type Output } from '../run/load.js';
import { type Request, runJob } from '../run/run.js';
import { formatIfAny, isTextTable, rolesOf } from './casting.js';
import { Dropped, filesOf } from './dropped.js';
import type { Choices, Download, Job, Outcome, Preview, Step } from './messages.js';
import { previewOf } from './readings.js';
import { holderOf, type Roles } from './roles.js';

type Tell = (step: Omit<Step, 'kind'>) => void;

const KINDS = { check: 'checked', repair: 'repaired', triangulate: 'triangulated' } as const;
const OF_TABLES = ['columns', 'idColumn', 'decimalMark'];
const NO_MAIN = fault('no-main-file')`no file is the mesh or the points: add one, or change a role`;
const IDLE_SNAP = note(
  'no-effect',
)`${option('snap')} has no effect here: it needs an input, or points to be added`;

export async function work(
  asked: Job,
  all: readonly Source[],
  chosen: Choices,
  tell: Tell,
): Promise<Outcome> {
  const roles = await rolesOf(all, chosen);
  tell({ phase: 'reading', roles });
  const sources = all.filter(({ name }) => !chosen.unused?.includes(name));
  const path = holderOf(roles, 'mesh', 'points') ?? '';
  const [constraints, against, triangles] = (['constraints', 'against', 'triangles'] as const).map((role) =>
    holderOf(roles, role),
  );
  const choices = { ...chosen, constraints, against, triangles };
  let files: Dropped | undefined;
  /** A refusal comes without them, though a misread file may be its cause. */
  const doubts = (): Remark[] =>
    files?.loaded?.file.remarks?.filter(({ level }) => level === 'warning') ?? [];

  const run = async (job: Request['job']): Promise<Outcome> => {
    const recast = (role: 'mesh' | 'points'): void =>
      tell({ phase: 'reading', roles: new Map(roles).set(path, role) });
    if (job === 'triangulate') recast('points');
    const { stem } = partsOf(path);
    const findings = asked.startsWith('findings') ? `${stem}.${asked}` : undefined;
    const cert = job === 'check' ? `${stem}.flipcert` : `${stem}.${KINDS[job]}.flipcert`;
    // A choice that was made for another job is left behind. These hold for all, or are refused.
    const { require, tolerance, sphere } = choices;
    const own = { ...picked(choices, ({ jobs }) => jobs.includes(job)), require, tolerance, sphere };
    const rebuild = asked === 'rebuild';
    const split = choices.split && (job === 'triangulate' || rebuild || require === 'conforming');
    const snaps = job === 'check' ? against : split && (job === 'triangulate' || rebuild);
    const values = { ...own, cert, findings, rebuild, split, snap: snaps ? choices.snap : undefined };
    const formatFor = (file: MeshFile): string | undefined =>
      job === 'triangulate' && isSurvey(file, constraints !== undefined) ? 'landxml' : undefined;
    files = new Dropped(sources, choices);
    const request = { job, path, values, files, formatFor, onProgress: tell };
    const { name, report, outputs, made, verify, drawn, refusal } = await runJob(request);
    if (findings !== undefined) return { kind: 'download', ...download(outputs.at(-1) as Output) };
    if (job !== 'triangulate') recast('mesh');
    tell({ phase: 'drawing' });
    const origin =
      choices.purpose === undefined
        ? `no triangles were found in ${path}, so its points were triangulated`
        : `the points and lines of ${path} were triangulated afresh`;
    const lined = constraints === undefined ? origin : `${origin}, with the breaklines of ${constraints}`;
    const remarks = [
      ...(report.remarks ?? []).filter(({ code }) => code !== 'no-certificate'),
      ...(choices.snap !== undefined && !snaps ? [IDLE_SNAP] : []),
    ];
    return {
      kind: made ? KINDS[job] : 'checked',
      name,
      origin: job === 'triangulate' && !refusal ? lined : undefined,
      report: { ...report, findings: [], remarks },
      plot: plotOf(drawn()),
      flips: job === 'repair' && !made?.rebuilt ? made?.flips : undefined,
      terrain: made?.terrain,
      smallestAngle: made?.smallestAngle,
      downloads: outputs.map(download),
      command: verify,
      preview: await previewFor(remarks, sources, roles, choices),
    };
  };
  try {
    optionsCheck(() => true, 'file', 'unused')(choices);
    if (!roles.has(path)) throw inputError(NO_MAIN);
    if (choices.purpose === 'points') return await run('triangulate');
    return await run(asked === 'repair' || asked === 'rebuild' ? 'repair' : 'check').catch(
      (error: unknown) =>
        error instanceof NoMesh && choices.purpose === undefined ? run('triangulate') : Promise.reject(error),
    );
  } catch (error) {
    const remark = remarkOf(error);
    const preview = await previewFor([remark, ...doubts()], sources, roles, choices);
    return { kind: 'trouble', remark, preview, plot: files?.loaded && asRead(files.loaded.file) };
  }
}

/** Points with heights, from a table or a drawing, or with a file of breaklines. */
function isSurvey({ z, format, plane = 'xy' }: MeshFile, hasLines: boolean): boolean {
  return (
    z !== undefined && plane === 'xy' && (hasLines || format === 'dxf' || isTextTable(formatNamed(format)))
  );
}

/** A picture that judges nothing. Undefined if the file is past drawing too. */
function asRead({ coords, triangles, constraints, z }: MeshFile): Plot | undefined {
  if (coords.length === 0) return undefined;
  try {
    const surveyed = survey({ coords, triangles, constraints });
    return plotOf({ survey: surveyed, z, report: { faults: {}, findings: [] } });
  } catch {
    return undefined;
  }
}

async function previewFor(
  remarks: readonly Remark[],
  sources: readonly Source[],
  roles: Roles,
  choices: Choices,
): Promise<Preview | undefined> {
  const doubts = remarks.filter(
    ({ level, settledBy }) =>
      level !== 'note' &&
      settledBy.some(({ option }) => (level === 'error' ? OF_TABLES.includes(option) : option === 'columns')),
  );
  if (doubts.length === 0 && choices.columns === undefined) return undefined;
  const files = filesOf(sources);
  const table = [holderOf(roles, 'mesh', 'points'), choices.against].find((name, k) => {
    if (name === undefined) return false;
    const format =
      (k === 0 && choices.format && formatNamed(choices.format)) || formatIfAny(files.open(name));
    return format !== undefined && isTextTable(format);
  });
  if (table === undefined) return undefined;
  const drawing =
    choices.constraints === undefined
      ? undefined
      : await load(choices.constraints, { purpose: 'points' }, files).catch(() => undefined);
  const lines = drawing?.file.constraints.length ? drawing.file : undefined;
  const preview = previewOf(unpacked(files.open(table)), doubts, choices, lines);
  return { ...preview, isInDoubt: doubts.length > 0 };
}

function download({ path, chunks }: Output): Download {
  // A writer may fill one buffer again and again, so each chunk is taken at once.
  return { name: path, content: new Blob(Array.from(chunks, (chunk) => new Blob([chunk as BlobPart]))) };
}
