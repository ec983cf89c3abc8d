// What sets a surface's faces apart: their materials, and the <Faces> collections that they are in.
import { type Remark, warning } from '../../base/remarks.js';
import { firstFew, quoted } from '../../base/words.js';
import type { XmlTag } from '../../bytes/xml.js';
import { TagsBuilder } from '../shared/builder.js';
import { edgeKey } from '../shared/faces-around.js';
import type { MeshData } from '../shared/mesh-file.js';
import type { ChangeList } from '../shared/original.js';

/** A number, or the word that stands in its place. */
type Material = number | string | undefined;

interface Collection {
  readonly name?: string;
  readonly material: Material;
}

/** Visible faces in a row that are alike. */
interface Run {
  readonly collection: number;
  readonly material: Material;
  readonly isQuadrilateral?: boolean;
  length: number;
}

/** LandXML 2.0 has m, and Carlson writes M. */
export const MATERIAL: readonly string[] = ['m', 'M'];

function materialOf(tag: XmlTag): Material {
  const text = (tag.attribute('m') ?? tag.attribute('M'))?.trim() || undefined;
  return text !== undefined && /^\+?\d{1,10}$/.test(text) ? Number(text) : text;
}

export class Groups {
  private readonly collections: Collection[] = [];
  private readonly runs: Run[] = [];

  openCollection(tag: XmlTag): void {
    const name = tag.attribute('name') || tag.attribute('desc') || tag.attribute('state');
    this.collections.push({ name, material: materialOf(tag) });
  }

  /** Adds a visible face. Its tag is needed only if that may name a material. */
  add(tag?: XmlTag): void {
    const collection = this.collections.length - 1;
    const material = (tag && materialOf(tag)) ?? this.collections[collection].material;
    const last = this.runs[this.runs.length - 1];
    if (last?.collection === collection && last.material === material && !last.isQuadrilateral) last.length++;
    else this.runs.push({ collection, material, length: 1 });
  }

  /** Says so of the face that was added last. */
  lastIsQuadrilateral(): void {
    const last = this.runs[this.runs.length - 1];
    if (--last.length === 0) this.runs.pop();
    this.runs.push({ ...last, isQuadrilateral: true, length: 1 });
  }

  /** Whether one unnamed collection would say less. */
  get hasCollections(): boolean {
    return this.collections.length > 1 || this.collections.some(({ name }) => name);
  }

  /** A word is numbered on from the greatest material. */
  regions(): Pick<MeshData, 'regions' | 'faceTags'> {
    const materials = new Set(this.runs.map(({ material }) => material));
    if (materials.size === 1 && materials.has(undefined)) return {};
    let greatest = 0;
    for (const material of materials)
      if (typeof material === 'number') greatest = Math.max(greatest, material);
    const words = [...materials].filter((material) => typeof material === 'string');
    const numbers = new Map(words.map((word, k) => [word, greatest + k + 1]));
    const tags = new TagsBuilder();
    for (const { material, length, isQuadrilateral } of this.runs) {
      const number = typeof material === 'string' ? numbers.get(material) : material;
      for (let k = 0; k < length; k++) tags.push(number === undefined ? [] : [number], isQuadrilateral);
    }
    return tags.finishRegions();
  }

  /** A collection covers the same ground if its changed faces have the same rim as they had. */
  remarksOn(changes: ChangeList, before: Uint32Array): Remark[] {
    if (this.collections.length < 2) return [];
    const of = new Uint32Array(before.length / 3);
    let start = 0;
    for (const { collection, length, isQuadrilateral } of this.runs) {
      if (isQuadrilateral) continue;
      of.fill(collection, start, start + length);
      start += length;
    }
    const rims = this.collections.map(() => new Set<number>());
    for (const { triangle: t, corners } of changes)
      for (const list of [corners, before.subarray(3 * t, 3 * t + 3)])
        for (let i = 0; i < 3; i++) {
          const key = edgeKey(list[i], list[(i + 1) % 3]);
          if (!rims[of[t]].delete(key)) rims[of[t]].add(key);
        }
    const moved = [...rims.keys()].filter((k) => rims[k].size > 0);
    if (moved.length === 0) return [];
    const which = firstFew(moved, (k) => {
      const { name } = this.collections[k];
      return `${k + 1}${name ? ` ${quoted(name)}` : ''}`;
    });
    const text = `flips moved ground between the <Faces> collections ${which}; to keep their borders, give each a material of its own, as in <Faces m="1">`;
    return [warning('collections-crossed', { count: moved.length })`${text}`];
  }
}
