// Tables of triangles and of constraints: which of their columns are the corners.
import { inputError } from '../../base/errors.js';
import { fault, type Remark } from '../../base/remarks.js';
import { counted } from '../../base/words.js';
import { notATriangle } from '../shared/builder.js';
import { areDistinctIntegers, type Column, columnName, isConsecutive, type Table } from './columns.js';
import { areSiblings, isGenericHeading, isIndexHeading, isMarkerHeading } from './headings.js';

export interface IndexTable {
  readonly name: string;
  readonly width: number;
  /** Row after row, as the file has them. */
  readonly values: Float64Array;
  readonly placeOf: (row: number) => string;
  /** The rows' own numbers, if they have any. */
  readonly numbers?: Float64Array;
  /** What such a file counts from, when its values do not show it. */
  readonly usualBase?: 0;
  readonly notes: readonly string[];
  readonly warnings?: readonly Remark[];
}

export function indexTableOf(name: string, table: Table, width: number): IndexTable {
  const { numeric } = table;
  const shape = `the rows have ${counted(numeric.length, 'number')}, and ${width === 3 ? 'a triangle has 3 corners' : 'a constraint has 2 ends'}`;
  if (numeric.length !== width && numeric.length !== width + 1) throw inputError(shape);
  const spare = spareCorner(table);
  const { columns, notes, placeOf, warningsOn } = table.read(numeric, spare === undefined ? [] : [spare]);
  const longer =
    spare === undefined
      ? -1
      : (columns.pop()?.values.findIndex((value) => Number.isInteger(value) && value >= 0) ?? -1);
  if (longer !== -1) {
    const cause = width === 3 ? notATriangle(4) : 'this row has 3 points, and a constraint has 2 ends';
    throw inputError(
      `${placeOf(longer)}: ${cause}; if the last number is no point, head its column "marker"`,
    );
  }
  for (const column of columns) if (column.fault) throw inputError(fault('bad-cell')`${column.fault}`);
  const extra = columns.length > width ? extraColumn(table, columns) : undefined;
  if (columns.length > width && extra === undefined) {
    throw inputError(
      `${placeOf(0)}: ${shape}; head the other column "id" if it is the first, or "marker" if it is the last`,
    );
  }
  const unused = extra === 'marker' ? columns.pop() : extra && columns.shift();
  if (extra !== undefined)
    notes.push(`${columnName(table, numeric[extra === 'marker' ? width : 0])} taken as a ${extra}`);
  const values = new Float64Array(width * columns[0].values.length).map(
    (_, k) => columns[k % width].values[Math.floor(k / width)],
  );
  return {
    name,
    width,
    values,
    placeOf,
    numbers: extra === 'row number' ? unused?.values : undefined,
    notes,
    warnings: warningsOn?.(numeric),
  };
}

/** A mostly empty column after the corners, in which a table of mixed shapes would keep a further corner. */
function spareCorner({ headings, numeric, width }: Table): number | undefined {
  const last = numeric[numeric.length - 1];
  if (last + 1 >= width) return undefined;
  const name = headings?.[last + 1] ?? '';
  return name === '' || areSiblings(headings?.[last] ?? '', name) ? last + 1 : undefined;
}

/** What the column is that a table has beyond its corners, if that is certain. */
function extraColumn(
  { headings, numeric }: Table,
  [first, ...rest]: readonly Column[],
): 'row number' | 'corner count' | 'marker' | undefined {
  const { values } = first;
  if (headings !== undefined && !numeric.every((k) => isGenericHeading(headings[k] ?? ''))) {
    const names = numeric.map((k) => headings[k] ?? '');
    const marked = isMarkerHeading(names[rest.length]);
    // A name such as i or node may head a row number or the first corner.
    if (areSiblings(names[0], names[1]) && !isNumbered(names.slice(1))) return marked ? 'marker' : undefined;
    if (!isIndexHeading(names[0]) || !areDistinctIntegers(values)) return marked ? 'marker' : undefined;
    // A row number before and a marker after would leave a corner short.
    return marked && !isMarkerHeading(names[rest.length - 1]) ? undefined : 'row number';
  }
  // A polyline or a strip counts up in its first corner too. But a corner is never the same as the next
  // corner of its row, and does not outgrow all the others.
  const repeats = rest
    .slice(0, -1)
    .some((column) => column.values.some((value, row) => value === values[row]));
  const outgrows = rest.every((column) =>
    column.values.every((value) => value + 1 < values[values.length - 1]),
  );
  if (isConsecutive(values) && values[0] <= 1 && (repeats || outgrows)) return 'row number';
  return repeats && values.every((size) => size === rest.length) ? 'corner count' : undefined;
}

/** Whether these are plainly all the corners, as n1, n2 and n3 are. */
function isNumbered(names: readonly string[]): boolean {
  const numbers = Float64Array.from(names, (name) => Number(name.match(/\d+/)?.[0]));
  return numbers[0] <= 1 && isConsecutive(numbers) && names.every((name) => areSiblings(names[0], name));
}
