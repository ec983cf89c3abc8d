// The canvas. A view that is not yet painted is shown at once from earlier ones, moved and scaled.
import type { Plot } from '../plot.js';
import { Projection, type View } from '../view.js';
import { advance, element } from './dom.js';
import { type Looks, paint } from './paint.js';
import type { Raster } from './raster.js';

const MOST_PIXELS = 4e6;

interface Painted {
  readonly panel: Projection;
  readonly image: HTMLCanvasElement;
}

export class Screen {
  readonly canvas: HTMLCanvasElement = element('canvas', { ariaBusy: 'true' });
  /** The widest view that has been painted with these looks, and the latest. */
  private widest?: Painted;
  private latest?: Painted;
  private looks?: Looks;
  private job?: { readonly panel: Projection; readonly steps: Generator<void, Raster> };

  constructor(private readonly plot: Plot) {}

  /** The sizes are in the page's pixels. */
  start(view: View, width: number, height: number, looks: Looks): void {
    const ratio = Math.max(1, Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height))));
    const panel = new Projection(view, Math.ceil(ratio * width), Math.ceil(ratio * height), this.plot.atlas);
    if (looks !== this.looks) this.widest = undefined;
    this.looks = looks;
    this.job = { panel, steps: paint(this.plot, panel, ratio, looks) };
    this.canvas.ariaBusy = 'true';
    if (!this.goOn()) this.compose(panel);
  }

  /** Paints for a part of a frame. True if nothing is left to paint. */
  goOn(): boolean {
    if (this.job === undefined) return true;
    const { done, value } = advance(this.job.steps);
    if (!done) return false;
    const { panel } = this.job;
    const image = element('canvas', { width: panel.width, height: panel.height });
    image
      .getContext('2d')
      ?.putImageData(new ImageData(new Uint8ClampedArray(value.pixels.buffer), panel.width), 0, 0);
    this.latest = { panel, image };
    if (panel.view.reach >= (this.widest?.panel.view.reach ?? 0)) this.widest = this.latest;
    this.job = undefined;
    this.canvas.ariaBusy = 'false';
    this.compose(panel);
    return true;
  }

  private compose(panel: Projection): void {
    const { canvas } = this;
    if (canvas.width !== panel.width || canvas.height !== panel.height)
      Object.assign(canvas, { width: panel.width, height: panel.height });
    const context = canvas.getContext('2d');
    context?.clearRect(0, 0, panel.width, panel.height);
    for (const painted of new Set([this.job && this.widest, this.latest])) {
      if (painted === undefined) continue;
      const { view, width, height } = painted.panel;
      const scale = painted.panel.pixel() / panel.pixel();
      const [right, up] = view.shift ?? [0, 0];
      const x = panel.across(view.x) + right / panel.pixel() - (scale * width) / 2;
      const y = panel.down(view.y) - up / panel.pixel() - (scale * height) / 2;
      if (this.job === undefined) context?.drawImage(painted.image, 0, 0);
      else if (scale < 200) context?.drawImage(painted.image, x, y, scale * width, scale * height);
    }
  }
}
