// The page's script: takes files and choices, has the worker judge them, and shows the outcome.
import { OPTIONS } from '../base/option-table.js';
import { optionNames } from '../base/question.js';
import { fault } from '../base/remarks.js';
import { quoted } from '../base/words.js';
import { element, fill } from '../pictures/viewer/dom.js';
import { Viewer } from '../pictures/viewer/viewer.js';
import { choicesForm, surfaceFlag } from './choices.js';
import { fileList } from './file-list.js';
import type { Answer, Choices, Job, Outcome, Step, Trouble } from './messages.js';
import { actionsOf, downloadsOf, headerOf, heading, linkTo, notesOf, takerFor } from './panels.js';
import { previewPanel } from './preview.js';
import { holderOf, type Role, type Roles, staleChoices, withoutRole, withRole } from './roles.js';
import { Runner } from './runner.js';

/** The build gives these: worker.ts, bundled, and the text of each example by its name. */
declare const WORKER: string;
declare const EXAMPLES: Record<string, string>;

const part = <T extends HTMLElement = HTMLElement>(selector: string): T =>
  document.querySelector(selector) as T;
const [header, doubt, main, work] = ['header', '#doubt', 'main', '#work'].map((selector) => part(selector));
const picker = part<HTMLInputElement>('#files');
const runner = new Runner(WORKER);

let files: readonly File[] = [];
/** An example makes way for the user's own files. */
let isExample = false;
let roles: Roles = new Map();
let choices: Choices = {};
let surfaces: readonly string[] = [];
/** The job whose outcome is shown or awaited. A download of findings leaves it as it is. */
let job: Job = 'check';
let viewer: Viewer | undefined;
let shading: string | undefined;
/** The control to give the keyboard back to. */
let focused = '';
let showsMore = false;

function reset(): void {
  runner.cancel();
  clear();
  [files, roles, choices, surfaces, shading, isExample] = [[], new Map(), {}, [], undefined, false];
  work.hidden = true;
  showFiles();
}

/** A file takes the place of one of the same name. */
function add(more: readonly File[]): void {
  if (more.length === 0) return;
  if (isExample) reset();
  files = [...files.filter((old) => more.every(({ name }) => name !== old.name)), ...more];
  ask(choices);
}

function remove(name: string): void {
  files = files.filter((file) => file.name !== name);
  if (files.length === 0) reset();
  else ask(withoutRole(choices, name));
}

function recast(name: string, role: Role): void {
  ask(withRole(choices, name, role));
}

/** Checks afresh, after a change in the files or their roles. */
function ask(next: Choices): void {
  choices = next;
  if (choices.surface === undefined) surfaces = [];
  start('check');
  showFiles();
}

function showFiles(): void {
  part('#welcome').hidden = files.length > 0;
  part('#bar').hidden = files.length === 0;
  const names = files.map(({ name }) => name);
  const held = part('#names').contains(document.activeElement) && document.activeElement?.id;
  fill(part('#names'), ...fileList(names, roles, recast, remove));
  if (held) document.getElementById(held)?.focus({ preventScroll: true });
}

function takeRoles(next: Roles): void {
  const stale = staleChoices(choices, roles, next);
  roles = next;
  if (stale.length === 0) showFiles();
  else ask({ ...choices, ...Object.fromEntries(stale.map((name) => [name, undefined])) });
}

/** The mesh is set aside. As in the command, an input that needed a snap may need points added. */
function triangulateInput(input: string, { report }: Answer): void {
  const aside = withRole(choices, holderOf(roles, 'mesh') as string, 'unused');
  const split = choices.snap !== undefined || undefined;
  ask({ ...withRole(aside, input, 'points'), domain: report.domain, split });
}

/** A verdict must never stand beside other files or choices than its own. */
function clear(): void {
  focused = document.activeElement?.id ?? '';
  showsMore = main.querySelector('#more[open]') !== null;
  shading = viewer?.shading ?? shading;
  viewer = undefined;
  for (const { href } of main.querySelectorAll('a')) release(href);
  for (const old of [header, doubt, main]) fill(Object.assign(old, { hidden: true }));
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

function showStep({ phase, fraction, roles: told }: Step): void {
  if (told) takeRoles(told);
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
  const changed = optionNames().filter((name) => next[name] !== choices[name]);
  if (changed.includes('format')) surfaces = [];
  choices = changed.includes('format') ? { ...next, surface: undefined } : next;
  // A new question has its answer seen before anything is repaired.
  start(changed.every((name) => ['work', 'output'].includes(OPTIONS[name].part)) ? job : 'check');
}

/** For a button, which must do what it says at once. */
function change(changes: Choices): void {
  if (changes.rebuild) start('rebuild');
  else if (changes.split && job === 'check' && holderOf(roles, 'mesh') !== undefined) {
    choices = { ...choices, ...changes };
    start(choices.require === 'conforming' ? 'repair' : 'rebuild');
  } else choose({ ...choices, ...changes });
}

function show(outcome: Answer | Trouble): void {
  const answer = outcome.kind === 'trouble' ? undefined : outcome;
  if (outcome.kind === 'trouble' && outcome.remark.code === 'several-surfaces')
    surfaces = outcome.remark.particulars.surfaces as string[];
  const input = holderOf(roles, 'against');
  const taker = takerFor(outcome, job, { ...choices, against: input }, change);
  viewer = outcome.plot && new Viewer(outcome.plot, shading);
  const preview = outcome.preview && previewPanel(outcome.preview, choices, change);
  const isInDoubt = outcome.preview?.isInDoubt === true;
  const fromInput = answer && input !== undefined ? (): void => triangulateInput(input, answer) : undefined;
  const { form, saving } = choicesForm({ hasInput: input !== undefined, surfaces, outcome }, choices, choose);
  const aside = element(
    'aside',
    {},
    actionsOf(outcome, job, start, change, fromInput),
    ...(answer ? [...downloadsOf(answer, start, saving), ...notesOf(answer, taker)] : []),
    heading('Choices'),
    !isInDoubt &&
      preview &&
      element('details', { id: 'reread' }, element('summary', {}, 'Read the columns another way'), preview),
    form,
    Boolean(answer?.plot.findings.length) &&
      heading(answer?.plot.flips.length ? 'Findings before the repair' : 'Findings'),
    viewer?.findings,
  );
  const surface = surfaces.find((_, k) => surfaceFlag(surfaces, k) === choices.surface) ?? choices.surface;
  fill(
    header,
    ...headerOf(outcome, surface === undefined ? undefined : `surface ${quoted(String(surface))}`, taker),
  );
  if (isInDoubt) fill(Object.assign(doubt, { hidden: false }), preview);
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
part('#reset').onclick = reset;
picker.onchange = (): void => {
  add([...(picker.files ?? [])]);
  picker.value = '';
};
for (const example of document.querySelectorAll<HTMLElement>('[data-example]')) {
  const names = (example.dataset.example as string).split(' ');
  example.onclick = (): void => {
    add(names.map((name) => new File([EXAMPLES[name]], name)));
    isExample = true;
  };
}
for (const type of ['dragover', 'dragleave', 'drop'] as const)
  addEventListener(type, (event) => {
    event.preventDefault();
    part('.viewer').classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') add([...(event.dataTransfer?.files ?? [])]);
  });
addEventListener('keydown', (event) => viewer?.press(event));
