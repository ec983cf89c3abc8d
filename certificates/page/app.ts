// The page's script: takes files and choices, has the worker judge them, and shows the outcome.
import { fault } from '../base/remarks.js';
import { printable, quoted } from '../base/words.js';
import { element, fill } from '../pictures/viewer/dom.js';
import { Viewer } from '../pictures/viewer/viewer.js';
import { choicesForm, surfaceFlag } from './choices.js';
import type { Answer, Choices, Job, Outcome, Step, Trouble } from './messages.js';
import { actionsOf, downloadsOf, headerOf, heading, linkTo, notesOf } from './panels.js';
import { Runner } from './runner.js';

/** The build gives these: worker.ts, bundled, and the text of each example by its name. */
declare const WORKER: string;
declare const EXAMPLES: Record<string, string>;

const part = <T extends HTMLElement = HTMLElement>(selector: string): T =>
  document.querySelector(selector) as T;
const [header, main, work] = [part('header'), part('main'), part('#work')];
const picker = part<HTMLInputElement>('#files');
const runner = new Runner(WORKER);

let files: readonly File[] = [];
let choices: Choices = {};
let surfaces: readonly string[] = [];
/** The job whose outcome is shown or awaited. A download of findings leaves it as it is. */
let job: Job = 'check';
let viewer: Viewer | undefined;
let shading: string | undefined;
/** The control to give the keyboard back to. */
let focused = '';
let showsMore = false;

function open(chosen: readonly File[]): void {
  if (chosen.length === 0) return;
  [files, choices, surfaces] = [chosen, {}, []];
  part('#welcome').hidden = true;
  part('#bar').hidden = false;
  fill(part('#names'), printable(files.map(({ name }) => name).join(', ')));
  start('check');
  shading = undefined;
}

/** A verdict must never stand beside other files or choices than its own. */
function clear(): void {
  focused = document.activeElement?.id ?? '';
  showsMore = main.querySelector('#more[open]') !== null;
  shading = viewer?.shading ?? shading;
  viewer = undefined;
  for (const { href } of main.querySelectorAll('a')) release(href);
  for (const old of [header, main]) fill(Object.assign(old, { hidden: true }));
  document.title = 'flipcert';
}

/** A download that has just begun may still need its content. */
function release(url: string): void {
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

function start(asked: Job): void {
  if (!asked.startsWith('findings')) {
    job = asked;
    clear();
  }
  work.hidden = false;
  showStep({ kind: 'step', phase: 'reading' });
  runner.run({ job: asked, files, choices }, showStep, finish);
}

function showStep({ phase, fraction }: Step): void {
  fill(part('#phase'), `${phase}…`);
  if (fraction === undefined) part('progress').removeAttribute('value');
  else part<HTMLProgressElement>('progress').value = fraction;
}

function finish(outcome: Outcome): void {
  work.hidden = true;
  if (outcome.kind === 'download') {
    const link = linkTo(outcome);
    link.click();
    release(link.href);
  } else show(outcome);
}

function choose(next: Choices): void {
  const isOtherFile = next.file !== choices.file || next.format !== choices.format;
  if (isOtherFile) surfaces = [];
  // Any other choice changes the question, so its answer is seen before anything is repaired.
  const again = next.to === choices.to && next.onlyTriangles === choices.onlyTriangles ? 'check' : job;
  const splits = next.split && !choices.split;
  choices = isOtherFile ? { ...next, surface: undefined } : next;
  start(splits && job === 'rebuild' ? job : splits && next.require === 'conforming' ? 'repair' : again);
}

function show(outcome: Answer | Trouble): void {
  const answer = outcome.kind === 'trouble' ? undefined : outcome;
  if (outcome.kind === 'trouble' && outcome.remark.code === 'several-surfaces')
    surfaces = outcome.remark.particulars.surfaces as string[];
  const change = (changes: Choices): void =>
    changes.rebuild ? start('rebuild') : choose({ ...choices, ...changes });
  viewer = answer && new Viewer(answer.plot, shading);
  const form = choicesForm({ names: files.map(({ name }) => name), surfaces, outcome }, choices, choose);
  const aside = element(
    'aside',
    {},
    actionsOf(outcome, job, start, change),
    ...(answer ? downloadsOf(answer, start) : []),
    ...notesOf(outcome, files.length, change),
    heading('Choices'),
    form,
    Boolean(answer?.plot.findings.length) &&
      heading(answer?.plot.flips.length ? 'Findings before the repair' : 'Findings'),
    viewer?.findings,
  );
  const surface = surfaces.find((_, k) => surfaceFlag(surfaces, k) === choices.surface) ?? choices.surface;
  fill(
    header,
    ...headerOf(outcome, surface === undefined ? undefined : `surface ${quoted(String(surface))}`, change),
  );
  fill(main, viewer?.figure, aside);
  header.hidden = main.hidden = false;
  document.title = part('header h1').textContent ?? '';
  part<HTMLDetailsElement>('#more').open = showsMore;
  document.getElementById(focused)?.focus({ preventScroll: true });
}

part('#cancel').onclick = (): void => {
  runner.cancel();
  work.hidden = true;
  if (header.hidden)
    show({ kind: 'trouble', remark: fault('stopped')`the work was cancelled`, wasStopped: true });
};
part('#open').onclick = part('#choose').onclick = (): void => picker.click();
picker.onchange = (): void => {
  open([...(picker.files ?? [])]);
  picker.value = '';
};
for (const example of document.querySelectorAll<HTMLElement>('[data-example]')) {
  const name = example.dataset.example as string;
  example.onclick = (): void => open([new File([EXAMPLES[name]], name)]);
}
for (const type of ['dragover', 'dragleave', 'drop'] as const)
  addEventListener(type, (event) => {
    event.preventDefault();
    part('.viewer').classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') open([...(event.dataTransfer?.files ?? [])]);
  });
addEventListener('keydown', (event) => viewer?.press(event));
