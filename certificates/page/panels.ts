// The words and buttons for an outcome.

import { axesOf } from '../base/planes.js';
import { counted, printable, roughly } from '../base/words.js';
import type { AnyReport } from '../diagnose/report.js';
import { sizes, summary, warningLines } from '../diagnose/text.js';
import { button, element } from '../pictures/viewer/dom.js';
import type { Answer, Choices, Download, Job, Trouble } from './messages.js';

type Part = HTMLElement | false | undefined;

export const heading = (text: string): HTMLElement => element('h2', {}, text);
/** A flag is not to be broken at its hyphens. */
const worded = (text: string): (string | HTMLElement)[] =>
  printable(text)
    .split(/(?<!\w)(--[a-z][a-z\d-]*)/)
    .map((piece, k) => (k % 2 === 0 ? piece : element('code', {}, piece)));
const paragraphs = (className: string, texts: readonly string[]): HTMLElement[] =>
  texts.map((text) => element('p', { className }, ...worded(text)));

/** `surface` is the one that was chosen, if the file has others. */
export function headerOf(outcome: Answer | Trouble, surface: string | undefined): Part[] {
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
  const verdict = `${surface === undefined ? name : `${surface} of ${name}`} ${summary(report)}`;
  // Triangles of our own making get no green badge, which could be taken for a pass of the user's.
  return [
    origin === undefined
      ? title(report.passes ? 'pass' : '', report.verdict, verdict)
      : title('made', 'triangulated', origin),
    origin !== undefined && element('p', {}, ...worded(`${report.verdict}: ${verdict}`)),
    element('p', { id: 'facts' }, facts.filter(Boolean).join('; ')),
    ...paragraphs('warning', warningLines(report)),
  ];
}

/** `job` is the one that led to the outcome. `choose` changes some of the choices. */
export function actionsOf(
  outcome: Answer | Trouble,
  job: Job,
  start: (job: Job) => void,
  choose: (changes: Choices) => void,
): HTMLElement {
  const primary = (made: HTMLElement): HTMLElement => Object.assign(made, { className: 'primary' });
  const { outlineVerdict, otherPlane }: Partial<AnyReport> = outcome.kind === 'checked' ? outcome.report : {};
  // Such a mesh is more likely misjudged than broken.
  const otherQuestion = otherPlane
    ? button('plane', `Judge ${axesOf(otherPlane.plane)}`, () =>
        choose({ plane: otherPlane.plane, domain: otherPlane.domain }),
      )
    : outlineVerdict && button('outline', 'Its gaps are meant', () => choose({ domain: 'outline' }));
  const rebuild = button('rebuild', outlineVerdict ? 'Fill the gaps' : 'Rebuild from its points', () =>
    start('rebuild'),
  );
  const verdict = outcome.kind === 'checked' && outcome.report.verdict;
  const mayRebuild =
    verdict === 'invalid' ||
    (outcome.kind === 'trouble' && job === 'repair' && outcome.message.includes('--rebuild'));
  return element(
    'div',
    { id: 'actions', className: 'row' },
    verdict === 'not-delaunay' && primary(button('repair', 'Repair by flips', () => start('repair'))),
    otherQuestion && primary(otherQuestion),
    mayRebuild && (otherQuestion ? rebuild : primary(rebuild)),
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

const TOGETHER =
  'Files are read together if their names differ only in their endings, as mesh.node and mesh.ele do.';

export function notesOf(outcome: Answer | Trouble, fileCount: number): Part[] {
  if (outcome.kind === 'trouble' && outcome.preview === undefined && fileCount > 1)
    return paragraphs('note', [TOGETHER]);
  if (outcome.kind === 'trouble')
    return outcome.preview === undefined
      ? []
      : [heading('The file begins'), element('pre', { id: 'preview' }, outcome.preview)];
  const { notes } = outcome.report;
  return notes.length === 0 ? [] : [heading('Notes'), ...paragraphs('note', notes)];
}
