// The findings as a list that can be filtered by kind and stepped through.
import { counted, thousands } from '../../base/words.js';
import type { FullFinding } from '../../diagnose/findings.js';
import { faultsOf } from '../../diagnose/text.js';
import { faultLegend, SWATCH } from '../legend.js';
import type { Plot } from '../plot.js';
import { button, element, fill, svg } from './dom.js';

/** So many are in the page at a time. */
const PAGE = 100;

export class FindingList {
  readonly root: HTMLElement;
  /** Goes beside the picture, which on a narrow page is far from the list. */
  readonly stepper: HTMLElement;
  /** Those of the kinds that are ticked. */
  shown: FullFinding[];
  focus?: FullFinding;
  private readonly swatches: Map<string, string>;
  private readonly items = element('ol', { id: 'findings' });
  private readonly position = element('output', { id: 'position' });

  constructor(
    private readonly plot: Plot,
    /** Called with true if a finding was chosen, and with false if the list changed. */
    private readonly onChange: (isChosen: boolean) => void,
  ) {
    this.shown = plot.findings;
    const kinds = faultsOf(plot).map(([kind]) => kind);
    const ticks = kinds.map((value) => element('input', { type: 'checkbox', checked: true, value }));
    for (const tick of ticks)
      tick.onchange = (): void =>
        this.filter(ticks.filter(({ checked }) => checked).map(({ value }) => value));
    const legend = faultLegend(plot, plot, 'listed');
    this.swatches = new Map(kinds.map((kind, k) => [kind, legend[k].swatch]));
    const labels = legend.map(({ swatch, text }, k) =>
      element('label', {}, ticks[k], svg(swatch, SWATCH.width, SWATCH.height), text),
    );
    this.stepper = element(
      'div',
      { className: 'row', hidden: kinds.length === 0 },
      button('previous', '‹', () => this.step(-1), 'Previous finding (left arrow)'),
      button('next', '›', () => this.step(1), 'Next finding (right arrow)'),
      this.position,
    );
    this.root = element(
      'div',
      { className: 'findings', hidden: kinds.length === 0 },
      element('div', { id: 'kinds', className: 'legend' }, ...labels),
      this.items,
    );
    this.list(0);
  }

  step(by: 1 | -1): void {
    const { shown, focus } = this;
    const from = focus ? shown.indexOf(focus) : Math.min(0, -by);
    if (shown.length > 0) this.choose(shown[(from + by + shown.length) % shown.length]);
  }

  choose(finding: FullFinding | undefined): void {
    const hadFocus = this.items.contains(document.activeElement);
    this.focus = finding;
    const place = finding ? this.shown.indexOf(finding) : 0;
    this.list(place - (place % PAGE));
    const current = this.items.querySelector<HTMLElement>('[aria-current]');
    if (hadFocus) current?.focus({ preventScroll: true });
    // Where the list is below the picture, to scroll to it would take the picture away.
    if (matchMedia('(width > 760px)').matches) current?.scrollIntoView({ block: 'nearest' });
    this.onChange(true);
  }

  private filter(kinds: readonly string[]): void {
    this.shown = this.plot.findings.filter(({ kind }) => kinds.includes(kind));
    if (this.focus && !kinds.includes(this.focus.kind)) this.focus = undefined;
    this.list(0);
    this.onChange(false);
  }

  private iconOf({ kind }: FullFinding): SVGSVGElement {
    const icon = svg(this.swatches.get(kind) ?? '', 0.6 * SWATCH.width, 0.6 * SWATCH.height);
    icon.setAttribute('viewBox', `0 0 ${SWATCH.width} ${SWATCH.height}`);
    return icon;
  }

  private list(from: number): void {
    const { shown, focus } = this;
    const item = (finding: FullFinding): HTMLElement =>
      element(
        'button',
        {
          type: 'button',
          ariaCurrent: finding === focus ? 'true' : null,
          onclick: () => this.choose(finding),
        },
        this.iconOf(finding),
        element('b', {}, finding.kind),
        ` ${finding.message}`,
      );
    const turn = (text: string, to: number): HTMLElement[] =>
      to >= 0 && to < shown.length
        ? [element('button', { className: 'turn', onclick: () => this.choose(shown[to]) }, text)]
        : [];
    const buttons = [
      ...turn('Earlier findings', from - PAGE),
      ...shown.slice(from, from + PAGE).map(item),
      ...turn('More findings', from + PAGE),
    ];
    fill(this.items, ...buttons.map((one) => element('li', {}, one)));
    const total = thousands(shown.length);
    this.position.value = focus
      ? `${thousands(shown.indexOf(focus) + 1)} of ${total}`
      : counted(shown.length, 'finding');
  }
}
