// What a table is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const CSV: Row = {
  name: 'csv',
  title: 'CSV',
  extensions: ['.csv'],
  holds: USUAL,
  pointsOnly: true,
};

export const TSV: Row = { ...CSV, name: 'tsv', title: 'TSV', extensions: ['.tsv', '.tab'] };

export const TXT: Row = { ...CSV, name: 'txt', title: 'TXT', extensions: ['.txt', '.dat'] };

export const XYZ: Row = { ...CSV, name: 'xyz', title: 'XYZ', extensions: ['.xyz'] };

export const family: Family = { rows: [CSV, TSV, TXT, XYZ], load: () => import('./table.js') };
