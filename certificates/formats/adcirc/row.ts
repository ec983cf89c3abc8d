// What the grids of ADCIRC and SCHISM are called, how they are recognised and what they hold.
import type { Family, Row } from '../shared/mesh-file.js';

const BREAK = String.raw`(?:\r\n?|\n)`;
const NUMBER = String.raw`[ \t,]+[-+]?\.?\d[-+.\dEeDd]*`;
const COUNTS = String.raw`\s*\d+[ \t,]+0*[1-9]\d*(?![.\d])`;
// Before a comma only node 1 will do, since tables have commas too.
const NODE = String.raw`[^\r\n]*${BREAK}\s*(?:0*1|\d+(?=[ \t]))${NUMBER}${NUMBER}`;

export const ADCIRC: Row = {
  name: 'adcirc',
  title: 'ADCIRC',
  extensions: ['.14', '.grd', '.gr3', '.ll'],
  // Any title; the counts; a node. The node has more numbers than the line before it, unlike a row of a table or a raster.
  signature: new RegExp(
    `^[^\\r\\n]*${BREAK}${COUNTS}(?:(?!${NUMBER})${NODE}|(?!${NUMBER}${NUMBER})${NODE}${NUMBER})`,
  ),
  holds: ['unused points'],
  terrain: true,
  sharesExtension: true,
  readOnly: true,
};

export const family: Family = { rows: [ADCIRC], load: () => import('./adcirc.js') };
