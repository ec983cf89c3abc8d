// From the plane to a panel's pixels. Everything is clipped here, since renderers fail on huge numbers.
import type { FullFinding, Position } from '../diagnose/findings.js';
import { type Atlas, circleOnSphere, near, offMap, onMap, periodOf, STRAIGHT, traced } from './atlas.js';

/** A centre, and the distance from it to the panel's nearer sides. */
export interface View {
  readonly x: number;
  readonly y: number;
  readonly reach: number;
  /** The centre's further offset, of less than an ulp. */
  readonly shift?: Position;
}

/** A map that repeats is cut half a turn from the view's centre, so no view has the cut in its middle. */
export class Projection {
  private readonly period: number;
  private readonly half: number;
  private readonly right: number;
  private readonly up: number;

  constructor(
    readonly view: View,
    readonly width: number,
    readonly height: number,
    readonly atlas: Atlas | undefined = undefined,
  ) {
    this.period = periodOf(atlas);
    this.half = Math.min(width, height) / 2;
    [this.right, this.up] = view.shift ?? [0, 0];
  }

  /** The length in the plane of one pixel. */
  pixel(): number {
    return this.view.reach / this.half;
  }

  at([x, y]: Position): Position {
    return [this.across(x), this.down(y)];
  }

  /** The centre is subtracted first, so that large offsets cost no precision. */
  across(x: number): number {
    return (
      this.width / 2 +
      this.pixels((this.repeats() ? near(x, this.view.x, this.period) : x) - this.view.x - this.right)
    );
  }

  down(y: number): number {
    return this.height / 2 - this.pixels(y - this.view.y - this.up);
  }

  repeats(): boolean {
    return this.period < Number.POSITIVE_INFINITY;
  }

  private pixels(offset: number): number {
    return Math.max(-FARTHEST, Math.min(FARTHEST, (offset / this.view.reach) * this.half));
  }

  shows([x, y]: Position): boolean {
    return x >= -MARGIN && x <= this.width + MARGIN && y >= -MARGIN && y <= this.height + MARGIN;
  }

  /** Whether a straight line between two pixels would be wrong: it is long, crosses the map's cut, or ends at a pole. */
  bends(x: number, y: number, otherX: number, otherY: number): boolean {
    return (
      this.repeats() &&
      (Math.abs(x - otherX) > this.pixels((STRAIGHT / 360) * this.period) ||
        Math.min(y, otherY) <= this.down(90) ||
        Math.max(y, otherY) >= this.down(-90))
    );
  }

  /** The same pixels, all on the first one's side of the map's cut. */
  together(at: readonly Position[]): readonly Position[] {
    return this.repeats() ? at.map(([x, y]) => [near(x, at[0][0], this.pixels(this.period)), y]) : at;
  }

  /** What is in view of a polygon, as polygons; or of a segment, as segments. */
  parts(corners: readonly Position[]): (readonly Position[])[] {
    const half = this.repeats() ? this.pixels(this.period / 2) : Number.POSITIVE_INFINITY;
    const left = Math.max(-MARGIN, this.width / 2 - half);
    const [right, top, bottom] = [this.width - left, -MARGIN, this.height + MARGIN];
    const frame: Position[] = [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
    const isInside = (p: Position): boolean => this.shows(p) && p[0] >= left && p[0] <= right;
    const clipped = (part: readonly Position[]): readonly Position[] =>
      part.every(isInside) ? part : intersection(part, frame);
    const { atlas } = this;
    const isBent = (p: Position, k: number): boolean =>
      Math.abs(p[0] - this.width / 2) > half || this.bends(...p, ...corners[(k + 1) % corners.length]);
    if (atlas === undefined || !corners.some(isBent)) return [clipped(corners)];
    const line = traced(corners.map((p) => this.degreesAt(atlas, p)));
    const start = this.across(atlas.stretch * line[0][0]);
    return [-2 * half, 0, 2 * half]
      .flatMap((shift) => {
        const copy = line.map(
          ([x, y]): Position => [start + shift + this.pixels(atlas.stretch * (x - line[0][0])), this.down(y)],
        );
        return corners.length > 2 ? [copy] : copy.slice(1).map((q, k) => [copy[k], q]);
      })
      .map(clipped)
      .filter(({ length }) => length > 0);
  }

  /** Path data for what is in view of a polygon, or of a segment if it has two corners. */
  path(corners: readonly Position[]): string {
    let [data, last] = ['', ''];
    for (const part of this.parts(corners)) {
      const steps = part
        .map(([x, y]) => `${tenths(x)} ${tenths(y)}`)
        .filter((step, k, all) => k === 0 || step !== all[k - 1]);
      if (steps.length === 0) continue;
      // The parts of an arc are one stroke, so that its dashes run on.
      data += `${steps[0] === last ? 'L' : 'M'}${steps.join('L')}${corners.length > 2 ? 'Z' : ''}`;
      last = corners.length > 2 ? '' : steps[steps.length - 1];
    }
    return data;
  }

  /** The pixels of `circleOnSphere`. */
  circle(atlas: Atlas, at: readonly Position[]): Position[] {
    return circleOnSphere(at.map((p) => this.degreesAt(atlas, p))).map((p) => this.at(onMap(atlas, p)));
  }

  private degreesAt(atlas: Atlas, [x, y]: Position): Position {
    return offMap(atlas, [
      this.view.x + this.right + (x - this.width / 2) * this.pixel(),
      this.view.y + this.up - (y - this.height / 2) * this.pixel(),
    ]);
  }
}

const MARGIN = 10;
/** Products of two such numbers of pixels are still finite. */
const FARTHEST = 1e100;

export function tenths(value: number): number {
  return Math.round(10 * value) / 10;
}

function turn(a: Position, b: Position, p: Position): number {
  return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
}

export function isConvex(ring: readonly Position[]): boolean {
  const turns = ring.map((p, k) => turn(p, ring[(k + 1) % ring.length], ring[(k + 2) % ring.length]));
  return ring.length === 3 || turns.every((one) => one * turns[0] > 0);
}

/** The part of a polygon inside a convex one, which may turn either way. */
export function intersection(polygon: readonly Position[], convex: readonly Position[]): readonly Position[] {
  const sense = Math.sign(turn(convex[0], convex[1], convex[2]));
  return convex.reduce((rest, a, k) => {
    const depth = (p: Position): number => sense * turn(a, convex[(k + 1) % convex.length], p);
    return rest.flatMap((p, i): Position[] => {
      const q = rest[(i + 1) % rest.length];
      // From the nearer end, since the other may be so far that its rounding is many pixels.
      const [close, far] = Math.abs(depth(p)) <= Math.abs(depth(q)) ? [p, q] : [q, p];
      const t = depth(close) / (depth(close) - depth(far));
      const crossing: Position[] =
        depth(p) >= 0 === depth(q) >= 0
          ? []
          : [[close[0] + t * (far[0] - close[0]), close[1] + t * (far[1] - close[1])]];
      return depth(p) >= 0 ? [p, ...crossing] : crossing;
    });
  }, polygon);
}

/** Its radius is not finite if the points are on one line, as far as doubles can tell. */
export function circumcircle([a, b, c]: readonly Position[]): { centre: Position; radius: number } {
  const unit = Math.max(...[b, c].flatMap((p) => [Math.abs(p[0] - a[0]), Math.abs(p[1] - a[1])]));
  const [[bx, by], [cx, cy]] = [b, c].map((p) => [(p[0] - a[0]) / unit, (p[1] - a[1]) / unit]);
  const divisor = 2 * (bx * cy - by * cx);
  const x = (unit * (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy))) / divisor;
  const y = (unit * (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by))) / divisor;
  return { centre: [a[0] + x, a[1] + y], radius: Math.hypot(x, y) };
}

/** The view that shows some points with room to spare, in a panel `aspect` times as wide as it is high. */
export function viewAround(points: readonly Position[], room: number, aspect = 1): View {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    points.reduce(
      ([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])],
      [points[0][axis], points[0][axis]],
    ),
  );
  const reach =
    room *
    Math.max((right / 2 - left / 2) / Math.max(1, aspect), (top / 2 - bottom / 2) * Math.min(1, aspect));
  return { x: left / 2 + right / 2, y: bottom / 2 + top / 2, reach: Math.min(reach, Number.MAX_VALUE) };
}

/** A close view of a finding. One that is a mere point gets the reach `nearby`. */
export function viewOf({ kind, coordinates }: FullFinding, nearby: number): View {
  const tight = viewAround(coordinates, 1.4);
  if (tight.reach === 0) return { ...tight, reach: nearby };
  const { centre, radius } = circumcircle([...coordinates, ...coordinates]);
  if (kind !== 'illegal-edge' || !(radius < 2 * tight.reach)) return tight;
  return { x: centre[0], y: centre[1], reach: 1.25 * radius };
}

/** As viewOf, and for a mere point near enough to tell it from its nearest neighbour. */
export function closeView(finding: FullFinding, points: readonly Position[], nearby: number): View {
  const [[x, y]] = finding.coordinates;
  const nearest = points.reduce(
    (least, p) => Math.min(least, Math.hypot(p[0] - x, p[1] - y) || least),
    nearby,
  );
  return viewOf(finding, Math.min(nearby, 12 * nearest));
}
