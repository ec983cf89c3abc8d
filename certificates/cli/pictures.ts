// The outputs of --svg and --html. Commands load this only when one is asked for.
import { readFileSync } from 'node:fs';
import type { AnyReport } from '../diagnose/report.js';
import { type Survey, survey } from '../engine/survey/survey.js';
import type { Output } from '../files/write-files.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import { examine } from '../jobs/check.js';
import type { Result } from '../jobs/steps/result.js';
import { htmlOf } from '../pictures/html.js';
import { sceneOf } from '../pictures/scene.js';
import { type Picture, svgOf } from '../pictures/svg.js';
import type { ReportFlags } from './flags.js';

function outputsOf(picture: Picture, { svg, html }: ReportFlags): Output[] {
  const script = (): string => readFileSync(new URL('../pictures/viewer.bundle.js', import.meta.url), 'utf8');
  return [
    ...(svg === undefined ? [] : [{ path: svg, chunks: [svgOf(picture)] }]),
    ...(html === undefined ? [] : [{ path: html, chunks: [htmlOf(picture, script())] }]),
  ];
}

export function reportPictures(
  name: string,
  surveyed: Survey,
  report: AnyReport,
  flags: ReportFlags,
): Output[] {
  return outputsOf({ name, report, scene: sceneOf(surveyed, report.findings) }, flags);
}

/** A result that came by flips is shown as its input and those flips. */
export function resultPictures(
  name: string,
  file: MeshFile,
  { mesh, certificate, report }: Omit<Result, 'report'> & { report: AnyReport },
  flags: ReportFlags,
): Output[] {
  if (certificate.flips.length === 0 || report.findings.length > 0)
    return outputsOf({ name, report, scene: sceneOf(survey(mesh), report.findings) }, flags);
  const { report: before, submission } = examine(file, {
    domain: flags.domain,
    maxFindings: flags.maxFindings,
    numbering: file.numbering,
  });
  return outputsOf(
    { name, report, before, scene: sceneOf(submission.survey, before.findings, certificate.flips) },
    flags,
  );
}
