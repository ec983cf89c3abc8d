// Follows segments along edges, and remembers the way, so that no stretch is searched for twice.
import { compare } from '../../../kernel/index.js';
import { FlipcertError } from '../../base/errors.js';
import { IndexList } from '../../base/lists.js';
import { pointAt } from '../../base/mesh.js';
import { uint32s } from '../../base/pool.js';
import { place, thousands } from '../../base/words.js';
import { NONE } from './halfedges.js';

/** How often, in all, segments may run along an edge that another has taken. The kernel is shown every time. */
export const MAX_REPEATS = 25_000_000;

/** With more edges than this at a point, the result of a search there is worth keeping. */
export const HUB = 32;
/** In place of a link. No edge has the number 0. */
const UNKNOWN = 0;

export interface Ground {
  /** What a search at the point costs. */
  degree(p: number): number;
  /** The link that leaves `here` straight toward `goal` and does not pass it, or NONE. */
  search(here: number, goal: number): number;
}

/** Edges are numbered from 1 as they are added. A link is an edge with a direction: edge e has 2e and 2e + 1. */
export class Tracks {
  /** How many links the segments have taken. */
  length = 0;
  /**
   * Those links, in pairs: one, and how many go straight on from it, itself included. Twice that number is stored,
   * plus 1 if they are to be read backward. Nested segments take no more room here than any others.
   */
  private readonly runs: IndexList;
  /** For each link, the point that it leads to. */
  private readonly tips: IndexList;
  /** For each link, the one that goes straight on from it, or UNKNOWN. Set once, since the runs rely on it. */
  private readonly onward: IndexList;
  private readonly fromHubs = new Map<number, number>();
  /** The runs taken from the far end of the present segment. */
  private readonly back = new IndexList(uint32s(8));

  constructor(
    private readonly coords: Float64Array,
    private readonly ground: Ground,
    segments: number,
  ) {
    // Most segments are one edge.
    this.runs = new IndexList(uint32s(2 * segments + 2));
    this.tips = new IndexList(uint32s(2 * segments + 2));
    this.onward = new IndexList(uint32s(2 * segments + 2));
    this.addEdge(0, 0);
  }

  addEdge(p: number, q: number): number {
    this.tips.push(p);
    this.tips.push(q);
    this.onward.push(UNKNOWN);
    this.onward.push(UNKNOWN);
    return this.tips.length / 2 - 1;
  }

  leaving(edge: number, p: number): number {
    return 2 * edge + Number(this.tips.at(2 * edge) === p);
  }

  tip(link: number): number {
    return this.tips.at(link);
  }

  /** The links of each segment in turn, directed as it is and from its first end. */
  links(): Uint32Array {
    const { runs, onward } = this;
    const links = uint32s(this.length);
    for (let k = 0, start = 0; k < runs.length; k += 2) {
      const count = runs.at(k + 1) >> 1;
      const backward = runs.at(k + 1) & 1;
      for (let i = 0, link = runs.at(k); i < count; i++, link = onward.at(link))
        links[start + (backward === 1 ? count - 1 - i : i)] = link ^ backward;
      start += count;
    }
    return links;
  }

  /** Adds a segment that is one link. */
  take(link: number): void {
    this.runs.push(link);
    this.runs.push(2);
    this.length++;
    this.requireFewRepeats(this.tip(link ^ 1), this.tip(link));
  }

  /** Adds a segment's links, and tells whether they join its ends. If not, they are those found from either end. */
  follow(from: number, to: number): boolean {
    const { runs, back, ground } = this;
    let a = from;
    let b = to;
    let intoA = UNKNOWN;
    let intoB = UNKNOWN;
    while (a !== b) {
      // Searching at the end with fewer edges keeps a hub from being circled once for each spoke.
      const forward = ground.degree(a) <= ground.degree(b);
      const link = forward ? this.search(a, b) : this.search(b, a);
      if (link === NONE) break;
      if (forward) {
        this.connect(intoA, link);
        intoA = this.run(link, b, runs);
        a = this.tip(intoA);
      } else {
        this.connect(intoB, link);
        intoB = this.run(link, a, back);
        b = this.tip(intoB);
      }
    }
    if (a === b && intoB !== UNKNOWN) this.connect(intoA, intoB ^ 1);
    while (back.length > 0) {
      const size = back.pop();
      runs.push(back.pop());
      runs.push(size + 1);
    }
    this.requireFewRepeats(from, to);
    return a === b;
  }

  private search(here: number, goal: number): number {
    if (this.ground.degree(here) <= HUB) return this.ground.search(here, goal);
    const key = here * this.coords.length + goal;
    const link = this.fromHubs.get(key) ?? this.ground.search(here, goal);
    if (link !== NONE) this.fromHubs.set(key, link);
    return link;
  }

  private connect(link: number, following: number): void {
    if (link === UNKNOWN) return;
    const { onward } = this;
    // Only where edges overlap is there a second way to go straight on.
    if (onward.at(link) === UNKNOWN) onward.set(link, following);
    if (onward.at(following ^ 1) === UNKNOWN) onward.set(following ^ 1, link ^ 1);
  }

  /** Takes a link, and those known to go straight on from it as far as `goal`. Returns the last. */
  private run(first: number, goal: number, taken: IndexList): number {
    const { coords, tips, onward } = this;
    let link = first;
    let count = 1;
    if (tips.at(first) !== goal) {
      const beyond = compare(coords, goal, tips.at(first ^ 1));
      // In a faulty mesh an edge may pass over the goal.
      while (onward.at(link) !== UNKNOWN && compare(coords, tips.at(onward.at(link)), goal) !== beyond) {
        link = onward.at(link);
        count++;
      }
    }
    taken.push(first);
    taken.push(2 * count);
    this.length += count;
    return link;
  }

  private requireFewRepeats(from: number, to: number): void {
    if (this.length - (this.tips.length / 2 - 1) > MAX_REPEATS) throw this.limitError(from, to);
  }

  private limitError(from: number, to: number): FlipcertError {
    const [start, end] = [from, to].map((p) => place(pointAt(this.coords, p)));
    return new FlipcertError(
      'limit',
      `segments that overlap, such as the one from ${start} to ${end}, repeat edges more than the limit of ${thousands(MAX_REPEATS)} times: give each stretch once`,
    );
  }
}
