// The command to run after a report.

import { extensionOf } from '../bytes/source.js';
import type { Report } from '../diagnose/report.js';
import type { InputFlags } from '../files/load.js';
import { formatsFor } from '../formats/choose.js';
import { commandLine, inputWords, pathWord } from './flags.js';

export function nextSteps(report: Report, given: string, flags: InputFlags): string[] {
  const path = pathWord(given);
  if (report.otherPlane !== undefined) {
    const { plane, domain } = report.otherPlane;
    const asked = { ...flags, plane, domain: domain === report.domain ? flags.domain : domain };
    return [`next: ${commandLine('check', path, ...inputWords(asked))}`];
  }
  const extension = extensionOf(path);
  const output =
    formatsFor(path).length === 0
      ? 'repaired.json'
      : `${path.slice(0, -extension.length)}.repaired${extension}`;
  const repair = ['repair', path, ...inputWords(flags), '-o', output];
  if (report.verdict === 'not-delaunay') return [`next: ${commandLine(...repair)}`];
  if (report.verdict !== 'invalid') return [];
  const rebuild = commandLine(...repair, '--rebuild');
  if (report.outlineVerdict === undefined) return [`next: ${rebuild}`];
  return [
    `next: ${commandLine('check', path, ...inputWords({ ...flags, domain: 'outline' }))}`,
    `  or, to fill the gaps: ${rebuild}`,
  ];
}
