// What OBJ is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const OBJ: Row = {
  name: 'obj',
  title: 'OBJ',
  extensions: ['.obj'],
  signature: /^v[ \t]+[-+.\d]/m,
  holds: USUAL,
  graphics: true,
};

export const family: Family = { rows: [OBJ], load: () => import('./obj.js') };
