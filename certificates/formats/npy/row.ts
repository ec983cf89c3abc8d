// What NumPy's format is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const NPY: Row = {
  name: 'npy',
  title: 'NumPy',
  extensions: ['.npy'],
  signature: /^.NUMPY/,
  holds: USUAL,
  pointsOnly: true,
};

export const family: Family = { rows: [NPY], load: () => import('./npy.js') };
