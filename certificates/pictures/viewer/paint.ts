// Paints one view of a plot from its exact coordinates, in steps short enough to fit between a page's events.
import type { Position } from '../../diagnose/findings.js';
import { periodOf, STRAIGHT } from '../atlas.js';
import { BLOCK } from '../blocks.js';
import type { Plot } from '../plot.js';
import type { Projection } from '../view.js';
import { colour, type Pen, Raster } from './raster.js';
import type { Shading } from './shading.js';

/** The ends of the edges that the flips so far have made, and of those that they took away. */
export interface Changed {
  readonly added: Uint32Array;
  readonly removed: Uint32Array;
}

export interface Looks {
  readonly shading: Shading;
  readonly changed?: Changed;
  readonly showsIllegal: boolean;
}

/** They match STYLES, which the legend shows. */
const PENS = {
  edge: { colour: colour(96, 102, 112), width: 0.8 },
  outline: { colour: colour(48, 52, 58), width: 1.4 },
  point: { colour: colour(48, 52, 58), width: 3.5 },
  constraint: { colour: colour(17, 17, 17), width: 3 },
  illegal: { colour: colour(221, 17, 17), width: 1.6 },
  added: { colour: colour(0, 122, 90), width: 2.6 },
  removed: { colour: colour(221, 17, 17), width: 1.2, dash: 4 },
};
/** About so many pixels are painted between two pauses. */
const STEP = 40_000;

/** `panel` is in the raster's pixels, and `ratio` of those make one of the page's. */
export function* paint(
  plot: Plot,
  panel: Projection,
  ratio: number,
  { shading, changed, showsIllegal }: Looks,
): Generator<void, Raster> {
  const painter = new Painter(plot, panel);
  const pen = (name: keyof typeof PENS): Pen => {
    const { colour, width, dash }: Pen = PENS[name];
    return { colour, width: ratio * width, dash: dash && ratio * dash };
  };
  const blocks = painter.blocksInView();
  function* slots(draw: (slot: number) => void): Generator<void> {
    for (const block of blocks) {
      const end = Math.min(BLOCK * (block + 1), plot.corners.length / 3);
      for (let slot = BLOCK * block; slot < end; ) {
        slot = painter.someSlots(slot, end, draw);
        if (painter.isDue()) yield;
      }
    }
  }
  function* segments(ends: Uint32Array, kind: Pen, faint = 0): Generator<void> {
    for (let k = 0; k < ends.length; ) {
      k = painter.someSegments(ends, k, kind, ratio * faint);
      if (painter.isDue()) yield;
    }
  }
  const { raster } = painter;
  const { corners, cuts } = plot;
  let inView = 0;
  yield* slots((slot) => {
    inView++;
    if (!painter.holdsCentre) return;
    shading.shade(slot, raster.at);
    painter.fill(shading.palette);
  });
  const [edge, point] = [pen('edge'), pen('point')];
  const faint = ratio * (shading.key.length > 0 ? 45 : 16);
  const isSparse = inView < (panel.width * panel.height) / (ratio * ratio * 500);
  yield* slots((slot) => {
    if (painter.size < 3 * ratio && !isSparse && corners[3 * slot] !== corners[3 * slot + 1]) {
      // Its edges cannot be told apart, so their ink goes on one pixel.
      raster.speck(edge, Math.ceil((128 * edge.width * painter.size * (painter.size + 1)) / faint));
      return;
    }
    // An edge is drawn from its lesser end. One that has no twin is in the outline.
    for (let i = 0; i < 3; i++)
      if (corners[3 * slot + i] < corners[3 * slot + ((i + 1) % 3)] && !(cuts && (cuts[slot] >> i) & 1))
        painter.line(i, (i + 1) % 3, edge, faint);
    for (let i = 0; isSparse && i < 3; i++) raster.dot(i, point);
    if (corners[3 * slot] === corners[3 * slot + 1]) raster.dot(0, point);
  });
  yield* segments(plot.outline, pen('outline'));
  // Among triangles of a few pixels, wide lines would hide the mesh.
  const thin = (kind: Pen): Pen =>
    inView > (panel.width * panel.height) / (ratio * ratio * 60)
      ? { ...kind, width: kind.width / 2.5 }
      : kind;
  yield* segments(plot.constraints, thin(pen('constraint')));
  if (changed === undefined && showsIllegal) yield* segments(plot.illegal, thin(pen('illegal')));
  // Where most edges have changed, they would hide the colours of the change until there is room for both.
  if (changed && (isSparse || !shading.afterFlips || changed.added.length < corners.length / 30)) {
    yield* segments(changed.removed, thin(pen('removed')), 16);
    yield* segments(changed.added, thin(pen('added')));
  }
  return raster;
}

class Painter {
  readonly raster: Raster;
  /** Of the box around the corners last placed: its longer side, and whether a pixel's centre is in it. */
  size = 0.5;
  holdsCentre = false;
  /** If those corners make no straight triangle on the map: what is in view of their shape. */
  private bent?: (readonly Position[])[];
  private work = 0;

  constructor(
    private readonly plot: Plot,
    private readonly panel: Projection,
  ) {
    this.raster = new Raster(panel.width, panel.height);
  }

  isDue(): boolean {
    if (this.work < STEP) return false;
    this.work = 0;
    return true;
  }

  blocksInView(): number[] {
    const { boxes } = this.plot;
    const { panel } = this;
    const straight = (STRAIGHT / 360) * periodOf(panel.atlas);
    return [...Array(boxes.length / 4).keys()].filter((block) => {
      const [left, right] = [panel.across(boxes[4 * block]), panel.across(boxes[4 * block + 2])];
      // A bent side can leave its box, and the map's cut can part a box.
      if (boxes[4 * block + 2] - boxes[4 * block] > straight || left > right) return true;
      return (
        right > -MARGIN &&
        left < panel.width + MARGIN &&
        panel.down(boxes[4 * block + 1]) > -MARGIN &&
        panel.down(boxes[4 * block + 3]) < panel.height + MARGIN
      );
    });
  }

  fill(palette: Int32Array): void {
    const { raster, bent } = this;
    const { at } = raster;
    if (bent === undefined) raster.triangle(palette);
    else for (const part of bent) raster.polygon(part, palette[((at[2] + at[5] + at[8]) / 3) | 0]);
  }

  /** Between two of the corners last placed. */
  line(first: number, second: number, pen: Pen, faint: number): void {
    const { raster } = this;
    if (this.bent === undefined) {
      raster.line(first, second, pen, faint);
      return;
    }
    const kept = raster.at.slice();
    const parts = this.panel.parts([first, second].map((i) => [kept[3 * i], kept[3 * i + 1]]));
    for (const part of parts) {
      // A clipped segment may have an end twice.
      const ends = [...part].sort((p, q) => p[0] - q[0] || p[1] - q[1]);
      if (ends.length === 0) continue;
      raster.at.set([...ends[0], 0, ...ends[ends.length - 1]]);
      raster.line(0, 1, pen, parts.length > 2 ? 0 : faint);
    }
    raster.at.set(kept);
  }

  /** Returns the slot that it stopped before. */
  someSlots(from: number, end: number, draw: (slot: number) => void): number {
    const { corners } = this.plot;
    let slot = from;
    for (; slot < end && this.work < STEP; slot++)
      if (this.place(corners[3 * slot], corners[3 * slot + 1], corners[3 * slot + 2])) draw(slot);
    return slot;
  }

  someSegments(ends: Uint32Array, from: number, pen: Pen, faint: number): number {
    let k = from;
    for (; k < ends.length && this.work < STEP; k += 2)
      if (this.place(ends[k], ends[k + 1], ends[k])) this.line(0, 1, pen, faint);
    return k;
  }

  /** Gives the raster three corners. False if they are all beyond one of its sides. */
  private place(a: number, b: number, c: number): boolean {
    const { panel, plot, raster } = this;
    const { at } = raster;
    for (let i = 0; i < 3; i++) {
      const p = i === 0 ? a : i === 1 ? b : c;
      at[3 * i] = panel.across(plot.coords[2 * p]);
      at[3 * i + 1] = panel.down(plot.coords[2 * p + 1]);
    }
    const left = Math.min(at[0], at[3], at[6]);
    const right = Math.max(at[0], at[3], at[6]);
    const top = Math.min(at[1], at[4], at[7]);
    const bottom = Math.max(at[1], at[4], at[7]);
    this.size = Math.max(right - left, bottom - top);
    this.holdsCentre = Math.ceil(left - 0.5) < right - 0.5 && Math.ceil(top - 0.5) < bottom - 0.5;
    this.bent = undefined;
    if (panel.bends(left, top, right, bottom)) {
      this.bent = panel.parts((a === c ? [0, 3] : [0, 3, 6]).map((k) => [at[k], at[k + 1]]));
      this.holdsCentre = a !== c;
      this.work += 1000;
      return this.bent.some(({ length }) => length > 0);
    }
    const wide = Math.min(right, raster.width) - Math.max(left, 0);
    const high = Math.min(bottom, raster.height) - Math.max(top, 0);
    const shows = wide > -MARGIN && high > -MARGIN;
    this.work += shows ? 20 + Math.abs(wide * high) / 4 + Math.abs(wide + high) : 4;
    return shows;
  }
}

/** A line or a dot may reach so many pixels beyond its corners. */
const MARGIN = 8;
