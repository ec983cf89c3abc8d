// A table: its readers and writers.
import type { Source } from '../../bytes/source.js';
import type { Codec, Reading, ReadOptions } from '../shared/mesh-file.js';
import { byGeometryOr } from './geometry.js';
import { pointsOf } from './points.js';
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

export const csv: Codec = { read: readTable, write: textWriter(',') };
export const tsv: Codec = { read: readTable, write: textWriter('\t') };
export const txt: Codec = { read: readTable, write: textWriter(' ') };
export const xyz: Codec = { read: readXyz, write: textWriter(' ', true) };
