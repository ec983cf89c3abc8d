// Draws one view of a scene as SVG elements.
import type { FullFinding, Position } from '../diagnose/findings.js';
import { mark, STYLES, shape } from './marks.js';
import type { Scene } from './scene.js';
import { type Projection, tenths } from './view.js';

export interface Emphasis {
  /** The finding to draw in detail, with its points' numbers. */
  readonly focus?: FullFinding;
  /** How many flips have been made. The findings are of the mesh before any. */
  readonly step?: number;
}

export function drawPanel(scene: Scene, panel: Projection, { focus, step = 0 }: Emphasis): string {
  const at = scene.points.map((p) => panel.at(p));
  const paths = (rows: readonly number[][]): string[] => rows.map((row) => panel.path(row.map((p) => at[p])));
  const layer = (rows: readonly number[][], style: string): string => shape(paths(rows).join(''), style);
  const edges = [...scene.edges];
  for (const [edge, ...ends] of scene.flips.slice(0, step)) edges[edge] = ends;
  const changed = [...edges.keys()].filter((edge) => edges[edge] !== scene.edges[edge]);
  const visible = at.filter((p) => panel.shows(p));
  // Drawn one by one, triangles are darker where they lie on one another.
  const overlapping = scene.findings.some(({ kind }) => kind === 'overlap');

  const parts = [
    // A huge globe has no outline to show where its faults are.
    scene.outline.length === 0 && scene.omitted.length > 0 && panel.repeats() ? graticule(panel) : '',
    overlapping
      ? `<g ${STYLES.face}>${paths(scene.triangles)
          .map((data) => shape(data, ''))
          .join('')}</g>`
      : layer(scene.triangles, STYLES.face),
    layer(edges, STYLES.edge),
    layer(scene.outline, STYLES.outline),
    layer(scene.constraints, STYLES.constraint),
    layer(
      changed.map((edge) => scene.edges[edge]),
      STYLES.removed,
    ),
    layer(
      changed.map((edge) => edges[edge]),
      STYLES.added,
    ),
    visible.length > (panel.width * panel.height) / 600
      ? ''
      : shape(visible.map(([x, y]) => `M${tenths(x)} ${tenths(y)}h0`).join(''), STYLES.point),
  ];
  if (step === 0) parts.push(drawFindings(scene.findings, panel, focus));
  return parts.join('');
}

/** Meridians and parallels, 30 degrees apart. */
function graticule(panel: Projection): string {
  const lines: string[] = [];
  const line = (...ends: Position[]): string => panel.path(ends.map((p) => panel.at(p)));
  for (let x = 0; x < 360; x += 10) {
    if (x % 30 === 0) lines.push(line([x, -90], [x, 90]));
    for (let y = -90; y <= 90; y += 30) lines.push(line([x, y], [x + 10, y]));
  }
  return shape(lines.join(''), 'fill="none" stroke="#c8ccd2"');
}

export function drawFindings(
  findings: readonly FullFinding[],
  panel: Projection,
  focus: FullFinding | undefined,
): string {
  const pixels = (finding: FullFinding): Position[] => finding.coordinates.map((p) => panel.at(p));
  const few = focus === undefined && findings.length <= 3;
  // Findings come gravest first, and the gravest go on top.
  const others = findings.filter((finding) => finding !== focus).reverse();
  const drawn = others.map((finding) =>
    mark(finding, pixels(finding), panel, few || (focus === undefined && finding === findings[0])),
  );
  const labelled = focus ?? (findings.length === 1 ? findings[0] : undefined);
  if (focus !== undefined)
    return `<g opacity=".45">${drawn.join('')}</g>${mark(focus, pixels(focus), panel, true)}${labels(focus, pixels(focus), panel)}`;
  return drawn.join('') + (labelled === undefined ? '' : labels(labelled, pixels(labelled), panel));
}

/** The user's numbers of a finding's points, as many as there is room for. */
function labels({ points }: FullFinding, at: readonly Position[], panel: Projection): string {
  const placed: Position[] = [];
  const texts = at.slice(0, 40).map(([x, y], k) => {
    if (!panel.shows([x, y]) || placed.some((p) => Math.abs(p[0] - x) < 30 && Math.abs(p[1] - y) < 14))
      return '';
    placed.push([x, y]);
    const where = `x="${tenths(x + (x > panel.width - 60 ? -9 : 9))}" y="${tenths(y - 9)}"${x > panel.width - 60 ? ' text-anchor="end"' : ''}`;
    return `<text ${where} stroke="#fff" stroke-width="4" stroke-linejoin="round">${Number(points[k])}</text><text ${where}>${Number(points[k])}</text>`;
  });
  return `<g font-size="13" font-weight="bold" fill="#111">${texts.join('')}</g>`;
}
