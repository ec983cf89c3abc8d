// The outputs of --svg and --html. Commands load this only when one is asked for.
import { readFileSync } from 'node:fs';
import { examine } from '../check.js';
import { type Survey, survey } from '../engine/survey.js';
import type { MeshFile } from '../formats/mesh-file.js';
import { htmlOf } from '../report/html.js';
import { sceneOf } from '../report/picture/scene.js';
import { type Picture, svgOf } from '../report/picture/svg.js';
import type { Report } from '../report/report.js';
import type { Result } from '../result.js';
import type { ReportFlags } from './flags.js';
import type { Output } from './write-files.js';

function outputsOf(picture: Picture, { svg, html }: ReportFlags): Output[] {
  const script = (): string => readFileSync(new URL('../report/viewer.bundle.js', import.meta.url), 'utf8');
  return [
    ...(svg === undefined ? [] : [{ path: svg, chunks: [svgOf(picture)] }]),
    ...(html === undefined ? [] : [{ path: html, chunks: [htmlOf(picture, script())] }]),
  ];
}

export function reportPictures(name: string, surveyed: Survey, report: Report, flags: ReportFlags): Output[] {
  return outputsOf({ name, report, scene: sceneOf(surveyed, report.findings) }, flags);
}

/** A result that came by flips is shown as its input and those flips. */
export function resultPictures(
  name: string,
  file: MeshFile,
  { mesh, certificate, report }: Result,
  flags: ReportFlags,
): Output[] {
  if (certificate.flips.length === 0)
    return outputsOf({ name, report, scene: sceneOf(survey(mesh), []) }, flags);
  const { report: before, submission } = examine(file, {
    ...flags,
    tolerance: undefined,
    numbering: file.numbering,
  });
  return outputsOf(
    { name, report, before, scene: sceneOf(submission.survey, before.findings, certificate.flips) },
    flags,
  );
}
