// A table: each row with its reader and writer.

import type { Source } from '../../bytes/source.js';
import type { Format, Reading, ReadOptions } from '../shared/mesh-file.js';
import { byGeometryOr } from './geometry.js';
import { pointsOf } from './points.js';
import { CSV, TSV, TXT, XYZ } from './row.js';
import { textTable } from './text.js';
import { textWriter } from './write.js';

function readTable(source: Source, options: ReadOptions): Reading {
  return byGeometryOr(source, options, () =>
    pointsOf(textTable(source, options, 'points'), options, 'x or point number'),
  );
}

function readXyz(source: Source, options: ReadOptions): Reading {
  return byGeometryOr(source, options, () => {
    const table = textTable(source, options, 'points');
    return pointsOf(table, options, table.numeric.length <= 3 ? 'usually x' : 'x or point number');
  });
}

export const formats: readonly Format[] = [
  { ...CSV, read: readTable, write: textWriter(',') },
  { ...TSV, read: readTable, write: textWriter('\t') },
  { ...TXT, read: readTable, write: textWriter(' ') },
  { ...XYZ, read: readXyz, write: textWriter(' ', true) },
];
