// What GeoJSON is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const GEOJSON: Row = {
  name: 'geojson',
  title: 'GeoJSON',
  extensions: ['.geojson'],
  geometries: true,
  holds: USUAL,
};

export const family: Family = { rows: [GEOJSON], load: () => import('./format.js') };
