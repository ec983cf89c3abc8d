// What LandXML is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const LANDXML: Row = {
  name: 'landxml',
  title: 'LandXML',
  extensions: ['.xml', '.landxml'],
  signature: /<([\w.-]+:)?LandXML[\s/>]/,
  holds: USUAL,
  terrain: true,
  sharesExtension: true,
  oftenNoMesh: true,
  takes: ['surface'],
};

export const family: Family = { rows: [LANDXML], load: () => import('./landxml.js') };
