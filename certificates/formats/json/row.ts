// What JSON is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const JSON_MESH: Row = {
  name: 'json',
  title: 'JSON',
  extensions: ['.json'],
  signature: /^\s*[[{]/,
  holds: [...USUAL, 'holes'],
};

export const family: Family = { rows: [JSON_MESH], load: () => import('./json.js') };
