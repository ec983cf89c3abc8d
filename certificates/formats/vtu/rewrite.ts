// Gives a VTK XML file back with other corners: its connectivity, that array's range, and the offsets after it.
import type { Chunks } from '../../bytes/chunks.js';
import { type Edit, type Edits, editedText, inTurn } from '../../bytes/edits.js';
import type { Source } from '../../bytes/source.js';
import type { Cells, Replacements } from '../vtk/grid.js';
import { binaryEdit, canHold, textEdits } from './arrays.js';
import {
  attributeOf,
  type DataArray,
  type Document,
  type Element,
  formatOf,
  inlineText,
} from './document.js';

export interface StoredCells extends Cells {
  readonly connectivity: DataArray;
}

/** A string is the reason why the file cannot hold the changes. */
export function rewritten(
  source: Source,
  document: Document,
  replacements: Replacements<StoredCells>,
): Chunks | string {
  const appended = document.arrays.filter((array) => formatOf(array) === 'appended');
  const offsetOf = (array: DataArray): number => Number(attributeOf(array, 'offset'));
  const edits: Edit[][] = [];
  const texts: { start: number; run: Edits }[] = [];
  const growths: { offset: number; growth: number }[] = [];
  for (const [cells, values] of replacements) {
    const { connectivity, points } = cells;
    if (!canHold(document, connectivity, points, values))
      return 'the type of its connectivity cannot hold the numbers of the new corners';
    edits.push(rangeEdits(connectivity, values));
    if (formatOf(connectivity) === 'ascii') {
      const { start } = inlineText(document, connectivity);
      texts.push({ start, run: textEdits(document, connectivity, points, values) });
      continue;
    }
    const own = binaryEdit(document, connectivity, points, values);
    edits.push([own]);
    if (formatOf(connectivity) !== 'appended') continue;
    const offset = offsetOf(connectivity);
    if (appended.some((array) => array !== connectivity && offsetOf(array) === offset))
      return 'another array shares the data of its connectivity';
    const { start, end, content } = own;
    growths.push({ offset, growth: content.length - (end - start) });
  }
  for (const array of appended) {
    const offset = offsetOf(array);
    const shift = growths.reduce((sum, earlier) => sum + (earlier.offset < offset ? earlier.growth : 0), 0);
    if (shift !== 0) edits.push(attributeEdits(array, 'offset', offset + shift));
  }
  const runs = texts.sort((a, b) => a.start - b.start).map(({ run }) => run);
  return editedText(source, inTurn(edits.flat(), runs));
}

/** None if the attribute is absent or left empty. */
export function attributeEdits({ attributes }: Element, name: string, value: number | string): Edit[] {
  const old = attributes.get(name);
  if (old === undefined || old.value === '' || Number(old.value) === value) return [];
  return [{ start: old.start, end: old.end, content: String(value) }];
}

function rangeEdits(connectivity: DataArray, changed: Uint32Array): Edit[] {
  return [
    ...attributeEdits(
      connectivity,
      'RangeMin',
      changed.reduce((a, b) => Math.min(a, b)),
    ),
    ...attributeEdits(
      connectivity,
      'RangeMax',
      changed.reduce((a, b) => Math.max(a, b)),
    ),
  ];
}
