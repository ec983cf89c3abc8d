// The options as controls. Those that are set, or that would settle a remark, stand open; the rest are folded away.
import { OPTIONS, type Option } from '../base/option-table.js';
import { flagOf, optionNames } from '../base/question.js';
import { printable } from '../base/words.js';
import { extensionOf } from '../bytes/source.js';
import { ROWS } from '../formats/choose.js';
import { element } from '../pictures/viewer/dom.js';
import type { Answer, Choices, Trouble } from './messages.js';

type Item = readonly [value: unknown, text: string];

const PLAIN_WORDS: Record<string, string> = {
  hull: 'its convex hull',
  outline: 'its own outline',
};

export interface Situation {
  readonly hasInput: boolean;
  readonly surfaces: readonly string[];
  readonly outcome: Answer | Trouble;
}

/** The command takes a number for a name if it can, so a surface goes by its place unless another has that name. */
export function surfaceFlag(surfaces: readonly string[], k: number): string | number {
  return surfaces.includes(String(k + 1)) &&
    surfaces.indexOf(surfaces[k]) === surfaces.lastIndexOf(surfaces[k])
    ? surfaces[k]
    : k + 1;
}

/** Undefined for an option that is typed or ticked. */
function menuOf(name: string, { type, control }: Option, { surfaces }: Situation): Item[] | undefined {
  const items = (values: readonly string[]): Item[] => values.map((value) => [value, printable(value)]);
  if (name === 'surface' && surfaces.length > 0)
    return surfaces.map((own, k) => [surfaceFlag(surfaces, k), `${k + 1}: ${printable(own)}`]);
  if (name === 'format' || name === 'to')
    return items(ROWS.filter(({ readOnly }) => name === 'format' || !readOnly).map((row) => row.name));
  const choices = type.choices && [...type.choices].filter(([word]) => word !== control?.[1]);
  return choices?.map(([word, value]) => [value, PLAIN_WORDS[word] ?? word]);
}

function inputFor(
  name: string,
  option: Option,
  menu: Item[] | undefined,
  value: unknown,
  set: (value: unknown) => void,
): HTMLElement {
  const { type, control: [, unset = ''] = [] } = option;
  const id = `choice-${name}`;
  if (type.on !== undefined) {
    const tick = element('input', { id, type: 'checkbox', checked: value === type.on });
    return Object.assign(tick, { onchange: () => set(tick.checked ? type.on : undefined) });
  }
  if (menu === undefined) {
    const field = element('input', {
      id,
      type: 'text',
      placeholder: unset,
      value: value === undefined ? '' : type.write(value),
      autocapitalize: 'off',
    });
    const take = (): void => set(field.value.trim() ? type.read(field.value.trim()) : undefined);
    // When the field is being left, the focus has first to arrive, so that it can be given back there.
    const onchange = (): void => (document.activeElement === field ? take() : void setTimeout(take));
    return Object.assign(field, { onchange });
  }
  const takes: Item[] = [[undefined, unset], ...menu];
  const options = takes.map(([own, text]) =>
    element('option', { value: String(own ?? ''), selected: own === value }, text),
  );
  const select = element('select', { id }, ...options);
  return Object.assign(select, { onchange: () => set(takes[select.selectedIndex][0]) });
}

/** `saving` has those that belong beside the downloads. */
export function choicesForm(
  situation: Situation,
  choices: Choices,
  onChange: (choices: Choices) => void,
): { form: HTMLElement; saving: HTMLElement[] } {
  const { outcome, hasInput, surfaces } = situation;
  const isTrouble = outcome.kind === 'trouble';
  const remarks = isTrouble ? [outcome.remark] : (outcome.report.remarks ?? []);
  const named = new Set<string>(remarks.flatMap(({ settledBy }) => settledBy.map(({ option }) => option)));
  const usual = [
    ...(isTrouble ? [] : ['domain', 'require']),
    ...(hasInput ? ['strict', 'snap'] : []),
    surfaces.length > 0 && 'surface',
    !isTrouble && outcome.kind !== 'checked' && 'to',
  ];
  const [saving, open, folded]: HTMLElement[][] = [[], [], []];
  const usualEnding =
    usual.includes('to') && !isTrouble && !choices.to ? `: ${extensionOf(outcome.name)}` : '';
  const to: Option = { ...OPTIONS.to, control: ['Save the mesh as', `the usual${usualEnding}`] };
  // The files' roles stand for the options that name a file, and for `purpose`.
  for (const name of optionNames(({ control, type }) => Boolean(control) && type.placeholder !== 'file')) {
    if (name === 'purpose') continue;
    const option: Option = name === 'to' ? to : OPTIONS[name];
    const isOpen = choices[name] !== undefined || named.has(name) || usual.includes(name);
    const set = (value: unknown): void => onChange({ ...choices, [name]: value });
    const row = element(
      'label',
      { className: named.has(name) && isTrouble ? 'choice asked' : 'choice' },
      element('span', {}, option.control?.[0], element('code', {}, flagOf(name))),
      inputFor(name, option, menuOf(name, option, situation), choices[name], set),
    );
    const isOfDownload = option.part === 'output' && usual.includes('to');
    (isOpen ? (isOfDownload ? saving : open) : folded).push(row);
  }
  const more = element(
    'details',
    { id: 'more' },
    element('summary', { id: 'more-choices' }, 'More choices'),
    ...folded,
  );
  return { form: element('div', { id: 'choices' }, ...open, more), saving };
}
