// The words and buttons for an outcome.
import { counted, printable, roughly } from '../base/words.js';
import { sizes, summary, warningLines } from '../diagnose/text.js';
import { button, element } from '../pictures/viewer/dom.js';
import type { Answer, Download, Job, Trouble } from './messages.js';

type Part = HTMLElement | false | undefined;

export const heading = (text: string): HTMLElement => element('h2', {}, text);
/** A flag is not to be broken at its hyphens. */
const worded = (text: string): (string | HTMLElement)[] =>
  printable(text)
    .split(/(?<!\w)(--[a-z][a-z\d-]*)/)
    .map((piece, k) => (k % 2 === 0 ? piece : element('code', {}, piece)));
const paragraphs = (className: string, texts: readonly string[]): HTMLElement[] =>
  texts.map((text) => element('p', { className }, ...worded(text)));

export function headerOf(outcome: Answer | Trouble): Part[] {
  const title = (className: string, badge: string, text: string): HTMLElement =>
    element('h1', {}, element('span', { className: `verdict ${className}` }, badge), ...worded(` ${text}`));
  if (outcome.kind === 'trouble') return [title('trouble', 'no verdict', outcome.message)];
  const { name, origin, report, flips, terrain } = outcome;
  const ground =
    terrain &&
    (terrain.maxHeightChange === 0
      ? 'the ground does not move'
      : `the ground moves by up to ${roughly(terrain.maxHeightChange)}, and its volume changes by ${roughly(terrain.volumeChange)}`);
  const facts = [sizes(report.counts), flips !== undefined && counted(flips, 'flip'), ground];
  return [
    title(report.passes ? 'pass' : '', report.verdict, `${name} ${summary(report)}`),
    origin !== undefined && element('p', {}, element('b', {}, printable(origin))),
    element('p', { id: 'facts' }, facts.filter(Boolean).join('; ')),
    ...paragraphs('warning', warningLines(report)),
  ];
}

/** `job` is the one that led to the outcome. */
export function actionsOf(outcome: Answer | Trouble, job: Job, start: (job: Job) => void): HTMLElement {
  const primary = (id: Job, text: string): HTMLElement =>
    Object.assign(
      button(id, text, () => start(id)),
      { className: 'primary' },
    );
  const verdict = outcome.kind === 'checked' && outcome.report.verdict;
  const mayRebuild =
    verdict === 'invalid' ||
    (outcome.kind === 'trouble' && job === 'repair' && outcome.message.includes('--rebuild'));
  return element(
    'div',
    { id: 'actions', className: 'row' },
    verdict === 'not-delaunay' && primary('repair', 'Repair by flips'),
    mayRebuild && primary('rebuild', 'Rebuild from its points'),
    job !== 'check' && button('check', 'Back to the original', () => start('check')),
    outcome.kind === 'trouble' && outcome.wasStopped && button('again', 'Try again', () => start(job)),
  );
}

export function linkTo({ name, content }: Download): HTMLAnchorElement {
  return element('a', { href: URL.createObjectURL(content), download: name }, `↓ ${printable(name)}`);
}

export function downloadsOf({ downloads, command, plot }: Answer, start: (job: Job) => void): Part[] {
  const hasFindings = plot.findings.length > 0;
  return [
    heading('Download'),
    element(
      'div',
      { id: 'downloads', className: 'row' },
      ...downloads.map(linkTo),
      hasFindings && button('table', 'Findings as CSV', () => start('findings.csv')),
      hasFindings && button('layer', 'Findings as GeoJSON', () => start('findings.geojson')),
    ),
    command !== undefined && element('p', { className: 'note' }, 'Anyone can check the certificate with'),
    command !== undefined && element('pre', { id: 'command' }, command),
  ];
}

export function notesOf(outcome: Answer | Trouble): Part[] {
  if (outcome.kind === 'trouble')
    return outcome.preview === undefined
      ? []
      : [heading('The file begins'), element('pre', { id: 'preview' }, outcome.preview)];
  const { notes } = outcome.report;
  return notes.length === 0 ? [] : [heading('Notes'), ...paragraphs('note', notes)];
}
