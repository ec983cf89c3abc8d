// What OFF is called, how it is recognised and what it holds.
import type { Family, Row } from '../shared/mesh-file.js';

export const OFF: Row = {
  name: 'off',
  title: 'OFF',
  extensions: ['.off'],
  signature: /^\s*(#.*\s+)*(ST)?C?N?4?n?OFF/,
  holds: ['unused points'],
  graphics: true,
};

export const BINARY_OFF: Row = { ...OFF, name: 'off-binary', title: 'binary OFF', signature: undefined };

export const family: Family = { rows: [OFF, BINARY_OFF], load: () => import('./off.js') };
