// A scene as one picture: the whole mesh, close-ups of faults too small to see there, and a legend.
import type { FullFinding } from '../diagnose/findings.js';
import type { FullReport } from '../diagnose/report.js';
import { sizes, summary, warningLines } from '../diagnose/text.js';
import { faultLegend, lineLegend, SWATCH } from './legend.js';
import { DEFINITIONS } from './marks.js';
import { escaped } from './markup.js';
import { drawPanel, type Emphasis } from './panel.js';
import type { Scene } from './scene.js';
import { closeView, Projection, tenths, viewAround, viewOf } from './view.js';

const WIDTH = 1000;
const PAD = 20;
const CLOSE_UP = 290;

export interface Picture {
  readonly name: string;
  readonly report: FullReport;
  readonly scene: Scene;
}

function wrapped(text: string, columns: number): string[] {
  return (
    text.match(new RegExp(`.{1,${columns}}(?:\\s|$)|.{${columns}}`, 'gsu'))?.map((line) => line.trim()) ?? []
  );
}

/** The first finding of each kind, then the second, and so on, of those that need a closer look. */
function closeUps({ findings, flips, nearby }: Scene, main: Projection): FullFinding[] {
  const small = ({ coordinates }: FullFinding): boolean =>
    viewAround(main.together(coordinates.map((p) => main.at(p))), 1).reach < 25;
  const firstIllegal = findings.find(
    (finding) => finding.kind === 'illegal-edge' && viewOf(finding, nearby).reach < main.view.reach / 3,
  );
  const wanted = findings.filter(
    (finding) => small(finding) || (finding === firstIllegal && findings.length > 3),
  );
  const rank = (finding: FullFinding): number =>
    wanted.filter(({ kind }) => kind === finding.kind).indexOf(finding);
  const ranked = wanted
    .filter((finding, k) => k < 2 || finding.kind !== wanted[k - 2].kind)
    .sort((a, b) => rank(a) - rank(b));
  return flips.length > 0 ? [] : ranked.slice(0, 2);
}

export function svgOf({ name, report, scene }: Picture): string {
  const parts: string[] = [];
  const write = (lines: string[], x: number, top: number, size: number, style = ''): number => {
    for (const [k, line] of lines.entries())
      parts.push(
        `<text x="${x}" y="${top + (k + 1) * (size + 4)}" font-size="${size}" ${style}>${escaped(line)}</text>`,
      );
    return top + lines.length * (size + 4) + 4;
  };
  const frame = (panel: Projection, x: number, y: number, emphasis: Emphasis, more = ''): void => {
    const size = `width="${panel.width}" height="${panel.height}"`;
    parts.push(
      `<svg x="${x}" y="${y}" ${size}>${drawPanel(scene, panel, emphasis)}${more}</svg><rect x="${x}" y="${y}" ${size} fill="none" stroke="#c8ccd2"/>`,
    );
  };
  const fitted = (width: number): Projection => {
    const [[left, bottom], [right, top]] = scene.extent;
    const height = Math.round(
      Math.max(300, Math.min(680, (width * (top / 2 - bottom / 2)) / (right / 2 - left / 2) || 0)),
    );
    const view = viewAround(scene.extent, 1.14, width / height);
    return new Projection({ ...view, reach: view.reach || scene.nearby }, width, height, scene.atlas);
  };

  const title = `${report.verdict}: ${name} ${summary(report)}`;
  let top = write(wrapped(title, 88), PAD, 10, 18, 'font-weight="bold"');
  top =
    write(
      wrapped([sizes(report.counts), ...warningLines(report), ...scene.omitted].join('; '), 125),
      PAD,
      top,
      14,
    ) + 8;

  const narrow = fitted(WIDTH - 3 * PAD - CLOSE_UP);
  const chosen = closeUps(scene, narrow);
  const main = chosen.length > 0 ? narrow : fitted(WIDTH - 2 * PAD);
  const views = chosen.map((finding) => closeView(finding, scene.points, scene.nearby));
  const locators = views.map((view, k) => {
    const [x, y] = main.at([view.x, view.y]);
    const half = Math.max(
      9,
      Math.min(2000, (view.reach / main.view.reach) * (Math.min(main.width, main.height) / 2)),
    );
    const box = `<rect x="${tenths(x - half)}" y="${tenths(y - half)}" width="${tenths(2 * half)}" height="${tenths(2 * half)}" fill="none" stroke="#111" stroke-width="1.5"/>`;
    const [labelX, labelY] = [Math.max(0, x - half), Math.max(0, y - half - 18)].map(tenths);
    return `${box}<rect x="${labelX}" y="${labelY}" width="18" height="18" fill="#111"/><text x="${labelX + 4}" y="${labelY + 14}" font-size="14" font-weight="bold" fill="#fff">${'AB'[k]}</text>`;
  });
  frame(main, PAD, top, { step: scene.flips.length }, locators.join(''));

  let side = top;
  for (const [k, finding] of chosen.entries()) {
    frame(new Projection(views[k], CLOSE_UP, CLOSE_UP - 40, scene.atlas), WIDTH - PAD - CLOSE_UP, side, {
      focus: finding,
    });
    side =
      write(wrapped(`${'AB'[k]}: ${finding.message}`, 43), WIDTH - PAD - CLOSE_UP, side + CLOSE_UP - 38, 12) +
      10;
  }

  let bottom = top + main.height + 6;
  for (const { swatch, text } of [...faultLegend(report, scene), ...lineLegend(scene)]) {
    parts.push(`<g transform="translate(${PAD} ${bottom})">${swatch}</g>`);
    write([text], PAD + SWATCH.width + 10, bottom + 7, 14);
    bottom += SWATCH.height;
  }
  if (chosen.length === 0 && scene.flips.length === 0) {
    bottom = write(
      scene.findings.slice(0, 3).flatMap(({ message }) => wrapped(message, 140)),
      PAD,
      bottom,
      12,
      'fill="#444"',
    );
  }
  const height = Math.max(bottom, side) + 12;
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" role="img">`;
  return `${opening}<title>${escaped(title)}</title>${DEFINITIONS}<rect width="100%" height="100%" fill="#fff"/>\n${parts.join('\n')}</svg>\n`;
}
