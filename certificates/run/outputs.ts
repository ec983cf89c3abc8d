// The files that go with a report: findings, a certificate and pictures.
import type { Certificate } from '../base/certificate.js';
import { inputError } from '../base/errors.js';
import type { Values } from '../base/option-table.js';
import { fault, note, option, type Remark } from '../base/remarks.js';
import { certificateChunks } from '../codec/encode.js';
import type { FullFinding } from '../diagnose/findings.js';
import { findingsLayer, findingsTable } from '../diagnose/layer.js';
import type { FullReport } from '../diagnose/report.js';
import { type CoordinateSystem, geoJsonName } from '../formats/shared/crs.js';
import type { Plotted } from '../pictures/plot.js';
import type { Loaded, Output } from './load.js';

/** The parts that cost time are made only if they are asked for. */
export interface Shown {
  /** What the report is on. */
  readonly name: string;
  readonly report: FullReport;
  /** All of them, if they are asked for. After a repair: those that it mended, then those that it left. */
  findings(): readonly FullFinding[];
  certificate?(): Certificate;
  drawn(): Plotted;
}

/** As SVG, with at most so many triangles. */
export async function pictureOf({ name, report, drawn }: Shown, most?: number): Promise<string> {
  const { svgOf } = await import('../pictures/svg.js');
  const { sceneOf } = await import('../pictures/scene.js');
  const { survey, report: before, flips, chart, pieces } = drawn();
  return svgOf({ name, report, scene: sceneOf(survey, before.findings, flips, most, { chart, pieces }) });
}

/** That of the findings. A mesh that names none is in its input's; one that is judged from the side is in none. */
export function crsOf({ file }: Loaded, input?: Loaded): CoordinateSystem | undefined {
  return (file.plane ?? 'xy') === 'xy' ? (file.crs ?? input?.file.crs) : undefined;
}

export function notesOnFindings({ findings }: Values, crs?: CoordinateSystem): Remark[] {
  if (findings === undefined || crs === undefined) return [];
  if (geoJsonName(crs) !== undefined && !/\.csv$/i.test(findings)) return [];
  const text = `the findings do not carry the coordinate system ${crs.title}: choose it when you open them`;
  return [note('findings-lack-crs', { crs: crs.title })`${text}`];
}

export async function outputsOf(
  shown: Shown,
  { cert, svg, html, findings }: Values,
  viewer = '',
  crs?: CoordinateSystem,
): Promise<Output[]> {
  const { name, report } = shown;
  const outputs: Output[] = [];
  if (cert !== undefined && shown.certificate !== undefined)
    outputs.push({
      path: cert,
      chunks: certificateChunks(shown.certificate(), /\.json$/i.test(cert) ? 'json' : 'binary'),
    });
  if (svg !== undefined) outputs.push({ path: svg, chunks: [await pictureOf(shown)] });
  if (html !== undefined) {
    const { htmlOf } = await import('../pictures/html.js');
    const { plotOf } = await import('../pictures/plot.js');
    outputs.push({ path: html, chunks: htmlOf(name, report, plotOf(shown.drawn()), viewer) });
  }
  if (findings === undefined) return outputs;
  if (!/^-$|\.(csv|json|geojson)$/i.test(findings))
    throw inputError(
      fault(
        'findings-name',
      )`cannot write ${findings}: ${option('findings')} takes a name that ends in .geojson or .csv`,
    );
  const all = shown.findings();
  const chunks = /\.csv$/i.test(findings) ? findingsTable(all) : findingsLayer(all, geoJsonName(crs));
  return [...outputs, { path: findings, chunks }];
}
