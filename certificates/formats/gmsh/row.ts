// What Gmsh's MSH is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const MSH: Row = {
  name: 'msh',
  title: 'Gmsh',
  extensions: ['.msh'],
  signature: /^\s*\$MeshFormat/,
  holds: [...USUAL, 'tags'],
};

export const OLD_MSH: Row = { ...MSH, name: 'msh22', signature: undefined };

export const family: Family = { rows: [MSH, OLD_MSH], load: () => import('./gmsh.js') };
