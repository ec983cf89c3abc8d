// What an input may have, whichever family made it. Each is told from the input alone, so it holds for saved and shrunk ones too.
import { compare, orientation } from '../../kernel/index.js';
import { coordsIn, type HuntInput, isOn, KINDS, type Kind, type Pair } from './input.js';
import { isCrowded, isExtreme, isFlat, magnitudeOf } from './rank.js';

export interface Trait {
  readonly kinds: readonly Kind[];
  readonly meaning: string;
  has(input: HuntInput): boolean;
}

function segmentsOf({ constraints = [], rings = [] }: HuntInput): Pair[] {
  return [
    ...constraints,
    ...rings.flatMap((ring) => ring.map((p, k): Pair => [p, ring[(k + 1) % ring.length]])),
  ];
}

function somePair<T>(items: readonly T[], test: (one: T, other: T) => boolean): boolean {
  return items.some((one, k) => items.slice(0, k).some((other) => test(one, other)));
}

/** Tests each point with each two later ones that are next to each other as seen from it. Copies count once. */
function someTriple(
  points: readonly Pair[],
  test: (coords: Float64Array, ...corners: [number, number, number]) => boolean,
): boolean {
  const coords = coordsIn(points);
  const distinct = [...points.keys()]
    .sort((p, q) => compare(coords, p, q))
    .filter((p, k, sorted) => k === 0 || compare(coords, p, sorted[k - 1]) !== 0);
  return distinct.some((p, k) =>
    distinct
      .slice(k + 1)
      .sort((q, r) => orientation(coords, p, r, q))
      .some((q, j, fan) => j > 0 && test(coords, p, q, fan[j - 1])),
  );
}

function touches(input: HuntInput): boolean {
  const coords = coordsIn(input.points);
  // Rings that meet at a corner touch. Constraints that share an end only join.
  const isEnd = (p: number, end: number): boolean =>
    input.rings?.length ? p === end : compare(coords, p, end) === 0;
  const used = input.rings?.length ? input.rings.flat() : [...input.points.keys()];
  return (
    new Set(used).size < used.length ||
    segmentsOf(input).some(([from, to]) =>
      used.some((p) => !isEnd(p, from) && !isEnd(p, to) && isOn(coords, p, from, to)),
    )
  );
}

function overlaps(input: HuntInput): boolean {
  const coords = coordsIn(input.points);
  const rising = segmentsOf(input).map(([p, q]): Pair => (compare(coords, p, q) < 0 ? [p, q] : [q, p]));
  return somePair(
    rising,
    ([p, q], [r, s]) =>
      compare(coords, r, q) < 0 &&
      compare(coords, p, s) < 0 &&
      orientation(coords, p, q, r) === 0 &&
      orientation(coords, p, q, s) === 0,
  );
}

function crosses(input: HuntInput): boolean {
  const coords = coordsIn(input.points);
  const parts = ([p, q]: Pair, [r, s]: Pair): boolean =>
    orientation(coords, p, q, r) * orientation(coords, p, q, s) < 0;
  return somePair(segmentsOf(input), (one, other) => parts(one, other) && parts(other, one));
}

function hasStraightCorner({ points, rings = [] }: HuntInput): boolean {
  const coords = coordsIn(points);
  return rings.some((ring) =>
    ring.some(
      (p, k) => orientation(coords, p, ring[(k + 1) % ring.length], ring[(k + 2) % ring.length]) === 0,
    ),
  );
}

function isPatchOfEarth({ points }: HuntInput): boolean {
  const reach = magnitudeOf(points.map(([x, y]): Pair => [x - points[0][0], y - points[0][1]]));
  return (
    reach < 0.05 &&
    magnitudeOf(points) > Math.max(0.005, 2 * reach) &&
    points.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)
  );
}

function trait(meaning: string, has: Trait['has'], ...kinds: Kind[]): Trait {
  return { meaning, has, kinds: kinds.length > 0 ? kinds : KINDS };
}

/** One that has a family's name is what that family is for: to skip the name is to skip both. */
export const TRAITS: Readonly<Record<string, Trait>> = {
  copies: trait('two equal points', ({ points }) => new Set(points.map(String)).size < points.length),
  'near-copies': trait('two unequal points, nearer than 1e-11 of the largest coordinate', ({ points }) =>
    isCrowded(points),
  ),
  collinear: trait('three points exactly on a line', ({ points }) =>
    someTriple(points, (...triple) => orientation(...triple) === 0),
  ),
  'nearly-collinear': trait(
    'three points on a line, to within 1e-12 of their largest coordinate',
    ({ points }) =>
      someTriple(
        points,
        (coords, ...corners) =>
          orientation(coords, ...corners) === 0 || isFlat(corners.map((p) => points[p])),
      ),
  ),
  flat: trait('all points on one line, to within 1e-12 of the largest coordinate', ({ points }) =>
    isFlat(points),
  ),
  touching: trait('a point inside a segment, or rings that meet', touches, 'segments', 'polygons'),
  'through-points': trait('a point inside a segment', touches, 'segments'),
  overlapping: trait('two segments that share a stretch, or are the same', overlaps, 'segments'),
  crossing: trait('two segments that cross', crosses, 'segments'),
  holes: trait('a polygon with holes', ({ rings = [] }) => rings.length > 1, 'polygons'),
  'touching-holes': trait('a hole that meets another ring', touches, 'polygons'),
  'collinear-runs': trait('a corner on a straight run of a ring', hasStraightCorner, 'polygons'),
  utm: trait('UTM coordinates: x in the hundred thousands, y in the millions', ({ points }) =>
    points.every(([x, y]) => x >= 1e5 && x < 1e6 && y >= 9e5 && y <= 1e7),
  ),
  degrees: trait('longitudes and latitudes, within 0.05 of the first point', isPatchOfEarth),
  tiny: trait('every coordinate below 0.001', ({ points }) => magnitudeOf(points) < 1e-3),
  huge: trait('a coordinate above 1e7', ({ points }) => magnitudeOf(points) > 1e7),
  extreme: trait('a coordinate above 1e15, or every one below 1e-12', ({ points }) => isExtreme(points)),
};
