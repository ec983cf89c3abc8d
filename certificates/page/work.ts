// Does one of the page's jobs, by the same steps as the command.
import type { Certificate } from '../base/certificate.js';
import { inFile, messageOf } from '../base/errors.js';
import { commandLine, pathWord } from '../base/shell.js';
import type { Chunks } from '../bytes/chunks.js';
import { startOf } from '../bytes/encoding.js';
import { partsOf, type Source } from '../bytes/source.js';
import { certificateChunks } from '../codec/encode.js';
import { findingsLayer, findingsTable } from '../diagnose/layer.js';
import { certificateOf, NOTHING } from '../engine/survey/submission.js';
import { formatNamed, formatsFor } from '../formats/choose.js';
import { flagsToReread, inputWords } from '../formats/flags.js';
import { writeMesh } from '../formats/formats.js';
import { unpacked } from '../formats/gzip.js';
import { SeveralSurfaces } from '../formats/shared/surfaces.js';
import { withMesh } from '../formats/write.js';
import { type AskOptions, examine } from '../jobs/check.js';
import { type Repaired, repair } from '../jobs/repair.js';
import { required } from '../jobs/steps/required.js';
import { triangulate } from '../jobs/triangulate.js';
import { plotOf } from '../pictures/plot.js';
import { examinedSubject, resultSubject } from '../pictures/subjects.js';
import { type Dropped, mainOf, Question, readDropped } from './dropped.js';
import type { Answer, Choices, Download, Job, Outcome, Step, Trouble } from './messages.js';

type Tell = (step: Omit<Step, 'kind'>) => void;

export function work(job: Job, sources: readonly Source[], choices: Choices, tell: Tell): Outcome {
  try {
    tell({ phase: 'reading' });
    const dropped = readDropped(sources, choices, job === 'repair' || job === 'rebuild');
    if (job === 'findings.csv' || job === 'findings.geojson')
      return { kind: 'download', ...findings(job, dropped, choices, tell) };
    return job === 'check' && !dropped.isPoints
      ? checked(dropped, choices, tell)
      : produced(job, dropped, choices, tell);
  } catch (error) {
    return troubleOf(error, mainOf(sources, choices));
  }
}

function troubleOf(error: unknown, main: Source): Trouble {
  const message = messageOf(error);
  const trouble = { kind: 'trouble', message } as const;
  if (error instanceof SeveralSurfaces) return { ...trouble, surfaces: error.surfaces };
  if (error instanceof Question) return { ...trouble, asks: error.asks };
  if (/ use triangulate\b|flipcert triangulate/.test(message)) return { ...trouble, asks: 'purpose' };
  if (message.endsWith('choose another format')) return { ...trouble, asks: 'to' };
  if (!/--(columns|id-column|decimal-mark)/.test(message)) return trouble;
  return {
    ...trouble,
    preview: startOf(unpacked(main))
      .split(/\r\n?|\n/, 6)
      .join('\n')
      .slice(0, 2000),
  };
}

function download(name: string, chunks: Chunks): Download {
  // A writer may fill one buffer again and again, so each chunk is taken at once.
  return { name, content: new Blob(Array.from(chunks, (chunk) => new Blob([chunk as BlobPart]))) };
}

function certificateDownload(stem: string, certificate: Certificate): Download {
  return download(`${stem}.flipcert`, certificateChunks(certificate, 'binary'));
}

function optionsOf({ file }: Dropped, { domain, require }: Choices, onProgress: Tell): AskOptions {
  return { domain, require, numbering: file.numbering, onProgress } as AskOptions;
}

function checked(dropped: Dropped, choices: Choices, tell: Tell): Answer {
  const { name, file } = dropped;
  const examined = inFile(name, () => examine(file, optionsOf(dropped, choices, tell)));
  const { report, submission } = examined;
  const downloads =
    report.verdict === 'delaunay'
      ? [certificateDownload(partsOf(name).stem, certificateOf(submission, NOTHING))]
      : [];
  tell({ phase: 'drawing' });
  return {
    kind: 'checked',
    name,
    report: { ...report, findings: [], notes: [...file.notes, ...report.notes] },
    plot: plotOf(examinedSubject(file, examined)),
    downloads,
    command:
      downloads[0] &&
      commandLine('verify', pathWord(downloads[0].name), pathWord(name), ...inputWords(choices)),
  };
}

function resultOf(job: Job, dropped: Dropped, choices: Choices, tell: Tell): Repaired {
  const { name, file, isPoints } = dropped;
  const options = {
    ...optionsOf(dropped, choices, tell),
    fill: choices.fill,
    peel: choices.peel,
    rebuild: job === 'rebuild',
  };
  return inFile(name, () => (isPoints ? triangulate : repair)(file, options));
}

function produced(job: Job, dropped: Dropped, choices: Choices, tell: Tell): Answer {
  const { name, file, isPoints } = dropped;
  const result = resultOf(job, dropped, choices, tell);
  const report = required(result, file, choices);
  tell({ phase: 'writing' });
  const format = formatNamed(choices.to ?? file.format);
  const { stem, extension, gz } = partsOf(name);
  const ending = format.extensions.includes(extension.toLowerCase()) ? extension : format.extensions[0];
  const base = `${stem}.${isPoints ? 'triangulated' : 'repaired'}`;
  const output = base + ending + gz;
  const written = writeMesh(withMesh(file, result.mesh), output, format.name);
  const { files, warnings, faithful } = written;
  const meshes = files.filter(({ empty }) => !empty).map((part) => download(part.name, part.chunks));
  const certificate = certificateDownload(base, result.certificate);
  const to = formatsFor(output)[0]?.name === format.name ? undefined : format.name;
  const reread = inputWords(flagsToReread({ ...choices, to }, report.domain, format, written));
  const alone =
    choices.purpose === undefined
      ? `no triangles were found in ${name}, so its points were triangulated`
      : `the points and lines of ${name} were triangulated afresh`;
  tell({ phase: 'drawing' });
  return {
    kind: isPoints ? 'triangulated' : 'repaired',
    name: faithful ? output : 'the result',
    origin: isPoints ? alone : undefined,
    report: {
      ...report,
      findings: [],
      notes: [...file.notes, ...report.notes],
      warnings: [...(report.warnings ?? []), ...warnings],
    },
    plot: plotOf(resultSubject(file, result, report, choices)),
    flips: isPoints || result.rebuilt ? undefined : result.certificate.flips.length,
    terrain: result.terrain,
    downloads: [...meshes, certificate],
    command: faithful
      ? commandLine('verify', pathWord(certificate.name), pathWord(output), ...reread)
      : undefined,
  };
}

/** All of them, where an answer lists only the first of each kind. They are of the mesh as it was dropped. */
function findings(job: Job, dropped: Dropped, choices: Choices, tell: Tell): Download {
  const { name, file, isPoints } = dropped;
  const options = { ...optionsOf(dropped, choices, tell), maxFindings: Number.POSITIVE_INFINITY };
  const report = isPoints
    ? required(resultOf(job, dropped, choices, tell), file, options)
    : inFile(name, () => examine(file, options)).report;
  tell({ phase: 'writing' });
  return download(
    `${partsOf(name).stem}.${job}`,
    (job === 'findings.csv' ? findingsTable : findingsLayer)(report.findings),
  );
}
