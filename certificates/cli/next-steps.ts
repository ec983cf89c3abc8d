// The command to run after a report.

import { commandLine, pathWord } from '../base/shell.js';
import { partsOf } from '../bytes/source.js';
import type { AnyReport } from '../diagnose/report.js';
import { formatsFor } from '../formats/choose.js';
import { inputWords } from '../formats/flags.js';
import type { ReportFlags } from './flags.js';

export function nextSteps(report: AnyReport, given: string, flags: ReportFlags): string[] {
  const path = pathWord(given);
  if (report.passes) return [];
  if (flags.against !== undefined && report.verdict !== 'delaunay') {
    const { columns, idColumn, decimalMark, plane, float32, fill } = flags;
    const words = inputWords({
      plane,
      float32,
      domain: report.domain,
      ...(formatsFor(flags.against)[0]?.pointsOnly && { columns, idColumn, decimalMark }),
    });
    const made = `${partsOf(path).stem}.expected.json`;
    return [
      `next: ${commandLine('triangulate', pathWord(flags.against), ...words, ...(fill ? ['--fill', fill] : []), '-o', path === '-' ? 'expected.json' : made)}`,
    ];
  }
  if (report.otherPlane !== undefined) {
    const { plane, domain } = report.otherPlane;
    const asked = { ...flags, plane, domain: domain === report.domain ? flags.domain : domain };
    return [`next: ${commandLine('check', path, ...inputWords(asked))}`];
  }
  const { stem, extension, gz } = partsOf(path);
  const [row] = formatsFor(path);
  const named = (last: string): string => (row === undefined ? 'repaired.json' : `${stem}.repaired${last}`);
  const own = named(extension.toLowerCase() + gz);
  const repair = ['repair', path, ...inputWords(flags), '-o'];
  if (report.verdict === 'not-delaunay')
    return [`next: ${commandLine(...repair, row?.readOnly && !row.terrain ? named('.json') : own)}`];
  if (report.verdict !== 'invalid') return [];
  const rebuild = commandLine(...repair, row?.readOnly ? named('.json') : own, '--rebuild');
  if (report.outlineVerdict === undefined) return [`next: ${rebuild}`];
  return [
    `next: ${commandLine('check', path, ...inputWords({ ...flags, domain: 'outline' }))}`,
    `  or, to fill the gaps: ${rebuild}`,
  ];
}
