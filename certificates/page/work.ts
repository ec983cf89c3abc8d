// Has one of the page's jobs run, and makes of its outcome what the page can be sent.
import { NoMesh, remarkOf } from '../base/errors.js';
import { optionsCheck } from '../base/option-checks.js';
import { picked } from '../base/question.js';
import { startOf } from '../bytes/encoding.js';
import { partsOf, type Source } from '../bytes/source.js';
import { unpacked } from '../formats/gzip.js';
import { plotOf } from '../pictures/plot.js';
import type { Output } from '../run/load.js';
import { type Request, runJob } from '../run/run.js';
import { Dropped, mainOf } from './dropped.js';
import type { Choices, Download, Job, Outcome, Step } from './messages.js';

type Tell = (step: Omit<Step, 'kind'>) => void;

const KINDS = { check: 'checked', repair: 'repaired', triangulate: 'triangulated' } as const;
const OF_TABLES = ['columns', 'idColumn', 'decimalMark'];

export async function work(
  asked: Job,
  sources: readonly Source[],
  choices: Choices,
  tell: Tell,
): Promise<Outcome> {
  const main = mainOf(sources, choices);
  const run = async (job: Request['job']): Promise<Outcome> => {
    const { stem } = partsOf(main.name);
    const findings = asked.startsWith('findings') ? `${stem}.${asked}` : undefined;
    const cert = job === 'check' ? `${stem}.flipcert` : `${stem}.${KINDS[job]}.flipcert`;
    // A choice that was made for another job is left behind. A requirement holds for all.
    const own = {
      ...picked(choices, ({ jobs }) => jobs.includes(job)),
      require: choices.require,
      tolerance: choices.tolerance,
    };
    const rebuild = asked === 'rebuild';
    const split = choices.split && (job === 'triangulate' || rebuild || choices.require === 'conforming');
    const snap = (job === 'check' ? choices.against : split && (job === 'triangulate' || rebuild))
      ? choices.snap
      : undefined;
    const values = { ...own, cert, findings, rebuild, split, snap };
    const files = new Dropped(sources, choices);
    const request = { job, path: main.name, values, files, onProgress: tell };
    const { name, report, outputs, made, verify, drawn, refusal } = await runJob(request);
    if (findings !== undefined) return { kind: 'download', ...download(outputs.at(-1) as Output) };
    tell({ phase: 'drawing' });
    const origin =
      choices.purpose === undefined
        ? `no triangles were found in ${main.name}, so its points were triangulated`
        : `the points and lines of ${main.name} were triangulated afresh`;
    return {
      kind: made ? KINDS[job] : 'checked',
      name,
      origin: job === 'triangulate' && !refusal ? origin : undefined,
      report: {
        ...report,
        findings: [],
        remarks: report.remarks?.filter(({ code }) => code !== 'no-certificate'),
      },
      plot: plotOf(drawn()),
      flips: job === 'repair' && !made?.rebuilt ? made?.flips : undefined,
      terrain: made?.terrain,
      smallestAngle: made?.smallestAngle,
      downloads: outputs.map(download),
      command: verify,
    };
  };
  try {
    tell({ phase: 'reading' });
    optionsCheck(() => true, 'file')(choices);
    if (choices.purpose === 'points') return await run('triangulate');
    return await run(asked === 'repair' || asked === 'rebuild' ? 'repair' : 'check').catch(
      (error: unknown) =>
        error instanceof NoMesh && choices.purpose === undefined ? run('triangulate') : Promise.reject(error),
    );
  } catch (error) {
    const remark = remarkOf(error);
    if (!remark.settledBy.some(({ option }) => OF_TABLES.includes(option)))
      return { kind: 'trouble', remark };
    const lines = startOf(unpacked(main)).split(/\r\n?|\n/, 6);
    return { kind: 'trouble', remark, preview: lines.join('\n').slice(0, 2000) };
  }
}

function download({ path, chunks }: Output): Download {
  // A writer may fill one buffer again and again, so each chunk is taken at once.
  return { name: path, content: new Blob(Array.from(chunks, (chunk) => new Blob([chunk as BlobPart]))) };
}
