// A comparison as a few lines for people.
import { counted, place, thousands } from '../base/words.js';
import { passes } from '../diagnose/report.js';
import type { Comparison, Side } from '../jobs/diff.js';

const SHOWN = 3;

export function comparisonLines({ outcome, a, b }: Comparison, nameA: string, nameB: string): string[] {
  const headline = {
    same: 'have the same triangles',
    ties: `differ only across ties, in ${counted(a.counts.edges, 'edge')}`,
    different: 'have the same points and different triangles',
    'different-points': 'do not have the same points',
  }[outcome];
  const sideLines = ({ verdict, counts, points, triangles, edges }: Side, name: string): string[] => {
    const cut = (lines: string[], count: number): string[] =>
      [...lines.slice(0, SHOWN), ...(count > SHOWN ? [`... and ${thousands(count - SHOWN)} more`] : [])].map(
        (line) => `    ${line}`,
      );
    const title = `  ${name} is ${verdict}`;
    if (outcome === 'same' || outcome === 'ties') return [title];
    if (outcome === 'different-points') {
      return [
        `${title}, and alone has ${counted(counts.points, 'point')}`,
        ...cut(
          points.map((p) => `point ${p.point} ${place(p.coordinates)}`),
          counts.points,
        ),
      ];
    }
    const details =
      counts.edges > 0
        ? cut(
            edges.map(
              (edge) =>
                `edge ${edge.points.join('-')}, from ${edge.coordinates.map(place).join(' to ')}: ${edge.state}`,
            ),
            counts.edges,
          )
        : cut(
            triangles.map((t) => `triangle ${t}`),
            counts.triangles,
          );
    return [
      `${title}, and alone has ${counted(counts.triangles, 'triangle')} and ${counted(counts.edges, 'edge')}`,
      ...details,
    ];
  };
  return [
    `${outcome}: ${nameA} and ${nameB} ${headline}`,
    ...sideLines(a, nameA),
    ...sideLines(b, nameB),
    ...(outcome === 'different' && a.unique ? [onlyAnswer(nameA, b, nameB)] : []),
    ...(outcome === 'different' && b.unique ? [onlyAnswer(nameB, a, nameA)] : []),
  ];
}

/** The other mesh can pass only by its constraints or its other faces, and is then right for another question. */
function onlyAnswer(name: string, other: Side, otherName: string): string {
  const only = `  ${name} is the only Delaunay triangulation of these points`;
  return passes(other.verdict) ? `${only} with no constraints` : `${only}, so ${otherName} is wrong`;
}
