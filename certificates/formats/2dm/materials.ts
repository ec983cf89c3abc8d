// Tells materials from data, such as BASEMENT's elevations, in the columns after an element's corners.
import { IndexList, NumberList } from '../../base/lists.js';
import { MOST_FIELDS, type Scanner } from '../../bytes/scanner.js';
import { TagsBuilder } from '../shared/builder.js';
import type { MeshData } from '../shared/mesh-file.js';

export class Materials {
  /** What NUM_MATERIALS_PER_ELEM says. BASEMENT counts its elevation in this, so it is only an upper bound. */
  declared = 1;
  private readonly values = new NumberList();
  private readonly widths = new IndexList();
  /** Which of the elements are quadrilaterals, in order. */
  private readonly faces = new IndexList();
  private widest = 0;
  /** The columns in which something is not a material. */
  private readonly data = new Set<number>();

  /** Reads the rest of an element's line. */
  read(scanner: Scanner, isFace = false): void {
    if (isFace) this.faces.push(this.widths.length);
    let column = 0;
    for (; scanner.more(); column++) {
      const value = column === 0 ? scanner.number('a material') : wholeNumber(scanner.word());
      if (!Number.isSafeInteger(value)) this.data.add(column);
      this.values.push(value);
      scanner.bounded(column + 1, 'the columns of an element', MOST_FIELDS);
    }
    this.widths.push(column);
    this.widest = Math.max(this.widest, column);
  }

  private isMaterial(column: number): boolean {
    return column < Math.max(this.declared, 1) && !this.data.has(column);
  }

  get hasData(): boolean {
    return this.data.size > 0 || this.widest > Math.max(this.declared, 1);
  }

  tags(): Pick<MeshData, 'regions' | 'faceTags'> {
    const tags = new TagsBuilder();
    const values = this.values.view();
    let at = 0;
    for (const width of this.widths.view()) {
      const materials: number[] = [];
      for (let column = 0; column < width; column++, at++)
        if (this.isMaterial(column)) materials.push(values[at]);
      tags.push(materials);
    }
    const all = tags.finish();
    if (all === undefined || this.faces.length === 0) return { regions: all };
    const faces = this.faces.view();
    const isFace = new Uint8Array(all.of.length);
    for (const element of faces) isFace[element] = 1;
    const of = all.of.filter((_, element) => isFace[element] === 0);
    return {
      regions: of.length > 0 ? { ...all, of } : undefined,
      faceTags: { ...all, of: faces.map((element) => all.of[element]) },
    };
  }
}

/** NaN unless it is written as one: an elevation of 12.0 is no material. */
export function wholeNumber(word: string): number {
  return /^[-+]?\d{1,15}$/.test(word) ? Number(word) : Number.NaN;
}
