// What Selafin is called, how it is recognised and what it holds.
import type { Family, Row } from '../shared/mesh-file.js';

export const SELAFIN: Row = {
  name: 'selafin',
  title: 'Selafin',
  extensions: ['.slf', '.ser', '.srf', '.sel', '.res', '.geo'],
  // A title of 80 bytes between its two lengths, in either byte order. "P" is 80.
  signature: /^(\0\0\0P|P\0\0\0).{80}\1/s,
  holds: ['unused points'],
  terrain: true,
  sharesExtension: true,
  readOnly: true,
};

export const family: Family = { rows: [SELAFIN], load: () => import('./selafin.js') };
