// The viewer, which the page and --html share: a picture of a plot, its controls, and its findings.
import { pointAt } from '../../base/mesh.js';
import { thousands } from '../../base/words.js';
import type { Position } from '../../diagnose/findings.js';
import { near, offMap, periodOf } from '../atlas.js';
import { nearestTo } from '../blocks.js';
import { rounded } from '../digits.js';
import { DEFINITIONS, illegalEdge } from '../marks.js';
import type { Plot } from '../plot.js';
import { Projection, type View, viewAround, viewOf } from '../view.js';
import { button, element, fill, svg } from './dom.js';
import { Flips } from './flips.js';
import { followGestures, moved } from './gestures.js';
import { keyOf } from './key.js';
import { FindingList } from './list.js';
import { overlayOf } from './overlay.js';
import type { Looks } from './paint.js';
import { Screen } from './screen.js';
import { type Shading, shadingsOf } from './shading.js';

export class Viewer {
  /** The picture with its controls, and the findings. The page that has them says where they go. */
  readonly figure: HTMLElement;
  readonly findings: HTMLElement;
  private readonly picture: HTMLElement;
  private readonly drawing: Element;
  private readonly screen: Screen;
  private readonly list: FindingList;
  private readonly flips: Flips;
  private readonly shadings: Shading[];
  private readonly menu: HTMLSelectElement;
  private readonly slider: HTMLInputElement;
  private readonly count = element('output', { id: 'count' });
  private readonly key = element('div', { id: 'key' });
  private readonly caption = element('p', { id: 'caption', hidden: true });
  private readonly pointer = element('span', { id: 'pointer' });
  private looks: Looks;
  /** Undefined for the whole mesh, at whatever size the picture has. */
  private view?: View;
  private isStale = true;
  private isWaiting = false;

  /** A repair opens at its end, and on its change in height if it has one. */
  constructor(
    private readonly plot: Plot,
    shading = 'plain',
  ) {
    this.screen = new Screen(plot);
    this.flips = new Flips(plot);
    this.list = new FindingList(plot, (isChosen) =>
      isChosen ? this.showFocus() : this.restyle(this.looks.shading, this.flips.made),
    );
    this.findings = this.list.root;
    this.shadings = shadingsOf(plot);
    const opening =
      this.shadings.find(({ afterFlips }) => afterFlips) ??
      this.shadings.find(({ name }) => name === shading);
    this.looks = { shading: opening ?? this.shadings[0], showsIllegal: true };

    const marks = svg(`${DEFINITIONS}<g id="drawing"></g>`, '100%', '100%');
    this.drawing = marks.lastElementChild as Element;
    this.picture = element(
      'div',
      { id: 'picture', role: 'img', ariaLabel: 'The mesh' },
      this.screen.canvas,
      marks,
      this.pointer,
    );
    this.menu = element(
      'select',
      { id: 'shading' },
      ...this.shadings.map(({ name }) => element('option', {}, name)),
    );
    this.slider = element('input', { id: 'step', type: 'range', min: '0', max: String(this.flips.count) });
    this.figure = element(
      'section',
      { className: 'figure' },
      this.picture,
      this.caption,
      this.controls(),
      this.key,
    );

    followGestures(this.picture, (factor, from, to) => this.show(moved(this.panel(), factor, from, to)));
    this.picture.addEventListener('pointermove', ({ offsetX, offsetY }) => this.point([offsetX, offsetY]));
    this.picture.addEventListener('pointerleave', () => fill(this.pointer));
    new ResizeObserver(() => this.redraw()).observe(this.picture);
    this.restyle(this.looks.shading, this.flips.count);
  }

  get shading(): string {
    return this.looks.shading.name;
  }

  /** For the page's keydown. */
  press(event: KeyboardEvent): void {
    const isTyping =
      event.target instanceof Element && event.target.matches('select, input:not([type=checkbox])');
    const inList = this.findings.contains(event.target as Node);
    const actions: Record<string, (() => void) | false> = {
      ArrowRight: () => this.list.step(1),
      ArrowLeft: () => this.list.step(-1),
      ArrowDown: inList && (() => this.list.step(1)),
      ArrowUp: inList && (() => this.list.step(-1)),
      '+': () => this.zoom(0.5),
      '=': () => this.zoom(0.5),
      '-': () => this.zoom(2),
      '0': () => this.list.choose(undefined),
    };
    const action = actions[event.key];
    if (!action || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  private controls(): HTMLElement {
    const { menu, slider, flips, shadings } = this;
    menu.onchange = (): void => {
      const chosen = shadings[menu.selectedIndex];
      this.restyle(chosen, chosen.afterFlips ? flips.count : flips.made);
    };
    slider.oninput = (): void => this.restyle(this.looks.shading, slider.valueAsNumber);
    return element(
      'nav',
      { className: 'row' },
      button('in', '+', () => this.zoom(0.5), 'Zoom in (+)'),
      button('out', '−', () => this.zoom(2), 'Zoom out (-)'),
      button('whole', 'Whole mesh', () => this.list.choose(undefined)),
      this.list.stepper,
      shadings.length > 1 && element('label', {}, 'Shade ', menu),
      this.plot.rises && button('largest', 'Largest change', () => this.showLargestChange()),
      flips.count > 0 && element('label', { className: 'flips' }, 'Flips', slider, this.count),
    );
  }

  private restyle(wanted: Shading, step: number): void {
    const shading = wanted.afterFlips && step < this.flips.count ? this.shadings[1] : wanted;
    const showsIllegal = this.list.shown.some(({ kind }) => kind === 'illegal-edge');
    this.looks = { shading, changed: this.flips.goTo(step), showsIllegal };
    this.menu.value = shading.name;
    this.slider.valueAsNumber = step;
    this.count.value = `${thousands(step)} of ${thousands(this.flips.count)}`;
    fill(this.key, ...keyOf(this.plot, shading));
    this.redraw();
  }

  private showFocus(): void {
    const { plot, list } = this;
    const { focus } = list;
    this.caption.hidden = focus === undefined;
    fill(this.caption, focus && element('b', {}, focus.kind), focus && ` ${focus.message}`);
    // The findings are of the mesh before any flip.
    if (focus && this.flips.made > 0) this.restyle(this.looks.shading, 0);
    this.view = focus && viewOf(focus, Math.min(plot.nearby, 12 * nearestTo(plot, focus.coordinates[0])));
    if (focus) this.figure.scrollIntoView({ block: 'nearest' });
    this.redraw();
  }

  private showLargestChange(): void {
    const { coords, corners, rises = [0] } = this.plot;
    let largest = 0;
    for (let slot = 0; slot < rises.length; slot++)
      if (Math.abs(rises[slot]) > Math.abs(rises[largest])) largest = slot;
    this.list.choose(undefined);
    this.restyle(this.shadings[this.shadings.length - 1], this.flips.count);
    const points = [0, 1, 2].map((i) => pointAt(coords, corners[3 * largest + i]));
    for (const p of points) p[0] = near(p[0], points[0][0], periodOf(this.plot.atlas));
    this.show(viewAround(points, 4));
  }

  private panel(): Projection {
    const { clientWidth: width, clientHeight: height } = this.picture;
    const whole = viewAround(this.plot.extent, 1.1, width / height);
    return new Projection(
      this.view ?? { ...whole, reach: whole.reach || this.plot.nearby },
      width,
      height,
      this.plot.atlas,
    );
  }

  private zoom(factor: number): void {
    const panel = this.panel();
    this.show(moved(panel, factor, [panel.width / 2, panel.height / 2]));
  }

  private show(view: View): void {
    const isTooWide = view.reach > 1000 * (viewAround(this.plot.extent, 1).reach || 1);
    if (view.reach > 0 && Number.isFinite(view.x + view.y + view.reach) && !isTooWide) this.view = view;
    this.redraw();
  }

  private point(pixel: Position): void {
    const panel = this.panel();
    const { x, y } = moved(panel, 1, pixel, [panel.width / 2, panel.height / 2]);
    const place = panel.atlas ? offMap(panel.atlas, [x, y]) : [x, y];
    const isOffMap = panel.atlas !== undefined && Math.abs(place[1]) > 90;
    fill(this.pointer, !isOffMap && place.map((value) => rounded(value, 10 * panel.pixel())).join(', '));
  }

  private redraw(): void {
    this.isStale = true;
    this.screen.canvas.ariaBusy = 'true';
    this.wait();
  }

  private wait(): void {
    if (!this.isWaiting) requestAnimationFrame(() => this.frame());
    this.isWaiting = true;
  }

  private frame(): void {
    this.isWaiting = false;
    const panel = this.panel();
    if (panel.width === 0 || panel.height === 0) return;
    if (this.isStale) {
      this.isStale = false;
      this.screen.start(panel.view, panel.width, panel.height, this.looks);
      const pending = this.flips.pending()?.map((p) => panel.at(pointAt(this.plot.coords, p)));
      const { shown, focus } = this.list;
      this.drawing.innerHTML =
        this.flips.made === 0
          ? overlayOf(shown, panel, focus)
          : pending
            ? illegalEdge(pending, panel, true)
            : '';
    } else this.screen.goOn();
    if (this.screen.canvas.ariaBusy === 'true') this.wait();
  }
}
