// What STL is called, how it is recognised and what it holds.
import type { Family, Row } from '../shared/mesh-file.js';

export const STL: Row = {
  name: 'stl',
  title: 'STL',
  extensions: ['.stl'],
  signature: /^\s*solid\b/,
  holds: [],
  graphics: true,
};

export const BINARY_STL: Row = { ...STL, name: 'stl-binary', title: 'binary STL', signature: undefined };

export const family: Family = { rows: [STL, BINARY_STL], load: () => import('./stl.js') };
