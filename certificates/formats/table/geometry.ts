// Reads a table by its column of WKT or hexadecimal WKB, unless its points are meant to come from columns of numbers.
import { note, option, phrase, type Remark, warning } from '../../base/remarks.js';
import { counted, listed } from '../../base/words.js';
import { extensionOf, type Source } from '../../bytes/source.js';
import { Features } from '../shared/features.js';
import type { Reading, ReadOptions } from '../shared/mesh-file.js';
import { remarked } from '../shared/mesh-file.js';
import { hexReader } from '../wkb/hex.js';
import { WKT_PUNCTUATION, wktReader } from '../wkt/geometry.js';
import { columnName } from './columns.js';
import { Fields } from './fields.js';
import { ABSENT, type GeometryLayout, geometryLayoutOf, USUAL_HEADING } from './geometry-layout.js';
import { namesAxes } from './headings.js';
import { DELIMITERS } from './layout.js';
import { asColumns, badColumns, COLUMNS, unclearColumns } from './named.js';
import { isNumeric } from './numbers.js';

export function byGeometryOr(source: Source, options: ReadOptions, byNumbers: () => Reading): Reading {
  const layout = (options.columns?.length ?? 1) === 1 ? geometryLayoutOf(source) : undefined;
  if (layout === undefined) return byNumbers();
  const { headings, columns, sample } = layout;
  const asked = columns.find((k) =>
    [String(k + 1), headings?.[k]?.toLowerCase()].includes(options.columns?.[0].toLowerCase() ?? '0'),
  );
  if (options.columns !== undefined && asked === undefined) return byNumbers();
  const beside = (role: string): boolean =>
    options.beside?.(`.${role}${extensionOf(source.name)}`) !== undefined;
  const hasTriangles = options.triangles !== undefined || beside('triangles');
  const isMesh = options.purpose !== 'points' && !hasTriangles;
  // An x and a y cannot make a mesh alone. Otherwise they come first, in whatever line the heading stands.
  const hasAxes = [headings ?? [], ...sample.slice(0, 8)].some(
    (cells) => namesAxes(cells) && !cells.some(isNumeric),
  );
  if (asked === undefined && !isMesh && (hasAxes || options.idColumn !== undefined)) {
    const words = phrase`${columnName(layout, columns[0])} has geometries, which are not read; ${asColumns(columns[0])} reads them instead`;
    return remarked(byNumbers(), note('unread-geometries', { column: columns[0] + 1 })`${words}`);
  }
  if (options.idColumn !== undefined)
    throw badColumns(phrase`${option('idColumn')} does not apply to a column of geometries`);
  const column = asked ?? soleColumn(layout);
  const warnings: Remark[] = [];
  const unnamed = `the points of ${columnName(layout, column)} are counted in order of appearance: no other column names them`;
  if (hasTriangles || options.constraints !== undefined || beside('constraints'))
    warnings.push(warning('unnamed-points', { column: column + 1 })`${unnamed}`);
  const guess = phrase`the geometries of column ${column + 1} are read; if other columns are x and y, name them with ${COLUMNS}`;
  if (asked === undefined && !isMesh && headings === undefined && sample[0].filter(isNumeric).length >= 2)
    warnings.push(warning('guessed-geometries', { column: column + 1 })`${guess}`);
  return remarked(readColumn(source, layout, column, options), ...warnings);
}

function soleColumn(layout: GeometryLayout): number {
  const { columns, headings } = layout;
  const usual =
    columns.length === 1 ? columns : columns.filter((k) => USUAL_HEADING.test(headings?.[k] ?? ''));
  if (usual.length === 1) return usual[0];
  throw unclearColumns(
    phrase`${listed(columns.map((k) => columnName(layout, k)))} have geometries: choose one with ${COLUMNS}`,
  );
}

function readColumn(source: Source, layout: GeometryLayout, column: number, options: ReadOptions): Reading {
  const features = new Features(options);
  const fields = new Fields(source, layout.delimiter, WKT_PUNCTUATION);
  const { scanner } = fields;
  const [wkt, hex] = [wktReader(scanner, features), hexReader(scanner, features)];
  let [rows, absent] = [0, 0];
  const geometry = (): void => {
    const quoted = fields.open();
    const glimpse = fields.glimpse();
    if (
      ABSENT.test(
        glimpse
          .split(quoted ? '"' : layout.delimiter, 1)[0]
          .split(quoted ? '"' : /[\r\n]/, 1)[0]
          .trim(),
      )
    ) {
      absent++;
      fields.pass(quoted);
      return;
    }
    scanner.flowing = quoted;
    (/^[\\\d]/.test(glimpse) ? hex : wkt)();
    if (quoted) scanner.expect('"');
    scanner.flowing = false;
  };
  while (fields.nextRow() && scanner.line < layout.firstLine) scanner.skipLine();
  for (; fields.nextRow(); rows++) {
    let count = 0;
    do {
      if (count++ === column) geometry();
      else if (layout.columns.includes(count - 1)) fields.text();
      else fields.pass(fields.open());
    } while (fields.nextField());
    if (count <= column)
      throw scanner.error(
        `this row has ${counted(count, 'field')}, and the geometry is in ${columnName(layout, column)}`,
      );
  }
  const reading = features.finish();
  const how = [
    `read ${counted(rows, 'row')}${layout.width > 1 ? ` separated by ${DELIMITERS.get(layout.delimiter)}` : ''}`,
    `geometries from ${columnName(layout, column)}`,
    ...(layout.titles.length > 0 ? [`${counted(layout.titles.length, 'line')} skipped as a title`] : []),
    ...(absent > 0 ? [`${counted(absent, 'row has', 'rows have')} none`] : []),
  ];
  const others = [...Array(layout.width).keys()].filter((k) => k !== column).slice(0, 20);
  return {
    ...reading,
    extras: [...(reading.extras ?? []), ...others.map((k) => columnName(layout, k))],
    remarks: [note('read', { rows, column: column + 1 })`${how.join('; ')}`, ...(reading.remarks ?? [])],
  };
}
