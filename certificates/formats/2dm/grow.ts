// Gives a 2DM file back with further nodes and elements, and with its nodestrings led through the new nodes.
import { grownNumbers } from '../../base/growth.js';
import { type Remark, warning } from '../../base/remarks.js';
import { listed } from '../../base/words.js';
import { type Chunks, decimal } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { NumberIndex } from '../shared/builder.js';
import {
  type Grown,
  lineBreakOf,
  linksOf,
  partsBySource,
  positionOf,
  valuesBetween,
} from '../shared/grown.js';
import type { Reading } from '../shared/mesh-file.js';
import { NODES_ON_A_CARD } from './write.js';

/** `conditions` names the cards that put a condition on one node or element. */
export function growable(source: Source, reading: Reading, conditions: readonly string[]): Reading {
  const { original, numbering, coords } = reading;
  if (original === undefined) return reading;
  const grow = (grown: Grown): Chunks | string => {
    const stated = numbering?.points;
    const numbers = Float64Array.from({ length: coords.length / 2 }, (_, p) =>
      typeof stated === 'object' ? stated[p] : p + 1,
    );
    return new Grower(source, numbers, grown).file();
  };
  const text = `the output keeps ${listed(conditions)} unchanged, with nothing for the new nodes and elements`;
  const remarks = (_changes: unknown, _triangles: unknown, grown?: Grown): Remark[] =>
    grown && conditions.length > 0 ? [warning('not-extended', { unextended: conditions })`${text}`] : [];
  return { ...reading, original: { ...original, grow, remarks } };
}

/** A second pass over a file that the reader has accepted. */
class Grower {
  private readonly scanner: Scanner;
  private readonly edits: Edit[] = [];
  private readonly ids: ArrayLike<number>;
  private readonly index: NumberIndex;
  private readonly lineBreak: string;
  private readonly added: { card: string; rest: string }[] = [];
  /** What follows z on the card of each node that has more. */
  private readonly columns = new Map<number, string[]>();
  private greatest = 0;
  /** The last node of a nodestring that goes on. */
  private open: number | undefined;

  constructor(
    private readonly source: Source,
    numbers: Float64Array,
    private readonly grown: Grown,
  ) {
    this.scanner = new Scanner(source, { comment: '#' });
    this.ids = grownNumbers(numbers, grown.growth) as ArrayLike<number>;
    this.index = new NumberIndex(numbers);
    this.lineBreak = lineBreakOf(source);
  }

  file(): Chunks | string {
    const { scanner, grown, lineBreak } = this;
    const parts = partsBySource(grown);
    const cornersOf = (t: number): number[] => [...grown.triangles.subarray(3 * t, 3 * t + 3)];
    const after = { nodes: { at: 0, isEnded: true }, elements: { at: 0, isEnded: true } };
    for (let t = 0; scanner.nextRecord(); ) {
      const card = scanner.word().toUpperCase();
      if (card === 'NS') this.nodestring();
      else if (card === 'ND') this.node();
      else if (card === 'E3T') this.element(card, 3, () => [t, ...(parts.get(t++) ?? [])].map(cornersOf));
      else if (card === 'E2L') this.element(card, 2, ([a, b]) => linksOf(grown.along(a, b)));
      else if (card === 'E3L') {
        this.greatest = Math.max(this.greatest, scanner.integer('an element number'));
        const nodes = [0, 1, 2].map(() => this.index.find(scanner.integer('a node number')));
        if (linksOf(nodes).some(([a, b]) => grown.along(a, b).length > 2))
          return 'a point was added on an E3L element, which has room for three nodes';
      }
      const { line } = scanner;
      scanner.skipLine();
      if (card === 'ND' || /^E\d[TL]$/.test(card))
        after[card === 'ND' ? 'nodes' : 'elements'] = { at: scanner.position, isEnded: scanner.line > line };
    }
    const cards = {
      elements: this.added.map(({ card, rest }, k) => `${card} ${this.greatest + 1 + k} ${rest}`),
      nodes: this.newNodes(),
    };
    for (const kind of ['elements', 'nodes'] as const) {
      const { at, isEnded } = after[kind];
      const content = (isEnded ? '' : lineBreak) + cards[kind].map((card) => card + lineBreak).join('');
      this.edits.push({ start: at, end: at, content });
    }
    return editedText(this.source, this.edits);
  }

  private words(): string[] {
    const words: string[] = [];
    while (this.scanner.more()) words.push(this.scanner.word());
    return words;
  }

  private node(): void {
    const p = this.index.find(this.scanner.integer('a node number'));
    const further = this.words().slice(3);
    if (further.length > 0) this.columns.set(p, further);
  }

  /** Further columns are interpolated; one that is no number comes from the nearer end. */
  private newNodes(): string[] {
    const { given, between, shares } = this.grown.growth;
    return Array.from(shares, (share, k) => {
      const [from, to] = [0, 1].map((i) => this.columns.get(between[2 * k + i]) ?? []);
      const values = valuesBetween(from.map(Number), to.map(Number), share);
      const further = (share <= 0.5 ? from : to).map((word, i) =>
        from[i] !== to[i] && Number.isFinite(values[i]) ? decimal(values[i]) : word,
      );
      this.columns.set(given + k, further);
      return ['ND', this.ids[given + k], ...positionOf(this.grown, given + k).map(decimal), ...further].join(
        ' ',
      );
    });
  }

  /** The first piece takes the element's place, in its columns. The others get its materials. */
  private element(card: string, length: number, piecesOf: (nodes: number[]) => number[][]): void {
    const { scanner, ids } = this;
    this.greatest = Math.max(this.greatest, scanner.integer('an element number'));
    const slots = Array.from({ length }, () => ({
      start: scanner.position,
      point: this.index.find(scanner.integer('a node number')),
      end: scanner.position,
    }));
    const [own, ...others] = piecesOf(slots.map(({ point }) => point));
    for (const [i, { start, end, point }] of slots.entries())
      if (own[i] !== point) this.edits.push({ start, end, content: ` ${ids[own[i]]}`.padStart(end - start) });
    const further = others.length > 0 ? this.words() : [];
    for (const piece of others)
      this.added.push({ card, rest: [...piece.map((p) => ids[p]), ...further].join(' ') });
  }

  private nodestring(): void {
    const { scanner, ids } = this;
    const start = scanner.position;
    const words: string[] = [];
    let [end, own] = [start, 0];
    for (let isLast = false; !isLast && scanner.more(); own++) {
      const number = scanner.integer('a node number', Number.NEGATIVE_INFINITY);
      const p = this.index.find(Math.abs(number));
      [end, isLast] = [scanner.position, number < 0 || Object.is(number, -0)];
      if (this.open !== undefined)
        for (const q of this.grown.along(this.open, p).slice(1, -1)) words.push(`${ids[q]}`);
      words.push(`${isLast ? '-' : ''}${Math.abs(number)}`);
      this.open = isLast ? undefined : p;
    }
    if (words.length === own) return;
    const cards = words.map(
      (word, k) => `${k > 0 && k % NODES_ON_A_CARD === 0 ? `${this.lineBreak}NS` : ''} ${word}`,
    );
    this.edits.push({ start, end, content: cards.join('') });
  }
}
