// What PLY is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const PLY: Row = {
  name: 'ply',
  title: 'PLY',
  extensions: ['.ply'],
  signature: /^ply\s/,
  holds: USUAL,
  graphics: true,
};

export const TEXT_PLY: Row = { ...PLY, name: 'ply-text', signature: undefined };

export const family: Family = { rows: [PLY, TEXT_PLY], load: () => import('./ply.js') };
