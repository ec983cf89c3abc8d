// What Medit's text format is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const MEDIT: Row = {
  name: 'medit',
  title: 'Medit',
  extensions: ['.mesh'],
  signature: /^(?:\s|#.*[\r\n])*(?:MeshVersionFormatted\s|Dimension\s+[23]\s+[A-Z#])/i,
  holds: [...USUAL, 'tags'],
  terrain: true,
  sharesExtension: true,
  readOnly: true,
};

export const family: Family = { rows: [MEDIT], load: () => import('./medit.js') };
