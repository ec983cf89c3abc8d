// What WKT is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const WKT: Row = {
  name: 'wkt',
  title: 'WKT',
  extensions: ['.wkt'],
  signature:
    /^\s*(SRID=|(GEOMETRYCOLLECTION|POLYHEDRALSURFACE|TIN|TRIANGLE|(MULTI)?(POINT|LINESTRING|POLYGON))\s*Z?M?\s*\()/i,
  geometries: true,
  holds: USUAL,
};

export const family: Family = { rows: [WKT], load: () => import('./wkt.js') };
