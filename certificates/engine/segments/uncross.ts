// Bends segments through points until none cross. A rounded crossing can make new ones, so it goes round by round.
import { FlipcertError } from '../../base/errors.js';
import { NumberList } from '../../base/lists.js';
import { counted, place } from '../../base/words.js';
import { boundsOf } from '../shared/bounds.js';
import { allDistinct } from '../shared/equal-points.js';
import { NONE } from '../shared/halfedges.js';
import { crossingOf, crossingPairs } from './crossings.js';
import { apart, isNear, nearestAmong } from './near.js';

export const MAX_ADDED_POINTS = 1_000_000;
const MOST_ROUNDS = 100;

export interface Uncrossed {
  /** The given points, and then the new ones. */
  readonly coords: Float64Array;
  /** For each segment, its points in order. */
  readonly chains: number[][];
  /** How far rounding can have taken a point from its segment. */
  readonly drift: number;
}

export function tooManyPoints(cause: string): FlipcertError {
  return new FlipcertError(
    'limit',
    `${cause} needs more than the limit of ${counted(MAX_ADDED_POINTS, 'new point')}`,
  );
}

/** `ends` has one index for equal points. A given point within `snap` of a crossing serves for it. */
export function uncrossed(given: Float64Array, ends: Uint32Array, snap: number): Uncrossed {
  const chains = Array.from({ length: ends.length / 2 }, (_, s) => [ends[2 * s], ends[2 * s + 1]]);
  // Points this close are twins, which only rounding tells apart.
  const twin = 4 * Number.EPSILON * Math.max(...boundsOf(given, ends).map(Math.abs), 2 ** -1022);
  const points = new Points(given, twin, snap);
  let changed = new Set(chains.keys());
  for (let round = 1; ; round++) {
    const owners = chains.flatMap((chain, s) => chain.slice(1).map(() => s));
    const links = Uint32Array.from(
      chains.flatMap((chain) => chain.slice(1).flatMap((p, k) => [chain[k], p])),
    );
    const pairs = crossingPairs(points.coords, links, MAX_ADDED_POINTS, (link) => changed.has(owners[link]));
    if (pairs.length === 0) return { coords: points.coords.slice(), chains, drift: 4 * round * twin };
    if (pairs.length > 2 * MAX_ADDED_POINTS || points.added > MAX_ADDED_POINTS)
      throw tooManyPoints('splitting the crossings');

    const stops = new Map<number, Set<number>>();
    for (let k = 0; k < pairs.length; k += 2) {
      const both = [pairs[k], pairs[k + 1]].map((link) => ({
        link,
        from: links[2 * link],
        to: links[2 * link + 1],
        chain: chains[owners[link]],
      }));
      const p = points.meeting(both);
      if (round > MOST_ROUNDS)
        throw new FlipcertError(
          'limit',
          `after ${MOST_ROUNDS} rounds of splitting, lines still cross near ${place([points.coords[2 * p], points.coords[2 * p + 1]])}`,
        );
      for (const { link, from, to } of both)
        if (p !== from && p !== to) stops.set(link, (stops.get(link) ?? new Set<number>()).add(p));
    }
    changed = new Set(Array.from(stops.keys(), (link) => owners[link]));
    for (let s = 0, link = 0; s < chains.length; s++) {
      const [old, first] = [chains[s], link];
      link += old.length - 1;
      if (changed.has(s))
        chains[s] = old.flatMap((p, k) => [
          p,
          ...inOrder(points.coords, p, old[k + 1], k + 1 < old.length ? stops.get(first + k) : undefined),
        ]);
    }
  }
}

function inOrder(coords: Float64Array, from: number, to: number, stops?: ReadonlySet<number>): number[] {
  if (stops === undefined) return [];
  const length = apart(coords, from, to);
  const [dx, dy] = [0, 1].map((axis) => (coords[2 * to + axis] - coords[2 * from + axis]) / length);
  return [...stops].sort(
    (p, q) => (coords[2 * p] - coords[2 * q]) * dx + (coords[2 * p + 1] - coords[2 * q + 1]) * dy,
  );
}

interface Link {
  readonly from: number;
  readonly to: number;
  /** That of its whole segment. */
  readonly chain: readonly number[];
}

class Points {
  coords: Float64Array;
  added = 0;
  private readonly list = new NumberList();
  /** The new points, by the cell of a grid whose step is `twin`. */
  private readonly cells = new Map<string, number[]>();
  private readonly nearestGiven: (p: number) => number;
  /** The given points, and a last one to ask about. */
  private readonly query: Float64Array;

  constructor(
    given: Float64Array,
    private readonly twin: number,
    private readonly snap: number,
  ) {
    for (const value of given) this.list.push(value);
    this.coords = this.list.view();
    this.query = Float64Array.from([...given, 0, 0]);
    this.nearestGiven = nearestAmong(this.query, allDistinct(given.length / 2).same, Math.max(twin, snap));
  }

  /** The point through which two crossing links are both to go. No segment comes twice to one point, so this cannot go round in a circle. */
  meeting(both: readonly Link[]): number {
    const { coords, twin } = this;
    const serves = (p: number, limit: number): boolean =>
      p !== NONE &&
      both.every(
        ({ from, to, chain }) =>
          p === from ||
          p === to ||
          (!chain.includes(p) && isNear(coords, p, chain[0], chain[chain.length - 1], limit)),
      );
    // Nearly parallel links would cross again beside any new point, unless one is bent to an end of the other.
    for (const [k, { from, to }] of both.entries())
      for (const p of [from, to])
        if (isNear(coords, p, both[1 - k].from, both[1 - k].to, twin) && serves(p, 2 * twin)) return p;

    const [x, y] = crossingOf(coords, both[0].from, both[0].to, both[1].from, both[1].to);
    this.query.set([x, y], this.query.length - 2);
    const given = this.nearestGiven(this.query.length / 2 - 1);
    if (serves(given, Math.max(2 * twin, this.snap))) return given;
    const [column, row] = [Math.round(x / twin), Math.round(y / twin)];
    const near = [-1, 0, 1].flatMap((i) =>
      [-1, 0, 1].flatMap((j) => this.cells.get(`${column + i} ${row + j}`) ?? []),
    );
    const isAt = (p: number): boolean => coords[2 * p] === x && coords[2 * p + 1] === y;
    const known = near.find((p) => serves(p, 2 * twin)) ?? [given, ...near].find(isAt);
    if (known !== undefined) return known;
    const p = coords.length / 2;
    this.list.push(x);
    this.list.push(y);
    this.coords = this.list.view();
    this.cells.set(`${column} ${row}`, [...(this.cells.get(`${column} ${row}`) ?? []), p]);
    this.added++;
    return p;
  }
}
