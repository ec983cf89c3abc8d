// Tells, from its first rows, whether a table has a column of WKT or hexadecimal WKB, and how it is laid out.
import { FlipcertError } from '../../base/errors.js';
import { decodeText, pullText } from '../../bytes/encoding.js';
import type { Source } from '../../bytes/source.js';
import { HEX_GEOMETRY } from '../wkb/pattern.js';
import { Fields, isGeometry, WKT_GEOMETRY } from './fields.js';
import { isNumeric } from './numbers.js';

const [SAMPLE_BYTES, SAMPLE_ROWS, WIDEST] = [2 ** 16, 300, 2000];
const ANY_GEOMETRY = new RegExp(`(?:^|[\\t;|,"]) *(?:${WKT_GEOMETRY.source}|${HEX_GEOMETRY.source})`, 'im');
const POINT_OR_LINE =
  /^((SRID=.*?; ?)?(MULTI)?(POINT|LINE)|(\\+x|0x)?(01(0[1245]00|e[9acd]03|d[1245]07|b[9acd]0b)|00..00(000[1245]|03e[9acd]|07d[1245]|0bb[9acd])))/i;

export const USUAL_HEADING: RegExp = /^(e?wk[tb]|(the_|wk[tb]_)?geom(etry)?|shape)$/i;
export const ABSENT: RegExp = /^(\\N|NULL|NA|None|nan)?$/i;

export interface GeometryLayout {
  readonly delimiter: string;
  readonly headings?: readonly string[];
  readonly width: number;
  /** The columns that hold geometries. */
  readonly columns: readonly number[];
  readonly firstLine: number;
  /** The lines above the heading. */
  readonly titles: readonly number[];
  /** The start of each field of the first rows. */
  readonly sample: readonly (readonly string[])[];
}

/** Which of the rows above the first geometry is the heading, or -1. Titles come before it, and rows with no geometry after. */
function headingAmong(above: readonly string[][], columns: readonly number[], width: number): number {
  const usual = above.findIndex((cells) => columns.some((k) => USUAL_HEADING.test(cells[k] ?? '')));
  if (usual !== -1) return usual;
  const sizes = above.map((cells) =>
    columns.some((k) => ABSENT.test(cells[k] ?? '')) ? 0 : Math.min(cells.filter(Boolean).length, width),
  );
  // Numbers show a row of data, whose geometry must then be refused.
  const fullest = sizes.indexOf(Math.max(...sizes));
  return fullest > 0 && above[fullest].some(isNumeric) ? 0 : fullest;
}

function attempt(source: Source, delimiter: string): GeometryLayout | undefined {
  const fields = new Fields(source, delimiter);
  const { scanner } = fields;
  const rows: { line: number; cells: string[] }[] = [];
  try {
    while (
      rows.length < SAMPLE_ROWS &&
      (rows.length < 2 || scanner.position < SAMPLE_BYTES) &&
      fields.nextRow()
    ) {
      const [line, cells] = [scanner.line, [fields.text()]];
      while (cells.length < WIDEST && fields.nextField()) cells.push(fields.text());
      if (rows.length === 0 && /^sep=/i.test(cells[0])) continue;
      if (rows.length > 0 || !/^#./.test(cells[0]) || cells.some(isGeometry)) rows.push({ line, cells });
    }
  } catch (error) {
    // The delimiter is wrong, or reading the rows will find the same fault.
    if (!(error instanceof FlipcertError)) throw error;
  }
  const filled = rows.filter(({ cells }) => cells.some(isGeometry));
  if (filled.length === 0) return undefined;
  const width = filled[0].cells.length;
  const columns = [...Array(width).keys()].filter((k) =>
    filled.some(({ cells }) => isGeometry(cells[k] ?? '')),
  );
  // A first row whose geometry is damaged must be refused, and not taken for a heading.
  const isDamaged = (cell = ''): boolean =>
    /^[a-z ]*\(\s*(\(|[-.\d]+ +[-.\d])|^[^ ]*[\da-f]{10}|^(multi)?(point|linestring|polygon) ?z?m? ?\(/i.test(
      cell,
    );
  const above = rows
    .slice(
      0,
      rows.findIndex((row) => row === filled[0] || columns.some((k) => isDamaged(row.cells[k]))),
    )
    .map(({ cells }) => cells);
  const at = headingAmong(above, columns, width);
  const data = rows.slice(at + 1);
  const headings: string[] | undefined = above[at];
  return {
    delimiter,
    headings,
    width,
    columns,
    firstLine: data[0].line,
    titles: rows.slice(0, Math.max(at, 0)).map(({ line }) => line),
    sample: data.map(({ cells }) => cells),
  };
}

export function geometryLayoutOf(source: Source): GeometryLayout | undefined {
  const bytes = new Uint8Array(SAMPLE_BYTES);
  if (!ANY_GEOMETRY.test(decodeText(bytes.subarray(0, pullText(source)(bytes))))) return undefined;
  // GDAL ends the heading of a lone column with a delimiter.
  const agrees = ({ headings, width }: GeometryLayout): boolean =>
    headings === undefined ||
    (headings.length >= width && headings.slice(width).every((name) => name === ''));
  const merit = (layout: GeometryLayout): number => Number(agrees(layout)) * WIDEST + layout.width;
  return ['\t', ';', '|', ',']
    .map((delimiter) => attempt(source, delimiter))
    .filter((layout) => layout !== undefined)
    .sort((a, b) => merit(b) - merit(a))[0];
}

/** Whether a table could be a mesh by itself: its first rows have geometries other than points and lines. */
export function hasPolygonColumn(source: Source): boolean {
  const { sample = [] } = geometryLayoutOf(source) ?? {};
  return sample.flat().some((cell) => isGeometry(cell) && !POINT_OR_LINE.test(cell));
}
