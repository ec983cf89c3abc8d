// An audit as text, JSON, JUnit XML, GitHub annotations and a page.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { textsOf } from '../base/remarks.js';
import { counted, firstFew, listed, printable, thousands } from '../base/words.js';
import { faultList, sizes } from '../diagnose/text.js';
import { badge, page } from '../pictures/html.js';
import { DEFINITIONS } from '../pictures/marks.js';
import { escaped } from '../pictures/markup.js';
import { type Audit, type Audited, fails, from } from './audit.js';

const MOST_PICTURES = 40;

function tally({ meshes }: Audit): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { status } of meshes) counts[status] = (counts[status] ?? 0) + 1;
  return counts;
}

function totals(audit: Audit): string {
  const parts = Object.entries(tally(audit)).map(([status, count]) => `${thousands(count)} ${status}`);
  return `${counted(audit.meshes.length, 'mesh', 'meshes')}${parts.length === 0 ? '' : `: ${parts.sort().join(', ')}`}`;
}

function verdictOf({ checked }: Audited): string {
  return checked?.entry.verdict ?? 'gone';
}

/** One line: the verdict, its faults, and how that differs from the baseline. */
function account(mesh: Audited): string {
  const { checked, reasons } = mesh;
  if (checked === undefined) return listed(reasons);
  const detail =
    checked.entry.faults === undefined
      ? checked.lines[0]
      : faultList({ ...checked.entry, faults: checked.entry.faults });
  return [`${verdictOf(mesh)}${detail && ` (${detail})`}`, ...reasons].join('; ');
}

function said({ checked }: Audited, level: 'note' | 'warning'): string[] {
  return textsOf(checked?.remarks ?? [], level, 'command');
}

/** Every warning; and the notes of a mesh that does not fail, or that lies in another plane. */
function caveats(mesh: Audited): string[] {
  const notes = (mesh.checked?.remarks ?? []).filter(({ code }) => !fails(mesh) || code === 'other-plane');
  return [
    ...said(mesh, 'warning').map((text) => `warning: ${text}`),
    ...textsOf(notes, 'note', 'command').map((text) => `note: ${text}`),
  ];
}

/** What was not checked, or not in full. */
function remarks({ skipped, unknown, old }: Audit): string[] {
  return [
    skipped.length > 0 && `skipped, having no triangles: ${firstFew(skipped)}`,
    unknown.length > 0 &&
      `skipped ${counted(unknown.length, 'file that is', 'files that are')} hidden or of no known format: ${firstFew(unknown)}`,
    old > 0 &&
      `${counted(old, 'mesh is', 'meshes are')} held only to what version 1 of the baseline records: --update adds regions, constraints, excesses and gaps`,
  ].filter((note) => note !== false);
}

export function auditLines(audit: Audit): string[] {
  const lines = audit.meshes.flatMap((mesh) => {
    const firstFinding = fails(mesh) ? (mesh.checked?.findings.slice(0, 1) ?? []) : [];
    return [
      `${mesh.status.padEnd(13)} ${mesh.path}: ${account(mesh)}`,
      ...[...firstFinding.map(({ message }) => message), ...caveats(mesh)].map(
        (text) => `${''.padEnd(15)} ${text}`,
      ),
    ];
  });
  return [...lines, ...remarks(audit).map((note) => `note: ${note}`), totals(audit)];
}

export function auditJson(audit: Audit, ok: boolean): object {
  const meshes = audit.meshes.map((mesh) => {
    const { path, status, reasons, checked } = mesh;
    const error = checked?.entry.verdict === 'unreadable' ? checked.lines[0] : undefined;
    return {
      path,
      status,
      reasons,
      ...checked?.entry,
      verdict: verdictOf(mesh),
      findings: checked?.findings ?? [],
      notes: said(mesh, 'note'),
      warnings: said(mesh, 'warning'),
      error,
    };
  });
  return {
    ok,
    counts: tally(audit),
    meshes,
    skipped: audit.skipped,
    unknown: audit.unknown,
    notes: remarks(audit),
  };
}

export function junitOf(audit: Audit): string {
  const { meshes } = audit;
  const notes = escaped(remarks(audit).map(printable).join('\n'));
  const cases = meshes.map((mesh) => {
    const message = `message="${escaped(printable(account(mesh)))}"`;
    const details = escaped(mesh.checked?.lines.map(printable).join('\n') ?? '');
    const inner = fails(mesh)
      ? `<failure ${message} type="${verdictOf(mesh)}">${details}</failure>`
      : mesh.status === 'known-failure'
        ? `<skipped ${message}/>`
        : '';
    const out = escaped(caveats(mesh).map(printable).join('\n'));
    return `<testcase classname="flipcert" name="${escaped(printable(mesh.path))}">${inner}${out && `<system-out>${out}</system-out>`}</testcase>\n`;
  });
  const known = meshes.filter(({ status }) => status === 'known-failure').length;
  const counts = `tests="${meshes.length}" failures="${meshes.filter(fails).length}" errors="0" skipped="${known}"`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n<testsuite name="flipcert audit" ${counts}>\n${cases.join('')}${notes && `<system-out>${notes}</system-out>\n`}</testsuite>\n</testsuites>\n`;
}

/** GitHub places an annotation by its path from the root of the repository, wherever the step runs. */
function inRepository(file: string): string {
  for (let folder = resolve('.'); folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return from(folder, file);
  const workspace = process.env.GITHUB_WORKSPACE || '.';
  return from(from(workspace, file).startsWith('../') ? '.' : workspace, file);
}

/** Workflow commands, with every character escaped that could end a value or begin another command. */
export function annotations({ meshes }: Audit): string {
  const encoded = (text: string, special: RegExp): string =>
    text.replace(special, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
  const command = (level: string, path: string, title: string, message: string): string =>
    `${printable(`::${level} file=${encoded(inRepository(path), /[%\r\n:,]/g)},title=flipcert ${title}::${encoded(message, /[%\r\n]/g)}`)}\n`;
  const notable = meshes.filter((mesh) => fails(mesh) || mesh.status === 'improved');
  const lines = notable.map((mesh) => {
    const message = [account(mesh), ...(mesh.checked?.findings ?? []).map((finding) => finding.message)].join(
      '\n',
    );
    return command(fails(mesh) ? 'error' : 'notice', mesh.file, mesh.status, message);
  });
  const warnings = meshes.flatMap((mesh) =>
    said(mesh, 'warning').map((warning) => command('warning', mesh.file, 'warning', warning)),
  );
  return [...lines, ...warnings].join('');
}

export function indexPage(audit: Audit): string {
  const ordered = audit.meshes.toSorted((a, b) => Number(fails(b)) - Number(fails(a)));
  const pictured = new Set(
    ordered.filter(({ checked }) => checked?.picture !== undefined).slice(0, MOST_PICTURES),
  );
  const rows = ordered.map((mesh) => {
    const { checked } = mesh;
    const text = escaped(account(mesh));
    const cell = pictured.has(mesh)
      ? `<details><summary>${text}</summary>${checked?.picture}</details>`
      : text;
    return `<tr><td>${badge(mesh.status, !fails(mesh))}</td><td>${escaped(mesh.path)}</td><td>${checked?.entry.counts ? sizes(checked.entry.counts) : ''}</td><td>${cell}${caveats(
      mesh,
    )
      .map((text) => `<p>${escaped(text)}</p>`)
      .join('')}</td></tr>`;
  });
  const good = !audit.meshes.some(fails);
  const table = `<table><tr><th>status</th><th>mesh</th><th>size</th><th>verdict</th></tr>\n${rows.join('\n')}</table>`;
  // Each picture defines the patterns too, but a closed one's definitions do not count.
  const patterns = `<svg width="0" height="0">${DEFINITIONS}</svg>`;
  return page(
    'flipcert audit',
    `<header><h1>${badge(good ? 'passed' : 'failed', good)} ${escaped(totals(audit))}</h1>${remarks(audit)
      .map((note) => `<p>${escaped(note)}</p>`)
      .join('')}</header><article>${patterns}${table}</article>`,
  );
}
