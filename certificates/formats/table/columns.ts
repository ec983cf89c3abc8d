// A table as columns of numbers, whether it came from text or from an array.

export interface Column {
  readonly values: Float64Array;
  /** The first cell that is not a finite number, as an error message. Such cells are NaN in `values`. */
  readonly fault?: string;
}

export interface Table {
  readonly headings: readonly string[] | undefined;
  readonly headingFault?: string;
  readonly width: number;
  readonly numeric: readonly number[];
  /** Reads the columns asked for, and says how. Last comes `spare`, a column of text tables that rows may lack. */
  read(
    wanted: readonly number[],
    spare?: number,
  ): { columns: Column[]; notes: string[]; placeOf: (row: number) => string };
}

export function columnName({ headings }: Table, k: number): string {
  return headings?.[k] ? `column ${k + 1} (${headings[k].slice(0, 40)})` : `column ${k + 1}`;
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
