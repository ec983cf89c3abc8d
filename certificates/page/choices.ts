// The command's flags as controls. Those that are set, or that an outcome names, stand open; the rest are folded away.
import { REQUIREMENTS } from '../base/options.js';
import { PLANES } from '../base/planes.js';
import { printable } from '../base/words.js';
import { summary } from '../diagnose/text.js';
import { FILLS } from '../engine/segments/fill.js';
import { ROWS } from '../formats/choose.js';
import { element } from '../pictures/viewer/dom.js';
import type { Answer, Choices, Trouble } from './messages.js';

type Value = Choices[keyof Choices];
type Option = readonly [value: Value, text: string];

interface Control {
  readonly name: keyof Choices;
  readonly label: string;
  readonly flag?: string;
  /** A menu's options; or what a tick sets; or an example of what to type. */
  readonly takes: readonly Option[] | boolean | string;
  /** True to stand open, and false to be left out. */
  readonly shows?: boolean;
}

export interface Situation {
  readonly names: readonly string[];
  readonly surfaces: readonly string[];
  readonly outcome: Answer | Trouble;
}

const menu = (usual: string, values: readonly string[]): Option[] => [
  [undefined, usual],
  ...values.map((value): Option => [value, printable(value)]),
];

/** The command takes a number for a name if it can, so a surface goes by its place unless another has that name. */
export function surfaceFlag(surfaces: readonly string[], k: number): string | number {
  return surfaces.includes(String(k + 1)) &&
    surfaces.indexOf(surfaces[k]) === surfaces.lastIndexOf(surfaces[k])
    ? surfaces[k]
    : k + 1;
}

function controlsFor({ names, surfaces, outcome }: Situation): Control[] {
  const answer = outcome.kind === 'trouble' ? undefined : outcome;
  const several = names.length > 1 && undefined;
  const forPoints = (answer === undefined || answer.kind === 'triangulated') && undefined;
  const numbered = surfaces.map(
    (name, k): Option => [surfaceFlag(surfaces, k), `${k + 1}: ${printable(name)}`],
  );
  const formats = (rows: typeof ROWS): string[] => rows.map(({ name }) => name);
  return [
    { name: 'file', label: 'File to read', takes: menu('by their names', names), shows: several },
    {
      name: 'triangles',
      label: 'Triangles from',
      flag: '--triangles',
      takes: menu('the file itself', names),
      shows: several,
    },
    {
      name: 'constraints',
      label: 'Constraints from',
      flag: '--constraints',
      takes: menu('the file itself', names),
      shows: several,
    },
    {
      name: 'surface',
      label: 'Surface',
      flag: '--surface',
      takes: surfaces.length > 0 ? [[undefined, 'choose one'], ...numbered] : 'a name or a layer',
      shows: surfaces.length > 0 || undefined,
    },
    {
      name: 'purpose',
      label: 'Read it as',
      takes: [
        [undefined, 'a mesh, if it has one'],
        ['points', 'points and lines to triangulate'],
      ],
    },
    {
      name: 'domain',
      label: 'It should cover',
      flag: '--domain',
      takes: [
        [undefined, 'as the format has it'],
        ['hull', 'its convex hull'],
        ['outline', 'its own outline'],
      ],
      shows: answer && true,
    },
    {
      name: 'require',
      label: 'It must be',
      flag: '--require',
      takes: REQUIREMENTS.map((value) => [value === 'delaunay' ? undefined : value, value]),
      shows: answer && true,
    },
    { name: 'plane', label: 'Axes to judge', flag: '--plane', takes: menu('x and y, if likely', PLANES) },
    { name: 'columns', label: 'Columns', flag: '--columns', takes: 'pnezd, or 2,3,4, or names' },
    { name: 'idColumn', label: 'Point numbers in', flag: '--id-column', takes: "a column's name or number" },
    {
      name: 'indexBase',
      label: 'First point is',
      flag: '--index-base',
      takes: menu('as it seems', ['0', '1', 'id']),
    },
    {
      name: 'decimalMark',
      label: 'Decimal mark',
      flag: '--decimal-mark',
      takes: menu('as it seems', ['point', 'comma']),
    },
    { name: 'regionArray', label: 'Regions from', flag: '--region-array', takes: "a cell array's name" },
    { name: 'regions', label: 'Ignore regions', flag: '--no-regions', takes: false },
    { name: 'lines', label: "Ignore the file's lines", flag: '--no-lines', takes: false },
    { name: 'float32', label: 'Round to 32 bits', flag: '--float32', takes: true },
    {
      name: 'fill',
      label: 'Segments bound',
      flag: '--fill',
      takes: menu('what they enclose', FILLS.slice(1)),
      shows: forPoints,
    },
    { name: 'peel', label: 'Drop flat triangles', flag: '--peel', takes: true, shows: forPoints },
    {
      name: 'format',
      label: 'Its format is',
      flag: '--format',
      takes: menu('as its name says', formats(ROWS)),
    },
    {
      name: 'to',
      label: 'Save the mesh as',
      flag: '--to',
      takes: menu('its own format', formats(ROWS.filter(({ readOnly }) => !readOnly))),
      shows: answer && answer.kind !== 'checked',
    },
  ];
}

function inputFor({ name, takes }: Control, value: Value, set: (value: Value) => void): HTMLElement {
  const id = `choice-${name}`;
  if (typeof takes === 'boolean') {
    const tick = element('input', { id, type: 'checkbox', checked: value === takes });
    return Object.assign(tick, { onchange: () => set(tick.checked ? takes : undefined) });
  }
  if (typeof takes === 'string') {
    const field = element('input', {
      id,
      type: 'text',
      placeholder: takes,
      value: String(value ?? ''),
      autocapitalize: 'off',
    });
    const take = (): void => set(field.value.trim() || undefined);
    // When the field is being left, the focus has first to arrive, so that it can be given back there.
    const onchange = (): void => (document.activeElement === field ? take() : void setTimeout(take));
    return Object.assign(field, { onchange });
  }
  const options = takes.map(([own, text]) =>
    element('option', { value: String(own ?? ''), selected: own === value }, text),
  );
  const select = element('select', { id }, ...options);
  return Object.assign(select, { onchange: () => set(takes[select.selectedIndex][0]) });
}

export function choicesForm(
  situation: Situation,
  choices: Choices,
  onChange: (choices: Choices) => void,
): HTMLElement {
  const { outcome } = situation;
  const isTrouble = outcome.kind === 'trouble';
  const said = isTrouble
    ? outcome.message
    : [summary(outcome.report), ...outcome.report.notes, ...(outcome.report.warnings ?? [])].join(' ');
  const named = new Set<string | undefined>(said.match(/--[a-z\d-]+/g));
  const [open, folded]: HTMLElement[][] = [[], []];
  for (const control of controlsFor(situation)) {
    const { name, label, flag, shows } = control;
    const isSet = choices[name] !== undefined;
    const isNamed = named.has(flag) || (isTrouble && outcome.asks === name);
    if (shows === false && !isSet) continue;
    const row = element(
      'label',
      { className: isNamed && isTrouble ? 'choice asked' : 'choice' },
      element('span', {}, label, flag && element('code', {}, flag)),
      inputFor(control, choices[name], (value) => onChange({ ...choices, [name]: value })),
    );
    (shows || isSet || isNamed ? open : folded).push(row);
  }
  return element(
    'div',
    { id: 'choices' },
    ...open,
    element('details', { id: 'more' }, element('summary', { id: 'more-choices' }, 'More choices'), ...folded),
  );
}
