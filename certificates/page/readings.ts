// The likely readings of a table's columns, each with a sketch of the points that it gives.
import type { Remark } from '../base/remarks.js';
import { startOf } from '../bytes/encoding.js';
import { bytesOf, type Source, sourceOf } from '../bytes/source.js';
import type { MeshData } from '../formats/shared/mesh-file.js';
import { areDistinctIntegers, type Table } from '../formats/table/columns.js';
import { byRequest } from '../formats/table/named.js';
import { textTable } from '../formats/table/text.js';
import type { Choices, ColumnReading, Preview } from './messages.js';

const MOST_BYTES = 2 ** 18;
const MOST_MARKS = 600;
const WORDS: Record<string, string> = { p: 'point', n: 'northing', e: 'easting', z: 'height' };

/** `lines` are the breaklines, which lie among the points only if those are read rightly. */
export function previewOf(
  source: Source,
  remarks: readonly Remark[],
  { decimalMark }: Choices,
  lines?: MeshData,
): Preview {
  const rows = startOf(source)
    .split(/\r\n?|\n/, 5)
    .map((row) => row.slice(0, 200));
  const preview = { name: source.name, rows: rows.join('\n').trimEnd(), readings: [] };
  try {
    const table = textTable(headOf(source), { decimalMark }, 'points');
    const offered = remarks
      .flatMap(({ settledBy }) => settledBy)
      .flatMap(({ option, value }) => (option === 'columns' && value ? [value as string[]] : []));
    const all = table.headings && offered.length > 0 ? offered : [...likely(table), ...offered];
    const planes = all.map((columns) => String(byRequest(table, columns).axes.slice(0, 2)));
    const distinct = all.filter((_, k) => planes.indexOf(planes[k]) === k);
    return { ...preview, readings: distinct.flatMap((columns) => readingOf(table, columns, lines) ?? []) };
  } catch {
    // What is wrong with the table is the job's to say.
    return preview;
  }
}

function headOf(source: Source): Source {
  if (source.size <= MOST_BYTES) return source;
  const bytes = bytesOf(source, 0, MOST_BYTES);
  const end = Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d));
  return sourceOf(bytes.subarray(0, end), source.name);
}

/** The first columns of numbers in either order, after any that could number the points. Letters keep those numbers. */
function likely(table: Table): string[][] {
  const { numeric, headings, width } = table;
  if (numeric.length < 2) return [];
  const [first, second] = table.read(numeric.slice(0, 2), []).columns.map(({ values }) => values);
  const mayNumber = numeric.length > 2 && first.every(Number.isInteger);
  const isPlainly = mayNumber && areDistinctIntegers(first) && !second.every(Number.isInteger);
  return (isPlainly ? [1] : mayNumber ? [1, 0] : [0]).flatMap((start) => {
    const [a, b, ...z] = numeric.slice(start, start + 3);
    const length = Math.min(width, (z[0] ?? b) + 2);
    return [
      [b, a, ...z],
      [a, b, ...z],
    ].map((axes) => {
      const letter = (k: number): string => (start === 1 && k === numeric[0] ? 'p' : 'd');
      const letters = Array.from({ length }, (_, k) => 'enz'[axes.indexOf(k)] ?? letter(k));
      return headings ? axes.map((k) => String(k + 1)) : [letters.join('')];
    });
  });
}

function readingOf(table: Table, columns: string[], lines?: MeshData): ColumnReading | undefined {
  const { axes } = byRequest(table, columns);
  const [x, y] = table.read(axes.slice(0, 2), []).columns;
  if (x.fault || y.fault) return undefined;
  const [[left, right], [bottom, top]] = [x, y].map(({ values }) => {
    const sorted = values.toSorted();
    return [sorted[0], sorted[sorted.length - 1]];
  });
  const reach = Math.max(right - left, top - bottom) || 1;
  const placed = (px: number, py: number): number[] => [
    0.5 + (px - (left + right) / 2) / reach,
    0.5 - (py - (bottom + top) / 2) / reach,
  ];
  const stride = Math.ceil(x.values.length / MOST_MARKS);
  const dots = Array.from({ length: Math.ceil(x.values.length / stride) }, (_, k) =>
    placed(x.values[k * stride], y.values[k * stride]),
  );
  const ends = Array.from(lines?.constraints ?? [], (p) =>
    placed(lines?.coords[2 * p] as number, lines?.coords[2 * p + 1] as number),
  );
  const isNear = (end: number[]): boolean => end.every((share) => Math.abs(share - 0.5) < 1.5);
  const segments = ends
    .flatMap((end, k) => (k % 2 === 0 && [end, ends[k + 1]].some(isNear) ? [[...end, ...ends[k + 1]]] : []))
    .slice(0, MOST_MARKS);
  const words =
    columns.length === 1
      ? [...columns[0]].flatMap((letter) => WORDS[letter] ?? [])
      : axes.map((k, axis) => `${'xyz'[axis]} = ${table.headings?.[k] || `column ${k + 1}`}`);
  return { columns, words: words.join(', '), dots, segments: lines && segments };
}
