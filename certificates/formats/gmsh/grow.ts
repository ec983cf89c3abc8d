// Gives an MSH file back with further nodes and elements. They follow the file's own, which keep their tags and places.
import { grownNumbers } from '../../base/growth.js';
import { type Remark, warning } from '../../base/remarks.js';
import { listed } from '../../base/words.js';
import { type Chunks, toBytes } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import { Scanner } from '../../bytes/scanner.js';
import type { Source } from '../../bytes/source.js';
import { NumberIndex } from '../shared/builder.js';
import { type Grown, lineBreakOf, linksOf, partsBySource, positionOf } from '../shared/grown.js';
import { BinaryFields, type Fields, type Kind, TextFields } from './fields.js';
import { type Element, grownView, type Piece } from './grown-views.js';
import { passSection, VIEWS } from './other-sections.js';

/** Sections that stay true whatever is added. */
const UNAFFECTED = [
  'Comments',
  'PhysicalNames',
  'Entities',
  'PartitionedEntities',
  'Parametrizations',
  'InterpolationScheme',
];
const NODES_OF_TYPE: Record<number, number> = { 15: 1, 1: 2, 2: 3, 3: 4 };

/** A number of the file that is to be replaced. */
type Slot = Omit<Edit, 'content'> & { readonly value: number; readonly fields: Fields };

/** A second pass over a file that the reader has accepted. */
export class Grower {
  readonly remarks: Remark[] = [];
  private readonly scanner: Scanner;
  private readonly text: Fields;
  private fields: Fields;
  private isOld = false;
  private readonly edits: Edit[] = [];
  private readonly tags: ArrayLike<number>;
  private readonly index: NumberIndex;
  private readonly parts: Map<number, number[]>;
  private readonly lineBreak: string;
  /** By tag, the elements whose nodes change. */
  private readonly changed = new Map<number, Element>();
  private readonly added: Piece[] = [];
  private trianglesSeen = 0;
  /** It waits for the elements, which tell each new node's entity. */
  private addNodes: (() => void) | undefined;

  constructor(
    private readonly source: Source,
    nodeTags: Float64Array,
    private readonly triangles: Uint32Array,
    private readonly grown: Grown,
  ) {
    this.scanner = new Scanner(source);
    this.scanner.flowing = true;
    this.fields = this.text = new TextFields(this.scanner);
    this.tags = grownNumbers(nodeTags, grown.growth) as ArrayLike<number>;
    this.index = new NumberIndex(nodeTags);
    this.parts = partsBySource(grown);
    this.lineBreak = lineBreakOf(source);
  }

  /** A string is the reason why the file cannot be kept. */
  file(): Chunks | string {
    const { scanner } = this;
    const [seen, unextended] = [new Set<string>(), new Set<string>()];
    while (scanner.more()) {
      const start = scanner.position;
      const section = scanner.word().slice(1);
      if (seen.has(section) && ['MeshFormat', 'Nodes', 'Elements'].includes(section))
        return `points were added, and it has more than one $${section}`;
      if (VIEWS.includes(section) && !seen.has('Elements'))
        return `points were added, and its $${section} comes before its elements`;
      seen.add(section);
      let isBroken = false;
      if (section === 'MeshFormat') this.format();
      else if (section === 'Nodes') this.nodes();
      else if (section === 'Elements') this.elements();
      else if (section === 'Periodic') isBroken = this.splitsPeriodicEdge();
      else if (VIEWS.includes(section)) this.view(section);
      else {
        passSection(scanner, section, this.fields.binary);
        if (!UNAFFECTED.includes(section)) unextended.add(`$${section}`);
      }
      scanner.expect(`$End${section}`);
      if (!isBroken) continue;
      this.edits.push({ start, end: scanner.position, content: '' });
      const text =
        'the output does not carry the section $Periodic: points were added on a periodic boundary, whose two sides may no longer match';
      this.remarks.push(warning('not-carried', { dropped: ['the section $Periodic'] })`${text}`);
    }
    this.addNodes?.();
    if (unextended.size > 0) {
      const text = `the output keeps ${listed([...unextended])} unchanged, with nothing for the new nodes and elements`;
      this.remarks.push(warning('not-extended', { unextended: [...unextended] })`${text}`);
    }
    return editedText(this.source, this.edits);
  }

  private format(): void {
    const [version, type, size] = [0, 1, 2].map(() => this.scanner.number());
    this.isOld = version < 3;
    if (type === 1) this.fields = new BinaryFields(this.scanner, this.isOld ? 4 : size);
  }

  private slot(fields = this.fields): Slot {
    const start = fields.start();
    return { start, value: fields.size('a number'), end: this.scanner.position, fields };
  }

  private set({ start, end, value, fields }: Slot, to: number): void {
    if (to !== value) this.edits.push({ start, end, content: fields.spell(to) });
  }

  /** The last kind serves for all further values. */
  private row(values: readonly number[], ...kinds: Kind[]): Edit['content'] {
    const items = values.map((value, k) => this.fields.spell(value, kinds[Math.min(k, kinds.length - 1)]));
    return this.fields.binary ? toBytes(items) : items.join(' ') + this.lineBreak;
  }

  private insert(at: number, rows: readonly Edit['content'][]): void {
    this.edits.push({ start: at, end: at, content: toBytes(rows) });
  }

  /** Reads the counts that open $Nodes or $Elements, and gives a way to raise them. */
  private header(): { count: number; raise: (items: number, blocks: number, greatest: number) => void } {
    if (this.isOld) {
      const total = this.slot(this.text);
      this.fields.begin();
      return { count: total.value, raise: (items) => this.set(total, total.value + items) };
    }
    this.fields.begin();
    const [blocks, total] = [this.slot(), this.slot()];
    this.fields.skip('size');
    const start = this.fields.start();
    this.fields.skip('size');
    const last = { start, end: this.scanner.position, value: Number.NaN, fields: this.fields };
    return {
      count: blocks.value,
      raise: (items, more, greatest) => {
        this.set(blocks, blocks.value + more);
        this.set(total, total.value + items);
        this.set(last, greatest);
      },
    };
  }

  private ints(length: number): number[] {
    return Array.from({ length }, () => this.fields.int('a tag', Number.NEGATIVE_INFINITY));
  }

  private nodes(): void {
    const { fields, grown, tags } = this;
    const { count, raise } = this.header();
    for (let k = 0; k < count; k++) {
      const [dimension, , parametric] = this.isOld ? [0, 0, 0] : this.ints(3);
      const size = this.isOld ? 1 : fields.size('a count');
      for (let i = 0; i < size; i++) fields.skip('size');
      for (let i = size * (parametric === 0 ? 3 : 3 + dimension); i > 0; i--) fields.skip('double');
    }
    const end = fields.start();
    const fresh = Array.from(grown.growth.shares, (_, k) => grown.growth.given + k);
    this.addNodes = () => {
      const homes = new Map<number, readonly number[]>();
      // A node belongs to the entity of the least dimension that has it.
      for (const { head, pieces } of this.changed.values())
        for (const p of pieces.flatMap(({ corners }) => corners))
          if (head[0] < (homes.get(p)?.[0] ?? 4)) homes.set(p, head.slice(0, 2));
      const blocks = runsOf(fresh, (p) => String(homes.get(p)));
      raise(fresh.length, blocks.length, tags[tags.length - 1]);
      const rows = this.isOld
        ? fresh.map((p) => this.row([tags[p], ...positionOf(grown, p)], 'size', 'double'))
        : blocks.flatMap((block) => [
            this.row([...(homes.get(block[0]) ?? [2, 1]), 0, block.length], 'int', 'int', 'int', 'size'),
            ...block.map((p) => this.row([tags[p]], 'size')),
            ...block.map((p) => this.row(positionOf(grown, p), 'double')),
          ]);
      this.insert(end, rows);
    };
  }

  private elements(): void {
    const { fields, isOld, added } = this;
    const { count, raise } = this.header();
    let greatest = 0;
    /** Version 2 repeats an element for each physical group. Each of its pieces is repeated in the same way. */
    let copies: Element[] = [];
    const flush = (): void => {
      for (let k = 1; k < (copies[0]?.pieces.length ?? 0); k++)
        for (const { pieces } of copies) added.push(pieces[k]);
      copies = [];
    };
    const visit = (tag: number, type: number, head: readonly number[]): void => {
      greatest = Math.max(greatest, tag);
      const element = this.element(type, head);
      if (element === undefined) return;
      this.changed.set(tag, element);
      const last = copies[0]?.corners;
      if (last?.length !== element.corners.length || !last.every((p) => element.corners.includes(p))) flush();
      copies.push(element);
    };
    for (let k = 0; k < count; ) {
      if (!isOld) {
        const head = this.ints(3);
        for (let left = fields.size('a count'); left > 0; left--) visit(fields.size('a tag'), head[2], head);
        k++;
      } else if (fields.binary) {
        const [type, size, labels] = this.ints(3);
        for (let i = 0; i < size; i++, k++) visit(fields.size('a tag'), type, [type, ...this.ints(labels)]);
      } else {
        const [tag, type, labels] = this.ints(3);
        visit(tag, type, [type, ...this.ints(labels)]);
        k++;
      }
    }
    flush();
    const blocks = runsOf(added, ({ of }) => String(of.head));
    for (const piece of added) piece.tag = ++greatest;
    raise(added.length, blocks.length, greatest);
    this.insert(
      fields.start(),
      blocks.flatMap((block) => this.block(block)),
    );
  }

  private block(pieces: readonly Piece[]): Edit['content'][] {
    const { head } = pieces[0].of;
    const [type, ...labels] = head;
    const rows = (between: readonly number[], kind: Kind): Edit['content'][] =>
      pieces.map(({ tag, corners }) =>
        this.row([tag, ...between, ...corners.map((p) => this.tags[p])], kind),
      );
    if (!this.isOld)
      return [this.row([...head, pieces.length], 'int', 'int', 'int', 'size'), ...rows([], 'size')];
    if (!this.fields.binary) return rows([type, labels.length, ...labels], 'int');
    return [this.row([type, pieces.length, labels.length], 'int'), ...rows(labels, 'int')];
  }

  /** Reads an element's nodes, and puts its first piece in their place. Undefined if it stays as it is. */
  private element(type: number, head: readonly number[]): Element | undefined {
    const slots = Array.from({ length: NODES_OF_TYPE[type] }, () => this.slot());
    const corners = slots.map(({ value }) => this.index.find(value));
    const lists =
      type === 1 ? this.linePieces(corners) : type === 2 ? this.trianglePieces(corners) : [corners];
    if (lists.length === 1 && lists[0].every((p, i) => p === corners[i])) return undefined;
    for (const [i, slot] of slots.entries()) this.set(slot, this.tags[lists[0][i]]);
    const element: Element = { head, corners, pieces: [] };
    for (const list of lists) element.pieces.push({ of: element, corners: list, tag: 0 });
    return element;
  }

  /** From the lesser end, so that a reversed copy has the same pieces in the same order. */
  private linePieces([a, b]: readonly number[]): number[][] {
    const links = linksOf(this.grown.along(a, b));
    return a < b ? links : links.reverse();
  }

  private trianglePieces(corners: number[]): number[][] {
    const own = (t: number): Uint32Array => this.triangles.subarray(3 * t, 3 * t + 3);
    const upcoming = own(this.trianglesSeen);
    if (corners.every((p, i) => p === upcoming[i])) this.trianglesSeen++;
    const t = this.trianglesSeen - 1;
    // A copy that was reversed or rotated stays so.
    const order = corners.map((p) => own(t).indexOf(p));
    if (order.includes(-1)) return [corners];
    return [t, ...(this.parts.get(t) ?? [])].map((part) =>
      order.map((i) => this.grown.triangles[3 * part + i]),
    );
  }

  /** Whether a new node lies between two that the table pairs with others. */
  private splitsPeriodicEdge(): boolean {
    const fields = this.isOld ? this.text : this.fields;
    const paired = new Set<number>();
    fields.begin();
    for (let links = fields.size('a count'); links > 0; links--) {
      for (let i = 0; i < 3; i++) fields.int('a tag', Number.NEGATIVE_INFINITY);
      const affine = this.isOld ? 16 * Number(this.scanner.accept('affine')) : fields.size('a count');
      for (let i = 0; i < affine; i++) fields.skip('double');
      for (let left = 2 * fields.size('a count'); left > 0; left--) paired.add(fields.size('a node tag'));
    }
    const { between, shares } = this.grown.growth;
    return shares.some((_, k) => [0, 1].every((i) => paired.has(this.tags[between[2 * k + i]])));
  }

  private view(section: string): void {
    const { scanner, fields, grown, tags, changed, added } = this;
    const row = (whole: readonly number[], values: readonly number[]): Edit['content'] =>
      this.row([...whole, ...values], ...whole.map((): Kind => 'int'), 'double');
    for (const edit of grownView(section, { scanner, fields, grown, tags, changed, added, row }))
      this.edits.push(edit);
  }
}

/** Cuts a list wherever the key changes. */
function runsOf<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const runs: T[][] = [];
  for (const [k, item] of items.entries()) {
    if (k === 0 || keyOf(item) !== keyOf(items[k - 1])) runs.push([]);
    runs[runs.length - 1].push(item);
  }
  return runs;
}
