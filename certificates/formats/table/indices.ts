// Tables of triangles and of constraints, and whether they count points from 0, from 1 or by their own numbers.
import { inputError, located } from '../../errors.js';
import type { Numbers } from '../../options.js';
import { counted } from '../../words.js';
import { NumberIndex, outOfRange } from '../builder.js';
import type { ReadOptions } from '../mesh-file.js';
import { areDistinctIntegers, type Column, columnName, isConsecutive, type Table } from './columns.js';
import { isIndexHeading } from './headings.js';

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
}

export function indexTableOf(name: string, table: Table, width: number): IndexTable {
  const { numeric, headings } = table;
  const shape = `the rows have ${counted(numeric.length, 'number')}, and ${width === 3 ? 'a triangle has 3 corners' : 'a constraint has 2 ends'}`;
  if (numeric.length !== width && numeric.length !== width + 1) throw inputError(shape);
  const { columns, notes, placeOf } = table.read(numeric);
  for (const { fault } of columns) if (fault !== undefined) throw inputError(fault);
  const leading = columns.length > width ? columns.shift()?.values : undefined;
  const headed = headings !== undefined && isIndexHeading(headings[numeric[0]] ?? '');
  const numbered =
    leading !== undefined && (headed ? areDistinctIntegers(leading) : countsRows(leading, columns));
  if (leading !== undefined && !numbered && !leading.every((size) => size === width)) {
    throw inputError(
      `${placeOf(0)}: ${shape}; ${columnName(table, numeric[0])} does not clearly number the rows (if it does, head it "id")`,
    );
  }
  const values = new Float64Array(width * columns[0].values.length).map(
    (_, k) => columns[k % width].values[Math.floor(k / width)],
  );
  return { name, width, values, placeOf, numbers: numbered ? leading : undefined, notes };
}

/** A strip of quadrilaterals counts up in its first corner too, but never names a point twice in a row. */
function countsRows(leading: Float64Array, corners: readonly Column[]): boolean {
  if (!isConsecutive(leading) || leading[0] > 1) return false;
  const last = leading[leading.length - 1];
  const repeats = corners.some(({ values }) => values.some((value, row) => value === leading[row]));
  return repeats || corners.every(({ values }) => values.every((value) => value < last));
}

/** How the tables name the points: by place from 0 or 1, or by the numbers that the points' own file gives them. */
export function pointNumbers(
  tables: readonly IndexTable[],
  count: number,
  own: Numbers | undefined,
  given: ReadOptions['indexBase'],
): Numbers {
  if (given === 'id' && own === undefined)
    throw inputError('--index-base id needs points that have a column of their own numbers');
  if (given !== undefined) return given === 'id' ? (own ?? 0) : given;
  const all = (test: (value: number) => boolean): boolean => tables.every(({ values }) => values.every(test));
  const bases = [0, 1].filter((base) => all((value) => value >= base && value < count + base));
  if (typeof own === 'object') {
    const index = new NumberIndex(own);
    const byNumber = all((value) => index.find(value) !== -1);
    if (bases.length === 0) return own;
    if (byNumber) {
      throw inputError(
        "the tables could name points by the numbers that the points' file gives them, or by their places in it: settle it with --index-base id, 0 or 1",
      );
    }
  }
  // If neither fits, the choice only words the error that follows.
  if (bases.length < 2) return bases[0] ?? (all((value) => value !== 0) ? 1 : 0);
  const usual =
    typeof own === 'number' ? own : tables.every(({ usualBase }) => usualBase === 0) ? 0 : undefined;
  if (usual !== undefined) return usual;
  throw inputError(
    `${tables[0].name} names neither point 0 nor point ${count}, so it could count from 0 or from 1: settle it with --index-base 0 or --index-base 1`,
  );
}

export function resolved(
  { name, values, width, placeOf }: IndexTable,
  count: number,
  numbers: Numbers,
): Uint32Array {
  const index = typeof numbers === 'object' ? new NumberIndex(numbers) : undefined;
  const first = typeof numbers === 'object' ? 0 : numbers;
  const indices = new Uint32Array(values.length);
  for (let k = 0; k < values.length; k++) {
    const p = index === undefined ? values[k] - first : index.find(values[k]);
    indices[k] = p;
    if (Number.isInteger(values[k]) && p >= 0 && p < count) continue;
    const cause = !Number.isInteger(values[k])
      ? `${values[k]} is not a whole number`
      : index
        ? `no point has the number ${values[k]}`
        : outOfRange(values[k], count, first);
    throw located(inputError(`${placeOf(Math.floor(k / width))}: ${cause}`), name);
  }
  return indices;
}
