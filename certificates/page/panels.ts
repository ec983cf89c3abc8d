// The words and buttons for an outcome.

import { OPTIONS } from '../base/option-table.js';
import { axesOf } from '../base/planes.js';
import { type Phrase, type Remark, type Setting, worded } from '../base/remarks.js';
import { counted, printable, roughly } from '../base/words.js';
import { type FullReport, hasCentres } from '../diagnose/report.js';
import { angleChange, sizes, summary } from '../diagnose/text.js';
import { outputFormat } from '../formats/choose.js';
import { button, element } from '../pictures/viewer/dom.js';
import type { Answer, Choices, Download, Job, Trouble } from './messages.js';

type Part = HTMLElement | false | undefined;

export const heading = (text: string): HTMLElement => element('h2', {}, text);
/** Changes some of the choices. */
export type Choose = (changes: Choices) => void;

/** What to do when a setting in a remark is pressed. Undefined if it would change nothing. */
export type Taker = (setting: Setting) => (() => void) | undefined;

export function takerFor(outcome: Answer | Trouble, job: Job, choices: Choices, choose: Choose): Taker {
  return ({ option, value }) => {
    // Here no file is named for output, so another name is another format.
    if (option === 'output' && value) return () => choose({ to: outputFormat(String(value)).name });
    const isIdle =
      option === 'rebuild'
        ? job === 'rebuild'
        : option === 'split'
          ? outcome.kind === 'triangulated' || choices.against !== undefined
          : String(value) === String(choices[option]);
    return value === undefined || isIdle ? undefined : () => choose({ [option]: value });
  };
}

function shown(words: Phrase, taker: Taker): (string | HTMLElement)[] {
  return words.map((word) => {
    if (typeof word === 'string') return printable(word);
    const [text, { control }, take] = [
      printable(worded([word], 'command')),
      OPTIONS[word.option],
      taker(word),
    ];
    if (take === undefined) return element('code', {}, text);
    return Object.assign(button(`take-${word.option}`, text, take), {
      className: 'take',
      title: control?.[0] ?? '',
    });
  });
}

function paragraphs(remarks: readonly Remark[], level: Remark['level'], taker: Taker): HTMLElement[] {
  const start = level === 'warning' ? 'warning: ' : '';
  return remarks
    .filter((remark) => remark.level === level)
    .map(({ words }) => element('p', { className: level }, start, ...shown(words, taker)));
}

/** `surface` is the one that was chosen, if the file has others. */
export function headerOf(outcome: Answer | Trouble, surface: string | undefined, taker: Taker): Part[] {
  const title = (className: string, badge: string, ...words: Phrase): HTMLElement =>
    element(
      'h1',
      {},
      element('span', { className: `verdict ${className}` }, badge),
      ' ',
      ...shown(words, taker),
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
    ...paragraphs(report.remarks ?? [], 'warning', taker),
  ];
}

/** `job` is the one that led to the outcome. `fromInput` triangulates the input, if there is one. */
export function actionsOf(
  outcome: Answer | Trouble,
  job: Job,
  start: (job: Job) => void,
  choose: Choose,
  fromInput?: () => void,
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
  const mayMend = fromInput === undefined;
  const isEncroached = verdict !== 'invalid' && outcome.kind !== 'triangulated' && faults['encroached-edge'];
  const maySplit = mayMend && (faults.crossing ?? isEncroached);
  const mayRebuild =
    mayMend && job !== 'rebuild' && ((verdict === 'invalid' && !centres) || offers('rebuild'));
  const mayBeDegrees =
    outcome.kind === 'checked' &&
    !isDrawing &&
    outcome.report.require !== 'conforming' &&
    outcome.report.remarks?.some(({ settledBy }) => settledBy.some(({ option }) => option === 'sphere'));
  // A repair knows nothing of the input, so it would answer another question.
  const afresh = verdict && verdict !== 'delaunay' && verdict !== 'within-tolerance' && fromInput;
  return element(
    'div',
    { id: 'actions', className: 'row' },
    afresh ? primary(button('from-input', 'Triangulate the input', afresh)) : undefined,
    mayMend &&
      verdict === 'not-delaunay' &&
      primary(button('repair', 'Repair by flips', () => start('repair'))),
    Boolean(maySplit) &&
      primary(
        button('split', faults.crossing ? 'Split at the crossings' : 'Split the encroached edges', () =>
          choose({ split: true }),
        ),
      ),
    otherQuestion && primary(otherQuestion),
    !isDrawing && mayRebuild && (otherQuestion ? rebuild : primary(rebuild)),
    mayMend &&
      mayBeDegrees &&
      button('sphere', 'Judge it on the sphere', () =>
        choose({ sphere: true, domain: undefined, plane: undefined }),
      ),
    offers('purpose') &&
      primary(button('triangulate', 'Triangulate it', () => choose({ purpose: 'points' }))),
    job !== 'check' && button('check', 'Back to the original', () => start('check')),
    outcome.kind === 'trouble' && outcome.wasStopped && button('again', 'Try again', () => start(job)),
  );
}

export function linkTo({ name, content }: Download): HTMLAnchorElement {
  return element('a', { href: URL.createObjectURL(content), download: name }, `↓ ${printable(name)}`);
}

export function downloadsOf(
  { downloads, command, plot }: Answer,
  start: (job: Job) => void,
  controls: Part[],
): Part[] {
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
    ...controls,
    command !== undefined && element('p', { className: 'note' }, 'Anyone can check the certificate with'),
    command !== undefined && element('pre', { id: 'command' }, command),
  ];
}

export function notesOf({ report }: Answer, taker: Taker): Part[] {
  const notes = paragraphs(report.remarks ?? [], 'note', taker);
  return notes.length === 0 ? [] : [heading('Notes'), ...notes];
}
