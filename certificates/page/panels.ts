// The words and buttons for an outcome.

import { OPTIONS } from '../base/option-table.js';
import { axesOf } from '../base/planes.js';
import { type Phrase, type Remark, type Setting, worded } from '../base/remarks.js';
import { counted, printable, roughly } from '../base/words.js';
import { type FullReport, hasCentres } from '../diagnose/report.js';
import { angleChange, sizes, summary } from '../diagnose/text.js';
import { button, element } from '../pictures/viewer/dom.js';
import type { Answer, Choices, Download, Job, Trouble } from './messages.js';

type Part = HTMLElement | false | undefined;

export const heading = (text: string): HTMLElement => element('h2', {}, text);
/** Changes some of the choices. */
export type Choose = (changes: Choices) => void;

/** An option with a value is a button that takes it. */
function shown(words: Phrase, choose: Choose): (string | HTMLElement)[] {
  return words.map((word) => {
    if (typeof word === 'string') return printable(word);
    const [text, { control }] = [printable(worded([word], 'command')), OPTIONS[word.option]];
    if (word.value === undefined) return element('code', {}, text);
    const made = button(`take-${word.option}`, text, () => choose({ [word.option]: word.value }));
    return Object.assign(made, { className: 'take', title: control?.[0] ?? '' });
  });
}

function paragraphs(remarks: readonly Remark[], level: Remark['level'], choose: Choose): HTMLElement[] {
  const start = level === 'warning' ? 'warning: ' : '';
  return remarks
    .filter((remark) => remark.level === level)
    .map(({ words }) => element('p', { className: level }, start, ...shown(words, choose)));
}

/** `surface` is the one that was chosen, if the file has others. */
export function headerOf(outcome: Answer | Trouble, surface: string | undefined, choose: Choose): Part[] {
  const title = (className: string, badge: string, ...words: Phrase): HTMLElement =>
    element(
      'h1',
      {},
      element('span', { className: `verdict ${className}` }, badge),
      ' ',
      ...shown(words, choose),
    );
  if (outcome.kind === 'trouble') return [title('trouble', 'no verdict', ...outcome.remark.words)];
  const { name, origin, report, flips, terrain, smallestAngle } = outcome;
  const ground =
    terrain &&
    (terrain.maxHeightChange === 0
      ? 'the ground does not move'
      : `the ground moves by up to ${roughly(terrain.maxHeightChange)}, and its volume changes by ${roughly(terrain.volumeChange)}`);
  const facts = [
    sizes(report.counts),
    flips !== undefined && counted(flips, 'flip'),
    smallestAngle && angleChange(smallestAngle),
    !terrain?.maxHeightChange && ground,
  ];
  const verdict = `${surface === undefined ? name : `${surface} of ${name}`} ${summary(report)}`;
  // Triangles of our own making get no green badge, which could be taken for a pass of the user's.
  return [
    origin === undefined
      ? title(report.passes ? 'pass' : '', report.verdict, verdict)
      : title('made', 'triangulated', origin),
    origin !== undefined && element('p', {}, printable(`${report.verdict}: ${verdict}`)),
    Boolean(terrain?.maxHeightChange) &&
      element('p', { id: 'moved', className: 'warning' }, `warning: ${ground}`),
    element('p', { id: 'facts' }, facts.filter(Boolean).join('; ')),
    ...paragraphs(report.remarks ?? [], 'warning', choose),
  ];
}

/** `job` is the one that led to the outcome. */
export function actionsOf(
  outcome: Answer | Trouble,
  job: Job,
  start: (job: Job) => void,
  choose: Choose,
): HTMLElement {
  const primary = (made: HTMLElement): HTMLElement => Object.assign(made, { className: 'primary' });
  const { outlineVerdict, otherPlane }: Partial<FullReport> =
    outcome.kind === 'checked' ? outcome.report : {};
  const centres = outcome.kind === 'checked' && hasCentres(outcome.report);
  // Such a mesh is more likely misjudged than broken.
  const otherQuestion = otherPlane
    ? button('plane', `Judge ${axesOf(otherPlane.plane)}`, () =>
        choose({ plane: otherPlane.plane, domain: otherPlane.domain }),
      )
    : outlineVerdict &&
      button('outline', centres ? 'Judge it within its outline' : 'Its gaps are meant', () =>
        choose({ domain: 'outline' }),
      );
  const rebuild = button('rebuild', outlineVerdict ? 'Fill the gaps' : 'Rebuild from its points', () =>
    start('rebuild'),
  );
  const verdict = outcome.kind === 'checked' && outcome.report.verdict;
  const settings = outcome.kind === 'trouble' ? outcome.remark.settledBy : [];
  const offers = (name: Setting['option']): boolean => settings.some(({ option }) => option === name);
  const { faults = {}, counts }: Partial<FullReport> = outcome.kind === 'trouble' ? {} : outcome.report;
  const isDrawing = faults.crossing !== undefined && counts?.triangles === 0;
  const maySplit = faults.crossing ?? (verdict !== 'invalid' && faults['encroached-edge']);
  const mayRebuild = (verdict === 'invalid' && !centres) || offers('rebuild');
  return element(
    'div',
    { id: 'actions', className: 'row' },
    verdict === 'not-delaunay' && primary(button('repair', 'Repair by flips', () => start('repair'))),
    Boolean(maySplit) &&
      primary(
        button('split', faults.crossing ? 'Split at the crossings' : 'Split the encroached edges', () =>
          choose({ split: true }),
        ),
      ),
    otherQuestion && primary(otherQuestion),
    !isDrawing && mayRebuild && (otherQuestion ? rebuild : primary(rebuild)),
    offers('purpose') &&
      primary(button('triangulate', 'Triangulate it', () => choose({ purpose: 'points' }))),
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

export function notesOf(outcome: Answer | Trouble, fileCount: number, choose: Choose): Part[] {
  if (outcome.kind === 'trouble' && outcome.preview === undefined && fileCount > 1)
    return [element('p', { className: 'note' }, TOGETHER)];
  if (outcome.kind === 'trouble')
    return outcome.preview === undefined
      ? []
      : [heading('The file begins'), element('pre', { id: 'preview' }, outcome.preview)];
  const notes = paragraphs(outcome.report.remarks ?? [], 'note', choose);
  return notes.length === 0 ? [] : [heading('Notes'), ...notes];
}
