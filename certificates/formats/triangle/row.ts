// What Triangle's format is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const TRIANGLE: Row = {
  name: 'triangle',
  title: 'Triangle',
  extensions: ['.ele', '.node', '.poly'],
  holds: [...USUAL, 'tags', 'holes'],
};

export const family: Family = { rows: [TRIANGLE], load: () => import('./triangle.js') };
