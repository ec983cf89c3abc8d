// What AVS UCD is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

export const AVS: Row = {
  name: 'avs',
  title: 'AVS UCD',
  extensions: ['.inp', '.avs', '.ucd'],
  // Comments; five counts; a node, which has fewer numbers than that, unlike a row of a table.
  signature:
    /^(?:\s|#.*[\r\n])*\d+(?:[ \t]+\d+){4}[ \t]*(?:#.*)?[\r\n](?:\s|#.*[\r\n])*\d+(?:[ \t]+[-+.\d][-+.\dEeDd]*){2,3}[ \t]*[\r\n#]/,
  holds: [...USUAL, 'tags'],
  terrain: true,
  sharesExtension: true,
  readOnly: true,
};

export const family: Family = { rows: [AVS], load: () => import('./avs.js') };
