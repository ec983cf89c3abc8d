// What legacy VTK is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const VTK: Row = {
  name: 'vtk',
  title: 'VTK',
  extensions: ['.vtk'],
  signature: /^\s*# vtk/i,
  holds: USUAL,
  takes: ['regionArray'],
};

export const family: Family = { rows: [VTK], load: () => import('./vtk.js') };
