// The outputs of --svg and --html. Commands load this only when one is asked for.
import { readFileSync } from 'node:fs';
import type { AnyReport } from '../diagnose/report.js';
import { survey } from '../engine/survey/survey.js';
import type { Output } from '../files/write-files.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import type { Examined } from '../jobs/check.js';
import type { Result } from '../jobs/steps/result.js';
import { htmlOf } from '../pictures/html.js';
import { type Plotted, plotOf } from '../pictures/plot.js';
import { sceneOf } from '../pictures/scene.js';
import { examinedSubject, resultSubject } from '../pictures/subjects.js';
import { svgOf } from '../pictures/svg.js';
import type { ReportFlags } from './flags.js';

function outputsOf(name: string, report: AnyReport, subject: Plotted, { svg, html }: ReportFlags): Output[] {
  const outputs: Output[] = [];
  if (svg !== undefined) {
    const scene = sceneOf(subject.survey, subject.report.findings, subject.flips);
    outputs.push({ path: svg, chunks: [svgOf({ name, report, scene })] });
  }
  if (html !== undefined) {
    const script = readFileSync(new URL('../pictures/viewer.bundle.js', import.meta.url), 'utf8');
    outputs.push({ path: html, chunks: htmlOf(name, report, plotOf(subject), script) });
  }
  return outputs;
}

export function reportPictures(
  name: string,
  file: MeshFile,
  examined: Examined,
  flags: ReportFlags,
): Output[] {
  return outputsOf(name, examined.report, examinedSubject(file, examined), flags);
}

export function refusalPictures(
  name: string,
  file: MeshFile,
  report: AnyReport,
  flags: ReportFlags,
): Output[] {
  return outputsOf(name, report, { survey: survey(file), report, z: file.z, regions: file.regions }, flags);
}

export function resultPictures(
  name: string,
  file: MeshFile,
  result: Result,
  report: AnyReport,
  flags: ReportFlags,
): Output[] {
  return outputsOf(name, report, resultSubject(file, result, report, flags), flags);
}
