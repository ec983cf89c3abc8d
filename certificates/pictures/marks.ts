// How each kind of fault is drawn. Each has a shape or a pattern of its own, so that colour is never the only cue.
import type { FullFinding, FullFindingKind, Position } from '../diagnose/findings.js';
import type { FindingOf } from '../diagnose/kinds.js';
import { circumcircle, intersection, isConvex, type Projection, tenths } from './view.js';

export const DEFINITIONS = `<defs>
<pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M3 0V7" stroke="#0072b2" stroke-width="1.6"/></pattern>
<pattern id="cross" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M3 0V7M0 3H7" stroke="#8a2be2" stroke-width="1"/></pattern>
<pattern id="dots" width="6" height="6" patternUnits="userSpaceOnUse"><circle cx="3" cy="3" r="1.4" fill="#b34700"/></pattern>
</defs>`;

export const STYLES = {
  face: 'fill="#8a8f7a" fill-opacity=".16"',
  edge: 'fill="none" stroke="#767c85" stroke-width=".9"',
  outline: 'fill="none" stroke="#30343a" stroke-width="1.4" stroke-linecap="round"',
  point: 'fill="none" stroke="#30343a" stroke-width="3.5" stroke-linecap="round"',
  constraint: 'fill="none" stroke="#111" stroke-width="3" stroke-linecap="round"',
  added: 'fill="none" stroke="#007a5a" stroke-width="2.6"',
  removed: 'fill="none" stroke="#d11" stroke-width="1.2" stroke-dasharray="3 4"',
};

export function shape(data: string, style: string): string {
  return data === '' ? '' : `<path d="${data}" ${style}/>`;
}

interface Mark<F extends FullFinding> {
  /** For the legend: x, y, x, y, ... of a finding's points in a swatch, and what follows its count. */
  readonly sample: readonly number[];
  readonly meaning?: string;
  draw(at: readonly Position[], panel: Projection, detailed: boolean, finding: F): string;
}

/** `detailed` adds what would be clutter if every finding had it. Positions are in pixels. */
export function mark(
  finding: FullFinding,
  at: readonly Position[],
  panel: Projection,
  detailed: boolean,
): string {
  const own: Mark<FullFinding> = MARKS[finding.kind];
  return own.draw(at, panel, detailed, finding);
}

function hasArea(triangle: readonly Position[]): boolean {
  return Number.isFinite(circumcircle(triangle).radius);
}

function meetingOf([[ax, ay], [bx, by], [cx, cy], [dx, dy]]: readonly Position[]): Position {
  const share =
    ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / ((bx - ax) * (dy - cy) - (by - ay) * (dx - cx));
  const along = Math.min(1, Math.max(0, share || 0));
  return [ax + along * (bx - ax), ay + along * (by - ay)];
}

function symbol(panel: Projection, p: Position, data: string, style: string): string {
  return panel.shows(p) ? shape(`M${tenths(p[0])} ${tenths(p[1])}${data}`, style) : '';
}

export const MARKS: { readonly [K in FullFindingKind]: Mark<FindingOf<K>> } = {
  'illegal-edge': {
    sample: [7, 20, 41, 20, 24, 3, 24, 30],
    meaning: ', with a point inside a circumcircle',
    draw: illegalEdge,
  },
  overlap: {
    sample: [2, 34, 38, 34, 20, 5, 10, 8, 46, 8, 28, 37],
    draw: (at, panel, detailed, { rings = [3] }) => {
      const whole = panel.together(at);
      const [first, second] = [whole.slice(0, rings[0]), whole.slice(rings[0])];
      const both = detailed || !isConvex(second) ? panel.path(first) + panel.path(second) : '';
      const style = 'fill="url(#cross)" stroke="#8a2be2" stroke-width="2.4" stroke-linejoin="round"';
      const outlines = shape(both, 'fill="none" stroke="#8a2be2" stroke-width="1.6"');
      if (isConvex(second)) return outlines + shape(panel.path(intersection(first, second)), style);
      // Any polygon is what an odd number of the triangles from its first corner cover.
      const fan = second.slice(2).map((p, k) => [second[0], second[k + 1], p]);
      const common = fan.filter(hasArea).map((triangle) => panel.path(intersection(first, triangle)));
      return outlines + shape(common.join(''), 'fill="url(#cross)" fill-rule="evenodd"');
    },
  },
  'degenerate-triangle': {
    sample: [8, 22, 40, 22, 40, 22],
    draw: (at, panel) =>
      shape(
        panel.path(at),
        'fill="none" stroke="#e69f00" stroke-width="5" stroke-dasharray="1 7" stroke-linecap="round"',
      ) +
      at
        .map((p) => symbol(panel, p, 'm0 -7l6 11h-12z', 'fill="#fff" stroke="#a85a00" stroke-width="2"'))
        .join(''),
  },
  'hanging-vertex': {
    sample: [24, 20, 2, 20, 46, 20],
    draw: ([vertex, ...edge], panel) =>
      shape(panel.path(edge), 'fill="none" stroke="#d55e00" stroke-width="4"') +
      symbol(panel, vertex, 'm-7 -7h14v14h-14z', 'fill="#fff" stroke="#d55e00" stroke-width="3"'),
  },
  gap: {
    sample: [4, 34, 44, 34, 36, 6, 10, 9],
    draw: ([...rest], panel, _, { rings }) =>
      shape(
        rings.map((size) => panel.path(rest.splice(0, size))).join(''),
        'fill="url(#hatch)" fill-rule="evenodd" stroke="#0072b2" stroke-width="2.4" stroke-linejoin="round" stroke-linecap="round"',
      ),
  },
  outside: {
    sample: [4, 34, 44, 34, 24, 5],
    meaning: " the input's region",
    draw: (at, panel) =>
      shape(panel.path(at), 'fill="url(#dots)" stroke="#b34700" stroke-width="2.4" stroke-linejoin="round"'),
  },
  'encroached-edge': {
    sample: [3, 30, 45, 30, 20, 14],
    meaning: ', and where to split',
    draw: (at, panel) => {
      const [[px, py], [qx, qy], [rx, ry]] = at;
      const along = ((rx - px) * (qx - px) + (ry - py) * (qy - py)) / ((qx - px) ** 2 + (qy - py) ** 2) || 0;
      const foot: Position = [px + along * (qx - px), py + along * (qy - py)];
      return (
        shape(panel.path(at.slice(0, 3)), 'fill="#00838f" fill-opacity=".18"') +
        shape(panel.path(at.slice(0, 2)), 'fill="none" stroke="#00838f" stroke-width="4"') +
        shape(
          panel.path([at[2], foot]),
          'fill="none" stroke="#00838f" stroke-width="1.4" stroke-dasharray="3 3"',
        ) +
        symbol(
          panel,
          foot,
          'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0',
          'fill="#fff" stroke="#00838f" stroke-width="2"',
        )
      );
    },
  },
  'missing-point': {
    sample: [24, 20],
    draw: ([p], panel) =>
      symbol(panel, p, 'm-4 -4l8 8m0 -8l-8 8', 'stroke="#c2007a" stroke-width="2.2" stroke-linecap="round"'),
  },
  crossing: {
    sample: [4, 34, 44, 6, 8, 6, 40, 34],
    draw: (at, panel, detailed) =>
      (detailed
        ? shape(
            panel.path(at.slice(0, 2)) + panel.path(at.slice(2)),
            'fill="none" stroke="#d11" stroke-width="2"',
          )
        : '') +
      symbol(
        panel,
        meetingOf(at),
        'm-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0',
        'fill="none" stroke="#d11" stroke-width="3"',
      ),
  },
  'added-point': {
    sample: [24, 20],
    draw: ([p], panel) => symbol(panel, p, 'm-7 0h14m-7 -7v14', 'stroke="#0072b2" stroke-width="3"'),
  },
  'changed-height': {
    sample: [24, 20],
    draw: ([p], panel) => symbol(panel, p, 'm-6 -3l6 -8l6 8zm0 6l6 8l6 -8z', 'fill="#a85a00"'),
  },
  'reversed-triangle': {
    sample: [4, 34, 44, 34, 24, 5],
    draw: (at, panel) =>
      shape(
        panel.path(at),
        'fill="#5b3a9b" fill-opacity=".45" stroke="#5b3a9b" stroke-width="2" stroke-dasharray="2 3"',
      ),
  },
  'missing-constraint': {
    sample: [7, 20, 41, 20, 7, 20, 41, 20],
    draw: ([, , ...ends], panel) =>
      shape(panel.path(ends), 'fill="none" stroke="#fff" stroke-width="5"') +
      shape(panel.path(ends), 'fill="none" stroke="#007a5a" stroke-width="3.4" stroke-dasharray="12 4 3 4"') +
      ends.map((p) => symbol(panel, p, 'm0 -7l7 7l-7 7l-7 -7z', 'fill="#007a5a"')).join(''),
  },
};

/** The edge's two ends, the apex whose circle is drawn, and the point inside that circle. */
export function illegalEdge(at: readonly Position[], panel: Projection, detailed: boolean): string {
  const data = panel.path(at.slice(0, 2));
  const edge = shape(
    data,
    `fill="none" stroke="#d11" stroke-width="${detailed ? 3.6 : 2}" stroke-dasharray="${detailed ? '8 4' : '5 3'}"`,
  );
  if (!detailed) return edge;
  const circle = ([x, y]: Position, radius: number, style: string): string =>
    `<circle cx="${tenths(x)}" cy="${tenths(y)}" r="${tenths(radius)}" ${style}/>`;
  const { centre, radius } = circumcircle(at);
  const [inside, rim] = ['fill="#d11" fill-opacity=".05"', 'stroke="#d11" stroke-width="1.2"'];
  const ring = panel.atlas && panel.circle(panel.atlas, at);
  // In the plane, a larger circle cannot be told from the edge's own line.
  const outline = ring
    ? shape(panel.path(ring), inside) +
      shape(ring.map((p, k) => panel.path([p, ring[(k + 1) % ring.length]])).join(''), `fill="none" ${rim}`)
    : radius < 1e5
      ? circle(centre, radius, `${inside} ${rim}`)
      : '';
  const intruder = panel.shows(at[3])
    ? circle(at[3], 6, 'fill="#fff" stroke="#d11" stroke-width="2.4"') + circle(at[3], 2, 'fill="#d11"')
    : '';
  return outline + shape(panel.path(at.slice(0, 3)), 'fill="#d11" fill-opacity=".12"') + edge + intruder;
}
