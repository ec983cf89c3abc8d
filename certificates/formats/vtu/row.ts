// What VTK's XML formats are called, how they are recognised and what they hold.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

/** It answers to every kind of VTK XML but polygonal data, so that the reader can name those that it does not read. */
export const VTU: Row = {
  name: 'vtu',
  title: 'VTU',
  extensions: ['.vtu'],
  signature: /^(?=\s*<)[\s\S]*?<VTKFile\s(?![^>]*["']PolyData)/,
  holds: [...USUAL, 'tags'],
  takes: ['regionArray'],
};

export const VTP: Row = {
  ...VTU,
  name: 'vtp',
  title: 'VTP',
  extensions: ['.vtp'],
  signature: /^(?=\s*<)[\s\S]*?<VTKFile\s[^>]*["']PolyData/,
};

export const family: Family = { rows: [VTU, VTP], load: () => import('./vtu.js') };
