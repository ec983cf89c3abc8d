// Reports as a few lines for people.

import { axesOf } from '../base/planes.js';
import { option, phrase, type Voice, worded } from '../base/remarks.js';
import { counted, listed, printable, roughly, thousands } from '../base/words.js';
import type { FullFinding, FullFindingKind } from './findings.js';
import { KINDS } from './kinds.js';
import type { Counts, FullReport } from './report.js';

const SHOWN_OF_A_KIND = 3;

export function faultCount(
  kind: FullFindingKind,
  count: number,
  atLeast: FullReport['atLeast'] = [],
): string {
  const text = counted(count, ...KINDS[kind].nouns);
  return kind === 'overlap' || atLeast.includes(kind) ? `at least ${text}` : text;
}

export function faultsOf({ faults }: Pick<FullReport, 'faults'>): [FullFindingKind, number][] {
  return Object.entries(faults) as [FullFindingKind, number][];
}

export function faultList(
  report: Pick<FullReport, 'faults' | 'atLeast'> & { readonly counts?: Partial<Counts> },
): string {
  const list = listed(faultsOf(report).map(([kind, count]) => faultCount(kind, count, report.atLeast)));
  return report.counts?.otherFaces ? list.replaceAll('triangle', 'face') : list;
}

function faces({ triangles, otherFaces }: Pick<Counts, 'triangles' | 'otherFaces'>): string[] {
  return [counted(triangles, 'triangle'), ...(otherFaces ? [counted(otherFaces, 'other face')] : [])];
}

export function sizes(counts: Pick<Counts, 'points' | 'triangles' | 'otherFaces' | 'constraints'>): string {
  const constraints = counts.constraints === 0 ? [] : [counted(counts.constraints, 'constraint')];
  return [counted(counts.points, 'point'), ...faces(counts), ...constraints].join(', ');
}

/** What the verdict means for this mesh and why it passes or not, to follow its name. */
export function summary(report: Omit<FullReport, 'notes'>, voice: Voice = 'command'): string {
  const { 'encroached-edge': encroached, ...faults } = report.faults;
  const isAgainst = report.counts.addedConstraints !== undefined;
  const within =
    report.snapped && isAgainst && report.verdict !== 'invalid'
      ? `, to within ${roughly(report.snapped.greatest)}`
      : '';
  const mixed = report.counts.otherFaces ? `(${listed(faces(report.counts))}) ` : '';
  const meaning = `${mixed}${meaningOf({ ...report, faults }, voice)}${report.pole ? ', on the sphere' : ''}${within}`;
  if (report.require === 'valid' && report.passes) return `${meaning}; it passes, as it need only be valid`;
  if (report.require !== 'conforming' || report.verdict === 'invalid') return meaning;
  if (encroached === undefined)
    return `${meaning}; ${report.passes ? 'it is conforming' : 'so it is not conforming'}`;
  const edges = faultCount('encroached-edge', encroached);
  return `${meaning}; ${report.passes ? `it is conforming only within the tolerance, with ${edges}` : `it fails as not conforming, with ${edges}`}`;
}

function meaningOf(report: Omit<FullReport, 'notes'>, voice: Voice): string {
  const { verdict, domain, counts } = report;
  const own = domain === 'hull' ? 'its convex hull' : 'its outline';
  const region = counts.addedConstraints === undefined ? own : 'its input';
  if (counts.triangles === 0 && report.faults.crossing)
    return `cannot be triangulated: its lines have ${faultList(report)}`;
  if (counts.triangles === 0 && counts.otherFaces && verdict !== 'invalid')
    return 'is sound, and has no edge that could be judged';
  if (counts.triangles === 0 && verdict !== 'invalid')
    return 'has no triangles, which is right for points that are all on one line';
  if (report.otherPlane !== undefined) {
    const { plane } = report.otherPlane;
    return worded(
      phrase`is a triangulation in ${axesOf(plane)} (${option('plane', plane)}), but in x and y has ${faultList(report)}`,
      voice,
    );
  }
  const { gap } = report.faults;
  const excused = gap ? `${faultCount('gap', gap)} in its convex hull` : 'nodes that only point elements use';
  if (report.outlineVerdict !== undefined)
    return worded(
      phrase`is sound but for ${excused}; under ${option('domain', 'outline')} its verdict is ${report.outlineVerdict}`,
      voice,
    );
  if (verdict === 'invalid') return `is no triangulation of ${region}: ${faultList(report)}`;
  if (verdict === 'not-delaunay') return `is a valid triangulation with ${faultList(report)}`;
  if (verdict === 'within-tolerance' && counts.illegalEdges === 0)
    return 'has no illegal edge, but is not certified, since rounding in the projection decides some ties';
  if (verdict === 'within-tolerance')
    return `has ${faultList(report)}, within the tolerance; it is not certified`;
  const constrained = domain === 'outline' || counts.constraints > 0 ? 'constrained ' : '';
  return `is certified as a ${constrained}Delaunay triangulation of ${region}`;
}

export function reportLines(
  report: FullReport,
  name: string,
  voice: Voice = 'command',
  most: number = SHOWN_OF_A_KIND,
): string[] {
  const { counts } = report;
  const ties = counts.ties === 0 ? '' : `, ${counted(counts.ties, 'tie')}`;
  const only = report.unique ? '; the only Delaunay triangulation of these points' : '';
  const lines = [`${report.verdict}: ${name} ${summary(report, voice)}`, `  ${sizes(counts)}${ties}${only}`];
  for (const [kind, count] of faultsOf(report)) {
    const shown = report.findings.filter((finding: FullFinding) => finding.kind === kind).slice(0, most);
    lines.push(...shown.map(({ message }) => `  ${kind}: ${message}`));
    const bound = report.atLeast?.includes(kind) ? 'at least ' : '';
    if (count > shown.length) lines.push(`  ... and ${bound}${thousands(count - shown.length)} more`);
  }
  return [...lines, ...report.notes.map((note) => `note: ${note}`)];
}

export function warningLines({ warnings = [] }: { readonly warnings?: readonly string[] }): string[] {
  return warnings.map((warning) => `warning: ${warning}`);
}

export function paragraph(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}

export function angleChange({ before, after }: { readonly before: number; readonly after: number }): string {
  const [old, now] = [before, after].map((angle) => roughly((180 * angle) / Math.PI));
  return old === now
    ? `the smallest angle stays ${now} degrees`
    : `the smallest angle goes from ${old} to ${now} degrees`;
}
