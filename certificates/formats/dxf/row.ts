// What DXF is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const DXF: Row = {
  name: 'dxf',
  title: 'DXF',
  extensions: ['.dxf'],
  // Binary DXF and DWG match too, so that the reader can say how to convert them.
  signature: /^(?: *999 *\r?\n.*\r?\n)*\s*0 *\r?\n *SECTION\s|^AutoCAD Binary DXF|^AC10\d\d\0/,
  holds: USUAL,
  terrain: true,
  oftenNoMesh: true,
  takes: ['surface'],
};

export const family: Family = { rows: [DXF], load: () => import('./dxf.js') };
