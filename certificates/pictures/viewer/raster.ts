// Triangles, lines and dots on an array of pixels. A canvas's own paths take seconds for a million triangles, and
// have only 32 bits for a corner, which at a deep zoom is far outside the picture.
import type { Position } from '../../diagnose/findings.js';

/** As ImageData holds it, read as a little-endian word. */
export function colour(red: number, green: number, blue: number): number {
  return 0xff000000 | (blue << 16) | (green << 8) | red;
}

export const WHITE: number = colour(255, 255, 255);

/** `weight` is from 0 to 256. */
export function mixed(under: number, over: number, weight: number): number {
  const redBlue = ((under & 0xff00ff) * (256 - weight) + (over & 0xff00ff) * weight) >>> 8;
  const green = ((under & 0xff00) * (256 - weight) + (over & 0xff00) * weight) >>> 8;
  return 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
}

export interface Pen {
  readonly colour: number;
  readonly width: number;
  /** The length of a dash and of the gap after it. */
  readonly dash?: number;
}

export class Raster {
  readonly pixels: Int32Array<ArrayBuffer>;
  /** What the methods draw: the x, y and shade of up to three corners. */
  readonly at: Float64Array = new Float64Array(9);

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Int32Array(width * height).fill(WHITE);
  }

  /** Paints the pixels whose centres it holds, so one that is painted already is under an overlap, and gets darker. */
  triangle(palette: Int32Array): void {
    const { at, pixels, width } = this;
    const top = at[1] <= at[4] && at[1] <= at[7] ? 0 : at[4] <= at[7] ? 3 : 6;
    const one = top === 6 ? 0 : top + 3;
    const other = 9 - top - one;
    const middle = at[one + 1] <= at[other + 1] ? one : other;
    const bottom = 9 - top - middle;
    const last = Math.min(this.height, Math.ceil(at[bottom + 1] - 0.5));
    for (let row = Math.max(0, Math.ceil(at[top + 1] - 0.5)); row < last; row++) {
      const y = row + 0.5;
      const from = y < at[middle + 1] ? top : middle;
      const to = y < at[middle + 1] ? middle : bottom;
      const x = crossing(at, top, bottom, 0, y);
      const otherX = crossing(at, from, to, 0, y);
      const start = Math.max(0, Math.ceil(Math.min(x, otherX) - 0.5));
      const end = Math.min(width, Math.ceil(Math.max(x, otherX) - 0.5));
      if (start >= end) continue;
      const shade = crossing(at, top, bottom, 2, y);
      const slope = (crossing(at, from, to, 2, y) - shade) / (otherX - x);
      for (let column = start | 0, k = (row * width + start) | 0; column < end; column++, k++)
        pixels[k] =
          pixels[k] === WHITE ? palette[(shade + (column + 0.5 - x) * slope) | 0] : mixed(pixels[k], 0, 48);
    }
  }

  /** As `triangle`, in one colour, for a polygon that is in view. */
  polygon(ring: readonly Position[], fill: number): void {
    const { pixels, width } = this;
    const rows = new Map<number, number[]>();
    for (const [k, p] of ring.entries()) {
      const [[x, y], [endX, endY]] = [p, ring[(k + 1) % ring.length]].sort((a, b) => a[1] - b[1]);
      for (let row = Math.max(0, Math.ceil(y - 0.5)); row < Math.min(this.height, endY - 0.5); row++) {
        const column = Math.ceil(x + ((row + 0.5 - y) / (endY - y)) * (endX - x) - 0.5);
        rows.set(row, [...(rows.get(row) ?? []), Math.max(0, Math.min(width, column))]);
      }
    }
    for (const [row, columns] of rows) {
      columns.sort((a, b) => a - b);
      for (let i = 0; i < columns.length; i += 2)
        for (let k = row * width + columns[i]; k < row * width + columns[i + 1]; k++)
          pixels[k] = pixels[k] === WHITE ? fill : mixed(pixels[k], 0, 48);
    }
  }

  /** Between two of the corners, smoothed. One shorter than `faint` pixels fades, so that a dense mesh is not black. */
  line(first: number, second: number, pen: Pen, faint = 0): void {
    const { at, pixels } = this;
    const along = Number(
      Math.abs(at[3 * first + 1] - at[3 * second + 1]) > Math.abs(at[3 * first] - at[3 * second]),
    );
    const across = 1 - along;
    const from = 3 * (at[3 * first + along] < at[3 * second + along] ? first : second);
    const to = 3 * (first + second) - from;
    const start = at[from + along];
    const end = at[to + along];
    const slope = (at[to + across] - at[from + across]) / (end - start);
    const stretch = Math.sqrt(1 + slope * slope);
    const half = (pen.width * stretch) / 2;
    const breadth = along === 0 ? this.height : this.width;
    if (
      Math.min(at[from + across], at[to + across]) > breadth + half ||
      Math.max(at[from + across], at[to + across]) < -half
    )
      return;
    const strength = 256 * Math.min(1, ((end - start) * stretch) / faint);
    const near = Math.abs(start) < Math.abs(end) ? from : to;
    const last = Math.min(along === 0 ? this.width : this.height, Math.ceil(end));
    for (let i = Math.max(0, Math.floor(start)); i < last; i++) {
      if (pen.dash !== undefined && i % (2 * pen.dash) >= pen.dash) continue;
      const weight = strength * (Math.min(i + 1, end) - Math.max(i, start));
      const centre = at[near + across] + (i + 0.5 - at[near + along]) * slope;
      const beyond = Math.min(breadth, centre + half);
      for (let j = Math.max(0, Math.floor(centre - half)); j < beyond; j++) {
        const k = (along === 0 ? j * this.width + i : i * this.width + j) | 0;
        const share = Math.min(j + 1, centre + half) - Math.max(j, centre - half);
        pixels[k] = mixed(pixels[k], pen.colour, (weight * share) | 0);
      }
    }
  }

  /** On the first corner's pixel. */
  speck(pen: Pen, weight: number): void {
    const { at, pixels, width } = this;
    if (!(at[0] >= 0 && at[0] < width && at[1] >= 0 && at[1] < this.height)) return;
    const k = (at[1] | 0) * width + (at[0] | 0);
    pixels[k] = mixed(pixels[k], pen.colour, weight);
  }

  dot(corner: number, pen: Pen): void {
    const { at, pixels, width } = this;
    const x = at[3 * corner];
    const y = at[3 * corner + 1];
    const radius = pen.width / 2 + 0.5;
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(this.height, y + radius); row++) {
      for (let column = Math.max(0, Math.floor(x - radius)); column < Math.min(width, x + radius); column++) {
        const share = Math.min(1, radius - Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2));
        if (share > 0)
          pixels[row * width + column] = mixed(pixels[row * width + column], pen.colour, (256 * share) | 0);
      }
    }
  }
}

/** The x or the shade of a side at some y. It is measured from the nearer end, since the other may be very far. */
function crossing(at: Float64Array, upper: number, lower: number, which: number, y: number): number {
  const near = y - at[upper + 1] < at[lower + 1] - y ? upper : lower;
  const share = (y - at[near + 1]) / (at[lower + 1] - at[upper + 1]);
  return at[near + which] + share * (at[lower + which] - at[upper + which]);
}
