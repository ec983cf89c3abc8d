// Gives a legacy VTK file back with more points: its lists are written again, and all that is between them is kept.
import { type Chunks, concatenated, toBytes } from '../../bytes/chunks.js';
import { type Edit, editedText } from '../../bytes/edits.js';
import type { Scanner } from '../../bytes/scanner.js';
import { bytesOf, type Source } from '../../bytes/source.js';
import type { Span } from '../../bytes/xml.js';
import type { Grown } from '../shared/grown.js';
import { type ArrayHeading, Attributes } from './attributes.js';
import type { Cells } from './grid.js';
import { cellSources, type GrownCells } from './grown-cells.js';
import {
  asBinary,
  asText,
  type Column,
  fromBinary,
  type GrownData,
  inherited,
  positions,
  type Value,
} from './grown-data.js';
import { codeOf, skipValues, stringsOf } from './values.js';

/** A list's span runs from just after its keyword to its last value. */
export interface ListedCells extends Cells {
  readonly span: Span;
  readonly hasOffsets: boolean;
  types?: { readonly span: Span; readonly values: readonly number[] };
}

export interface Layout {
  readonly source: Source;
  readonly inBinary: boolean;
  points?: Span;
  /** Opens the file just after the keyword that begins its data. */
  data?: { readonly keyword: string; open(): Scanner };
}

/** `lists` are in the order of the cell data. */
export function grownVtk(
  layout: Layout,
  lists: readonly GrownCells<ListedCells>[],
  grown: Grown,
  data: GrownData,
): Chunks {
  const edits: Edit[] = [];
  const put = (span: Span, ...parts: (string | Uint8Array)[]): void =>
    void edits.push({ ...span, content: toBytes(parts) });
  const list = (values: ArrayLike<Value>, code: string, width = 1): Uint8Array =>
    layout.inBinary ? asBinary(values, code, false) : asText(values, width);

  if (layout.points)
    put(layout.points, ` ${grown.coords.length / 2} double\n`, list(positions(grown), 'f8', 3));
  for (const { old, offsets, points, sourceOf } of lists) {
    const { length } = sourceOf;
    if (length === 0) continue;
    if (old.hasOffsets) {
      const heading = ` ${length + 1} ${points.length}\nOFFSETS vtktypeint64\n`;
      put(old.span, heading, list(offsets, 'i8'), '\nCONNECTIVITY vtktypeint64\n', list(points, 'i8'));
    } else {
      const rows = Array.from(sourceOf, (_, k) => [
        offsets[k + 1] - offsets[k],
        ...points.subarray(offsets[k], offsets[k + 1]),
      ]);
      const values = layout.inBinary ? rows.flat() : rows.map((row) => row.join(' '));
      put(old.span, ` ${length} ${length + points.length}\n`, list(values, 'i4'));
    }
    if (old.types === undefined) continue;
    const { span, values } = old.types;
    put(span, ` ${length}\n`, list(inherited({ name: '', kind: 'label', width: 1, values }, sourceOf), 'i4'));
  }
  if (layout.data === undefined) return editedText(layout.source, edits);
  const arrays = new GrownAttributes(layout.source, grown, cellSources(lists), data);
  arrays.read(layout.data.open(), layout.data.keyword);
  return editedText(layout.source, edits.concat(arrays.edits));
}

class GrownAttributes extends Attributes {
  readonly edits: Edit[] = [];

  constructor(
    private readonly source: Source,
    private readonly grown: Grown,
    private readonly cells: ReturnType<typeof cellSources>,
    private readonly data: GrownData,
  ) {
    super();
  }

  protected override tupleCount(scanner: Scanner): number {
    scanner.peek();
    const start = scanner.position;
    const count = super.tupleCount(scanner);
    const [before, after] = this.ofCells
      ? [this.cells.count, this.cells.sourceOf.length]
      : [this.grown.growth.given, this.grown.coords.length / 2];
    if (count !== before) throw scanner.error(`there are ${count} values for ${before} items`);
    this.edits.push({ start, end: scanner.position, content: String(after) });
    return count;
  }

  protected override values(scanner: Scanner, heading: ArrayHeading): void {
    const { keyword, name, type, components: width, tuples } = heading;
    const code = type.toLowerCase() === 'bit' ? 'bit' : (codeOf(type) ?? '');
    const isReal = code[0] === 'f' || keyword === 'COLOR_SCALARS';
    const kind: Column['kind'] = isReal ? 'real' : keyword === 'GLOBAL_IDS' ? 'id' : 'label';
    const extended = (values: readonly Value[]): Value[] =>
      this.ofCells
        ? inherited({ name, width, kind, values }, this.cells.sourceOf)
        : this.data.ofPoints({ name, width, kind, values });
    const count = scanner.promise(width * tuples, 'value', 1 / 8, Number.MAX_SAFE_INTEGER);
    const start = scanner.position;
    let content: Uint8Array;
    if (/string|variant/i.test(type)) {
      const all = extended(stringsOf(scanner, type, count)) as string[];
      content = concatenated(all.map((text) => Uint8Array.from(text, (byte) => byte.charCodeAt(0))));
    } else if (scanner.inBinary) {
      skipValues(scanner, type, count);
      const size = Math.ceil(count * (code === 'bit' ? 1 / 8 : Number(code[1])));
      const bytes = bytesOf(this.source, scanner.position - size, size);
      content = asBinary(extended(fromBinary(bytes, code, false, count)), code, false);
    } else {
      const values = Array.from({ length: count }, () => scanner.word());
      if (values.includes('')) throw scanner.unexpected('a value');
      content = asText(extended(values), width);
    }
    this.edits.push({ start, end: scanner.position, content: toBytes(['\n', content]) });
  }
}
