// What SMS's 2DM is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const SMS: Row = {
  name: '2dm',
  title: '2DM',
  extensions: ['.2dm'],
  signature: /^\s*MESH2D\b/,
  holds: [...USUAL, 'tags'],
  terrain: true,
};

export const family: Family = { rows: [SMS], load: () => import('./2dm.js') };
