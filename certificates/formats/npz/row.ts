// What NumPy's archive is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const NPZ: Row = {
  name: 'npz',
  title: 'NPZ',
  extensions: ['.npz'],
  signature: /^PK.{28,300}?\.npy/s,
  holds: [...USUAL, 'holes'],
  oftenNoMesh: true,
  readOnly: true,
};

export const family: Family = { rows: [NPZ], load: () => import('./npz.js') };
