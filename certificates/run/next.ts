// The command to run after a report: the same question, with one thing changed.
import type { Values } from '../base/option-table.js';
import { commandFor, picked, questionOf } from '../base/question.js';
import { partsOf } from '../bytes/source.js';
import { type Draft, hasCentres } from '../diagnose/report.js';
import { formatForNewPoints, formatNamed, formatsFor } from '../formats/choose.js';
import type { Loaded } from './load.js';

/** The same name, unless its format cannot take new points. Binary STL would round them. */
export function outputForNewPoints(output: string, format: string): string {
  const row = formatNamed(format);
  if (!row.readOnly && row.name !== 'stl-binary') return output;
  return partsOf(output).stem + formatForNewPoints(row).extensions[0];
}

export function nextSteps(
  report: Draft,
  path: string,
  values: Values,
  format: string,
  input?: Loaded,
): string[] {
  if (report.passes) return [];
  const question = questionOf(values);
  const { stem, extension, gz } = partsOf(path);
  const check = (change: Values): string =>
    `next: ${commandFor('check', [path], { ...question, ...change })}`;
  const rounding = report.remarks.find(({ code }) => code === 'rounding-explains');
  if (rounding) return [check({ snap: rounding.settledBy[0].value as number })];
  if (report.verdict === 'delaunay' && input !== undefined) return [];
  if (report.verdict === 'invalid' && report.remarks.some(({ code }) => code === 'other-domain'))
    return [check({ domain: 'outline' })];
  if (report.remarks.some(({ code }) => code === 'better-on-sphere') && values.require !== 'conforming')
    return [check({ sphere: true })];
  if (input !== undefined && values.against !== undefined) {
    // Beside the mesh, an audit of its folder would take this for one of the user's.
    const output = path === '-' ? 'expected.json' : `${stem.replace(/.*[\\/]/, '')}.expected.json`;
    const asked = {
      ...picked(values, ({ part }) => part === 'judging'),
      ...input.reading,
      domain: report.domain,
      split: values.snap !== undefined,
    };
    return [`next: ${commandFor('triangulate', [values.against], { ...asked, output })}`];
  }
  if (report.otherPlane !== undefined) {
    const { plane, domain } = report.otherPlane;
    return [check({ plane, ...(domain !== report.domain && { domain }) })];
  }
  if (hasCentres(report)) return [check({ domain: 'outline' })];
  const split = report.verdict !== 'invalid' && report.faults['encroached-edge'] !== undefined;
  if (report.verdict === 'within-tolerance' && !split) return [];
  const rebuild = report.verdict === 'invalid';
  const rows = formatsFor(path);
  const row = rows.find(({ name }) => name === format) ?? rows[0];
  const ending = row?.readOnly && (rebuild || !row.terrain) ? '.json' : extension.toLowerCase() + gz;
  const output = row === undefined ? 'repaired.json' : `${stem}.repaired${ending}`;
  const written = split && row ? outputForNewPoints(output, row.name) : output;
  const repair = commandFor('repair', [path], { ...question, output: written, rebuild, split });
  if (report.outlineVerdict === undefined) return [`next: ${repair}`];
  return [check({ domain: 'outline' }), `  or, to fill the gaps: ${repair}`];
}
