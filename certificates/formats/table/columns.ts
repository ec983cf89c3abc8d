// A table as columns of numbers, whether it came from text or from an array.
import { joinedBy, type Phrase, phrase, type Remark } from '../../base/remarks.js';

export interface Column {
  readonly values: Float64Array;
  /** The first cell that is not a finite number, as an error message. Such cells are NaN in `values`. */
  readonly fault?: Phrase;
  /** The first of those that is not merely empty. */
  readonly garbled?: Phrase;
}

export interface Table {
  readonly headings: readonly string[] | undefined;
  readonly headingFault?: string;
  /** In text, all that stands over each column; and the titles and comments above the data. */
  readonly labels?: readonly string[];
  readonly preamble?: readonly string[];
  readonly width: number;
  /** Its numbers are 32-bit floats. */
  readonly single?: boolean;
  readonly numeric: readonly number[];
  /** In text, the other columns that hold anything. */
  readonly worded?: readonly number[];
  /** Reads the columns asked for, and says how. Last come `spare`, columns that rows of text may lack. */
  read(
    wanted: readonly number[],
    spare: readonly number[],
  ): {
    columns: Column[];
    notes: string[];
    doubts: string[];
    placeOf: (row: number) => string;
    /** Of rows that were skipped, and of the decimal mark in these groups of columns, each written alike. */
    warningsOn?: (...groups: (readonly number[])[]) => Remark[];
  };
}

/** The columns of a table of points. */
export interface Choice {
  /** x, y and perhaps z. */
  readonly axes: readonly number[];
  readonly id?: number;
  /** A column that is headed as z, and is mostly not numbers. */
  readonly sparseZ?: number;
  /** Why they are only a guess. */
  readonly doubt?: string;
}

export function columnName({ headings }: { readonly headings?: readonly string[] }, k: number): string {
  return headings?.[k] ? `column ${k + 1} (${headings[k].slice(0, 40)})` : `column ${k + 1}`;
}

/** As "a, b or c". */
export function oneOf(ways: readonly Phrase[]): Phrase {
  return ways.length < 2
    ? ways.flat()
    : phrase`${joinedBy(', ', ways.slice(0, -1))} or ${ways[ways.length - 1]}`;
}

export function isConsecutive(values: Float64Array): boolean {
  return Number.isInteger(values[0]) && values.every((value, k) => value === values[0] + k);
}

export function areDistinctIntegers(values: Float64Array): boolean {
  return (
    values.every(Number.isSafeInteger) &&
    values.toSorted().every((value, k, sorted) => k === 0 || value > sorted[k - 1])
  );
}

/** The part of the values that pass a test. */
export function share(values: Float64Array, test: (value: number, k: number) => boolean): number {
  return values.reduce((sum, value, k) => sum + Number(test(value, k)), 0) / values.length;
}

/** Cells that are no numbers count as distinct. */
export function distinctShare(values: Float64Array): number {
  const sorted = values.toSorted();
  return share(sorted, (value, k) => k === 0 || value !== sorted[k - 1]);
}

export function spread(values: Float64Array): number {
  if (values.length === 0) return 0;
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}
