// The columns of a table of points by which tables of indices could name them.
import { option, type Setting } from '../../base/remarks.js';
import { areDistinctIntegers, columnName, distinctShare, type Table } from './columns.js';
import { axisColumns, isGenericHeading, isIdHeading, isMarkerHeading } from './headings.js';

/** Heads the point numbers in a table that we wrote. The tables beside it count rows from 0 all the same. */
export const ORIGINAL_ID = 'original_id';

export interface IdColumn {
  readonly name: string;
  /** What chooses it. */
  readonly setting: Setting;
  /** A cell that is no number is Infinity, which no table names. */
  readonly values: ArrayLike<number>;
  /** Why it would number the points: a flag says so; its heading or place does; its values do; or it merely could. */
  readonly claim: 'given' | 'headed' | 'distinct' | 'slight';
}

export interface Identified {
  /** Reads them, which is needed only if there are tables of indices. */
  readonly idColumns?: () => IdColumn[];
  readonly hasOriginalIds?: true;
}

export function idColumnsOf(
  table: Table,
  axes: readonly number[],
  others: readonly number[],
  given: number | undefined,
): IdColumn[] {
  const { headings = [], numeric } = table;
  const isHeaded = (k: number): boolean =>
    headings[k] === undefined || isGenericHeading(headings[k]) ? k === 0 : isIdHeading(headings[k]);
  const wanted = others.filter((k) => k === given || numeric.includes(k) || isHeaded(k));
  if (wanted.length === 0) return [];
  const measures = [...axes, ...axisColumns(headings).flat()];
  const columns = table.read(axes, wanted).columns.slice(axes.length);
  return wanted.flatMap((k, at): IdColumn[] => {
    const { values } = columns[at];
    if (k !== given && (!values.some(Number.isInteger) || distinctShare(values) <= 0.5)) return [];
    const distinct =
      !measures.includes(k) && !isMarkerHeading(headings[k] ?? '') && areDistinctIntegers(values);
    return [
      {
        name: columnName(table, k),
        setting: option('idColumn', String(k + 1)),
        values: values.map((value) => (Number.isNaN(value) ? Number.POSITIVE_INFINITY : value)),
        claim: k === given ? 'given' : isHeaded(k) ? 'headed' : distinct ? 'distinct' : 'slight',
      },
    ];
  });
}
